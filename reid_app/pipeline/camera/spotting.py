"""Finds the objects in a frame, running the networks only where the picture has changed."""

from dataclasses import dataclass

import numpy as np

from reid_app.pipeline.camera.lone_plates import LonePlateSearch
from reid_app.pipeline.camera.stopwatch import Stopwatch
from reid_app.records import Detections, Image
from reid_app.sources.frames import Frame
from reid_app.vision.detectors import Detector
from reid_app.vision.images import size_of
from reid_app.vision.motion import changed_regions, motion_view

_MAX_STILL_SECONDS = 2.0  # bounds what too faint a change can hide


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
        if self._lone_plates:
            with self._watch.stage("find lone plates"):
                found = Detections.joined([found, self._lone_plates.search(frame, moving, found)])
        self._view, self._seconds, self._detections = view, frame.seconds, found
        return Spotted(found, image, is_fresh=True, is_still=is_still)
