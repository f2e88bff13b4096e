"""Writes an ordinary, commented site file, and changes one without losing what it holds."""

import os
import tomllib
from collections.abc import Mapping, MutableMapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any
from zoneinfo import available_timezones

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Table

from reid_app.config.camera import is_stream
from reid_app.config.editing import ENDS, new_link
from reid_app.config.loading import compose_camera_names, load_site, parse_site, site_text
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
    return {
        "timezone": local_timezone(),
        "plates": {"region": region},
        "cameras": {name: {"source": one} if one else {} for name, one in sources.items()},
        "links": [new_link(first, second) for first, second in pairwise(sources)],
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
    content = _document(path).unwrap()
    compose_camera_names(content)
    return content


def write_site(
    path: Path, content: Mapping[str, Any], renamed: Mapping[str, str] | None = None
) -> None:
    """Make the file hold this content. One that exists keeps its comments and its order.

    `renamed` gives cameras' new names by their old ones, so that their comments follow them.
    """
    parse_site(content, folder=path.resolve().parent, origin=path.name)
    if path.exists():
        document = _document(path)
        if document.unwrap() == content:
            return
        _arrange_cameras(document, content["cameras"], renamed or {})
        _arrange_links(document, content.get("links", ()), renamed or {})
        _update(document, content)
        text = document.as_string()
    # tomlkit cannot rearrange every layout. The settings matter more than the comments.
    if not path.exists() or not _holds(text, content):
        text = _commented(content)
    with replacing(path.resolve()) as partial:
        partial.write_text(text, encoding="utf-8")


def _holds(text: str, content: Mapping[str, Any]) -> bool:
    try:
        found = tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    same_order = list(found.get("cameras", ())) == list(content["cameras"])
    return same_order and {"links": [], **found} == {"links": [], **content}


def _arrange_cameras(
    document: tomlkit.TOMLDocument, cameras: Mapping[str, Any], renamed: Mapping[str, str]
) -> None:
    """Give the document a table for each of these cameras, in this order."""
    old = document["cameras"]
    if (list(old) == list(cameras) and not renamed) or not isinstance(old, Table):
        return
    tables = {name: old[name] for name in old if name not in renamed}
    tables |= {new: old[name] for name, new in renamed.items() if name in old}
    arranged = tomlkit.table(is_super_table=True)
    for name in cameras:
        arranged[name] = tables[name] if name in tables else _new_table(cameras[name])
    document["cameras"] = arranged


def _arrange_links(
    document: tomlkit.TOMLDocument, links: Sequence[Mapping[str, Any]], renamed: Mapping[str, str]
) -> None:
    """Give the document a table for each of these links: its own, if it has one."""
    old = document.get("links", tomlkit.aot())
    if len(old) == len(links) or not isinstance(old, AoT):
        return
    unused, arranged = list(old), tomlkit.aot()
    for link in links:
        ends = [link["from"], link["to"]]
        own = (t for t in unused if [renamed.get(t[end], t[end]) for end in ENDS] == ends)
        table = next(own, None)
        unused = [each for each in unused if each is not table]
        arranged.append(_new_table(link) if table is None else table)
    document["links"] = arranged


def _new_table(values: Mapping[str, Any]) -> Table:
    table = tomlkit.table()
    table.update({key: _item(value) for key, value in values.items()})
    return table.add(tomlkit.nl())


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
            for old_link, link in zip(old, new, strict=True):
                _update(old_link, link)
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
