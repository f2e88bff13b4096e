"""From each pair's odds to a one-to-one choice, with the probability that each choice is right.

Probabilities come from belief propagation, as in Williams and Lau, "Approximate Evaluation of
Marginal Association Probabilities with Belief Propagation" (2014). It is too sure of itself where
two look-alikes could swap partners, so the odds of every such swap are counted exactly as well.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from reid_app.matching.columns import Pairs
from reid_app.records import Floats, Ints, Mask

_MAX_LOG_ODDS = 25.0  # sums of odds keep their small terms in double precision
_MAX_ROUNDS = 150
_TOLERANCE = 1e-4
_GAIN_STEP = 1e-6  # whole-number costs keep the solver from cycling on rounding errors


def marginals(pairs: Pairs, log_odds: Floats) -> Floats:
    """Each pair's probability, given its odds against both being alone, and all its rivals."""
    odds = np.exp(np.minimum(log_odds, _MAX_LOG_ODDS))
    free = np.ones(len(pairs))  # how free each pair's arrival is, were this pair not there
    beliefs = np.zeros(len(pairs))
    for _ in range(_MAX_ROUNDS):
        claims = odds / (1 + _others(pairs.departures, odds * free))
        free = 1 / (1 + _others(pairs.arrivals, claims))
        before, beliefs = beliefs, claims * free / (1 + claims * free)
        if np.abs(beliefs - before).max(initial=0) < _TOLERANCE:
            break
    return beliefs


def assign(pairs: Pairs, gains: Floats) -> Ints:
    """Positions of the one-to-one pairs with the greatest total gain; none with no gain."""
    useful = np.flatnonzero(gains > _GAIN_STEP)
    alone = _once(pairs.departures[useful]) & _once(pairs.arrivals[useful])
    contested = useful[~alone]
    if len(contested):
        contested = contested[_solve(pairs[contested], gains[contested])]
    return np.sort(np.concatenate([useful[alone], contested]))


def doubt_swaps(pairs: Pairs, log_odds: Floats, beliefs: Floats, chosen: Ints) -> Floats:
    """The beliefs, lowered for chosen pairs that could swap partners and raised for the swaps."""
    by_departure = np.full(pairs.departures.max(initial=0) + 1, -1)
    by_arrival = np.full(pairs.arrivals.max(initial=0) + 1, -1)
    by_departure[pairs.departures[chosen]] = by_arrival[pairs.arrivals[chosen]] = chosen
    ours, theirs = by_departure[pairs.departures], by_arrival[pairs.arrivals]
    back = _positions(pairs, Pairs(pairs.departures[theirs], pairs.arrivals[ours]))
    swaps = np.flatnonzero((ours >= 0) & (theirs >= 0) & (ours != theirs) & (back >= 0))
    ours, theirs, back = ours[swaps], theirs[swaps], back[swaps]
    gain = log_odds[swaps] + log_odds[back] - log_odds[ours] - log_odds[theirs]
    ratios = np.exp(np.minimum(gain, _MAX_LOG_ODDS))
    limits = 1 / (1 + np.bincount(ours, ratios, len(pairs)))
    result = np.minimum(beliefs, limits)
    result[swaps] = np.maximum(result[swaps], ratios * np.minimum(result[ours], result[theirs]))
    return np.asarray(result)


def _others(groups: Ints, values: Floats) -> Floats:
    """For each value, the sum of the others in its group."""
    return np.asarray(np.maximum(np.bincount(groups, values)[groups] - values, 0))


def _once(rows: Ints) -> Mask:
    return np.asarray(np.bincount(rows)[rows] == 1)


def _positions(pairs: Pairs, wanted: Pairs) -> Ints:
    keys, order = pairs.keys, np.argsort(pairs.keys)
    found = order[np.searchsorted(keys, wanted.keys, sorter=order) % max(len(keys), 1)]
    return np.where(keys[found] == wanted.keys, found, -1)


def _solve(pairs: Pairs, gains: Floats) -> Ints:
    rows = np.unique(pairs.departures, return_inverse=True)[1]
    columns = np.unique(pairs.arrivals, return_inverse=True)[1]
    each_row, width = np.arange(rows.max() + 1), columns.max() + 1
    steps = np.round(gains / _GAIN_STEP)
    # Each row has a column of its own, at no gain, that stands for "no partner".
    costs = steps.max() + 1 - np.concatenate([steps, np.zeros(len(each_row))])
    places = np.concatenate([rows, each_row]), np.concatenate([columns, width + each_row])
    best = Pairs(*min_weight_full_bipartite_matching(csr_array((costs, places))))
    return _positions(Pairs(rows, columns), best[best.arrivals < width])
