"""What the pipeline relies on."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.config.tracking import PARTS, TrackingSettings
from reid_app.records import Detections
from reid_app.tracking.tracker import Tracker
from tests.tracking.scenes import FPS, SIZE, actor, crossing, detect, paint, play


def step(tracker, actors, frame, **extras):
    seconds = (frame - 1) / FPS
    found = detect(actors, seconds, np.random.default_rng(frame))
    return tracker.update(frame, seconds, found, paint(actors, seconds), **extras)


def test_a_track_is_shown_from_its_first_box_and_confirmed_later():
    shown = play([crossing(score=0.5)], 2)[1]
    assert [seen.confirmed for seen in shown[1]] == [False]
    assert [(seen.track_id, seen.confirmed) for seen in shown[26]] == [(shown[1][0].track_id, True)]


def test_a_tracklet_comes_out_soon_after_it_leaves_and_the_tracker_forgets_it():
    tracker, out = Tracker(TrackingSettings(), SIZE), {}
    for frame in range(1, 140, 5):
        step(tracker, [crossing()], frame)
        out |= dict.fromkeys(tracker.pop_finished(), (frame - 1) / FPS)
    ((tracklet, seconds),) = out.items()
    assert seconds - tracklet.trajectory.seconds[-1] <= 1.2
    assert tracker.is_idle
    assert tracker.finish() == []


def test_an_idle_tracker_behaves_as_a_new_one():
    cars = [crossing(), crossing(8), crossing(8.5, y=200, unseen=[(10, 11)])]
    old, new = Tracker(TrackingSettings(), SIZE), Tracker(TrackingSettings(), SIZE)
    for frame in range(1, 180, 5):
        step(old, cars, frame)
        old.pop_finished()
    assert old.is_idle
    for frame in range(181, 330, 5):
        assert step(old, cars, frame) == step(new, cars, frame)
    assert [v.track_ids for v in old.finish()] == [v.track_ids for v in new.finish()] != []


def test_it_is_unsure_of_new_and_missed_tracks_only():
    car, tracker = crossing(seconds=8, unseen=[(3, 3.3)]), Tracker(TrackingSettings(), SIZE)
    unsure = {}
    for frame in range(1, 120, 5):
        step(tracker, [car], frame)
        unsure[frame] = tracker.is_unsure
    assert [unsure[frame] for frame in (1, 51, 76, 116)] == [True, False, True, False]


def test_frames_without_the_detector_are_followed_in_the_pixels():
    car = actor([(0, 200, 300), (1, 500, 300), (2, 500, 550)])
    tracker = Tracker(TrackingSettings(), SIZE)
    for frame in range(1, 26):
        step(tracker, [car], frame)
    for frame in range(26, 45):
        seconds = (frame - 1) / FPS
        (seen,) = tracker.update(frame, seconds, None, paint([car], seconds))
    assert seen.score == 0
    assert seen.box == pytest.approx(car(seconds)[0], abs=20)


def test_the_network_is_asked_only_when_it_is_on():
    def asked(**settings):
        boxes = []

        def embed(wanted):
            boxes.extend(wanted)
            return np.full((len(wanted), 4), 0.5)

        step(Tracker(TrackingSettings(**settings), SIZE), [crossing()], 30, embed=embed)
        return len(boxes)

    assert (asked(), asked(enable=["network"])) == (0, 1)


def test_keypoints_are_carried_through():
    tracker = Tracker(TrackingSettings(), SIZE)
    for frame in (1, 3, 5, 7):
        found = detect([crossing(-1, kind="person")], frame / FPS, np.random.default_rng(0))
        tracker.update(frame, frame / FPS, replace(found, keypoints=np.full((1, 17, 3), frame)))
    (tracklet,) = tracker.finish()
    assert tracklet.trajectory.keypoints[:, 0, 2].tolist() == [1, 0, 3, 0, 5, 0, 7]


def test_a_car_parked_for_long_keeps_few_boxes():
    (tracklet,), shown = play([actor([(0, 600, 400), (180, 600, 400)])], 180, (10,))
    assert len(tracklet.trajectory) == max(shown)
    assert (tracklet.trajectory.scores > 0).sum() < len(shown) * 0.6


def test_frames_must_come_in_order():
    tracker = Tracker(TrackingSettings(), SIZE)
    step(tracker, [crossing()], 30)
    with pytest.raises(ValueError, match="frame 30 does not come after frame 30"):
        step(tracker, [crossing()], 30)


@given(st.integers(0, 10_000), st.sets(st.sampled_from(PARTS), max_size=3))
def test_whatever_the_boxes_each_id_ends_in_exactly_one_tracklet(seed, disabled):
    random = np.random.default_rng(seed)
    enabled = [] if "correlation" in disabled or seed % 4 else ["correlation"]
    tracker = Tracker(TrackingSettings(disable=disabled, enable=enabled), SIZE)
    places = random.uniform(-50, 700, (4, 2))
    handed_out, tracklets, frame, seconds = set(), [], 0, 0.0
    for _ in range(14):
        gap = int(random.choice([1, 5, 5, 20, 60]))
        frame, seconds = frame + gap, seconds + gap / FPS * (random.random() > 0.1)
        places += random.normal(0, 15, places.shape)
        boxes = np.hstack([places, places + random.choice([0, 1, 80, 90, 100, 900], (4, 2))])
        found = Detections(boxes, random.random(4), random.choice([0, 2, 3], 4))
        found = None if random.random() < 0.1 else found[random.random(4) < 0.8]
        tracked = tracker.update(frame, seconds, found, paint([crossing()], seconds))
        assert np.isfinite([seen.box for seen in tracked]).all()
        handed_out |= {seen.track_id for seen in tracked}
        tracklets += tracker.pop_finished()
    tracklets += tracker.finish()
    assert sorted(i for tracklet in tracklets for i in tracklet.track_ids) == sorted(handed_out)
    for path in (tracklet.trajectory for tracklet in tracklets):
        assert (np.diff(path.frames) == 1).all()
        assert (path.boxes[:, 2:] > path.boxes[:, :2]).all()
