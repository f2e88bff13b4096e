"""Writes an ordinary, commented site file, and changes one without losing what it holds."""

import os
from collections.abc import Mapping, MutableMapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any
from zoneinfo import available_timezones

import tomlkit
from tomlkit.exceptions import TOMLKitError

from reid_app.config.camera import is_stream
from reid_app.config.loading import (
    DEFAULT_MAX_SECONDS,
    DEFAULT_MIN_SECONDS,
    load_site,
    parse_site,
    site_text,
)
from reid_app.errors import InputError
from reid_app.writing import replacing

_HEADER = """\
# A reid-app site. Paths are relative to this file. Remove a line's # to use it.
# `reid check` tests this file, and `reid run` runs it.
"""
# For each section: a key, an example of its value, and what it means.
_SITE = (
    ("database", '"reid.db"', "a SQLite file, or a postgresql:// URL"),
    ("timezone", '"America/Sao_Paulo"', "for display, and for times with no offset"),
    ("preset", '"balanced"', "fast, balanced or accurate"),
)
_PLATES = (("region", '"br"', "br, ar, eu, uk, us or any"),)
_CAMERA = (
    ("source", '"video.mp4"', "a video, a folder or glob of clips, or an rtsp:// URL"),
    ("start", "2026-03-02T08:00:00", "the time of the first frame"),
    ("view", '"front"', "the end of a vehicle that it sees: front, rear, side or both"),
    ("classes", '["car", "truck", "bus", "motorcycle"]', 'may hold "person" and "bicycle"'),
    ("line", "[[0, 540], [1920, 540]]", "in pixels; a sighting's time is when it crosses this"),
    (
        "zones",
        '{ car_park = { kind = "ignore", polygon = [[0, 0], [400, 0], [400, 300]] } }',
        "kinds: entry, exit, middle, ignore",
    ),
)
_LINK = (
    ("from", "", "where traffic is seen first"),
    ("to", "", "where it is seen next"),
    ("min_seconds", "", "the shortest travel time"),
    ("max_seconds", "", "the longest"),
    ("distance_m", "120", "the length of the road, which gives speed"),
)


def starter_site(sources: Mapping[str, str | None], region: str = "any") -> dict[str, Any]:
    """The content of a site file with these cameras, each linked to the next."""
    window = {"min_seconds": int(DEFAULT_MIN_SECONDS), "max_seconds": int(DEFAULT_MAX_SECONDS)}
    return {
        "timezone": local_timezone(),
        "plates": {"region": region},
        "cameras": {name: {"source": one} if one else {} for name, one in sources.items()},
        "links": [{"from": first, "to": second, **window} for first, second in pairwise(sources)],
    }


def local_timezone() -> str:
    """This machine's, where it has a name such as America/Sao_Paulo."""
    named = os.environ.get("TZ") or str(Path("/etc/localtime").resolve())
    name = named.lstrip(":").rpartition("zoneinfo/")[2].removeprefix("Etc/")
    return name if name in available_timezones() else "UTC"


def as_written(source: str | Path, site_file: Path) -> str:
    """A path as the site file holds it: relative where it is under that file's folder."""
    if is_stream(str(source)):
        return str(source)
    path, folder = Path(source).expanduser().resolve(), site_file.resolve().parent
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def read_content(path: Path) -> dict[str, Any]:
    """A valid site file's content, as it is written."""
    load_site(path)
    return _document(path).unwrap()


def write_site(path: Path, content: Mapping[str, Any]) -> None:
    """Make the file hold this content. One that exists keeps its comments and its order."""
    parse_site(content, folder=path.resolve().parent, origin=path.name)
    if path.exists():
        document = _document(path)
        if document.unwrap() == content:
            return
        _update(document, content)
        text = document.as_string()
    else:
        text = _commented(content)
    with replacing(path.resolve()) as partial:
        partial.write_text(text, encoding="utf-8")


def _document(path: Path) -> tomlkit.TOMLDocument:
    try:
        return tomlkit.parse(site_text(path))
    except TOMLKitError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from error


def _update(table: MutableMapping[str, Any], content: Mapping[str, Any]) -> None:
    for key in [key for key in table if key not in content]:
        del table[key]
    for key, new in content.items():
        old = table.get(key)
        if old == new:
            continue
        if isinstance(old, MutableMapping) and isinstance(new, Mapping):
            _update(old, new)
        elif key == "links" and old is not None and len(old) == len(new):
            for old_link, new_link in zip(old, new, strict=True):
                _update(old_link, new_link)
        else:
            table[key] = _item(new)


def _item(value: Any) -> Any:
    """Tables go on one line, which fits wherever the key stands."""
    if isinstance(value, Mapping):
        table = tomlkit.inline_table()
        table.update({key: _item(each) for key, each in value.items()})
        return table
    return tomlkit.item(value)


def _commented(content: Mapping[str, Any]) -> str:
    top = {key: one for key, one in content.items() if key not in ("plates", "cameras", "links")}
    parts = [_HEADER, _section("", top, _SITE)]
    parts.append(_section("[plates]\n", content.get("plates", {}), _PLATES))
    for name, camera in content["cameras"].items():
        parts.append(_section(f"[cameras.{_key(name)}]\n", camera, _CAMERA))
    parts += [_section("[[links]]\n", link, _LINK) for link in content.get("links", ())]
    return "\n".join(parts)


def _section(title: str, values: Mapping[str, Any], keys: Sequence[tuple[str, str, str]]) -> str:
    lines, rest = [], dict(values)
    for key, example, meaning in keys:
        if key not in rest:
            lines.append(f"# {key} = {example}  # {meaning}")
        elif isinstance(value := rest.pop(key), Mapping) and value:
            lines.append(f"# {meaning}")
            lines += [
                f"{key}.{_key(name)} = {_item(one).as_string()}" for name, one in value.items()
            ]
        else:
            lines.append(f"{key} = {_item(value).as_string()}  # {meaning}")
    lines += [f"{_key(key)} = {_item(value).as_string()}" for key, value in rest.items()]
    return title + "\n".join(lines) + "\n"


def _key(name: str) -> str:
    return tomlkit.key(name).as_string()
