"""Turns a YOLO network's scores for each class into what they mean on a road.

Arrays named `by_class` have a row for each box and a column for each of CLASSES.
"""

import numpy as np

from reid_app.geometry.boxes import centres, iou
from reid_app.records import CLASSES, Floats, Mask

_PERSON, _BICYCLE, _CAR, _MOTORCYCLE, _BUS, _TRUCK = range(len(CLASSES))

# These powers put YOLO's scores on the scale of the tracker's levels. On road footage most of its
# boxes at 0.2 are vehicles, while most of those under 0.45 are no person, or a part of one.
VEHICLE_SCORE_POWER = 0.7
PERSON_SCORE_POWER = 2.0
# A truck seen end-on scores higher as a bus, and roads have more trucks than buses.
_TRUCKS_AMONG_BUSES = 0.25

# What networks trained on COCO call a car seen from straight above, and an articulated truck.
LOOKALIKES = {"cell phone": "car", "train": "truck"}
_MIN_LOOKALIKE_PX = 48  # in the network's input; a real telephone is far smaller
_LOOKALIKE_WEIGHT = 0.25  # low, so that in practice such a box counts only once it travels

_MIN_RIDER_SCORE = 0.15
_RIDER_GAIN = 4.0  # a factor, so that a walker, who scores nothing as a motorcycle, gains nothing
_RIDER_WIDTHS = (0.3, 1.5)  # against the motorcycle's
_RIDER_FEET = (0.3, 1.2)  # in the motorcycle's heights, from its top
_MAX_RIDER_HEAD = 0.15
_SAME_OBJECT_IOU = 0.5


def person_scores(by_class: Floats) -> Floats:
    return by_class[:, _PERSON] ** PERSON_SCORE_POWER


def vehicle_scores(by_class: Floats) -> Floats:
    """A van that scores 0.3 as a car and 0.3 as a truck is surer to be there than either says."""
    pooled = 1 - np.delete(1 - by_class, _PERSON, axis=1).prod(axis=1)
    return np.asarray(pooled**VEHICLE_SCORE_POWER)


def class_shares(by_class: Floats, members: Mask, is_person: Mask) -> Floats:
    """For each object, from the best score of each class among its `members` boxes."""
    best = (members[..., None] * by_class).max(axis=1, initial=0)
    mistaken = _TRUCKS_AMONG_BUSES * best[:, _BUS] * (best[:, _TRUCK] > 0)
    best[:, _BUS] -= mistaken
    best[:, _TRUCK] += mistaken
    best *= is_person[:, None] == (np.arange(len(CLASSES)) == _PERSON)
    return np.asarray(best / best.sum(axis=1, keepdims=True))


def with_lookalikes(by_class: Floats, lookalikes: Floats, girths_px: Floats) -> Floats:
    """`lookalikes` has a column for each of LOOKALIKES."""
    is_large = girths_px[:, None] >= _MIN_LOOKALIKE_PX
    columns = [CLASSES.index(name) for name in LOOKALIKES.values()]
    by_class = by_class.copy()
    by_class[:, columns] = np.maximum(
        by_class[:, columns], _LOOKALIKE_WEIGHT * lookalikes * is_large
    )
    return by_class


def with_riders(by_class: Floats, boxes: Floats) -> Floats:
    """Seen end-on, a motorcycle is mostly its rider, and scores little itself."""
    people = np.flatnonzero(by_class[:, _PERSON] >= _MIN_RIDER_SCORE)
    corners = np.tile(boxes[:, None, :2], 2)
    extents = np.tile(np.maximum(boxes[:, None, 2:] - boxes[:, None, :2], 1), 2)
    places = (boxes[people] - corners) / extents  # of each person, on each box
    widths, feet = places[..., 2] - places[..., 0], places[..., 3]
    rides = (
        (np.abs(centres(places)[..., 0] - 0.5) < 0.5)
        & (widths == widths.clip(*_RIDER_WIDTHS))
        & (feet == feet.clip(*_RIDER_FEET))
        & (places[..., 1] <= _MAX_RIDER_HEAD)
    )
    is_same = iou(boxes, boxes[people]) >= _SAME_OBJECT_IOU
    rider, person = (
        (m * by_class[people, _PERSON]).max(axis=1, initial=0) for m in (rides, is_same)
    )
    rider *= by_class[:, _MOTORCYCLE] > by_class[:, _BICYCLE]
    by_class = by_class.copy()
    by_class[:, _MOTORCYCLE] = 1 - (1 - by_class[:, _MOTORCYCLE]) ** (1 + _RIDER_GAIN * rider)
    by_class[:, _CAR] *= 1 - person
    return by_class
