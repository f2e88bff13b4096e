"""Tells text that belongs to the picture, such as a caption or a sign, from a vehicle's plate.

Such text is in the same place in frames where the vehicle is not. A parked car's plate stays put
too, but only for as long as the car does.
"""

from collections.abc import Mapping
from typing import NamedTuple

import cv2
import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.config.tracking import Zone
from reid_app.geometry.boxes import iou
from reid_app.records import Box, Floats, Image, Size
from reid_app.sources.frames import Bounds, Frame
from reid_app.tracking.tracker import Tracklet
from reid_app.tracking.zones import Scene
from reid_app.vision.images import resize, size_of

_SIDE_PX = 960  # at 1080p, characters that can be read are still told apart
_EVERY_SECONDS = 2.0
_RECENT_FRAMES = 3
_MIN_AGE_SECONDS = 1.0  # in which a passing plate has moved on
_TEXT_INSET = np.array([0.14, 0.25, -0.14, -0.25])  # the rest of a box is border, and bodywork
_MIN_SIDE_PX = 3
_SLACK_PX = 2
_GROUND_SIGMA_PX = 2.0
_SAME_TEXT = 0.7  # correlation of the strokes; two plates in one place stay under 0.6
_SAME_VEHICLE = 0.7
_SAME_PLACE_IOU = 0.7


class _Reference(NamedTuple):
    seconds: float
    grey: Image


class Scenery:
    """Keeps the first frame since the road was last empty, and a few recent ones."""

    def __init__(self, size: Size, zones: Mapping[str, Zone]) -> None:
        self._scene = Scene(size, zones)
        self._scale = min(_SIDE_PX / max(size), 1.0)
        self._references: list[_Reference] = []

    def observe(self, frame: Frame) -> None:
        if self._references and frame.seconds < self._references[-1].seconds + _EVERY_SECONDS:
            return
        grey = cv2.cvtColor(frame.image(_SIDE_PX), cv2.COLOR_BGR2GRAY)
        self._references.append(_Reference(frame.seconds, grey))
        del self._references[1:-_RECENT_FRAMES]

    def forget(self) -> None:
        self._references.clear()

    def stays_behind(self, text: Box, shot: Snapshot, tracklet: Tracklet) -> bool:
        """Whether text in a snapshot is ignored, or is there without the vehicle."""
        if self._is_ignored(text, shot.image, shot.bounds):
            return True
        showing = self._showing(text, shot.image, shot.bounds)
        is_steady = 2 * len(showing) >= len(self._references)
        return is_steady and not all(self._holds_vehicle(one, shot, tracklet) for one in showing)

    def always_showed(self, text: Box, image: Image, bounds: Bounds, seconds: float) -> bool:
        """For text on no known vehicle, in a crop of the frame at `seconds`."""
        if self._is_ignored(text, image, bounds):
            return True
        showing = self._showing(text, image, bounds)
        is_old = any(one.seconds <= seconds - _MIN_AGE_SECONDS for one in showing)
        return is_old and len(showing) == len(self._references)

    def _is_ignored(self, text: Box, image: Image, bounds: Bounds) -> bool:
        return bool(self._scene.within(_in_frame(text, image, bounds)[None], "ignore")[0])

    def _showing(self, text: Box, image: Image, bounds: Bounds) -> list[_Reference]:
        sides = np.tile(np.subtract(text[2:], text[:2]), 2)
        inner = tuple((text + _TEXT_INSET * sides).tolist())
        part, place = self._at_own_scale(inner, image, bounds)
        return [
            one
            for one in self._references
            if _correlation(_strokes(part), _strokes(_around(one.grey, place))) >= _SAME_TEXT
        ]

    def _holds_vehicle(self, reference: _Reference, shot: Snapshot, tracklet: Tracklet) -> bool:
        path = tracklet.trajectory
        if path.seconds[0] <= reference.seconds <= path.seconds[-1]:
            rows = np.searchsorted(path.seconds, [reference.seconds, shot.seconds])
            then, now = path.boxes[np.minimum(rows, len(path) - 1)]
            if iou(then[None], now[None])[0, 0] >= _SAME_PLACE_IOU:
                return True
        if tracklet.noise:  # it may be a phantom, which looks the same for ever
            return False
        part, place = self._at_own_scale(shot.box, shot.image, shot.bounds)
        return _correlation(part, _around(reference.grey, place)) >= _SAME_VEHICLE

    def _at_own_scale(self, box: Box, image: Image, bounds: Bounds) -> tuple[Image, Bounds]:
        """A box of a crop as the references would show it, and where."""
        whole = np.rint(np.multiply(bounds, self._scale)).astype(int)
        size = np.maximum(whole[2:] - whole[:2], 1)
        grey = resize(cv2.cvtColor(image, cv2.COLOR_BGR2GRAY), tuple(size.tolist()))
        local = np.rint(box * np.tile(size / size_of(image), 2)).astype(int)
        local = local.clip(0, np.tile(size, 2))
        left, top, right, bottom = local.tolist()
        return grey[top:bottom, left:right], tuple((local + np.tile(whole[:2], 2)).tolist())


def _in_frame(box: Box, image: Image, bounds: Bounds) -> Floats:
    scale = (bounds[2] - bounds[0]) / image.shape[1]
    return np.asarray(np.multiply(box, scale) + np.tile(bounds[:2], 2))


def _around(grey: Image, place: Bounds) -> Image:
    left, top = max(place[0] - _SLACK_PX, 0), max(place[1] - _SLACK_PX, 0)
    return grey[top : place[3] + _SLACK_PX, left : place[2] + _SLACK_PX]


def _strokes(grey: Image) -> Floats:
    """Without the ground, which changes behind a see-through caption."""
    pixels = grey.astype(np.float32)
    if not pixels.size:
        return pixels
    return np.asarray(pixels - cv2.GaussianBlur(pixels, (0, 0), _GROUND_SIGMA_PX))


def _correlation(part: Image | Floats, area: Image | Floats) -> float:
    """At the best place in the area; 0 where there is nothing to compare."""
    fits = all(
        _MIN_SIDE_PX <= own <= room for own, room in zip(part.shape, area.shape, strict=True)
    )
    if not fits or np.ptp(part) == 0:
        return 0.0
    return float(cv2.matchTemplate(area, part, cv2.TM_CCOEFF_NORMED).max())
