"""One vehicle is one tracklet, in however many boxes; two vehicles are two, however close."""

import numpy as np
import pytest

from reid_app.config.tracking import TrackingSettings
from reid_app.tracking.tracker import Tracker
from tests.tracking.scenes import SIZE, actor, detect, paint, tracklets_of


def driving(behind_px, size, kind, speed=500, y=400, **traits):
    stops = [(0, -200 - behind_px, y), (2400 / speed, 2200 - behind_px, y)]
    return actor(stops, size, kind, **traits)


def count(*actors, until=6):
    return len(tracklets_of(actors, until, (2,)))


def test_a_tractor_and_its_trailer_are_one_vehicle_with_one_box():
    rig = driving(0, (120, 140), "truck"), driving(215, (300, 140), "truck")
    (tracklet,) = tracklets_of(rig, 6, (3,))
    assert np.ptp(tracklet.trajectory.boxes[:, ::2], axis=1).max() == pytest.approx(425, abs=20)
    assert len(tracklet.track_ids) >= 2


def test_a_car_and_its_trailer():
    assert count(driving(0, (160, 90), "car"), driving(135, (100, 90), "car")) == 1


def test_a_cab_inside_its_truck():
    assert count(driving(0, (110, 140), "car"), driving(95, (300, 140), "truck", score=0.7)) == 1


def test_a_queue_bumper_to_bumper_is_two_vehicles():
    queue = (driving(behind, (300, 140), "truck", speed=100) for behind in (0, 300))
    assert count(*queue, until=24) == 2


def test_cars_side_by_side_and_motorcycles_in_a_group_are_not_coupled():
    assert count(driving(0, (160, 90), "car"), driving(60, (160, 90), "car", y=470)) == 2
    assert count(*(driving(behind, (90, 90), "motorcycle") for behind in (0, 90))) == 2


@pytest.mark.parametrize(("y", "expected"), [(430, 1), (385, 2)])
def test_a_motorcycle_boxed_with_its_rider_and_without_is_one_unlike_one_behind_it(y, expected):
    inner = driving(0, (60, 100), "motorcycle", y=y, score=0.85)
    assert count(driving(0, (100, 160), "motorcycle"), inner) == expected


def test_a_car_that_overtakes_a_bus():
    assert count(driving(0, (400, 160), "bus", 400), driving(400, (150, 90), "car", 700, 440)) == 2


@pytest.mark.parametrize("score", [0.15, 0.25])
def test_a_reflection_on_a_wet_road_is_no_vehicle(score):
    glare = driving(0, (150, 150), "car", y=560, score=score)
    assert count(glare) == 1
    assert count(driving(0, (160, 110), "car"), glare) == 1


def test_a_faint_vehicle_below_one_that_is_hardly_surer_is_no_reflection():
    below = driving(0, (150, 150), "car", y=560, score=0.26)
    assert count(driving(0, (160, 110), "car", score=0.36), below) == 2


def test_a_reflection_whose_vehicle_is_found_only_for_the_last_of_the_way():
    glare = actor([(0, 100, 560), (4, 1180, 560)], (150, 150), "car", score=0.15)
    vehicle = actor([(2.1, 667, 400), (4, 1180, 400)], (160, 110), "car")
    assert count(glare, until=4) == count(vehicle, glare, until=4) == 1


@pytest.mark.parametrize(("is_replaced", "stays"), [(False, 1), (True, 2)])
def test_a_parked_car_across_a_break_in_the_recording(is_replaced, stays):
    parked, away = actor([(0, 640, 400), (9999, 640, 400)]), actor([(-2, 0, 0), (-1, 0, 0)])
    tracker, random = Tracker(TrackingSettings(), SIZE), np.random.default_rng(0)
    for frame, seconds in enumerate([*np.arange(0, 2, 0.2), *np.arange(900, 902, 0.2)], start=1):
        cast = [away, parked] if is_replaced and seconds > 2 else [parked]  # in another's paint
        tracker.update(frame, seconds, detect(cast, seconds, random), paint(cast, seconds))
    assert [one.parked for one in tracker.finish() if not one.noise] == [True] * stays
