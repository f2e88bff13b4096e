import numpy as np
import pytest

from reid_app.vision.motion import changed_regions, exposed_like

ROAD = np.random.default_rng(0).integers(90, 140, size=(100, 200, 3), dtype=np.uint8)


@pytest.mark.parametrize("gain", [0.6, 1, 1.4])
def test_a_change_of_exposure_is_not_motion(gain):
    after = (ROAD * gain).astype(np.uint8)
    after[20:60, 50:100] = 250
    assert changed_regions(exposed_like(ROAD, after), after).tolist() == [[0.25, 0.2, 0.5, 0.6]]


def test_a_tree_in_an_ignore_zone_is_not_motion():
    after = ROAD.copy()
    after[20:60, 50:100] = after[10:40, 150:190] = 250
    tree = np.array([[0.7, 0], [1, 0], [1, 0.5], [0.7, 0.5]])
    assert changed_regions(ROAD, after, [tree]).tolist() == [[0.25, 0.2, 0.5, 0.6]]


def test_a_vehicle_that_fills_the_picture_is_motion():
    after = np.random.default_rng(1).integers(20, 250, size=ROAD.shape, dtype=np.uint8)
    assert changed_regions(exposed_like(ROAD, after), after).tolist() == [[0, 0, 1, 1]]
