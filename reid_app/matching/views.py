"""Compares people by several views of each, on a scale that needs no plates to learn.

Two halves of one track show one person. Two tracks in one picture at once show strangers.
"""

from typing import Self

import numpy as np

from reid_app.matching.columns import Pairs, SightingColumns, spread
from reid_app.matching.learned import Array, Learned
from reid_app.records import Floats, Ints, Mask
from reid_app.vectors import camera_tints, unit

_VIEWS = 6  # compared of each track; each is the mean of a stretch of it
_MIN_HALVED_VIEWS = 4
# Similarities as measured on PETS, between the built-in features' and OSNet's.
_USUAL_STRANGERS, _USUAL_HALVES, _USUAL_DEVIATION = 0.05, 0.65, 0.16
_PRIOR_EXAMPLES = 6  # the usual values count as this many
_MAX_EXAMPLES = 2000
# Another camera sees a person less alike: this share of the way from strangers to two halves.
_ACROSS_CAMERAS = 0.65
_MIN_CONTRAST = 0.05
_LIMITS = (-4.0, 5.0)  # of the log ratio: people dress alike, and take off coats


def has_views(sightings: SightingColumns, embedder: str) -> Mask:
    each = (a and a.model == embedder and a.views is not None for a in sightings.appearances)
    return np.fromiter(map(bool, each), bool, len(sightings))


class ViewScale(Learned):
    tints: Array  # what each of the two cameras adds to every embedding
    strangers: float  # the mean similarity of two people
    same: float  # that of one person at both cameras
    deviation: float

    @classmethod
    def learn(cls, ends: tuple[SightingColumns, SightingColumns]) -> Self:
        """Every sighting at both ends has views."""
        means = [np.array([a.views.mean(axis=0, dtype=float) for a in e.appearances]) for e in ends]
        sums = np.array([own.sum(axis=0) for own in means])
        tints = camera_tints(sums, np.array([len(own) for own in means]))
        halves, at_once = [], []
        for end, tint in zip(ends, tints, strict=True):
            views = [each.views for each in end.appearances]
            for own in [v for v in views if len(v) >= _MIN_HALVED_VIEWS][-_MAX_EXAMPLES:]:
                halves.append(_similarity(*(_summary(h, tint) for h in np.array_split(own, 2))))
            for pair in _seen_at_once(end)[-_MAX_EXAMPLES:]:
                at_once.append(_similarity(*(_summary(views[row], tint) for row in pair)))
        low, low_variance = _shrunk(np.array(at_once), _USUAL_STRANGERS)
        high, high_variance = _shrunk(np.array(halves), _USUAL_HALVES)
        return cls(
            tints=tints,
            strangers=low,
            same=low + max(_ACROSS_CAMERAS * (high - low), _MIN_CONTRAST),
            deviation=float(np.sqrt((low_variance + high_variance) / 2)),
        )

    def log_ratios(self, ends: tuple[SightingColumns, SightingColumns], pairs: Pairs) -> Floats:
        ours, theirs = (
            {row: _summary(end.appearances[row].views, tint) for row in set(rows.tolist())}
            for end, tint, rows in zip(
                ends, self.tints, (pairs.departures, pairs.arrivals), strict=True
            )
        )
        rows = zip(pairs.departures.tolist(), pairs.arrivals.tolist(), strict=True)
        similarities = np.array([_similarity(ours[one], theirs[other]) for one, other in rows])
        slope = (self.same - self.strangers) / self.deviation**2
        return np.asarray(
            np.clip(slope * (similarities - (self.same + self.strangers) / 2), *_LIMITS)
        )


def _summary(views: Floats, tint: Floats) -> Floats:
    parts = np.array_split(views, min(len(views), _VIEWS))
    plain = np.array([part.mean(axis=0, dtype=np.float32) for part in parts]) - tint
    return unit(plain)


def _similarity(one: Floats, other: Floats) -> float:
    """Each view is compared with the other's most like it, so a back need not match a front."""
    cosines = one @ other.T
    return float(cosines.max(axis=0).mean() + cosines.max(axis=1).mean()) / 2


def _seen_at_once(end: SightingColumns) -> Ints:
    order = np.argsort(end.first_times, kind="stable")
    stops = np.searchsorted(end.first_times[order], end.last_times[order])
    return np.asarray(order[np.column_stack(spread(np.arange(len(end)) + 1, stops))])


def _shrunk(examples: Floats, usual: float) -> tuple[float, float]:
    """Their mean and variance."""
    count = len(examples) + _PRIOR_EXAMPLES
    mean = (examples.sum() + _PRIOR_EXAMPLES * usual) / count
    scatter = ((examples - mean) ** 2).sum() + _PRIOR_EXAMPLES * _USUAL_DEVIATION**2
    return float(mean), float(scatter / count)
