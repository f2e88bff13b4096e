"""Ranks the vehicles in a photo by how likely each is to have triggered it."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reid_app.camera.stills.backdrop import Backdrop, Outline
from reid_app.config.camera import Camera
from reid_app.geometry.boxes import areas, centres, coverage, iou
from reid_app.records import CLASSES, Box, Detections, Floats, Image, ObjectClass, Size
from reid_app.tracking.zones import Scene
from reid_app.vision.detectors import Detector
from reid_app.vision.images import letterbox, network_size, size_of

NEW_TRIGGER_SECONDS = 0.45  # after a longer pause, a photo may be of the next vehicle
_DETECTOR_SIDES_PX = (640, 320)  # the second, if need be, for a vehicle that fills the picture
_SHAPES = ((16, 9), (4, 3), (1, 1), (3, 4))  # each costs a compilation, and crops come in any
_MIN_SCORE = 0.25
_MIN_SIZE_SHARE = 0.035  # of the picture's longer side; nothing so far off sets a camera off
_PART_COVERAGE = 0.9  # a weaker box this far inside another is a part of that vehicle
_OFF_CENTRE_PENALTY = 0.5  # at the very side of the picture; cameras are aimed at their lane
_KEPT_PLACES, _MIN_PLACES = 60, 6
_MIN_SPREAD = 0.15  # of the picture's side
_UNUSUAL_PLACE_SHARE = 0.15
_CUT_SHARE = 0.4  # of its merit, for a vehicle that is entering or leaving the picture
_SAME_BURST_BONUS = 2.0  # for being just where the last photo's vehicle was
_STILL_IN_BURST_SHARE = 0.15  # it may only have stopped at a gate
_SEEN_BEFORE_SHARE = 0.03
_LINE_REACH = 0.5  # in the vehicle's own size: this far from the line, a third of the merit is left


@dataclass(frozen=True, slots=True)
class PhotoVehicle:
    box: Box
    object_class: ObjectClass | None  # None if only its plate was found
    merit: float
    is_parked: bool = False  # or in a zone that is ignored


def detect_vehicles(detector: Detector, image: Image) -> Detections:
    width, height = size_of(image)
    shape = min(_SHAPES, key=lambda one: abs(np.log(one[0] / one[1] * height / width)))
    least_area = (_MIN_SIZE_SHARE * max(width, height)) ** 2
    for side in _DETECTOR_SIDES_PX:
        fitted, scale = letterbox(image, network_size(shape, side))
        raw = detector.detect(fitted).scaled(1 / scale)
        found = Detections(np.clip(raw.boxes, 0, (width, height) * 2), raw.scores, raw.classes)
        if len(found := found[(found.scores >= _MIN_SCORE) & (areas(found.boxes) >= least_area)]):
            break
    is_inside = coverage(found.boxes, found.boxes) >= _PART_COVERAGE
    is_weaker = found.scores[:, None] < found.scores
    return found[~(is_inside & is_weaker & (found.classes[:, None] == found.classes)).any(axis=1)]


class Ranker:
    """For one camera, whose photos teach it what is parked, and where vehicles set it off."""

    def __init__(self, camera: Camera) -> None:
        self._camera = camera
        self.backdrop = Backdrop()
        self._places: deque[Floats] = deque(maxlen=_KEPT_PLACES)  # as shares of the picture
        self._last: tuple[float, Box] | None = None

    def rank(
        self, found: Detections, size: Size, outline: Outline, moments_away: Sequence[Outline]
    ) -> list[PhotoVehicle]:
        """Best first: large, whole, where the camera is triggered, and not standing still."""
        boxes, scene = found.boxes, Scene(size, self._camera.zones, self._camera.line)
        merit = areas(boxes) * np.sqrt(found.scores) * self._place_shares(boxes, size, scene)
        is_cut = scene.at_border(boxes)
        merit[(is_cut[:, :2] != is_cut[:, 2:]).any(axis=1)] *= _CUT_SHARE
        if self._last and abs(outline.time - self._last[0]) <= NEW_TRIGGER_SECONDS:
            merit *= 1 + _SAME_BURST_BONUS * iou(boxes, np.array([self._last[1]]))[:, 0]
        is_still = outline.unmoved(boxes, outline.comparable(moments_away)).any(axis=1)
        was_there, is_parked = self.backdrop.standing(outline, boxes)
        merit *= np.where(
            was_there, _SEEN_BEFORE_SHARE, np.where(is_still, _STILL_IN_BURST_SHARE, 1)
        )
        is_parked |= scene.within(boxes, "ignore")
        return [
            PhotoVehicle(
                tuple(boxes[row].tolist()),
                CLASSES[found.classes[row]],
                float(merit[row]),
                bool(is_parked[row]),
            )
            for row in np.lexsort((-merit, is_parked))
        ]

    def note(self, outline: Outline, size: Size, chosen: Box | None) -> None:
        self.backdrop.note(outline)
        if chosen:
            self._places.append(centres(np.array(chosen)) / size)
            self._last = outline.time, chosen

    def _place_shares(self, boxes: Floats, size: Size, scene: Scene) -> Floats:
        """By the camera's line; else by where its vehicles have been; at first, by the middle."""
        if scene.line is not None:
            return np.exp(-_distances(boxes, scene.line) / np.sqrt(areas(boxes)) / _LINE_REACH)
        places = centres(boxes) / size
        if len(self._places) < _MIN_PLACES:
            return 1 - _OFF_CENTRE_PENALTY * (2 * places[:, 0] - 1) ** 2
        low, usual, high = np.percentile(self._places, (10, 50, 90), axis=0)
        offsets = (places - usual) / np.maximum(high - low, _MIN_SPREAD)
        return np.asarray(np.maximum(np.exp(-(offsets**2).sum(axis=1) / 2), _UNUSUAL_PLACE_SHARE))


def _distances(boxes: Floats, line: Floats) -> Floats:
    """From each box's centre to the nearest point between the line's ends."""
    along, offsets = line[1] - line[0], centres(boxes) - line[0]
    shares = np.clip(offsets @ along / max(along @ along, 1e-9), 0, 1)
    return np.asarray(np.linalg.norm(offsets - shares[:, None] * along, axis=1))
