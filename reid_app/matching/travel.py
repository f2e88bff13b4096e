"""What travel time and order say, judged by the plate matches of the link and of the moment.

The density of travel times is a kernel estimate over all plate matches, which keeps the peaks
that traffic lights make, blended with one over the few that left at about the same moment, which
follows a jam or a platoon. Its widths are chosen by leave-one-out likelihood.
"""

from itertools import product
from typing import Annotated, Self

import numpy as np
from pydantic import Field

from reid_app.matching.columns import Pairs, evenly
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learned import Array, Learned
from reid_app.records import Floats, Ints

_NEIGHBOURS = 8
_MAX_OVERTAKES = 3  # more count as this many
_QUANTILES = 200  # stand for all the travel times seen
_GRID = 2048
_PRIOR_PAIRS = 2  # the flat default counts as this many plate matches
_MIN_FLAT_SHARE = 0.02  # somebody always stops on the way
_PRIOR_ORDER_PAIRS = 8
_MIN_WINDOW_SECONDS = 1.0  # logs round to the second
_MAX_FITTED_PAIRS = 1000
_MIN_FITTED_PAIRS = 10
_WIDTHS = (0.05, 0.1, 0.2, 0.4, 0.8)  # of kernels, as shares of the spread of travel times
_MEMORIES = (1.0, 4.0, 16.0)  # in usual gaps between plate matches
_OVERALL_WEIGHTS = (0.2, 1.0, 4.0, 1e3)  # in neighbours; the last ignores them


class Neighbours:
    """For each departure, the known pairs that left just before and after it, never its own."""

    def __init__(self, traffic: LinkTraffic, known: Pairs) -> None:
        known = known[np.argsort(known.departures)]
        rows = np.arange(len(traffic.departures))[:, None]
        steps = np.arange(_NEIGHBOURS // 2)
        before = np.searchsorted(known.departures, rows) - 1 - steps
        after = np.searchsorted(known.departures, rows, side="right") + steps
        # A neighbour that does not exist is the extra last row, which left infinitely far away.
        places = np.clip(np.hstack([before, after]), -1, len(known))
        left = np.append(traffic.departures.times[known.departures], np.inf)
        self.gaps: Floats = (left[places] - traffic.departures.times[:, None]).astype(np.float32)
        self.travel: Floats = np.append(traffic.travel_seconds(known), 0).astype(np.float32)[places]

    def overtakes(self, rows: Ints, travel: Floats) -> Ints:
        """How many neighbours a trip this long would have passed, or been passed by."""
        left_after = self.gaps[rows]
        arrived_after = left_after + self.travel[rows] - travel[:, None]
        return np.asarray((left_after * arrived_after < 0).sum(axis=1))


class TravelModel(Learned):
    earliest_seconds: float
    window_seconds: float
    overall: Array  # density of travel times, on an even grid over the window
    width_seconds: float = 1.0
    memory_seconds: float = 1.0
    overall_weight: float = _OVERALL_WEIGHTS[-1]
    # By number of overtakes:
    order_log_ratios: Annotated[Array, Field(alias="order_weights")] = np.zeros(_MAX_OVERTAKES + 1)

    @classmethod
    def learn(cls, traffic: LinkTraffic, known: Pairs) -> Self:
        earliest, latest = traffic.window
        window = max(latest - earliest, _MIN_WINDOW_SECONDS)
        known = known[traffic.in_window(known)]  # a person may link beyond the window
        travel = traffic.travel_seconds(known)
        overall, held_out = _overall_density(travel - earliest, window)
        model = cls(earliest_seconds=earliest, window_seconds=window, overall=overall)
        if len(known) < _MIN_FITTED_PAIRS:
            return model
        neighbours, sample = Neighbours(traffic, known), evenly(len(known), _MAX_FITTED_PAIRS)
        rows, gaps = (
            known.departures[sample],
            np.diff(np.sort(traffic.departures.times[known.departures])),
        )
        spread, usual_gap = _spread(travel, window), max(float(np.median(gaps)), 1.0)
        options = [
            model.model_copy(
                update={
                    "width_seconds": width * spread,
                    "memory_seconds": memory * usual_gap,
                    "overall_weight": weight,
                }
            )
            for width, memory, weight in product(_WIDTHS, _MEMORIES, _OVERALL_WEIGHTS)
        ]
        fitted = neighbours, rows, travel[sample]
        model = max(options, key=lambda m: np.log(m._blend(*fitted, held_out[sample])).sum())
        return model.model_copy(update={"order_log_ratios": model._fit_order(*fitted)})

    @property
    def follows_pace(self) -> bool:
        """Whether it has learned what neighbours say of a trip."""
        return bool(self.order_log_ratios.any())

    def log_ratios(
        self, neighbours: Neighbours, rows: Ints, travel: Floats
    ) -> tuple[Floats, Floats]:
        """The log ratios of travel time, against any time in the window, and of order."""
        overtakes = np.minimum(neighbours.overtakes(rows, travel), _MAX_OVERTAKES)
        density = self._density(neighbours, rows, travel)
        return np.log(density * self.window_seconds), self.order_log_ratios[overtakes]

    def overall_log_ratios(self, travel: Floats) -> Floats:
        """The log ratio of travel time where there are no neighbours to ask."""
        return np.asarray(np.log(self._overall_at(travel) * self.window_seconds))

    def _overall_at(self, travel: Floats) -> Floats:
        cells = (travel - self.earliest_seconds) / self.window_seconds * _GRID
        return np.asarray(self.overall[np.clip(cells, 0, _GRID - 1).astype(int)])

    def _density(self, neighbours: Neighbours, rows: Ints, travel: Floats) -> Floats:
        return self._blend(neighbours, rows, travel, self._overall_at(travel))

    def _blend(self, neighbours: Neighbours, rows: Ints, travel: Floats, overall: Floats) -> Floats:
        recency = np.exp(-np.abs(neighbours.gaps[rows]) / self.memory_seconds)
        offsets = neighbours.travel[rows] - travel[:, None].astype(np.float32)
        local = (recency * _kernel(offsets, self.width_seconds)).sum(axis=1)
        total = recency.sum(axis=1) + self.overall_weight
        return np.asarray((local + self.overall_weight * overall) / total)

    def _fit_order(self, neighbours: Neighbours, rows: Ints, travel: Floats) -> Floats:
        """Overtakes seen, against those that the travel times alone would bring about."""
        bins = _MAX_OVERTAKES + 1
        seen = np.bincount(np.minimum(neighbours.overtakes(rows, travel), bins - 1), None, bins)
        trials = self.earliest_seconds + (np.arange(_QUANTILES) + 0.5) * (
            self.window_seconds / _QUANTILES
        )
        each_row, each_trial = np.repeat(rows, _QUANTILES), np.tile(trials, len(rows))
        overtakes = np.minimum(neighbours.overtakes(each_row, each_trial), bins - 1)
        expected = np.bincount(overtakes, self._density(neighbours, each_row, each_trial), bins)
        expected *= len(rows) / expected.sum()
        prior = _PRIOR_ORDER_PAIRS / bins
        return np.log((seen + prior) / (expected + prior)).astype(np.float32)


def _overall_density(travel: Floats, window: float) -> tuple[Floats, Floats]:
    """The density on the grid, and at each travel time with that one left out."""
    flat_share = max(_PRIOR_PAIRS / (len(travel) + _PRIOR_PAIRS), _MIN_FLAT_SHARE)
    if not len(travel):
        return np.full(_GRID, 1 / window), travel
    centres = np.sort(travel)[evenly(len(travel), _QUANTILES)]
    grid = (np.arange(_GRID) + 0.5) * window / _GRID

    def density(at: Floats, width: float, own: float) -> Floats:
        kernels = _kernel(at[:, None] - centres, width).sum(axis=1) - own * _kernel(at * 0, width)
        learned = np.maximum(kernels, 0) / max(len(centres) - own, 1)
        return np.asarray((1 - flat_share) * learned + flat_share / window)

    widths = _spread(travel, window) * np.array(_WIDTHS)
    width = widths[-1]
    if len(travel) >= _MIN_FITTED_PAIRS:
        width = max(widths, key=lambda width: np.log(density(centres, width, 1)).sum())
    return density(grid, width, 0), density(travel, width, len(centres) / len(travel))


def _spread(travel: Floats, window: float) -> float:
    """The standard deviation of travel times, kept wide while there are few."""
    variance = (travel.var() * len(travel) + (window / 8) ** 2 / len(travel)) / len(travel)
    return max(float(np.sqrt(variance)), window / _QUANTILES)


def _kernel(offsets: Floats, width: float) -> Floats:
    """Student's t with three degrees of freedom: some drivers are far slower than the rest."""
    return np.asarray(2 / (np.pi * 3**0.5 * width) / (1 + (offsets / width) ** 2 / 3) ** 2)
