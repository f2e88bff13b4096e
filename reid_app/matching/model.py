"""All that a link has learned, and the evidence that it gives for any pair."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, ValidationError

from reid_app.matching.appearance import AppearanceModel, AppearanceScorer
from reid_app.matching.attributes import CLASS, COLOUR
from reid_app.matching.columns import Pairs
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learned import Learned
from reid_app.matching.people import PeopleModel
from reid_app.matching.plates import PlateModel
from reid_app.matching.priors import PriorModel
from reid_app.matching.travel import Neighbours, TravelModel
from reid_app.records import Floats, Ints, Mask

_TRAILER_SHARE = 0.1  # of trucks, whose two ends carry different plates


class LinkModel(Learned):
    version: Literal[1] = 1
    pairs: int  # known pairs that taught it
    plates: PlateModel
    misreads_likely: bool = False  # even of characters that were read with confidence
    travel: TravelModel
    priors: Annotated[PriorModel, Field(alias="traffic")]
    appearance: Annotated[tuple[AppearanceModel, ...], Field(alias="looks")] = ()  # by embedder
    people: PeopleModel | None = None

    @classmethod
    def restored(cls, stored: Any) -> Self | None:
        """None for another version's, which is simply learned again."""
        try:
            return cls.model_validate(stored)
        except ValidationError:
            return None


@dataclass(frozen=True, eq=False)
class PairEvidence:
    """For some pairs, the log ratio of each cue; NaN where a pair does not have that cue."""

    prior: Floats
    log_ratios: dict[str, Floats]
    different_plates: Mask
    unlike: Mask  # clearly two vehicles, by class or by colour
    overtakes: Ints

    @property
    def log_odds(self) -> Floats:
        """Of one object, against two that each have no partner."""
        return self.prior + self.total(*self.log_ratios)

    def total(self, *cues: str) -> Floats:
        return np.asarray(np.nansum([self.log_ratios[cue] for cue in cues], axis=0))


class PairScorer:
    """Scores pairs on one link, where the pairs in `known` set the pace of traffic."""

    def __init__(self, traffic: LinkTraffic, model: LinkModel, known: Pairs) -> None:
        self.traffic = traffic
        self.model = model
        self._known, self._neighbours = known, Neighbours(traffic, known)
        self._priors = model.priors.prior_log_odds(traffic, model.travel.window_seconds)
        self._scorers = [AppearanceScorer(each, traffic) for each in model.appearance]
        self._trucks = traffic.departures.are("truck"), traffic.arrivals.are("truck")
        self._people = traffic.departures.are("person"), traffic.arrivals.are("person")

    def add_to_pace(self, found: Pairs, pairs: Pairs) -> Floats:
        """Let the vehicles of `found` set the pace too. Gives the change in `pairs`' log odds."""
        log_ratios, travel = self.model.travel.log_ratios, self.traffic.travel_seconds(pairs)
        before = log_ratios(self._neighbours, pairs.departures, travel)
        self._known = Pairs.joined([self._known, found[~self._people[0][found.departures]]])
        self._neighbours = Neighbours(self.traffic, self._known)
        after = log_ratios(self._neighbours, pairs.departures, travel)
        return np.where(
            self._people[0][pairs.departures], 0, np.subtract(after, before).sum(axis=0)
        )

    def plausible(self, pairs: Pairs) -> Pairs:
        """Without pairs of surely different plates, bar trucks, or of a person and a vehicle."""
        _, different = self.model.plates.log_ratios(*self.traffic.reads, pairs)
        trucks = self._trucks[0][pairs.departures] & self._trucks[1][pairs.arrivals]
        one_kind = self._people[0][pairs.departures] == self._people[1][pairs.arrivals]
        return pairs[one_kind & (trucks | ~different)]

    def evidence(self, pairs: Pairs) -> PairEvidence:
        traffic, model, rows, columns = self.traffic, self.model, pairs.departures, pairs.arrivals
        travel = traffic.travel_seconds(pairs)
        plate, different = model.plates.log_ratios(*traffic.reads, pairs)
        plate[different] = np.log(_TRAILER_SHARE)
        time, order = model.travel.log_ratios(self._neighbours, rows, travel)
        both_read = traffic.reads[0].present[rows] & traffic.reads[1].present[columns]
        described, unlike = self._descriptions(pairs)
        log_ratios = {
            "plate": np.where(both_read, plate, np.nan),
            "time": time,
            "order": np.where(model.travel.follows_pace, order, np.nan),
            **described,
        }
        prior = self._priors[0][rows] + self._priors[1][columns]
        if (people := model.people) and (are_people := people.compares(traffic, pairs)).any():
            theirs = pairs[are_people]
            prior[are_people] = people.prior(traffic, model.priors, theirs)
            log_ratios["time"][are_people] = people.time_log_ratios(traffic, theirs)
            log_ratios["look"][are_people] = people.view_log_ratios(traffic, theirs)
            log_ratios["order"][are_people] = log_ratios["colour"][are_people] = np.nan
            unlike[are_people] = False
        return PairEvidence(
            prior, log_ratios, different, unlike, self._neighbours.overtakes(rows, travel)
        )

    def _descriptions(self, pairs: Pairs) -> tuple[dict[str, Floats], Mask]:
        """The cues of class, body, colour and embedding, and which pairs are clearly unlike."""
        first, second = self.traffic.departures, self.traffic.arrivals
        rows, columns = pairs.departures, pairs.arrivals
        cues = self.model.priors.attribute_log_ratios(self.traffic, pairs)
        paint, embedding, unlike = self._appearance_log_ratios(pairs)
        logged = first.colours_logged[rows] | second.colours_logged[columns]
        corrected = first.colours_corrected[rows] | second.colours_corrected[columns]
        # A body or a colour name that came from the pictures adds nothing to their embeddings.
        cues["body"][~np.isnan(embedding)] = np.nan
        # A reviewer's colour overrules the picture.
        paint[corrected] = np.nan
        name = np.where(logged | np.isnan(paint), cues["colour"], np.nan)
        other_name = COLOUR.clearly_differ(first.colours[rows], second.colours[columns])
        embedding[corrected & (name < 0) & (embedding > 0)] = np.nan
        unlike = np.where(corrected, other_name, unlike)
        unlike |= CLASS.clearly_differ(first.classes[rows], second.classes[columns])
        return {**cues, "colour": _either(paint, name), "look": embedding}, unlike

    def _appearance_log_ratios(self, pairs: Pairs) -> tuple[Floats, Floats, Mask]:
        colour, embedding = np.full((2, len(pairs)), np.nan)
        unlike = np.zeros(len(pairs), dtype=bool)
        for scorer in self._scorers:
            seen = scorer.compares(pairs)
            colour[seen], embedding[seen], unlike[seen] = scorer.log_ratios(pairs[seen])
        return colour, embedding, unlike


def _either(one: Floats, other: Floats) -> Floats:
    """Two measures of one thing: agreeing twice says no more than once, but each can object."""
    both = np.maximum(np.maximum(one, other), 0) + np.minimum(one, 0) + np.minimum(other, 0)
    return np.where(np.isnan(both), np.fmax(one, other), both)
