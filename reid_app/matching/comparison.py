"""Compares one embedder's vectors across a link, giving each pair a row of named scores."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
from pydantic import Field

from reid_app.matching.columns import Pairs, SightingColumns, evenly
from reid_app.matching.learned import Array, Learned
from reid_app.matching.metric import Metric, Shift, Space
from reid_app.records import Floats, Ints, Mask
from reid_app.vision.embedders import FEATURES, PAINT, PARTS, SIZE

# Parts of an embedder's features. All of them are `STOCK` unless it names parts.
STOCK = "regions"
TRAINED = ("cross_view", "paint")  # already fitted to compare a front with a rear
PROBABILITIES = ("colour", "body")
COLOUR_SCORES = ("lab", "paint", "colour")

PAINT_ERROR = np.array([10.0, 3.5, 3.5])  # in CIELAB, between two cameras
_SIZE_ERROR = np.array([0.25, 0.12])
_MEASURE_FLOOR = 0.02  # that a measurement is simply wrong
_STOCK_DIMENSIONS, _TRAINED_DIMENSIONS = 30, 3  # how many directions `Space` makes equally strong
_MAX_SIGHTINGS = 2000
_CHANCE_SIGHTINGS = 200


@dataclass(frozen=True, eq=False)
class Embeddings:
    """One embedder's vectors at one end of a link; zeros where a sighting has none."""

    present: Mask
    vectors: Floats
    classes: Ints
    parts: Mapping[str, Floats]

    @classmethod
    def of(cls, sightings: SightingColumns, embedder: str, width: int) -> Self:
        present = np.array([a is not None and a.model == embedder for a in sightings.appearances])
        vectors = np.zeros((len(sightings), width), dtype=np.float32)
        for row in np.flatnonzero(present):
            vectors[row] = sightings.appearances[row].vector
        np.nan_to_num(vectors, copy=False)
        return cls(present.astype(bool), vectors, sightings.classes, parts_of(vectors, embedder))

    def sample(self, limit: int = _MAX_SIGHTINGS) -> Ints:
        rows = np.flatnonzero(self.present)
        return rows[evenly(len(rows), limit)]

    @property
    def grey(self) -> Mask:
        """Night pictures, which the embedder marks by leaving no hue at all."""
        return np.asarray(~self.vectors[:, PAINT][:, 1:].any(axis=1))


Ends = tuple[Embeddings, Embeddings]


def parts_of(vectors: Floats, embedder: str) -> dict[str, Floats]:
    places = PARTS.get(embedder, {STOCK: slice(None)})
    return {name: vectors[:, FEATURES][:, place] for name, place in places.items()}


def learn_spaces(ends: Ends) -> dict[str, Space]:
    first, second = ends
    rows, columns = first.sample(), second.sample()
    return {
        name: Space.learn(
            (first.parts[name][rows], second.parts[name][columns]),
            (first.classes[rows], second.classes[columns]),
            _STOCK_DIMENSIONS if name == STOCK else _TRAINED_DIMENSIONS,
        )
        for name in (STOCK, *TRAINED)
        if name in first.parts
    }


class PartComparison(Learned):
    metric: Metric
    chance: Array  # the mean and deviation of each of its similarities between strangers

    @classmethod
    def learn(cls, name: str, space: Space, ends: Ends, known: Pairs) -> "PartComparison":
        def projected(side: int, rows: Ints) -> Floats:
            return space.project(side, ends[side].parts[name][rows], ends[side].classes[rows])

        metric = Metric.learn(projected(0, known.departures), projected(1, known.arrivals))
        ours, theirs = (
            metric.views(side, projected(side, end.sample(_CHANCE_SIGHTINGS)))
            for side, end in enumerate(ends)
        )
        similar = (ours.transpose(1, 0, 2) @ theirs.transpose(1, 2, 0)).reshape(3, -1)
        # Percentiles, because a few of these pairs are not strangers.
        low, middle, high = np.percentile(similar, (16, 50, 84), axis=1)
        least = 1 / np.sqrt(space.basis.shape[1])  # what unrelated directions give
        chance = np.array([middle, np.maximum((high - low) / 2, least)])
        return PartComparison(metric=metric, chance=chance)


class Comparison(PartComparison):
    """How to score a pair. Its own metric is that of the stock features."""

    paint: Shift
    size: Shift
    trained: dict[str, PartComparison] = Field(default_factory=dict)

    @classmethod
    def fit(cls, spaces: Mapping[str, Space], ends: Ends, known: Pairs) -> Self:
        parts = {
            name: PartComparison.learn(name, each, ends, known) for name, each in spaces.items()
        }
        stock = parts.pop(STOCK)
        paint, size = (
            Shift.learn(
                (ends[0].vectors[known.departures, place], ends[1].vectors[known.arrivals, place]),
                (
                    ends[0].vectors[ends[0].sample(), place],
                    ends[1].vectors[ends[1].sample(), place],
                ),
                error,
            )
            for place, error in ((PAINT, PAINT_ERROR), (SIZE, _SIZE_ERROR))
        )
        return cls(metric=stock.metric, chance=stock.chance, paint=paint, size=size, trained=parts)


def score_names(end: Embeddings) -> list[str]:
    """The columns that `Scorer` gives. A part's three are the similarities of `Metric.views`."""
    similarities = [name for name in (STOCK, *TRAINED) if name in end.parts for _ in range(3)]
    return ["lab", "size", *similarities, *(n for n in PROBABILITIES if n in end.parts), "constant"]


class Scorer:
    """A comparison, made ready for the sightings of one link."""

    def __init__(self, how: Comparison, spaces: Mapping[str, Space], ends: Ends) -> None:
        first, second = ends
        self.of_colour: Mask = np.isin(score_names(first), COLOUR_SCORES)
        self._grey = first.grey, second.grey
        self._measures = [
            (shift, shift.expected(first.vectors[:, place]), theirs, shift.commonness(theirs))
            for shift, place in ((how.paint, PAINT), (how.size, SIZE))
            for theirs in [second.vectors[:, place].copy()]
        ]
        self._similarities = []
        for name, part in {STOCK: how, **how.trained}.items():
            ours, theirs = (
                part.metric.views(side, spaces[name].project(side, end.parts[name], end.classes))
                for side, end in enumerate(ends)
            )
            self._similarities.append((ours, theirs, part.chance))
        self._probabilities = [
            _over_shares(name, ends) for name in PROBABILITIES if name in first.parts
        ]

    def pairs(self, pairs: Pairs) -> Floats:
        """(pair, score)"""
        return self._scores(pairs.departures, pairs.arrivals, _paired_products)

    def grid(self, rows: Ints, columns: Ints) -> Floats:
        """(departure, arrival, score)"""
        return self._scores(rows[:, None], columns[None], _crossed_products)

    def _scores(
        self, rows: Ints, columns: Ints, products: Callable[[Floats, Floats], Floats]
    ) -> Floats:
        ratios = [
            shift.closeness(expected[rows], seen[columns]) / commonness[columns]
            for shift, expected, seen, commonness in self._measures
        ]
        scores = [floored_log(ratio)[..., None] for ratio in ratios]
        for ours, theirs, (mean, deviation) in self._similarities:
            scores.append((products(ours[rows], theirs[columns]) - mean) / deviation)
        for ours, theirs in self._probabilities:
            scores.append(floored_log(products(ours[rows], theirs[columns])))
        result = np.concatenate([*scores, np.ones_like(scores[0])], axis=-1, dtype=np.float32)
        # A grey picture says nothing of the colour in another.
        result[(self._grey[0][rows] != self._grey[1][columns])[..., None] & self.of_colour] = 0
        return result


def floored_log(ratios: Floats) -> Floats:
    return np.log(_MEASURE_FLOOR + (1 - _MEASURE_FLOOR) * ratios)


def _over_shares(name: str, ends: Ends) -> tuple[Floats, Floats]:
    """Two ends' probabilities, scaled so that their dot product is a likelihood ratio."""
    ours, theirs = (
        end.parts[name] / np.maximum(end.parts[name].sum(axis=1, keepdims=True), 1e-9)
        for end in ends
    )
    seen = ours.sum(axis=0) + theirs.sum(axis=0) + 1
    return (ours * seen.sum() / seen)[:, None], theirs[:, None]


def _paired_products(ours: Floats, theirs: Floats) -> Floats:
    return np.asarray(np.einsum("pwd,pwd->pw", ours, theirs))


def _crossed_products(ours: Floats, theirs: Floats) -> Floats:
    products = ours[:, 0].transpose(1, 0, 2) @ theirs[0].transpose(1, 2, 0)
    return np.asarray(products.transpose(1, 2, 0))
