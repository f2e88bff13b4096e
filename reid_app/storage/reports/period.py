"""Ranges of days on the site's clock."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import TypeAlias
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, func, select

from reid_app.errors import InputError
from reid_app.storage.site import site_timezone
from reid_app.storage.tables.sightings import sightings

Span: TypeAlias = tuple[datetime, datetime]  # in UTC, from the first up to the second

_EARLIEST, _LATEST = date(1001, 1, 1), date(9998, 1, 1)  # any zone can convert these
_DAY = timedelta(days=1)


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


def count_occupied_days(connection: Connection, period: Period, zone: ZoneInfo) -> int:
    """The days that have a sighting."""
    (start, end), count = period.span(zone), 0
    earliest = select(func.min(sightings.c.time)).where(sightings.c.time < end)
    while found := connection.scalar(earliest.where(sightings.c.time >= start)):
        next_midnight = _at(found.astimezone(zone).date() + _DAY, zone)
        start, count = max(next_midnight, found + timedelta(milliseconds=1)), count + 1
    return count


def _at(day: date, zone: ZoneInfo, clock: time = time.min) -> datetime:
    return datetime.combine(day, clock, zone).astimezone(UTC)
