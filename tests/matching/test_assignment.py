from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.matching.assignment import assign, doubt_swaps, marginals
from reid_app.matching.columns import Pairs

graphs = st.dictionaries(
    st.tuples(st.integers(0, 3), st.integers(0, 3)), st.floats(-6, 30), max_size=9
)


def columns(graph):
    rows = np.array(list(graph), dtype=np.int64).reshape(-1, 2)
    return Pairs(rows[:, 0], rows[:, 1]), np.array(list(graph.values()), dtype=float)


def matchings(graph):
    for size in range(5):
        for edges in combinations(graph, size):
            if len({a for a, _ in edges}) == len({b for _, b in edges}) == size:
                yield edges


def exact(graph):
    weights = {edges: np.exp(sum(graph[e] for e in edges)) for edges in matchings(graph)}
    total = sum(weights.values())
    return [sum(w for edges, w in weights.items() if edge in edges) / total for edge in graph]


@given(graphs)
def test_the_assignment_is_one_to_one_and_the_best(graph):
    pairs, gains = columns(graph)
    chosen = assign(pairs, gains)
    taken = pairs[chosen]
    assert len(set(taken.departures)) == len(set(taken.arrivals)) == len(taken)
    best = max(sum(graph[edge] for edge in edges) for edges in matchings(graph))
    assert gains[chosen].sum() == pytest.approx(best, abs=1e-4)


@given(st.lists(st.floats(-6, 8), min_size=1, max_size=7))
def test_beliefs_are_exact_on_a_chain(log_odds):
    graph = {((n + 1) // 2, n // 2): value for n, value in enumerate(log_odds)}
    assert marginals(*columns(graph)) == pytest.approx(exact(graph), abs=2e-3)


@given(st.lists(st.floats(4, 9), min_size=4, max_size=4))
def test_two_look_alikes_share_their_probability(log_odds):
    graph = dict(zip(np.ndindex(2, 2), log_odds, strict=True))
    pairs, odds = columns(graph)
    beliefs = marginals(pairs, odds)
    chosen = assign(pairs, beliefs)
    doubted = doubt_swaps(pairs, odds, beliefs, chosen)
    assert doubted[chosen] == pytest.approx(np.array(exact(graph))[chosen], abs=0.05)
