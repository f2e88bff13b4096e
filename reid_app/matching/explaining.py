"""Turns chosen pairs into matches: status, flags, evidence and next candidates."""

from collections import defaultdict
from collections.abc import Iterator
from math import isnan
from typing import Any

import numpy as np

from reid_app.matching.columns import Flag, Match, Pairs
from reid_app.matching.fleets import surely_differ
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.model import PairEvidence, PairScorer
from reid_app.matching.reads import plate_edits
from reid_app.matching.rounds import ACCEPT, DECISIVE_PLATE, Choice
from reid_app.records import Ints, Mask, surest_text

EVIDENCE_VERSION = 1
EVEN_ODDS = 0.5  # for a pair of which the evidence allows two accounts
_TELLING = np.log(3)  # with no pictures and less than this, a match rests on its time
_HELPING_PLATE = np.log(2)  # enough to be the reason where no other cue says more
_TELLING_PLATE = np.log(20)  # from here on, the plate is the reason for a match
_DISAGREEING_PLATE = np.log(0.25)  # two legible reads that differ are for a person to judge
_MAX_CANDIDATES = 3
_MIN_CANDIDATE_PROBABILITY = 0.005


def explain(scorer: PairScorer, choice: Choice) -> list[Match]:
    traffic, pairs = scorer.traffic, choice.taken
    evidence = scorer.evidence(pairs)
    probabilities = choice.probabilities[choice.chosen]
    plate, described = evidence.total("plate"), evidence.total("class", "body", "colour", "look")
    no_pictures = np.isnan(evidence.log_ratios["look"])
    by_plate = plate >= _TELLING_PLATE
    by_plate |= no_pictures & (plate >= np.maximum(described, _HELPING_PLATE))
    near = (plate > _DISAGREEING_PLATE) & (not scorer.model.misreads_likely)
    near[near] = surely_differ(traffic, pairs[near])
    by_plate |= near & no_pictures
    probabilities = np.where(near, np.minimum(probabilities, EVEN_ODDS), probabilities)
    time_only = no_pictures & (np.maximum(plate, 0) + described < _TELLING) & ~by_plate
    accepted = (probabilities >= ACCEPT) & (plate > _DISAGREEING_PLATE) & ~time_only
    flagged: dict[Flag, Mask] = {
        "trailer": evidence.different_plates,
        "near_plate": near,
        "clone": evidence.unlike & (plate >= DECISIVE_PLATE),
        "time_only": time_only,
    }
    candidates = _next_candidates(traffic, choice, np.flatnonzero(~(accepted & by_plate)))
    ours, theirs = traffic.departures[pairs.departures], traffic.arrivals[pairs.arrivals]
    return [
        Match(
            from_id=int(ours.ids[row]),
            to_id=int(theirs.ids[row]),
            time=float(ours.times[row]),
            travel_seconds=round(float(theirs.times[row] - ours.times[row]), 3),
            method="plate" if by_plate[row] else "appearance",
            probability=round(float(probabilities[row]), 3),
            status="accepted" if accepted[row] else "review",
            plate=surest_text(ours.plates[row], theirs.plates[row]),
            flag=next((flag for flag, where in flagged.items() if where[row]), None),
            evidence=stored,
            candidates=candidates.get(row),
        )
        for row, stored in enumerate(_stored_evidence(traffic, pairs, evidence))
    ]


def _stored_evidence(
    traffic: LinkTraffic, pairs: Pairs, evidence: PairEvidence
) -> Iterator[dict[str, Any]]:
    """Log ratios are stored in base 10, which people can read. Plate text is never stored here."""
    log_ratios = np.array(list(evidence.log_ratios.values()), dtype=np.float64).T / np.log(10)
    ours, theirs = (
        traffic.departures.plates[pairs.departures],
        traffic.arrivals.plates[pairs.arrivals],
    )
    for row, values in enumerate((log_ratios.round(1) + 0.0).tolist()):
        named = zip(evidence.log_ratios, values, strict=True)
        known = {cue: value for cue, value in named if not isnan(value)}
        stored: dict[str, Any] = {"version": EVIDENCE_VERSION, "weights": known}
        if "plate" in known:
            stored["plate_edits"] = plate_edits(ours[row].text, theirs[row].text)
        if "order" in known:
            stored["overtakes"] = int(evidence.overtakes[row])
        yield stored


def _next_candidates(
    traffic: LinkTraffic, choice: Choice, wanted: Ints
) -> dict[int, list[dict[str, Any]]]:
    """For the chosen pairs at `wanted`, the likeliest others that share one of their sightings."""
    taken = choice.taken[wanted]
    by_departure = dict(zip(taken.departures.tolist(), wanted.tolist(), strict=True))
    by_arrival = dict(zip(taken.arrivals.tolist(), wanted.tolist(), strict=True))
    others = np.flatnonzero(choice.probabilities >= _MIN_CANDIDATE_PROBABILITY)
    others = np.setdiff1d(others, choice.chosen)
    found: dict[int, list[dict[str, Any]]] = defaultdict(list)
    for place in others[np.argsort(-choice.probabilities[others], kind="stable")]:
        row, column = choice.pairs.departures[place], choice.pairs.arrivals[place]
        for owner in (by_departure.get(row), by_arrival.get(column)):
            if owner is not None and len(found[owner]) < _MAX_CANDIDATES:
                found[owner].append(
                    {
                        "from_id": int(traffic.departures.ids[row]),
                        "to_id": int(traffic.arrivals.ids[column]),
                        "probability": round(float(choice.probabilities[place]), 3),
                    }
                )
    return found
