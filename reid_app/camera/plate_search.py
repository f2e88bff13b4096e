"""Reads a tracklet's plate from its snapshots, best first, until the vote is settled."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.camera.presets import Budget
from reid_app.geometry.boxes import centres, iou
from reid_app.plates.engine import PlateBox, PlateEngine
from reid_app.records import Box, Floats, Image, ObjectClass, Plate
from reid_app.vision.images import crop

_MIN_VEHICLE_WIDTH = 70  # pixels: even a motorcycle's plate is illegible below this
_LARGE_CLASSES = ("bus", "truck")
_KNOWN_SCORE = 1.0  # of a plate that was legible when it gave its vehicle away
_PLATE_PICTURE_MARGIN = 0.15
_SAME_VEHICLE_IOU = 0.7
# Where plates are mounted, as shares of the vehicle's box: the usual place, and the spread.
_USUAL_PLACE = np.array([0.5, 0.72])
_PLACE_SPREAD = np.array([0.3, 0.2])
_MAX_OVERHANG = 0.05
# Where two boxes hold a plate, the nearer vehicle hides the other, unless the place is absurd.
_NEARER_ADVANTAGE = 1.0


@dataclass(frozen=True)
class PlateSearch:
    plate: Plate | None
    picture: Image | None
    boxes: dict[Snapshot, Box]  # where a plate was found, read or not


def read_plate(
    engine: PlateEngine,
    snapshots: Sequence[Snapshot],
    budget: Budget,
    object_class: ObjectClass = "car",
) -> PlateSearch:
    vote = engine.vote()
    boxes: dict[Snapshot, Box] = {}
    pictures: list[tuple[float, Image]] = []
    waiting = [shot for shot in snapshots if shot.box[2] - shot.box[0] >= _MIN_VEHICLE_WIDTH]
    tried_in_vain: list[Snapshot] = []
    patience = budget.empty_plate_searches
    while waiting and patience > 0 and not vote.settled:
        shot = _most_promising(waiting, tried_in_vain)
        waiting.remove(shot)
        is_small = object_class in _LARGE_CLASSES or (len(tried_in_vain) == 1 and not boxes)
        side = budget.small_plate_side if is_small else budget.plate_detector_side
        known = [PlateBox(shot.plate, _KNOWN_SCORE)] if shot.plate else []
        found = own_plate(known or engine.find(shot.image, side), shot)
        reading = engine.read(shot.image, found) if found else None
        if found:
            boxes[shot] = found.box
        if found and reading:
            vote.add(reading)
            pictures.append((reading.weight, crop(shot.image, found.box, _PLATE_PICTURE_MARGIN)))
        else:
            tried_in_vain.append(shot)
            # A plate in plain view that cannot be read is seldom better in a worse view.
            patience -= 2 if found and shot.is_whole else 1
    plate = vote.result()
    picture = max(pictures, key=lambda pair: pair[0])[1] if plate else None
    return PlateSearch(plate, picture, boxes)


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


def _most_promising(waiting: Sequence[Snapshot], tried_in_vain: Sequence[Snapshot]) -> Snapshot:
    """The largest view; but what hid the plate a moment ago probably still does."""

    def promise(shot: Snapshot) -> float:
        gap = min((abs(shot.seconds - other.seconds) for other in tried_in_vain), default=1.0)
        return float(shot.worth_for_plates * gap**0.25)

    return max(waiting, key=promise)
