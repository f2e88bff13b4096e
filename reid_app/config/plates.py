"""The `[plates]` section."""

import re
from string import ascii_uppercase, digits
from typing import Annotated, Literal, TypeAlias

from pydantic import AfterValidator

from reid_app.config.base import AnyCase, Section

Region: TypeAlias = Literal["br", "ar", "eu", "uk", "us", "any"]
ReaderName: TypeAlias = Literal["ppocr", "easyocr"]

MIN_CHARACTERS = 2
MAX_CHARACTERS = 10
_WILDCARDS = {"@": ascii_uppercase, "#": digits, "?": digits + ascii_uppercase}
_PLACE = re.compile(r"\[(?:[A-Z]-[A-Z]|[0-9]-[0-9]|[A-Z0-9])+\]|[A-Z0-9@#?]")
_SEPARATORS = re.compile(r"[\s\-\u2010-\u2015·]*")


def parse_pattern(pattern: str) -> tuple[str, ...]:
    """The characters that a pattern such as `@@@-#[A-J]##` allows at each place."""
    text = pattern.upper()
    if not _SEPARATORS.fullmatch(_PLACE.sub("", text)):
        raise ValueError(
            f"{pattern!r} is not a plate pattern; use @ for a letter, # for a digit, "
            "? for either, and [A-J] for a choice"
        )
    places = tuple(_allowed(place) for place in _PLACE.findall(text))
    if not MIN_CHARACTERS <= len(places) <= MAX_CHARACTERS:
        raise ValueError(f"{pattern!r} must have {MIN_CHARACTERS} to {MAX_CHARACTERS} characters")
    return places


def _allowed(place: str) -> str:
    if place in _WILDCARDS:
        return _WILDCARDS[place]
    try:
        return "".join(re.findall(place, _WILDCARDS["?"]))
    except re.error as error:
        raise ValueError(f"{place} has a range that runs backwards") from error


def _checked(pattern: str) -> str:
    parse_pattern(pattern)
    return pattern


class PlateSettings(Section):
    enabled: bool = True
    """Whether to look for plates at all."""
    region: Annotated[Region, AnyCase] = "any"
    """Whose plate formats to expect."""
    patterns: tuple[Annotated[str, AfterValidator(_checked)], ...] = ()
    """More formats to expect: `@` is a letter, `#` a digit, `?` either, `[A-J]` a choice."""
    reader: Annotated[ReaderName, AnyCase] = "ppocr"
    """The text recogniser."""
