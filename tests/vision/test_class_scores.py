import numpy as np
import pytest

from reid_app.records import CLASSES
from reid_app.vision.class_scores import vehicle_scores, with_lookalikes, with_riders

MOTORCYCLE = CLASSES.index("motorcycle")


def rows(*scores):
    return np.array([[row.get(name, 0.0) for name in CLASSES] for row in scores])


def test_doubt_about_the_class_is_no_doubt_about_the_vehicle():
    split, single, walker = vehicle_scores(
        rows({"car": 0.3, "truck": 0.3}, {"car": 0.3}, {"person": 0.9})
    )
    assert split > single > walker == 0


@pytest.mark.parametrize(
    ("person", "scores", "gains"),
    [
        ([105, 60, 135, 160], {"motorcycle": 0.1}, True),
        ([150, 60, 180, 160], {"motorcycle": 0.1}, False),  # stands beside it
        ([105, 60, 135, 160], {"motorcycle": 0.1, "bicycle": 0.4}, False),
        ([105, 60, 135, 160], {}, False),
    ],
)
def test_a_rider_vouches_for_a_faint_motorcycle(person, scores, gains):
    before = rows(scores, {"person": 0.8})
    after = with_riders(before, np.array([[100.0, 110, 140, 180], person]))
    assert (after[0, MOTORCYCLE] > before[0, MOTORCYCLE] + 0.01) == gains


def test_only_a_large_telephone_may_be_a_car():
    cars = with_lookalikes(rows({}, {}), np.array([[0.9, 0]] * 2), np.array([90, 20]))
    assert (cars[:, CLASSES.index("car")] > 0).tolist() == [True, False]
