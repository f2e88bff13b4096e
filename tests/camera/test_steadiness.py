import cv2
import numpy as np
import pytest

from reid_app.camera.steadiness import ViewMonitor

NOTHING = np.zeros((0, 4))
SCALE = 5  # of the frame against the view


def scenery(seed):
    noise = np.random.default_rng(seed).integers(0, 255, (50, 80, 3), dtype=np.uint8)
    return cv2.resize(noise, (320, 200), interpolation=cv2.INTER_CUBIC)


def view(across=0.0, down=0.0, seed=0):
    return cv2.getRectSubPix(scenery(seed), (208, 118), (160 - across, 100 - down))


def watched(views, objects=NOTHING):
    """The shift at each view, four to a second."""
    monitor = ViewMonitor("gate", (208 * SCALE, 118 * SCALE))
    shifts = [monitor.update(step / 4, one, objects) for step, one in enumerate(views)]
    monitor.finish()
    return shifts


def test_sway_is_followed_without_drift_and_is_no_cause_for_a_warning(caplog):
    offsets = np.random.default_rng(1).uniform(-9, 9, (100, 2))
    offsets[0] = 0
    total = np.cumsum(watched(view(*offset) for offset in offsets), axis=0)
    assert total / SCALE == pytest.approx(offsets, abs=1.2)
    assert not caplog.text


@pytest.mark.parametrize(("seconds", "warnings"), [(1, 0), (30, 1)])
def test_a_knock_is_reported_once_unless_the_camera_springs_back(seconds, warnings, caplog):
    watched([view()] * 8 + [view(12, 0)] * (4 * seconds) + [view()] * 8 * (not warnings))
    assert caplog.text.count("camera gate: the view moved by") == warnings
    assert [record.args[1] for record in caplog.records] == [pytest.approx(60, abs=3)] * warnings


def test_small_slips_add_up(caplog):
    watched(view(step // 24 * 1.5, 0) for step in range(100))
    assert caplog.text.count("the view moved") == 1


def test_another_view_altogether_is_reported_once(caplog):
    shifts = watched([view()] * 4 + [view(seed=1)] * 200)
    assert shifts[4] is None
    assert caplog.text.count("the view moved or was blocked, 0:00:01 after") == 1


def test_darkness_and_a_change_of_exposure_are_not_movement(caplog):
    shifts = watched([view(), view() // 2] + [view() * 0] * 100 + [view()])
    assert not any(shift.any() for shift in shifts if shift is not None)
    assert not caplog.text


def test_a_truck_that_fills_the_picture_is_not_the_camera_moving(caplog):
    truck = np.array([[0, 0, 208 * SCALE, 118 * SCALE]])
    assert watched([view(3 * step, 0) for step in range(12)], truck)[1:] == [None] * 11
    assert not caplog.text
