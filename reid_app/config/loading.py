"""Turns a site file, or the names of a few videos, into a checked `Site`."""

import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from itertools import pairwise, product
from pathlib import Path
from typing import Any
from unicodedata import normalize

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.textfiles import read_text

# Wide enough for cameras on one pole or a few blocks apart; the plates then narrow it.
DEFAULT_MIN_SECONDS = 0.0
DEFAULT_MAX_SECONDS = 120.0
_SPACING = re.compile(r"""(?P<quoted>"(?:\\.|[^"\n])*"|'[^'\n]*')|\xa0""")


def load_site(path: str | os.PathLike[str]) -> Site:
    """Read and check a site file. Paths in it are relative to the file."""
    path = Path(path)
    return parse_site(_read_toml(path), folder=path.resolve().parent, origin=str(path))


def site_from_inputs(
    inputs: Sequence[str | os.PathLike[str]],
    *,
    region: str | None = None,
    min_seconds: float | None = None,
    max_seconds: float | None = None,
    preset: str | None = None,
) -> Site:
    """The site in a site file, or one with a camera for each video, each linked to the next."""
    sources = [os.fspath(one) for one in inputs]
    if not sources:
        raise InputError("give a site file or at least one video")
    content: dict[str, Any]
    if site_file := next((Path(one) for one in sources if one.lower().endswith(".toml")), None):
        if len(sources) > 1 or min_seconds is not None or max_seconds is not None:
            raise InputError(f"{site_file}: with a site file, set sources and travel times in it")
        content, folder, origin = _read_toml(site_file), site_file.resolve().parent, str(site_file)
    else:
        content, folder, origin = _chain(sources, min_seconds, max_seconds), Path.cwd(), "options"
    if preset is not None:
        content["preset"] = preset
    if region is not None and isinstance(plates := content.setdefault("plates", {}), dict):
        plates["region"] = region
    return parse_site(content, folder=folder, origin=origin)


def parse_site(content: Mapping[str, Any], *, folder: Path, origin: str) -> Site:
    """Check a site file's parsed content; `origin` names it in errors."""
    try:
        return Site.model_validate(content, context={"folder": folder})
    except ValidationError as error:
        problems = "; ".join(map(_describe, error.errors()))
        # Not chained: pydantic's own message quotes the input, which may hold a password.
        raise InputError(f"{origin}: {problems}") from None


def site_text(path: Path) -> str:
    """Word processors and web pages indent and space with no-break spaces, which TOML refuses."""
    return _SPACING.sub(lambda found: found["quoted"] or " ", read_text(path))


def _read_toml(path: Path) -> dict[str, Any]:
    text = site_text(path)
    try:
        content = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not valid TOML: {error}{_hint(error, text)}") from error
    compose_camera_names(content)
    return content


def compose_camera_names(content: dict[str, Any]) -> None:
    """An accent can be typed as one character or two; a name is the same either way."""
    if isinstance(cameras := content.get("cameras"), dict):
        content["cameras"] = {normalize("NFC", name): camera for name, camera in cameras.items()}
    links = content.get("links")
    for link, end in product(links if isinstance(links, list) else (), ("from", "to")):
        if isinstance(link, dict) and isinstance(link.get(end), str):
            link[end] = normalize("NFC", link[end])


def _chain(
    sources: Sequence[str], min_seconds: float | None, max_seconds: float | None
) -> dict[str, Any]:
    names = _camera_names(sources)
    window = {
        "min_seconds": DEFAULT_MIN_SECONDS if min_seconds is None else min_seconds,
        "max_seconds": DEFAULT_MAX_SECONDS if max_seconds is None else max_seconds,
    }
    return {
        "cameras": {name: {"source": source} for name, source in zip(names, sources, strict=True)},
        "links": [{"from": first, "to": second, **window} for first, second in pairwise(names)],
    }


def _camera_names(sources: Sequence[str]) -> list[str]:
    """File names where they tell the videos apart; a URL's text may hold a password."""
    stems = ["" if ":/" in source[2:] else Path(source).stem for source in sources]
    if all(stems) and len(set(stems)) == len(stems):
        return stems
    return [f"camera{number}" for number in range(1, len(sources) + 1)]


def _hint(error: tomllib.TOMLDecodeError, text: str) -> str:
    if "Unescaped '\\'" in str(error) or "hex value" in str(error):
        return "; write Windows paths with / or in 'single quotes'"
    return '; use straight quotes (")' if "\u201c" in text else ""


def _describe(problem: ErrorDetails) -> str:
    place = ".".join(str(part + 1 if isinstance(part, int) else part) for part in problem["loc"])
    if problem["type"] == "extra_forbidden":
        return f"unknown key {place}"
    if problem["type"] == "missing":
        return f"{place} is missing"
    message = problem["msg"].removeprefix("Value error, ")
    return f"{place}: {message}" if place else message
