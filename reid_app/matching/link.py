"""Matches the traffic of one link."""

from dataclasses import replace

import numpy as np

from reid_app.matching.assignment import assign
from reid_app.matching.choices import (
    ACCEPT,
    Choice,
    choose_by_evidence,
    choose_by_plate,
    same_plates,
)
from reid_app.matching.explaining import explain
from reid_app.matching.model import Judge, LinkModel
from reid_app.matching.passages import Match, Pairs, Verdicts
from reid_app.matching.reads import SURE
from reid_app.matching.road import Road
from reid_app.records import Mask

_ECHO_SECONDS = 10.0  # the same plate again this soon is a broken track or a double trigger


def match_link(
    road: Road, model: LinkModel, verdicts: Verdicts, *, flag_too_fast: bool = True
) -> list[Match]:
    """Pair sightings over one link: plates decide first, appearance takes what is left.

    Confirmed pairs are not returned; they only keep their sightings from other partners.
    """
    confirmed, rejected = road.find(verdicts.confirmed), road.find(verdicts.rejected)
    by_plate = plate_round(road, model, verdicts)
    known = Pairs.joined([confirmed, by_plate.surer_than(ACCEPT)])
    judge = Judge(road, model, known)
    taken = Pairs.joined([confirmed, by_plate.taken])
    clones = _too_fast(road, model, verdicts, taken) if flag_too_fast else taken[:0]
    departures, arrivals = road.left_by(Pairs.joined([taken, clones]))
    spoken_for, echoes = _spoken_for(road, verdicts), _echoes(road, by_plate)
    departures = np.setdiff1d(departures[~spoken_for[0][departures]], echoes.departures)
    arrivals = np.setdiff1d(arrivals[~spoken_for[1][arrivals]], echoes.arrivals)
    by_evidence = choose_by_evidence(judge, departures, arrivals, rejected)
    too_fast = Choice(clones, np.full(len(clones), 0.5), np.arange(len(clones)))
    return [
        *explain(judge, by_plate),
        *explain(judge, by_evidence),
        *(replace(match, status="review", flag="clone") for match in explain(judge, too_fast)),
    ]


def plate_round(road: Road, model: LinkModel, verdicts: Verdicts) -> Choice:
    """Partners by plate and travel time alone, so that appearance can never override them."""
    pairs, weights = same_plates(road, model.plates, road.window)
    allowed = _allowed(road, verdicts, pairs)
    pairs, weights = pairs[allowed], weights[allowed]
    by_departure, by_arrival = model.traffic.prior_log_odds(road, model.travel.window_seconds)
    prior = by_departure[pairs.departures] + by_arrival[pairs.arrivals]
    time = model.travel.weigh_overall(road.travel_seconds(pairs))
    return choose_by_plate(road, pairs, prior + weights + time)


def _too_fast(road: Road, model: LinkModel, verdicts: Verdicts, taken: Pairs) -> Pairs:
    """One sure plate at both cameras, sooner than a vehicle could make the trip."""
    least = road.link.min_seconds
    if least <= 0 or road.link.from_camera == road.link.to_camera:
        return taken[:0]
    pairs, _ = same_plates(road, model.plates, (0 if road.two_way else -least, road.window[0]))
    ours, theirs = road.departures.plates[pairs.departures], road.arrivals.plates[pairs.arrivals]
    equal = np.array([a.text == b.text for a, b in zip(ours, theirs, strict=True)], dtype=bool)
    first, second = road.reads
    sure = np.minimum(first.sureness[pairs.departures], second.sureness[pairs.arrivals])
    free = ~np.isin(pairs.departures, taken.departures) & ~np.isin(pairs.arrivals, taken.arrivals)
    pairs = pairs[equal & (sure >= SURE) & free & _allowed(road, verdicts, pairs)]
    return pairs[assign(pairs, np.ones(len(pairs)))]


def _echoes(road: Road, by_plate: Choice) -> Pairs:
    """Pairs with a second report of a vehicle that its plate has already matched."""
    pairs, taken = by_plate.pairs, by_plate.taken
    by_departure = np.full(len(road.departures), np.inf)
    by_arrival = np.full(len(road.arrivals), np.inf)
    by_departure[taken.departures] = by_arrival[taken.arrivals] = road.travel_seconds(taken)
    matched = np.array([by_departure[pairs.departures], by_arrival[pairs.arrivals]])
    return pairs[(np.abs(matched - road.travel_seconds(pairs)) <= _ECHO_SECONDS).any(axis=0)]


def _spoken_for(road: Road, verdicts: Verdicts) -> tuple[Mask, Mask]:
    """The departures and arrivals with a confirmed partner, even one far outside the window."""
    ids = np.array(verdicts.confirmed, dtype=np.int64).reshape(-1, 2)
    return np.isin(road.departures.ids, ids[:, 0]), np.isin(road.arrivals.ids, ids[:, 1])


def _allowed(road: Road, verdicts: Verdicts, pairs: Pairs) -> Mask:
    departures, arrivals = _spoken_for(road, verdicts)
    rejected = np.isin(pairs.keys, road.find(verdicts.rejected).keys)
    return ~(rejected | departures[pairs.departures] | arrivals[pairs.arrivals])
