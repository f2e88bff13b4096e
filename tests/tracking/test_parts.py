"""The small modules that the tracker is built from."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from reid_app.records import Detections
from reid_app.tracking import kalman, motion
from reid_app.tracking.assignment import assign
from reid_app.tracking.correlation import CorrelationFilter
from reid_app.tracking.features import AccumulatedFeature, FeatureBank
from reid_app.tracking.flow import median_flow
from reid_app.tracking.geometry import displacement, miou_distance, perspective_gain
from reid_app.tracking.levels import sort_into_levels
from reid_app.tracking.patches import ScaledImage
from reid_app.tracking.paths import trajectory_of
from reid_app.tracking.track import Observation
from tests.tracking.scenes import paint

boxes = st.tuples(*[st.floats(0, 500)] * 2, *[st.floats(5, 300)] * 2).map(
    lambda b: np.array([b[0], b[1], b[0] + b[2], b[1] + b[3]])
)


@given(arrays(float, (3, 4), elements=st.floats(0, 2) | st.just(np.inf)))
def test_assignment_saves_as_much_as_any_other(costs):
    pairs = assign(costs, 1.0)
    best = max(sum(max(1 - costs[p], 0) for p in enumerate(o)) for o in permutations(range(4), 3))
    assert sum(1 - costs[pair] for pair in pairs) == pytest.approx(best)
    assert len({row for row, _ in pairs}) == len({column for _, column in pairs}) == len(pairs)


@given(st.floats(0, 3), st.floats(0, 3))
def test_two_short_predictions_equal_one_long_one(first, second):
    state, noise = kalman.start(np.array([1.0, 2]), np.eye(2), 4 * np.eye(2)), np.diag([1.0, 3])
    twice = kalman.predict(kalman.predict(state, first, noise), second, noise)
    once = kalman.predict(state, first + second, noise)
    np.testing.assert_allclose(twice.covariance, once.covariance, atol=1e-9)


def test_the_filter_learns_a_velocity_from_uneven_steps():
    state, now = kalman.start(np.zeros(2), np.eye(2), 100 * np.eye(2)), 0.0
    for elapsed in (0.1, 0.5, 0.04, 0.9, 0.3):
        now += elapsed
        state = kalman.predict(state, elapsed, np.eye(2))
        state = kalman.correct(state, np.array([3, -1]) * now, 0.01 * np.eye(2))
    assert state.velocity == pytest.approx([3, -1], abs=0.05)


@given(boxes, st.floats(1, 4))
def test_miou_keeps_rising_after_boxes_part(box, widths):
    step = np.array([1, 0, 1, 0]) * (box[2] - box[0])
    others = np.array([box, box + step * widths, box + step * (widths + 1)])
    same, apart, further = miou_distance(box[None], others)[0]
    assert same == pytest.approx(0, abs=1e-9)
    assert 0.499 < apart < further < 1


@given(boxes, st.integers(0, 3))
def test_a_box_cut_from_one_side_has_not_moved(box, side):
    cut = box.copy()
    cut[side] = (box[side] + box[side - 2]) / 2
    assert displacement(box, cut) == 0
    assert displacement(box, box + np.tile(box[2:] - box[:2], 2)) == pytest.approx(1)


def seen_from(distance_m):
    return np.array([1.0, 4, 3, 6]) * 1000 / distance_m


def test_perspective_predicts_and_interpolates_a_steady_approach():
    velocity = (seen_from(30 - 1e-4) - seen_from(30)) / 1e-5  # at 10 m/s
    gain = perspective_gain(seen_from(30), velocity, 1.0)
    assert seen_from(30) + velocity * gain == pytest.approx(seen_from(20), rel=1e-4)
    ends = [Observation(1, 0.0, seen_from(30), 0.9), Observation(21, 2.0, seen_from(10), 0.9)]
    assert trajectory_of(ends).boxes[10] == pytest.approx(seen_from(20))


@pytest.mark.parametrize("fps", [8, 25, 60])
def test_a_growing_box_that_is_lost_does_not_swell_without_bound(fps):
    box, cut = seen_from(10)[None], np.zeros((1, 4), dtype=bool)
    state = motion.start(box, np.ones(1), cut)
    state.mean[0, 4:] = 2 * box  # half a second from the lens
    for _ in range(round(1.5 * fps)):
        state = motion.predict(state, np.array([1 / fps]), cut, perspective=True)
    assert np.linalg.cond(state.position_covariance[0]) < 1e9
    assert state.position[0, 2] < 1000 * box[0, 2]


def test_levels():
    rows = [
        ((100, 100, 300, 300), 0.9),  # clear
        ((110, 100, 300, 290), 0.4),  # a second box on it
        ((120, 80, 180, 140), 0.8),  # small, and mostly behind it: only coverage shows this
        ((600, 100, 700, 200), 0.2),  # faint, but alone
    ]
    found = Detections(*(np.array(c, dtype=float) for c in zip(*rows, strict=True)), np.full(4, 2))
    levels = sort_into_levels(found)
    assert levels.strong.tolist() == [True, False, True, False]
    assert levels.shadowed.tolist() == [False, True, False, False]
    assert levels.occluded.tolist() == [False, True, True, False]


def test_the_best_poor_view_stands_in_until_a_good_one_comes():
    x, y, z = np.eye(3)
    feature, other = AccumulatedFeature(), AccumulatedFeature()
    for vector, score in ((x, 0.1), (y, 0.25), (z, 0.2)):
        feature.add(vector, score, good=False)
    assert feature.vector == pytest.approx(y)
    feature.add(5 * x)
    feature.add(y, 0.29, good=False)
    other.add(z)
    other.add(z)
    feature.absorb(other)
    assert feature.vector == pytest.approx((x + 2 * z) / np.sqrt(5))


def test_the_bank_keeps_the_latest_views_that_differ():
    x, y, z = np.eye(3)
    bank = FeatureBank(capacity=2)
    for vector in (x, y, y, y):
        bank.add(vector)
    assert bank.similarities(np.eye(3)).tolist() == [1, 1, 0]
    bank.add(z)
    assert bank.similarities(np.eye(3)).tolist() == [0, 1, 1]


def view_of(box):
    return ScaledImage(paint([lambda _: None if box is None else (box, 1, "car")], 0), 0.5)


def by_correlation(before, box, after, guess):
    tracker = CorrelationFilter()
    for _ in range(8):  # more than its sample space holds
        tracker.learn(before, box)
    return tracker.locate(after, guess)


def by_flow(before, box, after, guess):
    (found,) = median_flow(before, box[None], after, guess[None])
    return None if np.isnan(found).any() else found


def test_boxes_are_followed_together_as_each_is_alone():
    box, moved = np.array([400.0, 300, 560, 400]), np.array([418.0, 306, 590, 414])
    views, empty = (view_of(box), view_of(moved)), box - 290
    rows, guesses = np.array([box, box, box]), np.array([box, empty, box + 4])
    together = median_flow(views[0], rows, views[1], guesses)
    assert np.isnan(together[1]).all()
    for row in (0, 2):
        alone = by_flow(views[0], box, views[1], guesses[row])
        assert together[row] == pytest.approx(alone, abs=0.5)


@pytest.mark.parametrize("predict", [by_flow, by_correlation])
def test_a_pixel_predictor_finds_a_moved_and_grown_box_and_admits_to_losing_it(predict):
    box, moved = np.array([400.0, 300, 560, 400]), np.array([418.0, 306, 590, 414])
    assert predict(view_of(box), box, view_of(moved), box) == pytest.approx(moved, abs=5)
    assert predict(view_of(box), box, view_of(None), box) is None
