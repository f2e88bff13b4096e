"""Finds a clock that steps or drifts, from how the gaps of equal plates change over time.

A jam changes them too. But a jam only ever makes trips longer, builds up over some minutes, and
clears without later vehicles arriving before earlier ones. A step moves every gap at once, and a
drift moves even the quickest along a straight line.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf
from typing import Any, Self

import numpy as np
from scipy.ndimage import median_filter

from reid_app.config.links import Link
from reid_app.matching.columns import evenly
from reid_app.matching.learned import Learned
from reid_app.matching.offsets import HALF_HOUR_SECONDS, MIN_PLATES, fit_offset, fits
from reid_app.records import Floats, Ints, Mask

LONGEST_TRIP = 5  # times `max_seconds`: later than this, only a clock can be at fault

_NEIGHBOURS = 6  # plates on either side, in order of time
_STRETCHES = 5  # a period is judged by the quick trips of this many parts
_MIN_DRIFT_PLATES = 10
_MAX_SLOPE_PLATES = 300
_MAX_BEND = 1 / 6  # of a drift's whole change: how far the stretches may stray from its line
_MIN_DRIFTED_SHARE = 0.1  # of gaps outside the window
_MIN_WAY_SHARE = 0.2  # of plates, for a way to count as having traffic
_MIN_EXPLAINED_SHARE = 0.7  # of plates; with fewer, it is the window that is wrong
_ABRUPT = 0.6  # the share of a step that the vehicles next to it must show
_MIRROR_TOLERANCE = 0.3  # a trip back takes about as long as the trip out


class ClockPeriod(Learned):
    """Departures over which the offset between the clocks is steady, or changes steadily."""

    trusted: bool
    start_time: float | None = None  # None where it runs on
    end_time: float | None = None
    offset_seconds: float = 0.0  # at `reference_time`
    reference_time: float = 0.0
    drift: float = 0.0  # seconds a second

    @property
    def bounds(self) -> tuple[float, float]:
        start, end = self.start_time, self.end_time
        return -inf if start is None else start, inf if end is None else end

    def holds(self, times: Floats) -> Mask:
        return (times >= self.bounds[0]) & (times <= self.bounds[1])

    def on_second_clock(self, times: Floats) -> Floats:
        return np.asarray(times + self.offset_seconds + self.drift * (times - self.reference_time))

    def trip_seconds(self, gaps: "PlateGaps") -> Floats:
        return np.asarray(gaps.times + gaps.seconds - self.on_second_clock(gaps.times))


@dataclass(frozen=True, eq=False)
class PlateGaps:
    """Some departures' times, each with its gap to the nearest arrival of the very same plate."""

    times: Floats
    seconds: Floats

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        times, seconds = zip(*((part.times, part.seconds) for part in parts), strict=True)
        return cls(np.concatenate(times), np.concatenate(seconds))

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, rows: Ints | Mask | slice) -> Self:
        return type(self)(self.times[rows], self.seconds[rows])

    def quick_trips(self) -> Floats:
        """The lower quartile of each stretch, which traffic lights and stops hardly move."""
        parts = np.array_split(self.seconds, min(_STRETCHES, len(self)))
        return np.array([np.percentile(part, 25) for part in parts])


@dataclass(frozen=True)
class ClockFault:
    periods: tuple[ClockPeriod, ...]  # neighbours overlap where a departure may be in either
    advice: dict[str, Any]


def find_clock_fault(gaps: PlateGaps, link: Link, reverse: Link | None) -> ClockFault | None:
    if (~fits(gaps.seconds, link, reverse)).sum() < MIN_PLATES:
        return None
    width = max(link.max_seconds - link.min_seconds, 1)
    gaps = _without_strays(gaps, width)
    if len(gaps) < 2 * MIN_PLATES or is_jam_one_way(gaps, link, reverse or link):
        return None
    gaps = _by_steadier_clock(gaps, width)
    cuts = _without_jams(gaps, _steps(gaps, width), link, reverse)
    parts = [gaps[start:stop] for start, stop in pairwise([0, *cuts, len(gaps)])]
    periods = [_period(part, link, reverse) for part in parts]
    wrong = [place for place, period in enumerate(periods) if not period.trusted]
    trips = [p.trip_seconds(part) for p, part in zip(periods, parts, strict=True)]
    if fits(np.concatenate(trips), link, reverse or link).mean() < _MIN_EXPLAINED_SHARE:
        return None
    drifting = [place for place in wrong if periods[place].drift]
    if drifting:
        advice = _drift_advice(parts[drifting[0]], periods[drifting[0]], link)
    elif wrong and cuts and (len(wrong) < len(parts) or _leaps(periods, link)):
        after = max(wrong[0], 1)
        advice = _step_advice(parts[after - 1], parts[after], link)
    else:
        return None
    return ClockFault(_bounded(periods, parts, width), {**advice, "plates": len(gaps)})


def is_jam_one_way(gaps: PlateGaps, link: Link, reverse: Link) -> bool:
    """Whether the plates that miss their window are all slow one way, and the other is on time."""
    for trips, slow, other in ((gaps.seconds, link, reverse), (-gaps.seconds, reverse, link)):
        missed = trips[~fits(trips, slow, other)]
        late = (missed > slow.max_seconds) & (missed < LONGEST_TRIP * slow.max_seconds)
        on_time = np.array_split(fits(-trips, other, None), _STRETCHES)
        usual = fits(trips, slow, None).sum() >= MIN_PLATES
        if (
            usual
            and late.sum() > 0.75 * len(missed)
            and min(map(np.mean, on_time)) >= _MIN_WAY_SHARE
        ):
            return True
    return False


def _by_steadier_clock(gaps: PlateGaps, width: float) -> PlateGaps:
    """A clock that steps back shows some times twice, so only the other keeps traffic in order."""
    leap_seconds = max(width, np.ptp(gaps.seconds) / 2)

    def disorder(times: Floats) -> tuple[int, float]:
        order = np.argsort(times, kind="stable")
        jumps = (np.abs(np.diff(gaps.seconds[order])) > leap_seconds).sum()
        return int(jumps), float(np.diff(times[order]).max())

    return gaps[np.argsort(min(gaps.times, gaps.times + gaps.seconds, key=disorder), kind="stable")]


def _without_strays(gaps: PlateGaps, width: float) -> PlateGaps:
    """Where a camera missed a vehicle, its nearest read is of some other trip."""
    padded = np.pad(gaps.seconds, _NEIGHBOURS, constant_values=inf)
    around = np.lib.stride_tricks.sliding_window_view(padded, 2 * _NEIGHBOURS + 1)
    return gaps[(np.abs(around - gaps.seconds[:, None]) <= width).sum(axis=1) >= MIN_PLATES]


def _steps(gaps: PlateGaps, width: float) -> list[int]:
    """The rows from which the gaps are at a new level, at once and for good."""
    seconds = gaps.seconds
    least = max(width / 2, 1.5 * np.percentile(np.abs(np.diff(seconds)), 75))
    smooth = median_filter(seconds, size=2 * MIN_PLATES - 1, mode="mirror")
    jumps, cuts = np.diff(smooth), [0, len(gaps)]
    for row in np.argsort(-np.abs(jumps), kind="stable")[: (np.abs(jumps) > least / 2).sum()] + 1:
        start = max(row - 2 * _NEIGHBOURS, *(cut for cut in cuts if cut <= row))
        stop = min(row + 2 * _NEIGHBOURS, *(cut for cut in cuts if cut >= row))
        if min(row - start, stop - row) >= MIN_PLATES:
            change = np.median(seconds[row:stop]) - np.median(seconds[start:row])
            if abs(change) > least and jumps[row - 1] / change > 0.5:
                cuts.append(int(row))
    return sorted(cuts)[1:-1]


def _without_jams(gaps: PlateGaps, cuts: list[int], link: Link, reverse: Link | None) -> list[int]:
    """The steps that traffic cannot explain."""
    parts = [gaps.seconds[start:stop] for start, stop in pairwise([0, *cuts, len(gaps)])]
    levels = np.array([np.median(part) for part in parts])
    normal = fits(levels, link, reverse)
    explained = np.zeros(len(cuts), dtype=bool)
    for place, (before, after) in enumerate(pairwise(levels)):
        turned = abs(before + after) <= _MIRROR_TOLERANCE * abs(before - after) / 2
        explained[place] |= turned and normal[place : place + 2].any()  # the evening's way home
        explained[place] |= _is_gradual(parts[place], parts[place + 1], link)
        again = np.flatnonzero(normal[place + 1 :])
        if (
            normal[place]
            and after > before
            and len(again)
            and not _is_zone_change(after - before, link)
        ):
            explained[place : place + again[0] + 1] = True  # the road was blocked, then cleared
    return [cut for cut, is_traffic in zip(cuts, explained, strict=True) if not is_traffic]


def _is_gradual(before: Floats, after: Floats, link: Link) -> bool:
    """Whether a change between two possible trips is small, builds up or eases off."""
    old, new = float(np.median(before)), float(np.median(after))
    if min(old, new) < link.min_seconds or _is_zone_change(new - old, link):
        return False
    at_once = np.median(after[:MIN_PLATES]) - np.median(before[-MIN_PLATES:])
    eases = new > old and np.median(after[-MIN_PLATES:]) < (old + new) / 2
    least = max(_ABRUPT * abs(new - old), 0.75 * (link.max_seconds - link.min_seconds))
    return bool(eases or abs(at_once) < least)


def _is_zone_change(seconds: float, link: Link) -> bool:
    whole = round(seconds / HALF_HOUR_SECONDS) * HALF_HOUR_SECONDS
    return whole != 0 and abs(seconds - whole) <= (link.max_seconds - link.min_seconds) / 2


def _period(gaps: PlateGaps, link: Link, reverse: Link | None) -> ClockPeriod:
    inside = fits(gaps.seconds, link, reverse)
    drift = _drift(gaps, link) if (~inside).mean() >= _MIN_DRIFTED_SHARE else 0.0
    if not drift and (inside.mean() >= 0.5 or _is_queue(gaps, link)):
        return ClockPeriod(trusted=True)
    start = float(gaps.times.min())
    offset = fit_offset(gaps.seconds - drift * (gaps.times - start), link, reverse)
    return ClockPeriod(
        trusted=False, offset_seconds=offset.seconds, reference_time=start, drift=drift
    )


def _leaps(periods: list[ClockPeriod], link: Link) -> bool:
    """Whether offsets differ by more than a window that is much too short could account for."""
    return bool(np.ptp([each.offset_seconds for each in periods]) > LONGEST_TRIP * link.max_seconds)


def _is_queue(gaps: PlateGaps, link: Link) -> bool:
    """Trips are late, but not all the time."""
    late = np.median(gaps.seconds) > link.max_seconds
    return bool(late and fits(gaps.quick_trips(), link, None).any())


def _drift(gaps: PlateGaps, link: Link) -> float:
    """The Theil-Sen slope of the gaps, if they follow it all the way; else zero."""
    if len(gaps) < _MIN_DRIFT_PLATES:
        return 0.0
    some = gaps[evenly(len(gaps), _MAX_SLOPE_PLATES)]
    runs, rises = (np.subtract.outer(each, each) for each in (some.times, some.seconds))
    apart = runs > np.ptp(some.times) / _STRETCHES
    slope = float(np.median(rises[apart] / runs[apart])) if apart.any() else 0.0
    change = abs(slope) * np.ptp(gaps.times)
    level = replace(gaps, seconds=gaps.seconds - slope * (gaps.times - gaps.times[0]))
    # No jam makes a trip quicker than the road allows, so that needs no straight line.
    first, *_, last = gaps.quick_trips()
    too_quick = last < min(link.min_seconds, 0) < first and abs(first + last) > first
    straight = np.ptp(level.quick_trips()) <= change * _MAX_BEND * (3 if too_quick else 1)
    return slope if straight and change > (link.max_seconds - link.min_seconds) / 2 else 0.0


def _bounded(
    periods: list[ClockPeriod], parts: list[PlateGaps], width: float
) -> tuple[ClockPeriod, ...]:
    """Each period reaches to its neighbours' nearest plates, and over the trips then under way."""
    starts, ends = [part.times.min() for part in parts], [part.times.max() for part in parts]
    turns = list(zip(ends, starts[1:], strict=False))
    firsts = [None, *(float(min(turn) - width) for turn in turns)]
    lasts = [*(float(max(turn) + width) for turn in turns), None]
    return tuple(
        period.model_copy(update={"start_time": first, "end_time": last})
        for period, first, last in zip(periods, firsts, lasts, strict=True)
    )


def _drift_advice(gaps: PlateGaps, period: ClockPeriod, link: Link) -> dict[str, Any]:
    return {
        "kind": "clock_drift",
        "camera": link.to_camera,
        "start_time": float(gaps.times.min()),
        "end_time": float(gaps.times.max()),
        "change_seconds": round(period.drift * float(np.ptp(gaps.times))),
    }


def _step_advice(before: PlateGaps, after: PlateGaps, link: Link) -> dict[str, Any]:
    """The clock that stepped is the one whose times jump. The other one says when."""
    near = 2 * _NEIGHBOURS
    change = float(np.median(after.seconds[:near]) - np.median(before.seconds[-near:]))
    if _is_zone_change(change, link):
        change = round(change / HALF_HOUR_SECONDS) * HALF_HOUR_SECONDS
    left = float(before.times.max()), float(after.times.min())
    arrived = (
        float((before.times + before.seconds).max()),
        float((after.times + after.seconds).min()),
    )
    leaps = abs(left[1] - left[0]), abs(arrived[1] - arrived[0])
    second_stepped = 2 * leaps[1] > leaps[0]
    usual_leap = float(np.diff(np.sort(before.times)).mean())
    is_clear = max(leaps) >= 2 * min(leaps) and abs(change) > 5 * usual_leap
    start, end = sorted(left if second_stepped else arrived)
    return {
        "kind": "clock_step",
        "camera": link.to_camera if second_stepped else link.from_camera,
        "either_camera": not is_clear,  # the other may have jumped the other way
        "start_time": start,
        "end_time": end,
        "change_seconds": round(change if second_stepped else -change),
    }
