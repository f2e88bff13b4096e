"""A time zone as a list of its UTC offsets, which SQL on either database can join."""

from bisect import bisect_left
from datetime import UTC, datetime, timedelta
from functools import cache, partial
from zoneinfo import ZoneInfo

import numpy as np

from reid_app.records import Ints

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


def offset_seconds(times: Ints, zone: ZoneInfo) -> Ints:
    """What the zone's clock adds to each of these times, which are seconds since 1970."""
    starts, minutes = np.transpose([(at.timestamp(), by) for at, by in offset_changes(zone.key)])
    rows = np.searchsorted(starts, times, side="right") - 1
    return np.asarray(minutes.astype(np.int64)[rows] * 60)


def _offset_minutes(zone: ZoneInfo, time: int) -> int:
    return (datetime.fromtimestamp(time, zone).utcoffset() or timedelta()) // timedelta(minutes=1)
