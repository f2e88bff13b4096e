"""Which constant error between two cameras' clocks would explain when the same plates turn up.

A gap is the seconds from a plate's time at a link's first camera to its time at the second. An
offset is how far the second camera's clock is ahead of the first's.
"""

from dataclasses import dataclass
from math import ceil, floor

import numpy as np

from reid_app.config.links import Link
from reid_app.records import Floats, Mask

MIN_PLATES = 3  # fewer say nothing of a clock or a window
HALF_HOUR_SECONDS = 1800  # time zones and summer time move clocks by multiples of this
_NEARLY_BEST = 0.97  # of the most gaps that any offset explains; the rest may have stopped
_FREE_FLOW_PERCENTILE = 25  # queues differ between the two ways, quick trips hardly


@dataclass(frozen=True)
class Offset:
    seconds: int  # the best guess
    low_seconds: int
    high_seconds: int
    exact: bool  # measured from traffic both ways
    explained: int  # how many gaps it puts inside a window


def fits(gaps: Floats, link: Link, reverse: Link | None) -> Mask:
    """Which gaps are trips over the link, or over the one that runs back."""
    forward = (gaps >= link.min_seconds) & (gaps <= link.max_seconds)
    return forward if reverse is None else forward | fits(-gaps, reverse, None)


def fit_offset(gaps: Floats, link: Link, reverse: Link | None) -> Offset:
    one_way = _fit(gaps, link, None)
    if reverse is None:
        return one_way
    both = _fit(gaps, link, reverse)
    trips = gaps - both.seconds
    out, back = gaps[fits(trips, link, None)], gaps[fits(-trips, reverse, None)]
    if min(len(out), len(back)) < MIN_PLATES or link.min_seconds + reverse.min_seconds < 0:
        return one_way
    # The offset adds to the trips one way, and takes as much from those the other way.
    quick = np.percentile(out, _FREE_FLOW_PERCENTILE), -np.percentile(-back, _FREE_FLOW_PERCENTILE)
    seconds = min(max(round(sum(quick) / 2), both.low_seconds), both.high_seconds)
    return Offset(seconds, both.low_seconds, both.high_seconds, True, both.explained)


def _fit(gaps: Floats, link: Link, reverse: Link | None) -> Offset:
    gaps = np.sort(gaps)
    windows = [(link.min_seconds, link.max_seconds)]
    if reverse is not None:
        windows.append((-reverse.max_seconds, min(-reverse.min_seconds, link.min_seconds)))
    # The count changes only where a gap meets the edge of a window.
    trials = np.unique(np.subtract.outer(gaps, np.ravel(windows)))
    within = [
        np.searchsorted(gaps, trials + high + 1e-3) - np.searchsorted(gaps, trials + low - 1e-3)
        for low, high in windows
    ]
    counts = np.sum(within, axis=0)
    # Of equals, the offset that has traffic going both ways.
    best = int((counts + 0.5 * (np.min(within, axis=0) >= MIN_PLATES)).argmax())
    poor = np.flatnonzero(counts < _NEARLY_BEST * counts[best])
    low = floor(trials[poor[poor < best].max(initial=-1) + 1])
    high = ceil(trials[poor[poor > best].min(initial=len(trials)) - 1])
    return Offset(_roundest(low, high), low, high, False, int(counts[best]))


def _roundest(low: int, high: int) -> int:
    """Clocks are set by hand and by time zone, so their errors tend to be round."""
    middle = (low + high) / 2
    guesses = (round(middle / step) * step for step in (HALF_HOUR_SECONDS, 60))
    return next((each for each in guesses if each and low <= each <= high), round(middle))
