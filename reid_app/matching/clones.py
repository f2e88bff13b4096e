"""One plate at both cameras sooner than any vehicle could make the trip."""

from dataclasses import replace

import numpy as np

from reid_app.matching.assignment import assign
from reid_app.matching.candidates import Candidates
from reid_app.matching.columns import Match, Pairs
from reid_app.matching.explaining import EVEN_ODDS, explain
from reid_app.matching.model import LinkModel, PairScorer
from reid_app.matching.reads import SURE
from reid_app.matching.rounds import Choice, same_plates


def find_too_fast(candidates: Candidates, model: LinkModel) -> Pairs:
    traffic = candidates.traffic
    least = traffic.link.min_seconds
    if least <= 0 or traffic.link.from_camera == traffic.link.to_camera:
        return Pairs.joined([])
    window = 0 if traffic.two_way else -least, traffic.window[0]
    pairs, _ = same_plates(traffic, model.plates, window)
    ours = traffic.departures.plates[pairs.departures]
    theirs = traffic.arrivals.plates[pairs.arrivals]
    equal = np.array([a.text == b.text for a, b in zip(ours, theirs, strict=True)], dtype=bool)
    first, second = traffic.reads
    sure = np.minimum(first.sureness[pairs.departures], second.sureness[pairs.arrivals])
    pairs = pairs[equal & (sure >= SURE) & candidates.allow(pairs)]
    return pairs[assign(pairs, np.ones(len(pairs)))]


def flag_clones(scorer: PairScorer, pairs: Pairs) -> list[Match]:
    choice = Choice(pairs, np.full(len(pairs), EVEN_ODDS), np.arange(len(pairs)))
    return [replace(match, status="review", flag="clone") for match in explain(scorer, choice)]
