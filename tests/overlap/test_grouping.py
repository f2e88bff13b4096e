from functools import cache
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reid_app.overlap.body_parts import vouched_for
from reid_app.overlap.clustering import cluster_by_distance, cluster_by_evidence
from reid_app.overlap.methods.merging import frechet
from reid_app.overlap.partition import partition
from reid_app.overlap.series import overlapping
from reid_app.records import Detections

quick = settings(max_examples=25, deadline=None, derandomize=True)
randoms = st.integers(0, 10_000).map(np.random.default_rng)


def symmetric(random, count):
    upper = np.triu(random.normal(size=(count, count)), 1)
    return upper + upper.T


def within_groups(affinities, groups):
    return (affinities * np.equal.outer(groups, groups)).sum()


@quick
@given(randoms)
def test_partition_is_the_best_of_all(random):
    affinities = symmetric(random, 5)
    best = max(within_groups(affinities, each) for each in product(*map(range, range(1, 6))))
    assert within_groups(affinities, partition(affinities)) == pytest.approx(best, abs=1e-3)


@quick
@given(randoms)
def test_clustering_by_evidence_leaves_no_two_that_should_join(random):
    odds = symmetric(random, 12)
    one, other = np.triu_indices(12, 1)
    groups = cluster_by_evidence(12, one, other, odds[one, other])
    assert within_groups(odds, groups) > 0
    for first, second in combinations(set(groups), 2):
        assert odds[np.ix_(groups == first, groups == second)].sum() <= 0


def test_an_infinite_distance_keeps_groups_apart():
    distances = np.array([[0, 0.1, np.inf], [0.1, 0, 0.2], [np.inf, 0.2, 0]])
    assert cluster_by_distance(distances, np.array([7, 4, 9]), 1).tolist() == [4, 4, 9]


@quick
@given(randoms)
def test_frechet_agrees_with_its_definition(random):
    distances = random.random((4, 5))

    @cache
    def leash(i, j):
        before = [
            leash(a, b) for a, b in ((i - 1, j), (i, j - 1), (i - 1, j - 1)) if min(a, b) >= 0
        ]
        return max(distances[i, j], min(before, default=0))

    assert frechet(distances) == leash(3, 4)


@quick
@given(randoms)
def test_overlapping_finds_each_pair_once(random):
    firsts = random.integers(0, 20, 12)
    lasts = firsts + random.integers(0, 6, 12)
    pairs = combinations(range(12), 2)
    expected = [[a, b] for a, b in pairs if firsts[a] <= lasts[b] and firsts[b] <= lasts[a]]
    assert sorted(np.sort(overlapping(firsts, lasts), axis=0).T.tolist()) == expected


def test_a_body_needs_a_head_or_most_of_itself_visible():
    def found(*boxes):
        return Detections(np.array(boxes, float), np.ones(len(boxes)), np.zeros(len(boxes), int))

    bodies = found(*[(x, 0, x + 40, 100) for x in (0, 100, 200, 300)])
    heads = found((10, 0, 30, 20), (310, 80, 330, 100))  # the second is at the feet
    visible = found((100, 0, 140, 70), (200, 0, 240, 40))
    assert vouched_for(bodies, heads, visible).boxes[:, 0].tolist() == [0, 100]
