"""Agglomerative clustering, by summed evidence and by mean distance."""

import heapq
from collections import defaultdict

import numpy as np

from reid_app.records import Floats, Ints

_FORBIDDEN = 1e9  # infinity would turn sums over non-members into NaN


def cluster_by_evidence(count: int, one: Ints, other: Ints, odds: Floats) -> Ints:
    """Join the two clusters with the most log odds between them, while any are positive.

    This is greedy additive edge contraction: Keuper et al., "Efficient Decomposition of Image and
    Mesh Graphs by Lifted Multicuts", 2015. It needs neither a threshold nor a number of clusters.
    """
    edges: list[dict[int, float]] = [defaultdict(float) for _ in range(count)]
    for a, b, weight in zip(one.tolist(), other.tolist(), odds.tolist(), strict=True):
        edges[a][b] += weight
        edges[b][a] += weight
    queue = [(-w, a, b) for a in range(count) for b, w in edges[a].items() if a < b and w > 0]
    heapq.heapify(queue)
    parents = np.arange(count)
    while queue:
        cost, a, b = heapq.heappop(queue)
        if edges[a].get(b) != -cost:
            continue
        kept, gone = (a, b) if len(edges[a]) >= len(edges[b]) else (b, a)
        parents[gone] = kept
        del edges[kept][gone], edges[gone][kept]
        for third, weight in edges[gone].items():
            del edges[third][gone]
            edges[kept][third] = edges[third][kept] = total = edges[kept][third] + weight
            if total > 0:
                heapq.heappush(queue, (-total, kept, third))
        edges[gone].clear()
    return roots(parents)


def cluster_by_distance(distances: Floats, groups: Ints, max_distance: float) -> Ints:
    """Average linkage, starting from `groups`. A joined group takes the lower number.

    Infinity keeps two groups apart whatever their other distances.
    """
    names, own = np.unique(groups, return_inverse=True)
    members = np.eye(len(names))[own]
    sums = members.T @ np.minimum(distances, _FORBIDDEN) @ members
    sizes = members.sum(axis=0)
    np.fill_diagonal(sums, np.inf)
    while True:
        means = sums / np.outer(sizes, sizes)
        kept, gone = sorted(np.unravel_index(means.argmin(), means.shape))
        if not means[kept, gone] < max_distance:
            return np.asarray(names[own])
        sums[kept] = sums[:, kept] = sums[kept] + sums[gone]
        sums[gone] = sums[:, gone] = np.inf
        sizes[kept] += sizes[gone]
        own[own == gone] = kept


def roots(parents: Ints) -> Ints:
    """Where following each parent's parent ends."""
    while (parents[parents] != parents).any():
        parents = parents[parents]
    return parents
