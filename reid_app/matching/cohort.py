"""Judges a pair's likeness against how alike each of its two sightings is to everything else.

A silver sedan resembles half the road, and a sighting from an odd angle resembles nothing, not
even its own other view. So a pair's likelihood ratio is divided by the mean ratio that its
departure, and its arrival, have with the other traffic of the time. Speaker verification calls
this cohort normalisation.
"""

from collections.abc import Callable
from typing import Self

import numpy as np

from reid_app.matching.columns import Pairs
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learned import Learned
from reid_app.records import Floats, Ints, Mask

_MEMBERS = 64  # about this many on either side
_PRIOR_MEMBERS = 30  # with a ratio of one: a sample misses the rare twins that make up the mean
_STRENGTH = 0.7  # of each end's correction; both correct partly for the same thing
_GAIN = 1.2  # the weights were fitted with these differences still in the scores, as noise
_BLOCK_ROWS = 64
_MAX_COLUMNS = 2048  # scored at once


class Cohort(Learned):
    """The pairs whose travel times are within `reach_seconds` of the usual one."""

    usual_seconds: float
    reach_seconds: float

    @classmethod
    def learn(cls, traffic: LinkTraffic, known: Pairs) -> Self:
        times = traffic.arrivals.times
        usual = np.median(traffic.travel_seconds(known) if len(known) else traffic.window)
        spans = times[_MEMBERS:] - times[:-_MEMBERS]
        reach = np.median(spans) if len(spans) else np.ptp(times) + np.ptp(traffic.window)
        return cls(usual_seconds=float(usual), reach_seconds=float(reach))

    def holds(self, travel_seconds: Floats) -> Mask:
        return np.asarray(np.abs(travel_seconds - self.usual_seconds) <= self.reach_seconds)


class Normaliser:
    def __init__(
        self,
        cohort: Cohort,
        traffic: LinkTraffic,
        present: tuple[Mask, Mask],
        log_ratios: Callable[[Ints, Ints], Floats],
    ) -> None:
        """`log_ratios` scores every one of some departures with every one of some arrivals."""
        self._cohort, self._traffic = cohort, traffic
        self._sums = [np.zeros(len(each)) for each in present]
        self._counts = [np.zeros(len(each)) for each in present]
        departures, arrivals = map(np.flatnonzero, present)
        arrived = traffic.arrivals.times[arrivals]
        for start in range(0, len(departures), _BLOCK_ROWS):
            rows = departures[start : start + _BLOCK_ROWS]
            due = traffic.departures.times[rows] + cohort.usual_seconds
            reach = cohort.reach_seconds + 1
            first, last = np.searchsorted(arrived, (due[0] - reach, due[-1] + reach))
            for at in range(first, last, _MAX_COLUMNS):
                columns = arrivals[at : min(at + _MAX_COLUMNS, last)]
                self._add(rows, columns, log_ratios(rows, columns))

    def __call__(self, pairs: Pairs, log_ratios: Floats) -> Floats:
        own = self._cohort.holds(self._traffic.travel_seconds(pairs))
        ends = zip(self._sums, self._counts, (pairs.departures, pairs.arrivals), strict=True)
        means = [
            (np.maximum(sums[rows] - own * np.exp(_GAIN * log_ratios), 0) + _PRIOR_MEMBERS)
            / (counts[rows] - own + _PRIOR_MEMBERS)
            for sums, counts, rows in ends
        ]
        return np.asarray(_GAIN * log_ratios - _STRENGTH * np.log(means).sum(axis=0))

    def _add(self, rows: Ints, columns: Ints, log_ratios: Floats) -> None:
        members = self._cohort.holds(self._traffic.travel_seconds(Pairs(rows[:, None], columns)))
        ratios = members * np.exp(_GAIN * log_ratios)
        for side, at in enumerate((rows, columns)):
            self._sums[side][at] += ratios.sum(axis=1 - side)
            self._counts[side][at] += members.sum(axis=1 - side)
