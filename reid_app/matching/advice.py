"""Notices a wrong window or clock from where the same plates really turn up."""

from math import ceil, floor
from typing import Any

import numpy as np

from reid_app.config.links import Link
from reid_app.matching.columns import SightingColumns
from reid_app.records import Floats

_MIN_PLATES = _MIN_SIGHTINGS = 3
_SPILL_SHARE = 0.05  # of plate pairs just outside the window; fewer are drivers who stopped
_LONGEST_TRIP = 5  # times `max_seconds`: later than this, the clock is the likelier fault
_TIME_ZONE_STEP_SECONDS = 1800
_SLOWEST_SPREAD_SECONDS = 600


def advise(link: Link, gaps: Floats, reverse: Link | None) -> dict[str, Any] | None:
    """`gaps`: for some departures, the seconds to the nearest arrival with the very same plate."""
    inside = (gaps >= link.min_seconds) & (gaps <= link.max_seconds)
    outside = gaps[~inside]
    if reverse is not None:
        outside = outside[(-outside < reverse.min_seconds) | (-outside > reverse.max_seconds)]
    width = max(link.max_seconds - link.min_seconds, 1)
    crowd = _densest(outside, width)
    if len(crowd) >= _MIN_PLATES and len(crowd) > 2 * inside.sum():
        return _misplaced(link, outside, crowd, reverse)
    # Where cameras are apart, arriving before leaving is another trip and not a quick one.
    earliest = 0 if link.min_seconds > 0 else link.min_seconds - width / 4
    near = outside[(outside > earliest) & (outside < link.max_seconds + width)]
    if len(near) >= max(_MIN_PLATES, _SPILL_SHARE * (len(near) + inside.sum())):
        low, high = _window(np.concatenate([near, gaps[inside]]))
        early = int((near < link.min_seconds).sum())
        low = min(low, link.min_seconds) if early >= _MIN_PLATES else link.min_seconds
        high = max(high, link.max_seconds) if early < len(near) else link.max_seconds
        return _advice("window", near, low, high)
    return None


def advise_on_gate(
    link: Link, first: SightingColumns, second: SightingColumns
) -> dict[str, Any] | None:
    """Notices zones that none of a camera's traffic uses, as when a name is misspelt."""
    ends = ("exit_zone", first.exit_zones), ("entry_zone", second.entry_zones)
    for key, zones in ends:
        used = [zone for zone in zones if zone is not None]
        wanted = getattr(link, key)
        if wanted and len(used) >= _MIN_SIGHTINGS and set(used).isdisjoint(wanted):
            return {"kind": "zone", "key": key, "zones": sorted(set(used))}
    return None


def wording(link: Link, advice: dict[str, Any]) -> str:
    """The advice as a sentence that says what to set."""
    if advice["kind"] == "zone":
        return f"no sighting has this {advice['key']}; theirs are {', '.join(advice['zones'])}"
    seen = f"{advice['plates']} plates were read at both cameras outside the window"
    window = (
        f"min_seconds = {advice['min_seconds']:.12g} and max_seconds = {advice['max_seconds']:.12g}"
    )
    if advice["kind"] == "direction":
        return f"{seen}, at {link.to_camera} first: swap from and to, or add a link that way"
    if advice["kind"] == "clock":
        offset = advice["offset_seconds"]
        error = f"{abs(offset)} s {'ahead' if offset > 0 else 'behind'}"
        return (
            f"{seen}. The clock of {link.to_camera} seems about {error}: "
            f"correct its start or its times, or set {window}"
        )
    return f"{seen}: set {window}"


def _misplaced(link: Link, outside: Floats, crowd: Floats, reverse: Link | None) -> dict[str, Any]:
    middle, width = float(np.median(crowd)), link.max_seconds - link.min_seconds
    # The window may be too narrow as well as misplaced, so it cannot bound the crowd.
    radius = max(width, 8 * crowd.std(), min(2 * abs(middle), _SLOWEST_SPREAD_SECONDS))
    crowd = outside[np.abs(outside - middle) <= radius]
    if reverse is None and middle < 0 and link.min_seconds <= -middle <= link.max_seconds:
        return _advice("direction", crowd, *_window(crowd))
    if 0 < middle < _LONGEST_TRIP * link.max_seconds:
        low, high = _window(crowd)
        return _advice("window", crowd, max(low, 0), high)
    offset = middle - (link.min_seconds + link.max_seconds) / 2
    zones = round(offset / _TIME_ZONE_STEP_SECONDS) * _TIME_ZONE_STEP_SECONDS
    offset = zones if zones and abs(offset - zones) <= width / 2 else round(offset)
    return {**_advice("clock", crowd, *_window(crowd)), "offset_seconds": offset}


def _advice(kind: str, gaps: Floats, low: float, high: float) -> dict[str, Any]:
    return {"kind": kind, "plates": len(gaps), "min_seconds": low, "max_seconds": high}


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
