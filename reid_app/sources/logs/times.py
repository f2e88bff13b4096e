"""Reads the ways in which logs write a moment. A cell that makes no sense raises ValueError."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple, get_args

from reid_app.sources.logs.options import DateOrder
from reid_app.sources.vocabulary import fold

_YEARS = range(1990, 2100)  # outside these, a camera's clock was never set or the cell is no time
_SPREADSHEET_DAY_ZERO = datetime.combine(date(1899, 12, 30), time())
_SPREADSHEET_DAYS = range(32_874, 73_051)  # _YEARS, as a spreadsheet counts them
_EPOCH_UNITS_PER_SECOND = {9: 1, 10: 1, 13: 1e3, 16: 1e6, 19: 1e9}  # by the number of digits
_DAY_SECONDS = 86_400

_MONTH_NAMES = (
    "jan ene", "feb fev", "mar", "apr abr", "may mai", "jun",
    "jul", "aug ago", "sep set", "oct out", "nov", "dec dez dic",
)  # fmt: skip
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}

_CLOCK = r"""
    (?P<hour>\d\d?)[:h](?P<minute>\d\d)
    (?:(?::|m|min)(?:(?P<second>\d\d)(?:[.,:](?P<fraction>\d+))?s?)?)?
    \s*(?:(?P<half>[ap])\.?\s?m\.?)?
"""
_PACKED_CLOCK = r"""
    (?P<hour>\d\d)[-.]?(?P<minute>\d\d)[-.]?(?P<second>\d\d)(?:[.,]?(?P<fraction>\d+))?(?P<half>)
"""
_OFFSET = r"""
    \s*(?P<utc>z|utc|gmt)?
    \s*(?:(?P<sign>[-+])(?P<offset_hours>\d\d?):?(?P<offset_minutes>\d\d)?)?
"""
_FLAGS = re.VERBOSE | re.IGNORECASE
_LAYOUTS = (
    re.compile(rf"(?P<day>.{{6,40}}?)(?:T|[\s,_-]+(?:(?:at|às)\s+)?){_CLOCK}{_OFFSET}", _FLAGS),
    re.compile(rf"{_CLOCK}{_OFFSET}[\s,]+(?P<day>.{{6,40}})", _FLAGS),
    re.compile(rf"(?P<day>(?:19|20)\d{{6}})[T\s_-]?{_PACKED_CLOCK}{_OFFSET}", _FLAGS),
    re.compile(rf"(?P<day>\S{{6,10}})[T\s_]{_PACKED_CLOCK}{_OFFSET}", _FLAGS),
)
_CLOCK_ALONE = re.compile(rf"{_CLOCK}{_OFFSET}|\d{{6}}|\d\d\.\d\d\.\d\d", _FLAGS)
_CLOCK_BEFORE_YEAR = re.compile(r"(.+) (\d\d:\d\d:\d\d(?: UTC| GMT)?) (\d{4})")  # as C's ctime
_TRAILING_CLOCK = re.compile(rf"[T\s]{_CLOCK}{_OFFSET}$", _FLAGS)
_DUMMY_DATE = re.compile(r"^(1899-12-3[01]|1900-01-01|30/12/1899|12/30/1899)[T ]")
_DAY_FRACTION = re.compile(r"0|0[.,]\d+")
_NUMBER = re.compile(r"(\d+)(?:[.,]\d+)?")
_GROUPED_NUMBER = re.compile(r"\d{1,3}([., \xa0\u202f'])\d{3}(?:\1\d{3}){2,}(?:[.,]\d+)?")
_ISO = re.compile(r"20\d\d-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)?")


class OpenDate(NamedTuple):
    """A moment whose date is still text: 02/03/2026 depends on the order that the log keeps."""

    day: str
    clock: time

    def settled(self, order: DateOrder) -> datetime:
        return datetime.combine(_readings(self.day)[order], self.clock)


def join_date_and_time(day: str, clock: str) -> str:
    """One text from a date column and a time column. The latter may hold the date as well."""
    clock = _DUMMY_DATE.sub("", clock)  # which spreadsheets and databases give to a time of day
    if _DAY_FRACTION.fullmatch(clock):
        clock = str(_days(clock))
    return f"{_date_alone(day)} {clock}" if _CLOCK_ALONE.fullmatch(clock) else clock


def parse_time(cell: str, order: DateOrder | None = None) -> datetime | OpenDate:
    """The moment, with a time zone only if the cell gives one."""
    with suppress(ValueError, OverflowError):
        moment = _parse(cell)
        if isinstance(moment, datetime):
            if moment.year in _YEARS:
                return moment
        elif order is None and _readings(moment.day):
            return moment
        elif order in _readings(moment.day):
            return moment.settled(order)
    raise ValueError(_complaint(cell, order))


def date_orders(days: Iterable[str]) -> list[DateOrder]:
    """The orders that read every one of the dates; only one if they all read them alike."""
    readings = [_readings(day) for day in days]
    fitting = [order for order in get_args(DateOrder) if all(order in r for r in readings)]
    # Two-digit years hardly ever come first, so that is in question only if it looks more recent.
    if "ymd" in fitting:
        this_year = datetime.now(UTC).year
        if not all(_suits_year_first(reading, this_year) for reading in readings):
            fitting.remove("ymd")
    alike = all(r[order] == r[fitting[0]] for r in readings for order in fitting)
    return fitting[:1] if alike else fitting


def _suits_year_first(reading: dict[DateOrder, date], this_year: int) -> bool:
    year_last = reading.get("dmy") or reading.get("mdy") or date.min
    return year_last == reading["ymd"] or year_last.year < reading["ymd"].year <= this_year


def _parse(cell: str) -> datetime | OpenDate:
    if _ISO.fullmatch(cell):
        return datetime.fromisoformat(cell)
    if grouped := _GROUPED_NUMBER.fullmatch(cell):
        cell = cell.replace(grouped[1], "")
    if number := _NUMBER.fullmatch(cell):
        if units := _EPOCH_UNITS_PER_SECOND.get(len(number[1])):
            return datetime.fromtimestamp(_number(cell) / units, UTC)
        if int(number[1]) in _SPREADSHEET_DAYS:
            return _SPREADSHEET_DAY_ZERO + _days(cell)
    if parts := _CLOCK_BEFORE_YEAR.fullmatch(cell):
        cell = f"{parts[1]} {parts[3]} {parts[2]}"
    cell = cell.replace("\u2212", "-")
    for layout in _LAYOUTS:
        if found := layout.fullmatch(cell):
            return OpenDate(found["day"], _clock(found))
    raise ValueError(cell)


@lru_cache(maxsize=4096)
def _date_alone(cell: str) -> str:
    if (number := _NUMBER.fullmatch(cell)) and int(number[1]) in _SPREADSHEET_DAYS:
        return (_SPREADSHEET_DAY_ZERO + _days(number[1])).date().isoformat()
    return _TRAILING_CLOCK.sub("", cell)


def _days(text: str) -> timedelta:
    return timedelta(seconds=round(_number(text) * _DAY_SECONDS, 3))


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _clock(found: re.Match[str]) -> time:
    hour = int(found["hour"])
    if found["half"] and hour <= 12:
        hour = hour % 12 + (12 if found["half"] in "pP" else 0)
    microsecond = int((found["fraction"] or "").ljust(6, "0")[:6])
    zone = UTC if found["utc"] else None
    if found["sign"]:
        minutes = int(found["offset_hours"]) * 60 + int(found["offset_minutes"] or 0)
        zone = timezone(timedelta(minutes=-minutes if found["sign"] == "-" else minutes))
    return time(hour, int(found["minute"]), int(found["second"] or 0), microsecond, zone)


@lru_cache(maxsize=4096)
def _readings(day: str) -> dict[DateOrder, date]:
    """The date under each order that gives one. A date that speaks for itself has it under all."""
    numbers = re.findall(r"\d+", day)
    # The last such word, as Spanish Tuesdays also begin with "mar".
    words = (fold(word)[:3] for word in reversed(re.findall(r"[^\W\d]+", day)))
    month = next((_MONTHS[word] for word in words if word in _MONTHS), None)
    options: dict[DateOrder, tuple[str, str, str]]
    match numbers:
        case [packed] if len(packed) == 8:
            options = dict.fromkeys(get_args(DateOrder), (packed[:4], packed[4:6], packed[6:]))
        case [first, last] if month:
            year, number = (first, last) if len(first) == 4 else (last, first)
            options = dict.fromkeys(get_args(DateOrder), (year, str(month), number))
        case [first, middle, last] if len(first) == 4:
            options = dict.fromkeys(get_args(DateOrder), (first, middle, last))
        case [first, middle, last]:
            options = {
                "dmy": (last, middle, first),
                "mdy": (last, first, middle),
                "ymd": (first, middle, last),
            }
        case _:
            options = {}
    return {order: found for order, parts in options.items() if (found := _date(*parts))}


def _date(year: str, month: str, day: str) -> date | None:
    with suppress(ValueError, OverflowError):
        found = date(int(year) + (2000 if len(year) == 2 else 0), int(month), int(day))
        if found.year in _YEARS:
            return found
    return None


def _complaint(cell: str, order: DateOrder | None) -> str:
    if not cell:
        return "the time is empty"
    if _CLOCK_ALONE.fullmatch(cell.strip()):
        return f"{cell.strip()!r} has no date; if another column has, use --column date=HEADER"
    if re.fullmatch(r"\d[.,]\d+E\+\d+", cell, re.IGNORECASE):
        return f"a spreadsheet has rounded the time to {cell!r}; import the original export"
    if order:
        return f"{cell[:60]!r} is not a date with a time of day in {order} order"
    return f"{cell[:60]!r} is not a date with a time of day, such as 2026-03-02 08:00:00"
