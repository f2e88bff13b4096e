"""Turns a log's local times into UTC, across daylight-saving changes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from itertools import groupby, pairwise

# Cameras write a row when its reading is done, so neighbours may be this far out of order.
_DISORDER_SECONDS = 120
_HOUR_SECONDS = 3600


@dataclass(frozen=True)
class Timeline:
    times: list[float]
    skipped: list[int]  # rows whose local time never happened, as the clocks went forward
    doubtful: list[int]  # rows whose local time happened twice, taken as the first for want of sign


def to_utc(moments: Sequence[datetime], cameras: Sequence[str], zone: tzinfo) -> Timeline:
    """When clocks go back an hour repeats, and the order of the rows shows where it does."""
    times, skipped, second_times = [], [], {}
    for row, moment in enumerate(moments):
        if moment.tzinfo:
            times.append(moment.timestamp())
            continue
        first = moment.replace(tzinfo=zone).timestamp()
        second = moment.replace(tzinfo=zone, fold=1).timestamp()
        times.append(first)
        if second > first:
            second_times[row] = second
        elif second < first:
            skipped.append(row)

    doubtful = []
    for rows in _stretches(list(second_times), cameras, times):
        turns = _turns(rows, times)
        if len(turns) == 1:
            for row in rows[turns[0] :]:
                times[row] = second_times[row]
        else:
            doubtful += rows
    return Timeline(times, skipped, sorted(doubtful))


def _stretches(repeated: list[int], cameras: Sequence[str], times: list[float]) -> list[list[int]]:
    """The rows of each repeated hour, oldest first: all together, else camera by camera."""
    if not repeated:
        return []
    newest_first = _is_newest_first(times, set(repeated))
    stretches = []
    for _, run in groupby(enumerate(repeated), key=lambda pair: pair[1] - pair[0]):
        rows = sorted((row for _, row in run), reverse=newest_first)
        if len(_turns(rows, times)) == 1:
            stretches.append(rows)
        else:
            names = {cameras[row] for row in rows}
            stretches += [[row for row in rows if cameras[row] == name] for name in names]
    return stretches


def _is_newest_first(times: list[float], repeated: set[int]) -> bool:
    votes = 0
    for row, (before, after) in enumerate(pairwise(times)):
        step = after - before
        if row in repeated and row + 1 in repeated:  # the shorter way round the dial
            step = math.remainder(step, _HOUR_SECONDS)
        votes += (step < 0) - (step > 0)
    return votes > 0


def _turns(rows: list[int], times: list[float]) -> list[int]:
    """The positions at which the clock steps back."""
    steps = enumerate(pairwise(rows), start=1)
    return [position for position, (a, b) in steps if times[b] < times[a] - _DISORDER_SECONDS]
