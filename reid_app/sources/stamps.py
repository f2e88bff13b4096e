"""Finds a date and a time of day in a short text: a file's name, or a clock in a picture."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, timezone, tzinfo

_MONTH_NAMES = (
    "jan|ene", "feb|fev", "mar", "apr|abr", "may|mai", "jun",
    "jul", "aug|ago", "sep|set", "oct|out", "nov", "dec|dez|dic",
)  # fmt: skip
_WEEKDAY_NAMES = (
    "mon|seg|lun", "tue|ter", "wed|qua|mi[eé]", "thu|qui|jue",
    "fri|sex|vie", "sat|s[aá]b", "sun|dom",
)  # fmt: skip
_MONTH = rf"(?P<name>{'|'.join(_MONTH_NAMES)})[a-zç]*"
_YEAR, _DASH = r"(?P<year>20\d\d)", r"[-_./ ]"
_FLAGS = re.IGNORECASE | re.ASCII
# `first` and `second` are a day and a month, in an order that the text may not tell.
_DATES = [
    re.compile(rf"(?=(?<!\d)(?P<whole>{pattern}))", _FLAGS)
    for pattern in (
        rf"{_YEAR}[-_./ Y]?(?P<month>\d\d)[-_./ M]?(?P<day>\d\d)",
        rf"{_YEAR}[-_./](?P<month>\d\d?)[-_./](?P<day>\d\d?)",
        rf"(?P<first>\d\d?){_DASH}(?P<second>\d\d?){_DASH}{_YEAR}",
        rf"(?P<day>\d\d?)(?: de |{_DASH})?{_MONTH}(?: de |{_DASH}*){_YEAR}",
        rf"{_MONTH}{_DASH}*(?P<day>\d\d?),?{_DASH}?{_YEAR}",
        rf"{_YEAR}{_DASH}?{_MONTH}{_DASH}?(?P<day>\d\d?)",
        rf"(?P<first>\d\d)(?P<second>\d\d){_YEAR}",
        r"(?P<first>\d\d)/(?P<second>\d\d)/(?P<year>\d\d)(?!\d)",
        # But not 151020_151030, which runs from one time of day to another.
        r"(?P<year>1[5-9]|[23]\d)(?P<month>\d\d)(?P<day>\d\d)(?=[-_T](?!(?P=year))\d{6}(?!\d))",
    )
]
_HALF = r"(?:[\s_]?(?P<half>[ap])\.?m\.?(?![a-z]))?"
_CLOCKS = [
    re.compile(rf"{pattern}(?!\d){_HALF}", _FLAGS)
    for pattern in (
        r"(?P<hour>\d\d)[-_.:h ]?(?P<minute>\d\d)[-_.:m ]?(?P<second>\d\d)"
        r"(?:[-_.,:]?(?P<millis>\d{3})(?:\d{3})?)?s?",
        r"(?P<hour>\d)[-_.:h](?P<minute>\d\d)[-_.:m](?P<second>\d\d)s?",
        r"(?P<hour>\d\d?)[-.:h](?P<minute>\d\d)(?![-_.:m]\d)",
    )
]
# A bare -0001 is a counter, and -080100 is when the clip ends.
_ZONES = [
    re.compile(pattern, _FLAGS)
    for pattern in (
        r"[\s_]?(?:UTC|GMT)(?:(?P<sign>[-+])(?P<hours>1[0-4]|0?\d)(?::?(?P<minutes>00|30|45))?)?",
        r"\s?(?!-00)(?P<sign>[-+])(?P<hours>0\d|1[0-4]):?(?P<minutes>00|30|45)(?!\d)",
        r"Z(?![a-z])",
    )
]
_BETWEEN_DATE_AND_CLOCK = re.compile(r"\D{0,20}")  # " at ", " - ", a weekday


@dataclass(frozen=True)
class Day:
    """A date as written, which may be read in two ways."""

    day_first: date | None
    month_first: date | None
    span: tuple[int, int]  # where it is in its text

    def read(self, month_first: bool) -> date:
        preferred = self.month_first if month_first else self.day_first
        found = preferred or self.day_first or self.month_first
        assert found
        return found

    @property
    def is_ambiguous(self) -> bool:
        return self.read(month_first=True) != self.read(month_first=False)


@dataclass(frozen=True)
class Clock:
    """A time of day as written."""

    time: time  # with a zone only if the text gives one
    has_seconds: bool
    has_am_pm: bool
    span: tuple[int, int]

    def on(self, day: date, zone: tzinfo) -> datetime:
        return datetime.combine(day, self.time, self.time.tzinfo or zone)


def days_in(text: str) -> Iterator[Day]:
    """Every stretch that could be a date, the surest spellings first."""
    for pattern in _DATES:
        for found in pattern.finditer(text):
            parts = found.groupdict()
            if "first" in parts:
                pair = int(parts["first"]), int(parts["second"])
                readings = _date(parts["year"], *pair[::-1]), _date(parts["year"], *pair)
            else:
                month = int(parts.get("month") or 1 + _position(parts["name"], _MONTH_NAMES))
                readings = (only := _date(parts["year"], month, int(parts["day"]))), only
            if any(readings):
                yield Day(*readings, found.span("whole"))


def clock_at(text: str, position: int) -> Clock | None:
    """The time of day that begins exactly there."""
    for found in filter(None, (pattern.match(text, position) for pattern in _CLOCKS)):
        parts = found.groupdict()
        hour, half = int(parts["hour"]), (parts["half"] or "").lower()
        if half and hour <= 12:
            hour = hour % 12 + (12 if half == "p" else 0)
        second, microsecond = int(parts.get("second") or 0), 1000 * int(parts.get("millis") or 0)
        zone, end = _zone_at(text, found.end())
        with suppress(ValueError):
            written = time(hour, int(parts["minute"]), second, microsecond, zone)
            return Clock(written, "second" in parts, bool(half), (position, end))
    return None


def stamp_in(text: str) -> tuple[Day, Clock] | None:
    """The first date that a time of day follows. One with seconds beats one without."""
    found = []
    for day in days_in(text):
        between = _BETWEEN_DATE_AND_CLOCK.match(text, day.span[1])
        if between and (clock := clock_at(text, between.end())):
            found.append((day, clock))
    return min(found, key=lambda stamp: (not stamp[1].has_seconds, stamp[0].span[0]), default=None)


def weekday_in(text: str) -> int | None:
    """0 for Monday, if a word of the text is a weekday in English, Portuguese or Spanish."""
    word = re.search(rf"(?<![a-z])(?:{'|'.join(_WEEKDAY_NAMES)})", text, _FLAGS)
    return _position(word[0], _WEEKDAY_NAMES) if word else None


def _zone_at(text: str, position: int) -> tuple[tzinfo | None, int]:
    for found in filter(None, (pattern.match(text, position) for pattern in _ZONES)):
        parts = found.groupdict()
        offset = timedelta(
            hours=int(parts.get("hours") or 0), minutes=int(parts.get("minutes") or 0)
        )
        return timezone(-offset if parts.get("sign") == "-" else offset), found.end()
    return None, position


def _position(word: str, names: tuple[str, ...]) -> int:
    return next(index for index, name in enumerate(names) if re.match(name, word, _FLAGS))


def _date(year: str, month: int, day: int) -> date | None:
    try:
        return date(2000 + int(year[-2:]), month, day)
    except ValueError:
        return None
