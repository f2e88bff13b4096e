"""Decides which of the plates in a vehicle's box is its own."""

from collections.abc import Sequence

import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.geometry.boxes import centres, iou
from reid_app.plates.engine import PlateBox
from reid_app.records import Floats

_SAME_VEHICLE_IOU = 0.7
# Where plates are mounted, as shares of the vehicle's box: the usual place, and the spread.
_USUAL_PLACE = np.array([0.5, 0.72])
_PLACE_SPREAD = np.array([0.3, 0.2])
_MAX_OVERHANG = 0.05
# Where two boxes hold a plate, the nearer vehicle hides the other, unless the place is absurd.
_NEARER_ADVANTAGE = 1.0


def own_plate(found: Sequence[PlateBox], shot: Snapshot) -> PlateBox | None:
    """The plate that this vehicle carries, not one that a neighbour shows inside its box."""
    own = np.array([shot.box])
    rivals = shot.neighbours[iou(own, shot.neighbours)[0] < _SAME_VEHICLE_IOU]
    advantage = np.where(rivals[:, 3] > own[0, 3], _NEARER_ADVANTAGE, -_NEARER_ADVANTAGE)
    owned = []
    for plate in found:
        centre = centres(np.array(plate.box))
        misfit = _misfit(centre, own)[0]
        if misfit < (_misfit(centre, rivals) - advantage).min(initial=np.inf):
            owned.append((misfit - np.log(plate.score), plate))
    return min(owned, key=lambda pair: pair[0])[1] if owned else None


def _misfit(point: Floats, vehicles: Floats) -> Floats:
    """How unusual a place for a plate the point is on each vehicle; infinite outside it."""
    place = (point - vehicles[:, :2]) / np.maximum(vehicles[:, 2:] - vehicles[:, :2], 1)
    is_inside = (np.abs(place - 0.5) <= 0.5 + _MAX_OVERHANG).all(axis=1)
    return np.where(
        is_inside, np.linalg.norm((place - _USUAL_PLACE) / _PLACE_SPREAD, axis=1), np.inf
    )
