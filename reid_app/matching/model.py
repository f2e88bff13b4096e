"""All that a link has learned, and the evidence that it gives for any pair."""

from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np
from pydantic import ValidationError

from reid_app.matching.learned import Learned
from reid_app.matching.looks import LookModel
from reid_app.matching.passages import Pairs
from reid_app.matching.plates import PlateModel
from reid_app.matching.road import Road
from reid_app.matching.traffic import TrafficModel
from reid_app.matching.travel import Neighbours, TravelModel
from reid_app.records import Floats, Ints, Mask

_TRAILER_SHARE = 0.1  # of trucks, whose two ends carry different plates


class LinkModel(Learned):
    version: Literal[1] = 1
    pairs: int  # known pairs that taught it
    plates: PlateModel
    travel: TravelModel
    traffic: TrafficModel
    looks: tuple[LookModel, ...] = ()

    @classmethod
    def restored(cls, stored: Any) -> Self | None:
        """None for another version's, which is simply learned again."""
        try:
            return cls.model_validate(stored)
        except ValidationError:
            return None


@dataclass(frozen=True, eq=False)
class Evidence:
    """For some pairs, the weight of each clue; NaN where a pair does not have that clue."""

    prior: Floats
    weights: dict[str, Floats]
    different_plates: Mask
    unlike: Mask  # to look at
    overtakes: Ints

    @property
    def log_odds(self) -> Floats:
        """Of one object, against two that each have no partner."""
        return self.prior + self.total(*self.weights)

    def total(self, *clues: str) -> Floats:
        return np.asarray(np.nansum([self.weights[clue] for clue in clues], axis=0))


class Judge:
    """Weighs pairs on one road, where the pairs in `known` set the pace of traffic."""

    def __init__(self, road: Road, model: LinkModel, known: Pairs) -> None:
        self.road = road
        self._model = model
        self._neighbours = Neighbours(road, known)
        self._priors = model.traffic.prior_log_odds(road, model.travel.window_seconds)
        self._scorers = [(looks, looks.scorer(road)) for looks in model.looks]
        self._trucks = road.departures.are("truck"), road.arrivals.are("truck")
        self._people = road.departures.are("person"), road.arrivals.are("person")

    def plausible(self, pairs: Pairs) -> Pairs:
        """Without pairs of surely different plates, bar trucks, or of a person and a vehicle."""
        _, different = self._model.plates.weigh(*self.road.reads, pairs)
        trucks = self._trucks[0][pairs.departures] & self._trucks[1][pairs.arrivals]
        one_kind = self._people[0][pairs.departures] == self._people[1][pairs.arrivals]
        return pairs[one_kind & (trucks | ~different)]

    def weigh(self, pairs: Pairs) -> Evidence:
        road, model, rows, columns = self.road, self._model, pairs.departures, pairs.arrivals
        travel = road.travel_seconds(pairs)
        plate, different = model.plates.weigh(*road.reads, pairs)
        plate[different] = np.log(_TRAILER_SHARE)
        time, order = model.travel.weigh(self._neighbours, rows, travel)
        both_read = road.reads[0].present[rows] & road.reads[1].present[columns]
        classed = (road.departures.classes[rows] >= 0) & (road.arrivals.classes[columns] >= 0)
        colour, look, unlike = self._weigh_looks(pairs)
        weights = {
            "plate": np.where(both_read, plate, np.nan),
            "time": time,
            "order": np.where(model.travel.order_weights.any(), order, np.nan),
            "class": np.where(classed, model.traffic.weigh_classes(road, pairs), np.nan),
            "colour": colour,
            "look": look,
        }
        prior = self._priors[0][rows] + self._priors[1][columns]
        return Evidence(prior, weights, different, unlike, self._neighbours.overtakes(rows, travel))

    def _weigh_looks(self, pairs: Pairs) -> tuple[Floats, Floats, Mask]:
        colour, look = np.full((2, len(pairs)), np.nan)
        unlike = np.zeros(len(pairs), dtype=bool)
        for looks, score in self._scorers:
            seen = score.present[0][pairs.departures] & score.present[1][pairs.arrivals]
            colour[seen], look[seen], unlike[seen] = looks.weigh(score(pairs[seen]))
        return colour, look, unlike
