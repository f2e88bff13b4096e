"""What breaks trackers on real roads."""

import numpy as np
import pytest

from reid_app.config.tracking import TrackingSettings
from reid_app.geometry.boxes import centres
from reid_app.records import Detections
from reid_app.tracking.tracker import Tracker
from tests.tracking.scenes import actor, crossing, play, tracklets_of


@pytest.mark.parametrize("gaps", [(1,), (3,), (5,), (2, 7, 3, 6)])
def test_cars_that_move_more_than_their_length_between_frames(gaps):
    cars = [crossing(start, 1.4, y) for start, y in ((0, 200), (0.3, 400), (1.2, 400), (2.1, 400))]
    tracklets = tracklets_of(cars, 5, gaps)
    assert [(v.entry_zone, v.exit_zone) for v in tracklets] == [("left", "right")] * 4
    assert all(np.ptp(centres(tracklet.trajectory.boxes)[:, 1]) < 20 for tracklet in tracklets)


def test_a_class_that_flips_is_one_track_with_its_class_by_vote():
    pickup = crossing(kind=lambda seconds: "car" if round(seconds * 5) % 3 == 0 else "truck")
    (tracklet,) = tracklets_of([pickup], 5)
    assert (tracklet.object_class, len(tracklet.track_ids)) == ("truck", 1)
    assert tracklet.class_shares == pytest.approx({"truck": 2 / 3, "car": 1 / 3}, abs=0.05)


def test_a_rider_and_motorcycle_are_one_vehicle_and_a_walker_stays_a_person():
    motorcycle = crossing(y=420, size=(120, 90), kind="motorcycle", unseen=[(0, 0.5), (2, 2.4)])
    rider = crossing(y=365, size=(60, 130), kind="person")
    walker = actor([(0, 600, 390), (5, 800, 390)], (50, 140), "person")
    tracklets = tracklets_of([motorcycle, rider, walker], 5)
    assert sorted(tracklet.object_class for tracklet in tracklets) == ["motorcycle", "person"]
    (person,) = (tracklet for tracklet in tracklets if tracklet.object_class == "person")
    assert person.trajectory.boxes[0, 0] > 500


def test_a_wheel_detected_on_its_own_is_not_a_vehicle():
    truck = crossing(size=(300, 200), kind="truck", unseen=[(0, 0.3)])
    wheel = crossing(y=450, size=(70, 70), kind="motorcycle", score=0.5)
    assert [tracklet.object_class for tracklet in tracklets_of([truck, wheel], 5)] == ["truck"]


@pytest.mark.parametrize("hidden_seconds", [1, 3])
def test_a_car_hidden_by_a_bus(hidden_seconds):
    car = crossing(seconds=10, y=380, unseen=[(4, 4 + hidden_seconds)])
    bus = actor([(0, 1400, 400), (11, -120, 400)], (500, 260), "bus")
    tracklets = {tracklet.object_class: tracklet for tracklet in tracklets_of([car, bus], 11)}
    assert len(tracklets_of([car, bus], 11)) == 2
    path = tracklets["car"].trajectory
    assert (tracklets["car"].entry_zone, tracklets["car"].exit_zone) == ("left", "right")
    assert (np.diff(path.frames) == 1).all()
    row = np.searchsorted(path.seconds, 4.5)
    assert path.scores[row] == 0
    assert path.boxes[row] == pytest.approx(car(path.seconds[row])[0], abs=15)


def test_without_merging_a_long_occlusion_splits_the_track():
    car = crossing(seconds=10, unseen=[(4, 7)])
    assert len(tracklets_of([car], 11, settings={"disable": ["merging"]})) == 2


def test_a_car_that_comes_the_other_way_is_not_joined_to_one_that_vanished():
    out = actor([(0, -60, 400), (3, 600, 400)])
    back = actor([(5.5, 640, 400), (8.5, -60, 400)])
    assert len(tracklets_of([out, back], 10)) == 2


def test_a_queue_that_stands_for_two_minutes():
    def queued(place, unseen=()):
        x, late = 900 - 190 * place, 1.5 * place
        stops = [
            (late, -60, 400),
            (late + 4, x, 400),
            (late + 124, x, 400),
            (late + 129, 1340, 400),
        ]
        return actor(stops, unseen=unseen)

    tracklets = tracklets_of([queued(0), queued(1, [(30, 70)]), queued(2, [(100, 128)])], 135, (8,))
    assert [(v.entry_zone, v.exit_zone, v.parked) for v in tracklets] == [
        ("left", "right", False)
    ] * 3


def test_a_parked_car_is_one_parked_tracklet_however_often_it_is_hidden():
    gaps = [(5, 9), (20, 80), (85, 86)]
    parked = actor([(0, 640, 380), (100, 640, 380)], score=0.55, unseen=gaps)
    passing = [crossing(start, y=410) for start in (5, 30, 50)]
    tracklets = tracklets_of([parked, *passing], 100, (6,))
    assert [tracklet.parked for tracklet in tracklets] == [True, False, False, False]
    assert (tracklets[0].heading_deg, tracklets[0].entry_zone) == (None, None)
    assert np.ptp(tracklets[0].trajectory.boxes, axis=0).max() < 25


def test_a_car_that_comes_head_on_is_not_parked():
    tracker = Tracker(TrackingSettings(), (1280, 720))
    for step in range(20):
        half = np.array([60, 50]) / (1 - step / 36)
        box = np.tile([640, 400], 2) + np.concatenate([-half, half])
        tracker.update(step + 1, step / 5, Detections(box[None], np.array([0.9]), np.array([2])))
    assert [tracklet.parked for tracklet in tracker.finish()] == [False]


def test_a_car_parked_across_the_edge_of_the_frame_has_not_left():
    (tracklet,) = tracklets_of([actor([(0, 20, 400), (30, 20, 400)], unseen=[(5, 20)])], 30)
    assert tracklet.parked


def test_a_vehicle_that_the_detector_is_never_sure_of():
    sure = [actor([(0, x, 100), (5, x, 100)], score=0.95) for x in (200, 500, 800)]
    phantom = actor([(0, 900, 620), (5, 900, 620)], score=0.2)
    tracklets = tracklets_of([crossing(score=0.15), phantom, *sure], 5)
    assert sorted(tracklet.parked for tracklet in tracklets) == [False, True, True, True]


@pytest.mark.parametrize("predictor", ["flow", "correlation"])
def test_the_pixels_carry_a_vehicle_that_is_detected_twice(predictor):
    car = actor([(0, 200, 300), (1.5, 700, 300), (3, 1000, 550)], score=0.27, unseen=[(0.3, 9)])
    other = {"flow": "correlation", "correlation": "flow"}[predictor]
    settings = {"enable": [predictor], "disable": [other]}
    (tracklet,) = tracklets_of([car], 3, (3,), pixels=True, settings=settings)
    assert tracklet.trajectory.seconds[-1] > 2.7
    assert tracklet.trajectory.boxes[-1] == pytest.approx(
        car(tracklet.trajectory.seconds[-1])[0], abs=30
    )
    assert not tracklets_of([car], 3, (3,), pixels=True, settings={"disable": ["flow"]})


def test_colour_keeps_apart_two_people_who_meet_and_turn_back():
    def walker(x):
        stops = [(0, x, 400), (2, 640, 400), (4, x, 400)]
        return actor(stops, (60, 160), "person", unseen=[(1.6, 2.4)])

    def end_where_they_began(**settings):
        tracklets = tracklets_of(
            [walker(520), walker(760)], 4, (2,), pixels=True, settings=settings
        )
        return [abs(v.trajectory.boxes[-1, 0] - v.trajectory.boxes[0, 0]) < 40 for v in tracklets]

    assert end_where_they_began(disable=["flow"]) == [True, True]
    assert end_where_they_began(disable=["flow", "colour"]) != [True, True]


def test_a_jolt_of_the_camera_keeps_identities():
    def person(x, y):
        stops = [(0, x, y), (2.01, x, y), (2.02, x + 70, y + 20), (4, x + 70, y + 20)]
        return actor(stops, (40, 110), "person")

    people = [person(200 + 130 * n, 300 + 40 * (n % 3)) for n in range(6)]

    def ids(**settings):
        return {
            seen.track_id
            for boxes in play(people, 4, (1,), settings=settings)[1].values()
            for seen in boxes
        }

    assert len(ids()) == 6
    assert len(ids(disable=["camera_motion"])) > 6


def test_a_box_around_two_people_is_given_to_neither():
    def person(x):
        return actor([(0, x, 400), (3, x + 60, 400)], (60, 160), "person", unseen=[(1, 1.1)])

    both = actor([(1, 635, 400), (1.09, 637, 400)], (90, 160), "person")

    def scores(**settings):
        shown = play([person(600), person(630), both], 2, (1,), settings=settings)[1]
        return [seen.score for seen in shown[27]]

    assert scores(enable=["shared_boxes"]) == [0, 0]
    assert max(scores()) > 0


def test_a_post_that_takes_over_the_track_of_a_bus_is_no_passage():
    bus = actor([(0, 800, 400), (0.6, 650, 400)], (150, 170), "bus", score=0.6)
    post = actor([(0.7, 640, 400), (20, 640, 400)], (140, 170), "bus", score=0.22)
    assert not tracklets_of([bus, post], 20)


def test_a_speck_at_the_far_end_does_not_leap_onto_a_newcomer():
    speck = actor([(0, 90, 15), (0.05, 90, 15)], (70, 30), score=0.25)
    (tracklet,) = tracklets_of([speck, actor([(0.1, 660, 680), (3, 800, 100)])], 3, (3,))
    assert tracklet.trajectory.boxes[0, 1] > 500


def test_a_stale_fragment_does_not_seize_a_newcomer():
    tracker = Tracker(TrackingSettings(), (1920, 1080))
    fragment, newcomer = [1192, 561, 1538, 678, 0.12], [821, 5, 1015, 138, 0.78]
    for frame, row in ((1, fragment), (4, None), (8, None), (11, None), (15, newcomer)):
        rows = np.array([row] if row else [], dtype=float).reshape(-1, 5)
        found = Detections(rows[:, :4], rows[:, 4], np.full(len(rows), 2))
        tracked = tracker.update(frame, frame / 25, found)
    assert [box.track_id for box in tracked] == [15]
