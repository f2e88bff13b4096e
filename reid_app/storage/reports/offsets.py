"""A time zone as a list of its UTC offsets, which SQL on either database can join."""

from bisect import bisect_left
from datetime import UTC, datetime, timedelta
from functools import cache, partial
from zoneinfo import ZoneInfo

_END = int(datetime(2100, 1, 1, tzinfo=UTC).timestamp())
_STEP_SECONDS = 6 * 86400  # no zone has changed its clocks and back again sooner
_BEFORE_ALL = datetime(1000, 1, 1, tzinfo=UTC)


@cache
def offset_changes(timezone: str) -> tuple[tuple[datetime, int], ...]:
    """Each offset from 1970 to 2100, in minutes, after the time from which it holds."""
    offset_at = partial(_offset_minutes, ZoneInfo(timezone))
    changes = [(_BEFORE_ALL, offset_at(0))]
    for start in range(0, _END, _STEP_SECONDS):
        former, times = changes[-1][1], range(start, start + _STEP_SECONDS + 1)
        if offset_at(times[-1]) != former:
            time = times[bisect_left(times, True, key=lambda each: offset_at(each) != former)]
            changes.append((datetime.fromtimestamp(time, UTC), offset_at(time)))
    return tuple(changes)


def _offset_minutes(zone: ZoneInfo, time: int) -> int:
    return (datetime.fromtimestamp(time, zone).utcoffset() or timedelta()) // timedelta(minutes=1)
