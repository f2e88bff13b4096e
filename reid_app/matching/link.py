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
from reid_app.matching.columns import Decisions, Match, Pairs
from reid_app.matching.explaining import explain
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.model import LinkModel, PairScorer
from reid_app.matching.reads import SURE
from reid_app.records import Mask

_DUPLICATE_READ_SECONDS = (
    10.0  # the same plate again this soon is a broken track or a double trigger
)


def match_link(
    traffic: LinkTraffic, model: LinkModel, decisions: Decisions, *, flag_too_fast: bool = True
) -> list[Match]:
    """Pair sightings over one link: plates decide first, appearance takes what is left.

    Confirmed pairs are not returned; they only keep their sightings from other partners.
    """
    confirmed, rejected = traffic.find(decisions.confirmed), traffic.find(decisions.rejected)
    by_plate = plate_round(traffic, model, decisions)
    known = Pairs.joined([confirmed, by_plate.surer_than(ACCEPT)])
    scorer = PairScorer(traffic, model, known)
    taken = Pairs.joined([confirmed, by_plate.taken])
    clones = _too_fast(traffic, model, decisions, taken) if flag_too_fast else taken[:0]
    departures, arrivals = traffic.left_by(Pairs.joined([taken, clones]))
    spoken_for, duplicate_reads = (
        _spoken_for(traffic, decisions),
        _duplicate_reads(traffic, by_plate),
    )
    departures = np.setdiff1d(departures[~spoken_for[0][departures]], duplicate_reads.departures)
    arrivals = np.setdiff1d(arrivals[~spoken_for[1][arrivals]], duplicate_reads.arrivals)
    by_evidence = choose_by_evidence(scorer, departures, arrivals, rejected)
    too_fast = Choice(clones, np.full(len(clones), 0.5), np.arange(len(clones)))
    return [
        *explain(scorer, by_plate),
        *explain(scorer, by_evidence),
        *(replace(match, status="review", flag="clone") for match in explain(scorer, too_fast)),
    ]


def plate_round(traffic: LinkTraffic, model: LinkModel, decisions: Decisions) -> Choice:
    """Partners by plate and travel time alone, so that appearance can never override them."""
    pairs, weights = same_plates(traffic, model.plates, traffic.window)
    allowed = _allowed(traffic, decisions, pairs)
    pairs, weights = pairs[allowed], weights[allowed]
    by_departure, by_arrival = model.traffic.prior_log_odds(traffic, model.travel.window_seconds)
    prior = by_departure[pairs.departures] + by_arrival[pairs.arrivals]
    time = model.travel.weigh_overall(traffic.travel_seconds(pairs))
    return choose_by_plate(traffic, pairs, prior + weights + time)


def _too_fast(traffic: LinkTraffic, model: LinkModel, decisions: Decisions, taken: Pairs) -> Pairs:
    """One sure plate at both cameras, sooner than a vehicle could make the trip."""
    least = traffic.link.min_seconds
    if least <= 0 or traffic.link.from_camera == traffic.link.to_camera:
        return taken[:0]
    pairs, _ = same_plates(
        traffic, model.plates, (0 if traffic.two_way else -least, traffic.window[0])
    )
    ours, theirs = (
        traffic.departures.plates[pairs.departures],
        traffic.arrivals.plates[pairs.arrivals],
    )
    equal = np.array([a.text == b.text for a, b in zip(ours, theirs, strict=True)], dtype=bool)
    first, second = traffic.reads
    sure = np.minimum(first.sureness[pairs.departures], second.sureness[pairs.arrivals])
    free = ~np.isin(pairs.departures, taken.departures) & ~np.isin(pairs.arrivals, taken.arrivals)
    pairs = pairs[equal & (sure >= SURE) & free & _allowed(traffic, decisions, pairs)]
    return pairs[assign(pairs, np.ones(len(pairs)))]


def _duplicate_reads(traffic: LinkTraffic, by_plate: Choice) -> Pairs:
    """Pairs with a second report of a vehicle that its plate has already matched."""
    pairs, taken = by_plate.pairs, by_plate.taken
    by_departure = np.full(len(traffic.departures), np.inf)
    by_arrival = np.full(len(traffic.arrivals), np.inf)
    by_departure[taken.departures] = by_arrival[taken.arrivals] = traffic.travel_seconds(taken)
    matched = np.array([by_departure[pairs.departures], by_arrival[pairs.arrivals]])
    return pairs[
        (np.abs(matched - traffic.travel_seconds(pairs)) <= _DUPLICATE_READ_SECONDS).any(axis=0)
    ]


def _spoken_for(traffic: LinkTraffic, decisions: Decisions) -> tuple[Mask, Mask]:
    """The departures and arrivals with a confirmed partner, even one far outside the window."""
    ids = np.array(decisions.confirmed, dtype=np.int64).reshape(-1, 2)
    return np.isin(traffic.departures.ids, ids[:, 0]), np.isin(traffic.arrivals.ids, ids[:, 1])


def _allowed(traffic: LinkTraffic, decisions: Decisions, pairs: Pairs) -> Mask:
    departures, arrivals = _spoken_for(traffic, decisions)
    rejected = np.isin(pairs.keys, traffic.find(decisions.rejected).keys)
    return ~(rejected | departures[pairs.departures] | arrivals[pairs.arrivals])
