"""Splits a few items into groups so that the affinity within groups is greatest."""

from itertools import combinations

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse.csgraph import connected_components

from reid_app.overlap.clustering import cluster_by_evidence
from reid_app.overlap.series import grouped
from reid_app.records import Floats, Ints

FORBIDDEN = -1e3

_MAX_EXACT_ITEMS = 12  # the constraints grow as the cube; more than this are grouped greedily


def partition(affinities: Floats) -> Ints:
    """A group for each item, from a symmetric matrix. Grouping is transitive: cycle-consistent."""
    groups = np.arange(len(affinities))
    for _, items in grouped(connected_components(affinities > 0)[1]):
        among = affinities[np.ix_(items, items)]
        one, other = np.triu_indices(len(items), 1)
        if (among[one, other] > 0).all():
            groups[items] = items[0]
        elif len(items) <= _MAX_EXACT_ITEMS:
            groups[items] = items[_exact(among)]
        else:
            groups[items] = items[cluster_by_evidence(len(items), one, other, among[one, other])]
    return groups


def _exact(affinities: Floats) -> Ints:
    """The binary integer program of Xie et al. 2024, equations 15 to 17."""
    count = len(affinities)
    one, other = np.triu_indices(count, 1)
    edges = np.zeros((count, count), dtype=np.int64)
    edges[one, other] = np.arange(len(one))
    triangles = [edges[[i, i, j], [j, k, k]] for i, j, k in combinations(range(count), 3)]
    limits = np.zeros((len(triangles), 3, len(one)))
    for limit, sides in zip(limits, triangles, strict=True):
        limit[:, sides] = 1 - 2 * np.eye(3)  # any two sides bring the third
    solved = milp(
        -affinities[one, other],
        constraints=LinearConstraint(limits.reshape(-1, len(one)), ub=1),
        integrality=np.ones(len(one)),
        bounds=Bounds(0, 1),
    )
    joined = np.eye(count, dtype=bool)
    joined[other, one] = solved.x > 0.5
    return np.asarray(joined.argmax(axis=1))
