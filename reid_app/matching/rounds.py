"""The two rounds of choosing partners: by plate, then by everything else."""

from dataclasses import dataclass

import numpy as np

from reid_app.matching.assignment import assign, doubt_swaps, marginals
from reid_app.matching.candidates import Candidates
from reid_app.matching.columns import Objects, Pairs
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.model import LinkModel, PairScorer
from reid_app.matching.plates import PlateModel
from reid_app.matching.reads import close_pairs
from reid_app.records import Floats, Ints

ACCEPT = 0.7  # a wrong match costs a study more than a missing one
REVIEW = 0.15  # under this, a reviewer would mostly be saying no
DECISIVE_PLATE = np.log(1e4)  # about five of seven characters, the rest being look-alikes
_PACE_SETTING = 0.9  # a match this sure is a better guide to its neighbours' trips than none
_MIN_LOG_ODDS = -7.0  # weaker pairs change no probability
_MAX_RIVALS = 40  # kept for each departure
_IN_ORDER = 0.01  # settles ties between trips of one plate: first out, first in
_DUPLICATE_READ_SECONDS = 10.0  # one plate again this soon is a broken track or a double trigger


@dataclass(frozen=True, eq=False)
class Choice:
    """The pairs that were considered, their probabilities, and the positions of those chosen."""

    pairs: Pairs
    probabilities: Floats
    chosen: Ints

    @property
    def taken(self) -> Pairs:
        return self.pairs[self.chosen]

    def surer_than(self, probability: float) -> Pairs:
        return self.taken[self.probabilities[self.chosen] >= probability]


def same_plates(
    traffic: LinkTraffic, plates: PlateModel, window: tuple[float, float]
) -> tuple[Pairs, Floats]:
    """The pairs in a window whose plates alone are decisive, and their log ratios."""
    first, second = traffic.reads
    pairs = close_pairs(first, traffic.departures.times, second, traffic.arrivals.times, window)
    log_ratios, _ = plates.log_ratios(first, second, pairs)
    return pairs[log_ratios >= DECISIVE_PLATE], log_ratios[log_ratios >= DECISIVE_PLATE]


def match_by_plate(candidates: Candidates, model: LinkModel) -> Choice:
    """Partners by plate and travel time alone, so that appearance can never override them."""
    traffic = candidates.traffic
    pairs, plate = same_plates(traffic, model.plates, traffic.window)
    allowed = candidates.allow(pairs)
    pairs, plate = pairs[allowed], plate[allowed]
    by_departure, by_arrival = model.priors.prior_log_odds(traffic, model.travel.window_seconds)
    prior = by_departure[pairs.departures] + by_arrival[pairs.arrivals]
    time = model.travel.overall_log_ratios(traffic.travel_seconds(pairs))
    return _choose_by_plate(traffic, pairs, prior + plate + time)


def duplicate_reads(traffic: LinkTraffic, by_plate: Choice) -> Pairs:
    """Pairs with a second report of a vehicle that its plate has already matched."""
    pairs, taken = by_plate.pairs, by_plate.taken
    by_departure = np.full(len(traffic.departures), np.inf)
    by_arrival = np.full(len(traffic.arrivals), np.inf)
    by_departure[taken.departures] = by_arrival[taken.arrivals] = traffic.travel_seconds(taken)
    matched = np.array([by_departure[pairs.departures], by_arrival[pairs.arrivals]])
    apart_seconds = np.abs(matched - traffic.travel_seconds(pairs))
    return pairs[(apart_seconds <= _DUPLICATE_READ_SECONDS).any(axis=0)]


def _choose_by_plate(traffic: LinkTraffic, pairs: Pairs, log_odds: Floats) -> Choice:
    lateness = (traffic.travel_seconds(pairs) - traffic.window[0]) / np.ptp(traffic.window)
    chosen = assign(pairs, log_odds - _IN_ORDER * lateness**2)
    beliefs = marginals(pairs, log_odds)
    # A plate that a camera reported twice is one vehicle, whichever report is taken.
    ours = _text_numbers(traffic.departures.plates[pairs.departures])
    theirs = _text_numbers(traffic.arrivals.plates[pairs.arrivals])
    either = [
        np.bincount(groups, beliefs)[groups]
        for alike in (Pairs(pairs.departures, theirs), Pairs(ours, pairs.arrivals))
        for groups in [np.unique(alike.keys, return_inverse=True)[1]]
    ]
    return Choice(pairs, np.minimum(np.maximum(*either), 1), chosen)


def match_by_appearance(candidates: Candidates, scorer: PairScorer) -> Choice:
    """Partners by every cue together, each pair competing with its rivals.

    The surest then join the plate matches in setting the pace, and all are judged again.
    """
    free = np.flatnonzero(candidates.free_departures), np.flatnonzero(candidates.free_arrivals)
    kept, odds = [], []
    for block in scorer.traffic.pairs_in_window(*free):
        pairs = scorer.plausible(block[candidates.allow(block)])
        log_odds = scorer.evidence(pairs).log_odds
        strong = _strongest(pairs.departures, log_odds)
        kept.append(pairs[strong])
        odds.append(log_odds[strong])
    pairs, log_odds = Pairs.joined(kept), np.concatenate(odds)
    first = _choose(pairs, log_odds)
    if not (len(sure := first.surer_than(_PACE_SETTING)) and scorer.model.travel.follows_pace):
        return first
    return _choose(pairs, log_odds + scorer.add_to_pace(sure, pairs))


def _choose(pairs: Pairs, log_odds: Floats) -> Choice:
    beliefs = marginals(pairs, log_odds)
    chosen = assign(pairs, np.where(beliefs >= REVIEW, beliefs, 0))
    return Choice(pairs, doubt_swaps(pairs, log_odds, beliefs, chosen), chosen)


def _strongest(departures: Ints, log_odds: Floats) -> Ints:
    order = np.flatnonzero(log_odds > _MIN_LOG_ODDS)
    order = order[np.lexsort((-log_odds[order], departures[order]))]
    ranks = np.arange(len(order)) - np.searchsorted(departures[order], departures[order])
    return order[ranks < _MAX_RIVALS]


def _text_numbers(plates: Objects) -> Ints:
    return np.unique([plate.text for plate in plates], return_inverse=True)[1]
