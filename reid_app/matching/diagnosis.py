"""Notices a wrong window, direction, zone or clock, and works out the settings that mend it.

docs/matching.md describes the advice as it is stored.
"""

from collections.abc import Mapping
from math import ceil, floor
from typing import Any, TypeAlias

import numpy as np

from reid_app.config.links import Link
from reid_app.matching.clocks import LONGEST_TRIP, PlateGaps, is_jam_one_way
from reid_app.matching.columns import SightingColumns
from reid_app.matching.offsets import MIN_PLATES, Offset, fit_offset, fits
from reid_app.records import Floats

Advice: TypeAlias = dict[str, Any]

_MIN_SIGHTINGS = 3
_SPILL_SHARE = 0.05  # of plate pairs just outside the window; fewer are drivers who stopped
_EXPLAINED_SHARE = 0.9  # of the plates, that an offset must put inside the window
_JAM_SHARE = 0.4  # of the window: how much a jam moves even the quick trips
_SLOWEST_SPREAD_SECONDS = 600


def advise(
    link: Link, gaps: PlateGaps, reverse: Link | None, clocks: Mapping[str, float]
) -> Advice | None:
    """`clocks`: the two cameras' `clock_offset_seconds`, the one to correct first."""
    seconds, width = gaps.seconds, max(link.max_seconds - link.min_seconds, 1)
    inside = fits(seconds, link, None)
    outside = seconds[~fits(seconds, link, reverse)]
    crowd = _densest(outside, width)
    if len(crowd) >= MIN_PLATES and len(crowd) > 2 * inside.sum():
        return _misplaced(link, gaps, crowd, reverse, clocks)
    if reverse is None and _has_return_traffic(seconds, link):
        gaps = gaps[seconds > 0]
    earliest = -reverse.max_seconds if reverse else link.min_seconds
    near = gaps[(gaps.seconds > earliest - width) & (gaps.seconds < link.max_seconds + width)]
    spilt = near.seconds[~fits(near.seconds, link, reverse)]
    enough = max(MIN_PLATES, _SPILL_SHARE * len(near))
    if len(spilt) < enough:
        return None
    clock = _clock(link, near, reverse, clocks)
    # Where cameras are apart, arriving before leaving is another trip and not a quick one.
    spilt = spilt[spilt > (0 if link.min_seconds > 0 else link.min_seconds - width / 4)]
    if len(spilt) < enough:
        return clock
    low, high = _window(np.concatenate([spilt, seconds[inside]]))
    early = int((spilt < link.min_seconds).sum())
    low = min(low, link.min_seconds) if early >= MIN_PLATES else link.min_seconds
    high = max(high, link.max_seconds) if early < len(spilt) else link.max_seconds
    window = _window_advice(spilt, low, high)
    if clock and (clock["exact"] or (link.min_seconds > 0 and (near.seconds < 0).sum() >= enough)):
        return clock
    return _either(window, clock)


def advise_on_gate(link: Link, first: SightingColumns, second: SightingColumns) -> Advice | None:
    """Notices zones that none of a camera's traffic uses, as when a name is misspelt."""
    ends = ("exit_zone", first.exit_zones), ("entry_zone", second.entry_zones)
    for key, zones in ends:
        used = [zone for zone in zones if zone is not None]
        wanted = getattr(link, key)
        if wanted and len(used) >= _MIN_SIGHTINGS and set(used).isdisjoint(wanted):
            return {"kind": "zone", "key": key, "zones": sorted(set(used)), "settings": []}
    return None


def _misplaced(
    link: Link, gaps: PlateGaps, crowd: Floats, reverse: Link | None, clocks: Mapping[str, float]
) -> Advice:
    """Most plates are outside the window."""
    middle, width = float(np.median(crowd)), link.max_seconds - link.min_seconds
    # The window may be too narrow as well as misplaced, so it cannot bound the crowd.
    radius = max(width, 8 * crowd.std(), min(2 * abs(middle), _SLOWEST_SPREAD_SECONDS))
    gaps = gaps[np.abs(gaps.seconds - middle) <= radius]
    crowd = gaps.seconds
    low, high = _window(crowd)
    clock = _clock(link, gaps, reverse, clocks)
    if reverse is None and middle < 0 and fits(-crowd, link, None).mean() >= 0.5:
        swap = [{"key": "from", "value": link.to_camera}, {"key": "to", "value": link.from_camera}]
        direction = {**_window_advice(crowd, low, high), "kind": "direction", "settings": swap}
        # Travel times trail off on the slow side, which shows which way they run.
        trails_later = crowd.mean() > np.median(crowd)
        return _either(clock, direction) if clock and trails_later else _either(direction, clock)
    if 0 < middle < LONGEST_TRIP * link.max_seconds:
        window = _window_advice(crowd[crowd >= 0], max(_window(crowd[crowd >= 0])[0], 0), high)
        if clock is None:
            return window
        return clock if clock["exact"] else _either(clock, window)
    return clock or _clock_advice(link, crowd, fit_offset(crowd, link, reverse), clocks)


def _has_return_traffic(gaps: Floats, link: Link) -> bool:
    """Whether plates also go back, as quickly, with no link for them."""
    out, back = gaps[fits(gaps, link, None)], -gaps[fits(-gaps, link, None)]
    if not len(out) or not len(back) or link.min_seconds <= 0:
        return False
    return bool(2 / 3 <= np.median(back) / np.median(out) <= 3 / 2) and (
        (np.abs(gaps) < link.min_seconds).sum() < _SPILL_SHARE * len(gaps)
    )


def _clock(
    link: Link, gaps: PlateGaps, reverse: Link | None, clocks: Mapping[str, float]
) -> Advice | None:
    """The advice to correct a clock, if an offset can explain the plates."""
    offset = fit_offset(gaps.seconds, link, reverse)
    explains = offset.explained >= _EXPLAINED_SHARE * len(gaps)
    needed = not offset.low_seconds <= 0 <= offset.high_seconds
    if not explains or not needed or _is_jam(link, gaps, offset, reverse):
        return None
    return _clock_advice(link, gaps.seconds, offset, clocks)


def _is_jam(link: Link, gaps: PlateGaps, offset: Offset, reverse: Link | None) -> bool:
    """A clock moves all trips alike. A jam comes and goes, and some trips fit as they are."""
    if is_jam_one_way(gaps, link, reverse or link):
        return True
    back = offset.exact & (gaps.seconds < offset.seconds)
    ways = gaps[~back], PlateGaps(gaps.times, -gaps.seconds)[back]
    for trips, way in zip(ways, (link, reverse), strict=True):
        if way is not None and len(trips):
            quick = trips.quick_trips()
            varies = np.ptp(quick) > (way.max_seconds - way.min_seconds) * _JAM_SHARE
            if varies and fits(quick, way, None).any() and quick.min() >= way.min_seconds:
                return True
    return False


def _clock_advice(link: Link, gaps: Floats, offset: Offset, clocks: Mapping[str, float]) -> Advice:
    camera = next(iter(clocks))
    sign = -1 if camera == link.to_camera else 1
    value, *limits = (
        clocks[camera] + sign * seconds
        for seconds in (offset.seconds, offset.low_seconds, offset.high_seconds)
    )
    setting = {"camera": camera, "key": "clock_offset_seconds", "value": value}
    return {
        **_window_advice(gaps, *_window(gaps)),
        "kind": "clock",
        "camera": camera,
        "offset_seconds": offset.seconds,
        "offset_range_seconds": [offset.low_seconds, offset.high_seconds],
        "exact": offset.exact,
        "settings": [{**setting, "range": sorted(limits)}],
    }


def _window_advice(gaps: Floats, low: float, high: float) -> Advice:
    window = {"min_seconds": low, "max_seconds": high}
    settings = [{"key": key, "value": value} for key, value in window.items()]
    return {"kind": "window", "plates": len(gaps), **window, "settings": settings}


def _either(likelier: Advice, other: Advice | None) -> Advice:
    return likelier if other is None else {**likelier, "alternative": other["settings"]}


def _window(gaps: Floats) -> tuple[float, float]:
    low, high = np.percentile(gaps, (1, 99))
    margin = max((high - low) / 5, 1)
    return floor(max(low - margin, low / 2) if low > 0 else low - margin), ceil(high + margin)


def _densest(gaps: Floats, width: float) -> Floats:
    gaps = np.sort(gaps)
    if not len(gaps):
        return gaps
    stops = np.searchsorted(gaps, gaps + width, side="right")
    start = int((stops - np.arange(len(gaps))).argmax())
    return gaps[start : stops[start]]
