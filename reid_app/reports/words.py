"""What reports say, and how they write numbers and times, in each language."""

import tomllib
from datetime import date, datetime
from functools import cache
from pathlib import Path
from typing import Literal, TypeAlias

from reid_app.reports.translation import SWAPPED_SEPARATORS, to_portuguese

Language: TypeAlias = Literal["en", "pt-BR"]

_UNITS = (("d", 86400), ("h", 3600), ("min", 60), ("s", 1))
_SURE = 0.995  # from here, a probability would be rounded up to a certainty


class Words:
    """Calling it gives a phrase of `words.toml`; a report's name gives its title."""

    def __init__(self, language: Language = "en") -> None:
        self.language = language
        self.is_portuguese = language == "pt-BR"
        self.date_format = "%d/%m/%Y" if self.is_portuguese else "%Y-%m-%d"
        self.day_format = "%d/%m" if self.is_portuguese else "%m-%d"

    def __call__(self, key: str, **values: object) -> str:
        if key not in _sections()["phrases"] and key in _sections()["values"]:
            return self.label(key)
        return _sections()["phrases"][key][self.is_portuguese].format(**values)

    def value(self, stored: str | None) -> str:
        """A class, body, colour, direction, method, status or flag. Any other stays as it is."""
        return self._look_up("values", stored or "")

    def label(self, stored: str) -> str:
        """The same, to begin a heading or a line."""
        text = self.value(stored)
        return text[:1].upper() + text[1:]

    def zone(self, name: str | None) -> str:
        return self._look_up("zones", name or "")

    def column(self, name: str) -> str:
        return self._look_up("columns", name)

    def message(self, english: str) -> str:
        """An error, a warning or advice, which the rest of the program words in English."""
        return to_portuguese(english) if self.is_portuguese else english

    def number(self, value: float | None, form: str = ",.0f") -> str:
        text = "-" if value is None else format(value, form)
        return text.translate(SWAPPED_SEPARATORS) if self.is_portuguese else text

    def chance(self, probability: float) -> str:
        return self.number(probability, ".0%") if probability < _SURE else ">99%"

    def moment(self, time: datetime) -> str:
        return time.strftime(f"{self.date_format} %H:%M:%S")

    def between(self, start: datetime, end: datetime, clock: str = "%H:%M:%S") -> str:
        """The date is given once if both are on one day."""
        dated = f"{self.date_format} {clock}"
        last = end.strftime(clock if start.date() == end.date() else dated)
        return self("period", first=start.strftime(dated), last=last)

    def duration(self, seconds: float) -> str:
        """In its two largest units, as in `1 min 13 s`."""
        left, parts = round(seconds), list[str]()
        for unit, size in _UNITS:
            count, left = divmod(left, size)
            if count or parts:
                parts.append(f"{count} {unit}" if count else "")
        return " ".join(parts[:2]).strip() or "0 s"

    def per_step(self, step_seconds: int) -> str:
        """The caption of a chart whose bars are this wide."""
        named = {60: "per_minute", 3600: "per_hour", 86400: "per_day"}
        return self(named.get(step_seconds, "per_step"), step=self.duration(step_seconds))

    def cell(self, value: object) -> str:
        """A table's value for people. Whole numbers may be ids, so they get no separators."""
        match value:
            case None:
                return ""
            case datetime():
                return self.moment(value)
            case date():
                return value.strftime(self.date_format)
            case float():
                return self.number(value, ".4f").rstrip("0").rstrip(",.")
        return str(value)

    def _look_up(self, section: str, key: str) -> str:
        found = _sections()[section].get(key)
        return found[self.is_portuguese] if found else key


@cache
def _sections() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
