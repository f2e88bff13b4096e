"""Ranks the vehicles in a photo by how likely each is to have triggered it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reid_app.camera.networks import Networks
from reid_app.camera.stills.backdrop import Backdrop, Outline
from reid_app.config.camera import Camera
from reid_app.geometry.boxes import areas, centres, coverage
from reid_app.records import CLASSES, Box, Detections, Floats, Image, ObjectClass, Size
from reid_app.tracking.zones import Scene
from reid_app.vision.images import letterbox, network_size, size_of

_SHAPES = ((16, 9), (4, 3), (1, 1), (3, 4))  # each costs a compilation, and crops come in any
_MIN_SCORE = 0.25
_PART_COVERAGE = 0.9  # a weaker box this far inside another is a part of that vehicle
_OFF_CENTRE_PENALTY = 0.5  # at the very side of the picture; cameras are aimed at their lane
_CUT_AT_SIDE_SHARE = 0.5
_STILL_IN_BURST_SHARE = 0.15  # it may only have stopped at a gate
_SEEN_BEFORE_SHARE = 0.03
_LINE_REACH = 0.5  # in the vehicle's own size: this far from the line, a third of the merit is left


@dataclass(frozen=True, slots=True)
class Candidate:
    box: Box
    object_class: ObjectClass | None  # None if only its plate was found
    merit: float
    is_parked: bool = False  # or in a zone that is ignored


def detect_vehicles(networks: Networks, image: Image) -> Detections:
    width, height = size_of(image)
    shape = min(_SHAPES, key=lambda one: abs(np.log(one[0] / one[1] * height / width)))
    fitted, scale = letterbox(image, network_size(shape, networks.side))
    found = networks.detector.detect(fitted).scaled(1 / scale)
    found = Detections(np.clip(found.boxes, 0, (width, height) * 2), found.scores, found.classes)
    found = found[(found.scores >= _MIN_SCORE) & (areas(found.boxes) >= 1)]
    is_inside = coverage(found.boxes, found.boxes) >= _PART_COVERAGE
    is_weaker = found.scores[:, None] < found.scores
    return found[~(is_inside & is_weaker & (found.classes[:, None] == found.classes)).any(axis=1)]


def rank(
    found: Detections,
    size: Size,
    camera: Camera,
    outline: Outline,
    backdrop: Backdrop,
    moments_away: Sequence[Outline],
) -> list[Candidate]:
    """Best first: large, central, whole, at the line if there is one, and not standing still."""
    boxes, scene = found.boxes, Scene(size, camera.zones, camera.line)
    merit = areas(boxes) * found.scores
    merit *= 1 - _OFF_CENTRE_PENALTY * (2 * centres(boxes)[:, 0] / size[0] - 1) ** 2
    is_cut = scene.at_border(boxes)
    merit[is_cut[:, 0] != is_cut[:, 2]] *= _CUT_AT_SIDE_SHARE
    if scene.line is not None:
        merit *= np.exp(-_distances(boxes, scene.line) / np.sqrt(areas(boxes)) / _LINE_REACH)
    is_still = outline.unmoved(boxes, outline.comparable(moments_away)).any(axis=1)
    was_there, is_parked = backdrop.standing(outline, boxes)
    merit *= np.where(was_there, _SEEN_BEFORE_SHARE, np.where(is_still, _STILL_IN_BURST_SHARE, 1))
    is_parked |= scene.within(boxes, "ignore")
    return [
        Candidate(
            tuple(boxes[row].tolist()),
            CLASSES[found.classes[row]],
            float(merit[row]),
            bool(is_parked[row]),
        )
        for row in np.lexsort((-merit, is_parked))
    ]


def _distances(boxes: Floats, line: Floats) -> Floats:
    """From each box's centre to the nearest point between the line's ends."""
    along, offsets = line[1] - line[0], centres(boxes) - line[0]
    shares = np.clip(offsets @ along / max(along @ along, 1e-9), 0, 1)
    return np.asarray(np.linalg.norm(offsets - shares[:, None] * along, axis=1))
