"""Evidence from paint, size and embeddings, combined as the link's plate matches teach."""

from collections.abc import Callable, Mapping
from typing import Self

import numpy as np
from pydantic import Field
from scipy.optimize import minimize
from scipy.special import expit

from reid_app.matching.cohort import Cohort, Normaliser
from reid_app.matching.columns import Objects, Pairs, evenly
from reid_app.matching.comparison import (
    PAINT_ERROR,
    STOCK,
    TRAINED,
    Comparison,
    Embeddings,
    Ends,
    Scorer,
    floored_log,
    learn_spaces,
    parts_of,
    score_names,
)
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learned import Array, Learned
from reid_app.matching.metric import Shift, Space
from reid_app.records import Floats, Ints, Mask
from reid_app.vision.embedders import FEATURES, PAINT

# What each score counts for until a link has pairs, in the order of `score_names`.
_STOCK_WEIGHTS = {"lab": [0.6], "size": [0.0], STOCK: [0, 1.2, 0], "constant": [-1.6]}
_TRAINED_WEIGHTS = {
    "lab": [0.05],
    "size": [0.05],
    STOCK: [0, 0.85, 0],
    "cross_view": [0, 0.75, 0],
    "paint": [0, 0.4, 0],
    "colour": [0.55],
    "body": [0.55],
    "constant": [-2.6],
}
# How far a link's weights may stray from those. Less is known of other people's embedders.
_STOCK_SPREAD, _TRAINED_SPREAD, _CONSTANT_SPREAD = 0.3, 0.15, 2.0
_OTHER_PAINT, _UNLIKE = -3.5, -0.5  # a paint score near its floor, and no feature to speak for it
_LIMITS = (-6.0, 8.0)  # of the log ratio: twins exist, and so does bad light
# Vehicles with no read differ from those that teach, so the defaults always keep a say.
_PRIOR_PAIRS, _MAX_TRUST = 20, 0.95
_MIN_PAIRS = 5
_MIN_FOR_FEATURES = 4  # a camera's mean embedding cannot be told from fewer sightings
_MAX_PAIRS, _STRANGERS_EACH = 1500, 30
_FOLDS = 4


class AppearanceModel(Learned):
    """For the vectors of one embedder. The fields with defaults are newer than release 1.0."""

    embedder: str
    space: Space  # of the stock features
    comparison: Comparison
    default_weights: Array
    weights: Array
    trust: float  # in `weights`, against the defaults
    trained_spaces: dict[str, Space] = Field(default_factory=dict)
    width: int | None = None  # of the vectors
    cohort: Cohort | None = None

    @classmethod
    def learn(
        cls,
        traffic: LinkTraffic,
        known: Pairs,
        embedder: str,
        width: int,
        confusable: Callable[[Pairs], Floats],
        spaces: Mapping[str, Space] | None = None,
    ) -> Self:
        """`confusable` says how likely the other cues are to let a false pair through."""
        first, second = ends = _ends(traffic, embedder, width)
        known = known[first.present[known.departures] & second.present[known.arrivals]]
        known = known[evenly(len(known), _MAX_PAIRS)]
        spaces = spaces or learn_spaces(ends)
        weights = default = _default_weights(ends)
        trust = 0.0
        if len(known) >= _MIN_PAIRS:
            spread = _TRAINED_SPREAD if len(spaces) > 1 else _STOCK_SPREAD
            scores = _held_out_scores(spaces, ends, known, confusable)
            weights = _fit_weights(*scores, default, spread)
            trust = min(len(known) / (len(known) + _PRIOR_PAIRS), _MAX_TRUST)
        return cls(
            embedder=embedder,
            space=spaces[STOCK],
            comparison=Comparison.fit(spaces, ends, known),
            default_weights=default,
            weights=weights,
            trust=trust,
            trained_spaces={name: space for name, space in spaces.items() if name != STOCK},
            width=width,
            cohort=Cohort.learn(traffic, known),
        )

    @property
    def spaces(self) -> dict[str, Space]:
        return {STOCK: self.space, **self.trained_spaces}

    def combined(self, scores: Floats) -> Floats:
        """The log ratio that some rows of scores amount to."""
        learned, default = (
            np.exp(np.clip(scores @ weights, *_LIMITS), dtype=np.float64)
            for weights in (self.weights, self.default_weights)
        )
        return np.asarray(np.log(self.trust * learned + (1 - self.trust) * default))


class AppearanceScorer:
    """A model, made ready for the traffic of one link."""

    def __init__(self, model: AppearanceModel, traffic: LinkTraffic) -> None:
        ends = _ends(
            traffic, model.embedder, model.width or FEATURES.start + len(model.space.basis)
        )
        self._model = model
        self._present = ends[0].present, ends[1].present
        self._scorer = Scorer(model.comparison, model.spaces, ends)
        self._normalised = model.cohort and Normaliser(
            model.cohort, traffic, self._present, self._grid
        )

    def compares(self, pairs: Pairs) -> Mask:
        return np.asarray(self._present[0][pairs.departures] & self._present[1][pairs.arrivals])

    def log_ratios(self, pairs: Pairs) -> tuple[Floats, Floats, Mask]:
        """Those of the colour and of the rest, and whether the two are clearly unlike."""
        model, scores = self._model, self._scorer.pairs(pairs)
        total = model.combined(scores)
        unlike = (scores[:, 0] < _OTHER_PAINT) & (total < _UNLIKE)
        if self._normalised:
            total = np.clip(self._normalised(pairs, total), *_LIMITS)
        weights = model.trust * model.weights + (1 - model.trust) * model.default_weights
        colour = scores @ (weights * self._scorer.of_colour)
        return colour, total - colour, unlike

    def _grid(self, rows: Ints, columns: Ints) -> Floats:
        return self._model.combined(self._scorer.grid(rows, columns))


def similarity_to_first(vectors: Floats, cameras: Objects, embedder: str = "") -> Floats:
    """How like the first of one embedder's vectors each is, for ranking; no link is needed."""
    vectors = np.nan_to_num(vectors)
    parts, paints = parts_of(vectors, embedder), vectors[:, PAINT]
    weights = _weights_for(parts)
    shift = Shift.learn((paints[:0], paints[:0]), (paints, paints), PAINT_ERROR)
    ratios = shift.closeness(paints, paints[0]) / shift.commonness(paints[0])
    scores = weights["lab"][0] * floored_log(ratios)
    for name in parts.keys() & {STOCK, *TRAINED}:
        features = parts[name]
        for camera in np.unique(cameras):  # or all that one camera sees would be alike
            if (own := cameras == camera).sum() >= _MIN_FOR_FEATURES:
                features[own] -= features[own].mean(axis=0)
        lengths = np.maximum(np.linalg.norm(features, axis=1), 1e-6)
        cosines = features @ features[0] / (lengths * lengths[0])
        low, middle, high = np.percentile(cosines, (16, 50, 84))
        deviation = max((high - low) / 2, features.shape[1] ** -0.5)
        scores = scores + sum(weights[name]) * (cosines - middle) / deviation
    return np.asarray(scores)


def _ends(traffic: LinkTraffic, embedder: str, width: int) -> Ends:
    return (
        Embeddings.of(traffic.departures, embedder, width),
        Embeddings.of(traffic.arrivals, embedder, width),
    )


def _weights_for(parts: Mapping[str, Floats]) -> Mapping[str, list[float]]:
    return _TRAINED_WEIGHTS if len(parts) > 1 else _STOCK_WEIGHTS


def _default_weights(ends: Ends) -> Floats:
    names, table = score_names(ends[0]), _weights_for(ends[0].parts)
    if min(end.present.sum() for end in ends) < _MIN_FOR_FEATURES:
        return np.array([name == "lab" for name in names], dtype=np.float64)
    return np.concatenate([table[name] for name in dict.fromkeys(names)], dtype=np.float64)


def _held_out_scores(
    spaces: Mapping[str, Space], ends: Ends, known: Pairs, confusable: Callable[[Pairs], Floats]
) -> tuple[Floats, Floats, Floats]:
    """Of known pairs and of strangers, each scored as if never seen; and how much each matters."""
    folds = np.arange(len(known)) % _FOLDS
    true, false, importance = [], [], []
    for fold in range(_FOLDS):
        held, shown = known[folds == fold], known[folds != fold]
        scorer = Scorer(Comparison.fit(spaces, ends, shown), spaces, ends)
        strangers = _strangers(held, np.setdiff1d(ends[1].sample(), shown.arrivals))
        true.append(scorer.pairs(held))
        false.append(scorer.pairs(strangers))
        importance.append(confusable(strangers))
    return np.concatenate(true), np.concatenate(false), np.concatenate(importance)


def _fit_weights(
    positives: Floats, negatives: Floats, shares: Floats, default: Floats, spread: float
) -> Floats:
    """Logistic regression, drawn towards the default weights."""
    # With both sides given equal total weight, the fitted log odds are a log likelihood ratio.
    shares = shares * len(positives) / max(shares.sum(), 1e-9)
    spreads = np.array([*[spread] * (len(default) - 1), _CONSTANT_SPREAD])

    def loss(weights: Floats) -> tuple[float, Floats]:
        same, other = positives @ weights, negatives @ weights
        stray = (weights - default) / spreads
        value = np.logaddexp(0, -same).sum() + shares @ np.logaddexp(0, other) + stray @ stray / 2
        slope = (shares * expit(other)) @ negatives - expit(-same) @ positives
        return value, slope + stray / spreads

    return np.asarray(minimize(loss, default, jac=True, method="L-BFGS-B").x)


def _strangers(known: Pairs, arrivals: Ints) -> Pairs:
    """Each known departure with the other arrivals nearest to its own, in the same light."""
    count = min(_STRANGERS_EACH, len(arrivals))
    starts = np.clip(
        np.searchsorted(arrivals, known.arrivals) - count // 2, 0, len(arrivals) - count
    )
    others = arrivals[starts[:, None] + np.arange(count)]
    pairs = Pairs(np.repeat(known.departures, count), others.ravel())
    return pairs[(others != known.arrivals[:, None]).ravel()]
