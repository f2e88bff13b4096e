"""The two rounds of choosing partners: by plate, then by everything else."""

from dataclasses import dataclass

import numpy as np

from reid_app.matching.assignment import assign, doubt_swaps, marginals
from reid_app.matching.columns import Objects, Pairs
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.model import PairScorer
from reid_app.matching.plates import PlateModel
from reid_app.matching.reads import close_pairs
from reid_app.records import Floats, Ints

ACCEPT = 0.7  # a wrong match costs a study more than a missing one
REVIEW = 0.15  # under this, a reviewer would mostly be saying no
DECISIVE_PLATE = np.log(1e4)  # about five of seven characters, the rest being look-alikes
_MIN_LOG_ODDS = -7.0  # weaker pairs change no probability
_MAX_RIVALS = 40  # kept for each departure
_IN_ORDER = 0.01  # settles ties between trips of one plate: first out, first in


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
    """The pairs in a window whose plates alone are decisive, and the plates' weights."""
    first, second = traffic.reads
    pairs = close_pairs(first, traffic.departures.times, second, traffic.arrivals.times, window)
    weights, _ = plates.weigh(first, second, pairs)
    return pairs[weights >= DECISIVE_PLATE], weights[weights >= DECISIVE_PLATE]


def choose_by_plate(traffic: LinkTraffic, pairs: Pairs, log_odds: Floats) -> Choice:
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


def choose_by_evidence(
    scorer: PairScorer, departures: Ints, arrivals: Ints, barred: Pairs
) -> Choice:
    kept, odds = [], []
    for block in scorer.traffic.candidates(departures, arrivals):
        pairs = scorer.plausible(block[~np.isin(block.keys, barred.keys)])
        log_odds = scorer.weigh(pairs).log_odds
        strong = _strongest(pairs.departures, log_odds)
        kept.append(pairs[strong])
        odds.append(log_odds[strong])
    pairs, log_odds = Pairs.joined(kept), np.concatenate(odds)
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
