"""Evidence from paint, size and embeddings, combined as the link's plate matches teach."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from reid_app.matching.columns import Objects, Pairs, SightingColumns, evenly
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learned import Array, Learned
from reid_app.matching.metric import Metric, Shift, Space
from reid_app.records import Floats, Ints, Mask
from reid_app.vision.embedders import FEATURES, PAINT, SIZE

# The scores of a pair: paint, size, the three similarities of `Metric.views`, and a constant.
_DEFAULT_WEIGHTS = np.array([0.6, 0.0, 0.0, 1.2, 0.0, -1.6])
_PAINT_ALONE = np.array([1.0, 0.0, 0.0, 0.0, 0.0, 0.0])
_WEIGHT_SPREADS = np.array([0.3, 0.3, 0.3, 0.4, 0.3, 2.0])  # how far a link's may stray from them
_PAINT_ERROR = np.array([10.0, 3.5, 3.5])  # in CIELAB, between two cameras
_SIZE_ERROR = np.array([0.25, 0.12])
_MEASURE_FLOOR = 0.02  # that a measurement is simply wrong
_OTHER_PAINT, _UNLIKE = -3.5, -0.5  # a score near that floor, and no feature to speak for them
_LIMITS = (-6.0, 8.0)  # of the log ratio: twins exist, and so does bad light
# Vehicles with no read differ from those that teach, so the defaults always keep a say.
_PRIOR_PAIRS, _MAX_TRUST = 20, 0.95
_MIN_PAIRS = 5
_MIN_FOR_FEATURES = 4  # a camera's mean embedding cannot be told from fewer sightings
_MAX_SIGHTINGS, _MAX_PAIRS, _STRANGERS_EACH = 2000, 1500, 30
_FOLDS = 4


@dataclass(frozen=True, eq=False)
class Embeddings:
    """One embedder's vectors at one end of a link; zeros where a sighting has none."""

    present: Mask
    vectors: Floats
    classes: Ints

    @classmethod
    def of(cls, sightings: SightingColumns, embedder: str, width: int) -> Self:
        present = np.array([a is not None and a.model == embedder for a in sightings.appearances])
        vectors = np.zeros((len(sightings), width), dtype=np.float32)
        for row in np.flatnonzero(present):
            vectors[row] = sightings.appearances[row].vector
        return cls(present.astype(bool), np.nan_to_num(vectors, copy=False), sightings.classes)

    def sample(self) -> Ints:
        rows = np.flatnonzero(self.present)
        return rows[evenly(len(rows), _MAX_SIGHTINGS)]


class Comparison(Learned):
    """How to score a pair."""

    paint: Shift
    size: Shift
    metric: Metric
    chance: Array  # the mean and deviation of each similarity between strangers


class Scorer:
    """A comparison, made ready for the sightings of one link."""

    def __init__(
        self, how: Comparison, space: Space, first: Embeddings, second: Embeddings
    ) -> None:
        self.present = first.present, second.present
        self._chance = how.chance
        self._views = [
            how.metric.views(side, space.project(side, end.vectors[:, FEATURES], end.classes))
            for side, end in enumerate((first, second))
        ]
        self._measures = [
            (shift, shift.expected(ours), theirs, shift.commonness(theirs))
            for shift, part in ((how.paint, PAINT), (how.size, SIZE))
            for ours, theirs in [(first.vectors[:, part], second.vectors[:, part].copy())]
        ]

    def __call__(self, pairs: Pairs) -> Floats:
        rows, columns = pairs.departures, pairs.arrivals
        ratios = [
            shift.closeness(expected[rows], seen[columns]) / commonness[columns]
            for shift, expected, seen, commonness in self._measures
        ]
        measures = np.log(_MEASURE_FLOOR + (1 - _MEASURE_FLOOR) * np.array(ratios)).T
        similar = _similarities(self._views[0][rows], self._views[1][columns])
        scores = (similar - self._chance[0]) / self._chance[1]
        return np.column_stack([measures, scores, np.ones(len(pairs))])


class AppearanceModel(Learned):
    """For the vectors of one embedder."""

    embedder: str
    space: Space
    comparison: Comparison
    default_weights: Array
    weights: Array
    trust: float  # in `weights`, against the defaults

    @classmethod
    def learn(
        cls,
        traffic: LinkTraffic,
        known: Pairs,
        embedder: str,
        width: int,
        confusable: Callable[[Pairs], Floats],
        space: Space | None = None,
    ) -> Self:
        """`confusable` says how likely the other cues are to let a false pair through."""
        ends = (
            Embeddings.of(traffic.departures, embedder, width),
            Embeddings.of(traffic.arrivals, embedder, width),
        )
        first, second = ends
        known = known[first.present[known.departures] & second.present[known.arrivals]]
        known = known[evenly(len(known), _MAX_PAIRS)]
        rows, columns = first.sample(), second.sample()
        space = space or Space.learn(
            (first.vectors[rows, FEATURES], second.vectors[columns, FEATURES]),
            (first.classes[rows], second.classes[columns]),
        )
        weights = default = _DEFAULT_WEIGHTS.copy()
        if min(len(rows), len(columns)) < _MIN_FOR_FEATURES:
            default[:] = _PAINT_ALONE
        trust = 0.0
        if len(known) >= _MIN_PAIRS:
            weights = _fit_weights(space, ends, known, confusable)
            trust = min(len(known) / (len(known) + _PRIOR_PAIRS), _MAX_TRUST)
        return cls(
            embedder=embedder,
            space=space,
            comparison=_compare(space, ends, known),
            default_weights=default,
            weights=weights,
            trust=trust,
        )

    def scorer(self, traffic: LinkTraffic) -> Scorer:
        width = FEATURES.start + len(self.space.basis)
        ends = (
            Embeddings.of(end, self.embedder, width)
            for end in (traffic.departures, traffic.arrivals)
        )
        return Scorer(self.comparison, self.space, *ends)

    def log_ratios(self, scores: Floats) -> tuple[Floats, Floats, Mask]:
        """The log ratios of the paint and of the rest, and whether the two are clearly unlike."""
        learned, default = (
            np.exp(np.clip(scores @ weights, *_LIMITS))
            for weights in (self.weights, self.default_weights)
        )
        total = np.log(self.trust * learned + (1 - self.trust) * default)
        paint = (
            scores[:, 0] * (self.trust * self.weights + (1 - self.trust) * self.default_weights)[0]
        )
        return paint, total - paint, (scores[:, 0] < _OTHER_PAINT) & (total < _UNLIKE)


def similarity_to_first(vectors: Floats, cameras: Objects) -> Floats:
    """How like the first of one embedder's vectors each is, for ranking; no link is needed."""
    vectors = np.nan_to_num(vectors)
    features, paints = vectors[:, FEATURES], vectors[:, PAINT]
    for camera in np.unique(cameras):  # or all that one camera sees would be alike
        if (own := cameras == camera).sum() >= _MIN_FOR_FEATURES:
            features[own] -= features[own].mean(axis=0)
    lengths = np.maximum(np.linalg.norm(features, axis=1), 1e-6)
    cosines = features @ features[0] / (lengths * lengths[0])
    low, middle, high = np.percentile(cosines, (16, 50, 84))
    deviation = max((high - low) / 2, features.shape[1] ** -0.5)
    shift = Shift.learn(paints[:0], paints[:0], paints, _PAINT_ERROR)
    ratios = shift.closeness(paints, paints[0]) / shift.commonness(paints[0])
    paint = np.log(_MEASURE_FLOOR + (1 - _MEASURE_FLOOR) * ratios)
    scores = _DEFAULT_WEIGHTS[0] * paint + _DEFAULT_WEIGHTS[3] * (cosines - middle) / deviation
    return np.asarray(scores)


def _compare(space: Space, ends: tuple[Embeddings, Embeddings], known: Pairs) -> Comparison:
    first, second = ends
    ours, theirs = first.vectors[known.departures], second.vectors[known.arrivals]
    rows, columns = first.sample(), second.sample()

    def projected(side: int, at: Ints) -> Floats:
        return space.project(side, ends[side].vectors[at, FEATURES], ends[side].classes[at])

    metric = Metric.learn(projected(0, known.departures), projected(1, known.arrivals))
    some = rows[evenly(len(rows), 200)], columns[evenly(len(columns), 200)]
    views = [metric.views(side, projected(side, some[side])) for side in (0, 1)]
    similar = (views[0].transpose(1, 0, 2) @ views[1].transpose(1, 2, 0)).reshape(3, -1)
    # Percentiles, because a few of these pairs are not strangers.
    low, middle, high = np.percentile(similar, (16, 50, 84), axis=1)
    least = 1 / np.sqrt(space.basis.shape[1])  # what unrelated directions give
    return Comparison(
        paint=Shift.learn(
            ours[:, PAINT], theirs[:, PAINT], first.vectors[rows, PAINT], _PAINT_ERROR
        ),
        size=Shift.learn(ours[:, SIZE], theirs[:, SIZE], first.vectors[rows, SIZE], _SIZE_ERROR),
        metric=metric,
        chance=np.array([middle, np.maximum((high - low) / 2, least)]),
    )


def _fit_weights(
    space: Space,
    ends: tuple[Embeddings, Embeddings],
    known: Pairs,
    confusable: Callable[[Pairs], Floats],
) -> Floats:
    """Logistic regression of known pairs against strangers, each scored as if never seen."""
    folds = np.arange(len(known)) % _FOLDS
    true, false, importance = [], [], []
    for fold in range(_FOLDS):
        held = known[folds == fold]
        score = Scorer(_compare(space, ends, known[folds != fold]), space, *ends)
        strangers = _strangers(held, np.setdiff1d(ends[1].sample(), known.arrivals[folds != fold]))
        true.append(score(held))
        false.append(score(strangers))
        importance.append(confusable(strangers))
    positives, negatives, shares = map(np.concatenate, (true, false, importance))
    # With both sides given equal total weight, the fitted log odds are a log likelihood ratio.
    shares = shares * len(positives) / max(shares.sum(), 1e-9)

    def loss(weights: Floats) -> tuple[float, Floats]:
        same, other = positives @ weights, negatives @ weights
        stray = (weights - _DEFAULT_WEIGHTS) / _WEIGHT_SPREADS
        value = np.logaddexp(0, -same).sum() + shares @ np.logaddexp(0, other) + stray @ stray / 2
        slope = (shares * expit(other)) @ negatives - expit(-same) @ positives
        return value, slope + stray / _WEIGHT_SPREADS

    return np.asarray(minimize(loss, _DEFAULT_WEIGHTS, jac=True, method="L-BFGS-B").x)


def _strangers(known: Pairs, arrivals: Ints) -> Pairs:
    """Each known departure with the other arrivals nearest to its own, in the same light."""
    count = min(_STRANGERS_EACH, len(arrivals))
    starts = np.clip(
        np.searchsorted(arrivals, known.arrivals) - count // 2, 0, len(arrivals) - count
    )
    others = arrivals[starts[:, None] + np.arange(count)]
    pairs = Pairs(np.repeat(known.departures, count), others.ravel())
    return pairs[(others != known.arrivals[:, None]).ravel()]


def _similarities(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("pwd,pwd->pw", first, second))
