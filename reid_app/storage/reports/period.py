"""Ranges of days on the site's clock, and their hours."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from itertools import pairwise
from typing import TypeAlias
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, func, select

from reid_app.errors import InputError
from reid_app.storage.site import site_timezone
from reid_app.storage.tables.sightings import sightings

Span: TypeAlias = tuple[datetime, datetime]  # in UTC, from the first up to the second

_EARLIEST, _LATEST = date(1001, 1, 1), date(9998, 1, 1)  # any zone can convert these
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_DAY = timedelta(days=1)
_QUARTER = timedelta(minutes=15)  # every zone's hours begin on one


@dataclass(frozen=True)
class Period:
    """Days in the site's time zone, both included. None leaves that end open."""

    first_day: date | None = None
    last_day: date | None = None
    start: time | None = None  # on the first day, in place of its beginning
    end: time | None = None  # on the last day, in place of its end; not included

    def __post_init__(self) -> None:
        if self.first_day and self.last_day:
            first, last = (self.first_day, self.start), (self.last_day, self.end)
            if (first[0], first[1] or time.min) > (last[0], last[1] or time.max):
                ends, starts = (" ".join(str(x) for x in each if x) for each in (last, first))
                raise InputError(f"the period ends ({ends}) before it starts ({starts})")

    def span(self, zone: ZoneInfo) -> Span:
        first, last = (
            min(max(day, _EARLIEST), _LATEST)
            for day in (self.first_day or _EARLIEST, self.last_day or _LATEST)
        )
        end = _at(last, zone, self.end) if self.end else _at(last + _DAY, zone)
        return _at(first, zone, self.start or time.min), end


ALL_TIME = Period()


def stored_days(connection: Connection, within: Period = ALL_TIME) -> Period | None:
    """From the first day that has a sighting to the last; None if there is none."""
    zone = site_timezone(connection)
    start, end = within.span(zone)
    first, last = (
        connection.scalar(select(extreme).where(sightings.c.time >= start, sightings.c.time < end))
        for extreme in (func.min(sightings.c.time), func.max(sightings.c.time))
    )
    if first is None or last is None:
        return None
    return Period(first.astimezone(zone).date(), last.astimezone(zone).date())


def occupied_days(connection: Connection, period: Period, zone: ZoneInfo) -> Iterator[Span]:
    """The days that have a sighting. One camera with its clock in 1970 then costs one day."""
    start, end = period.span(zone)
    earliest = select(func.min(sightings.c.time)).where(sightings.c.time < end)
    while found := connection.scalar(earliest.where(sightings.c.time >= start)):
        day = found.astimezone(zone).date()
        next_midnight = max(_at(day + _DAY, zone), found + timedelta(milliseconds=1))
        yield max(start, _at(day, zone)), min(next_midnight, end)
        start = next_midnight


def hours_of(day: Span, zone: ZoneInfo) -> list[Span]:
    """The day's hours on the site's clock, of which daylight saving makes 23 or 25."""
    start, end = day
    edges: dict[tuple[int, timedelta | None], datetime] = {}
    while start < end:
        local = start.astimezone(zone)
        edges.setdefault((local.hour, local.utcoffset()), start)
        start += _QUARTER - (start - _EPOCH) % _QUARTER
    return list(pairwise([*edges.values(), end]))


def _at(day: date, zone: ZoneInfo, clock: time = time.min) -> datetime:
    return datetime.combine(day, clock, zone).astimezone(UTC)
