"""Learns a link from its sure plate matches and reviewers' decisions, never from its own guesses.

People have no plates, and `people` says how they are learned.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from reid_app.matching.appearance import AppearanceModel
from reid_app.matching.candidates import Candidates
from reid_app.matching.columns import Decisions, Pairs, SightingColumns
from reid_app.matching.fleets import misreads_are_likely
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.model import LinkModel, PairScorer
from reid_app.matching.people import PeopleModel
from reid_app.matching.plates import PlateModel
from reid_app.matching.priors import PriorModel
from reid_app.matching.rounds import ACCEPT, match_by_appearance, match_by_plate
from reid_app.matching.travel import TravelModel
from reid_app.records import Floats, Ints

ENOUGH_PAIRS = 50  # a model from fewer does not replace a fuller one
_TEACHING_PROBABILITY = 0.99
_MIN_AUDIT_PAIRS = 12
_AUDIT_FOLDS = 3


def learn(traffic: LinkTraffic, decisions: Decisions) -> tuple[LinkModel, Pairs]:
    """The link's model, and the pairs that taught it."""
    model = _fit_plates_and_times(traffic, Pairs.joined([]), plates_teach=False)
    for _ in range(2):  # the second round finds the misreads that the first round taught
        known = _teachers(traffic, model, decisions)
        model = _fit_plates_and_times(traffic, known)
    people = PeopleModel.learn(Candidates.of(traffic, decisions), model.priors)
    return _fit_appearance(model, traffic, known).model_copy(update={"people": people}), known


def adapted(model: LinkModel, traffic: LinkTraffic, decisions: Decisions) -> LinkModel:
    """For traffic older than the model. The light was different, and so may the reads be."""
    if model.misreads_likely and not _shared_embedders(traffic):
        return model
    known = _teachers(traffic, model, decisions)
    if misreads_are_likely(traffic, known):
        model = model.model_copy(update={"misreads_likely": True})
    return model if len(known) < ENOUGH_PAIRS else _fit_appearance(model, traffic, known)


def with_new_embedders(model: LinkModel, traffic: LinkTraffic, decisions: Decisions) -> LinkModel:
    """Also able to compare the vectors of embedders that the model was not fitted on."""
    fitted = {each.embedder for each in model.appearance}
    if {name for name, _ in _shared_embedders(traffic)} <= fitted:
        return model
    fresh = _fit_appearance(model, traffic, _teachers(traffic, model, decisions)).appearance
    added = (each for each in fresh if each.embedder not in fitted)
    return model.model_copy(update={"appearance": (*model.appearance, *added)})


def untaught(traffic: LinkTraffic) -> LinkModel:
    """The defaults, as they stand before the first plate match."""
    none = Pairs.joined([])
    return _fit_appearance(_fit_plates_and_times(traffic, none, plates_teach=False), traffic, none)


def audit(traffic: LinkTraffic, model: LinkModel, known: Pairs) -> dict[str, Any] | None:
    """How well matching without plates does here, tried on plate matches with plates hidden.

    A third are hidden at a time and judged by a model that never saw them. They compete with
    each other and with everything that the plates left unmatched.
    """
    if len(known) < _MIN_AUDIT_PAIRS:
        return None
    right = made = 0
    # Shuffled, so that neighbours are hidden together as often as they would be by chance.
    folds = np.random.default_rng(0).permutation(len(known)) % _AUDIT_FOLDS
    for fold in range(_AUDIT_FOLDS):
        hidden, shown = known[folds == fold], known[folds != fold]
        blind = replace(
            traffic,
            departures=_unread(traffic.departures, hidden.departures),
            arrivals=_unread(traffic.arrivals, hidden.arrivals),
        )
        taught = model.model_copy(update={"travel": TravelModel.learn(traffic, shown)})
        scorer = PairScorer(blind, _fit_appearance(taught, traffic, shown, model.appearance), shown)
        rest = Candidates.of(blind, Decisions()).without(shown)
        guesses = match_by_appearance(rest, scorer).surer_than(ACCEPT)
        right += int(np.isin(guesses.keys, hidden.keys).sum())
        # Each end that is known to be wrong counts half, so a swap of two is two mistakes.
        made += int(np.isin(guesses.departures, hidden.departures).sum())
        made += int(np.isin(guesses.arrivals, hidden.arrivals).sum())
    return {
        "pairs": len(known),
        "precision": round(2 * right / made, 3) if made else None,
        "recall": round(right / len(known), 3),
    }


def _teachers(traffic: LinkTraffic, model: LinkModel, decisions: Decisions) -> Pairs:
    by_plate = match_by_plate(Candidates.of(traffic, decisions), model).surer_than(
        _TEACHING_PROBABILITY
    )
    known = Pairs.joined([traffic.find(decisions.confirmed), by_plate])
    return known[np.argsort(known.departures)]


def _fit_plates_and_times(
    traffic: LinkTraffic, known: Pairs, *, plates_teach: bool = True
) -> LinkModel:
    return LinkModel(
        pairs=len(known),
        plates=PlateModel.learn(*traffic.reads, known),
        misreads_likely=misreads_are_likely(traffic, known),
        travel=TravelModel.learn(traffic, known),
        priors=PriorModel.learn(traffic, known, plates_teach=plates_teach),
    )


def _fit_appearance(
    model: LinkModel, traffic: LinkTraffic, known: Pairs, earlier: tuple[AppearanceModel, ...] = ()
) -> LinkModel:
    def confusable(pairs: Pairs) -> Floats:
        return np.exp(np.nan_to_num(model.priors.attribute_log_ratios(traffic, pairs)["class"]))

    spaces = {each.embedder: each.spaces for each in earlier}
    appearance = tuple(
        AppearanceModel.learn(traffic, known, embedder, width, confusable, spaces.get(embedder))
        for embedder, width in sorted(_shared_embedders(traffic))
    )
    return model.model_copy(update={"appearance": appearance})


def _shared_embedders(traffic: LinkTraffic) -> set[tuple[str, int]]:
    """The name and vector length of each embedder that described sightings at both ends."""
    ours, theirs = (
        {(each.model, len(each.vector)) for each in end.appearances if each is not None}
        for end in (traffic.departures, traffic.arrivals)
    )
    return ours & theirs


def _unread(sightings: SightingColumns, rows: Ints) -> SightingColumns:
    plates = sightings.plates.copy()
    plates[rows] = None
    return replace(sightings, plates=plates)
