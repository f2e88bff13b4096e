"""Finds the objects in a frame, running the networks only where the picture has changed."""

from dataclasses import dataclass, replace

import numpy as np

from reid_app.boxes import areas, coverage
from reid_app.pipeline.camera.lone_plates import LonePlateSearch
from reid_app.pipeline.camera.stopwatch import Stopwatch
from reid_app.records import CLASSES, Detections, Floats, Image, Size
from reid_app.sources.frames import Frame
from reid_app.vision.detectors import UNNAMED, Detector
from reid_app.vision.images import size_of
from reid_app.vision.motion import changed_regions, motion_view

_MAX_STILL_SECONDS = 2.0  # bounds what too faint a change can hide
_MIN_MOVING_SHARE = 0.6  # of an unnamed thing's box
_MIN_UNNAMED_WIDTH = 0.05  # of the frame's long side: smaller things are leaves and litter
_MAX_UNNAMED_SCORE = 0.25  # weak, so that the tracker believes it only once it has travelled
_CAMERA_MOVED_SHARE = 0.5  # when more of the picture than this changes, motion says nothing


@dataclass(frozen=True)
class Spotted:
    detections: Detections
    image: Image  # the frame as the detector saw it
    is_fresh: bool  # false when nothing moved and the last detections stand
    is_still: bool


class Spotter:
    def __init__(
        self, detector: Detector, side: int, lone_plates: LonePlateSearch | None, watch: Stopwatch
    ) -> None:
        self._detector, self._side = detector, side
        self._lone_plates = lone_plates
        self._watch = watch
        self._view: Image | None = None  # of the last frame that the detector saw
        self._seconds = -np.inf
        self._detections = Detections.empty()

    def spot(self, frame: Frame) -> Spotted:
        with self._watch.stage("scale and compare"):
            image = frame.image(self._side)
            view = motion_view(image)
            before = view if self._view is None else self._view
            moving = changed_regions(before, view) * np.tile(frame.size, 2)
        is_still = len(moving) == 0
        if is_still and frame.seconds - self._seconds < _MAX_STILL_SECONDS:
            return Spotted(self._detections, image, is_fresh=False, is_still=True)
        with self._watch.stage("detect"):
            found = self._detector.detect(image).scaled(frame.size[0] / size_of(image)[0])
            found = _name_what_moves(found, moving, frame.size)
        if self._lone_plates:
            with self._watch.stage("find lone plates"):
                found = Detections.joined([found, self._lone_plates.search(frame, moving, found)])
        self._view, self._seconds, self._detections = view, frame.seconds, found
        return Spotted(found, image, is_fresh=True, is_still=is_still)


def _name_what_moves(found: Detections, moving: Floats, size: Size) -> Detections:
    """A lifeless thing that moves by itself is a vehicle, whatever the detector called it."""
    unnamed = found.classes == UNNAMED
    regions = moving[areas(moving) < _CAMERA_MOVED_SHARE * size[0] * size[1]]
    moves = coverage(found.boxes, regions).sum(axis=1) >= _MIN_MOVING_SHARE
    is_large = found.boxes[:, 2] - found.boxes[:, 0] >= _MIN_UNNAMED_WIDTH * max(size)
    renamed = replace(
        found,
        scores=np.where(unnamed, np.minimum(found.scores, _MAX_UNNAMED_SCORE), found.scores),
        classes=np.where(unnamed, CLASSES.index("car"), found.classes),
    )
    return renamed[~unnamed | (moves & is_large)]
