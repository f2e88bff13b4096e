"""Finds the objects in a frame, running the networks only where the picture has changed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reid_app.camera.networks import Networks
from reid_app.camera.presets import Budget
from reid_app.camera.redetection import Redetector
from reid_app.camera.regions import detect_in_changes
from reid_app.camera.stopwatch import Stopwatch
from reid_app.geometry.boxes import areas, coverage
from reid_app.records import CLASSES, Box, Detections, Floats, Image, Size
from reid_app.sources.frames import Frame
from reid_app.vision.detectors import UNNAMED
from reid_app.vision.images import scaled_size
from reid_app.vision.motion import changed_regions, exposed_like, motion_view, refreshed

_FULL_PASS_EVERY_SECONDS = 2.0  # bounds what too faint a change can hide
_MIN_MOVING_SHARE = 0.6  # of an unnamed thing's box
_MIN_UNNAMED_WIDTH = 0.05  # of the frame's long side: smaller things are leaves and litter
_MAX_UNNAMED_SCORE = 0.25  # weak, so that the tracker believes it only once it has travelled
_CAMERA_MOVED_SHARE = 0.5  # when more of the picture than this changes, motion says nothing


@dataclass(frozen=True)
class DetectorPass:
    detections: Detections
    image: Image  # the frame as the detector saw it
    is_fresh: bool  # false when nothing moved and the last detections stand
    is_still: bool
    lone_plates: Sequence[Box] = ()  # that gave away a vehicle which the detector could not see


class MotionGatedDetector:
    def __init__(self, networks: Networks, budget: Budget, watch: Stopwatch) -> None:
        self._detector, self._side = networks.detector, networks.side
        self._detects_in_regions = budget.detects_in_regions
        self._redetector = Redetector(networks.detector, networks.plates, budget.small_plate_side)
        self._watch = watch
        self._view: Image | None = None  # each part as the detector last saw it
        self._full_pass_seconds = -np.inf
        self._seen = Detections.empty()  # by the detector, in its own pixels
        self._detections = Detections.empty()

    def detect(self, frame: Frame) -> DetectorPass:
        with self._watch.stage("scale and compare"):
            size = scaled_size(frame.size, self._side / max(frame.size))
            image = frame.pixels.region((0, 0, *frame.size), size)
            view = motion_view(image)
            before = view if self._view is None else exposed_like(self._view, view)
            changed = changed_regions(before, view)
        is_still = len(changed) == 0
        is_recent = frame.seconds - self._full_pass_seconds < _FULL_PASS_EVERY_SECONDS
        if is_still and is_recent:
            return DetectorPass(self._detections, image, is_fresh=False, is_still=True)
        with self._watch.stage("detect"):
            partial = None
            if is_recent and self._detects_in_regions:
                partial = detect_in_changes(self._detector, image, changed, self._seen)
            if partial:
                self._seen, self._view = partial.found, refreshed(before, view, partial.parts)
            else:
                self._seen, self._view = self._detector.detect(image), view
                self._full_pass_seconds = frame.seconds
            moving = changed * np.tile(frame.size, 2)
            found = _name_what_moves(self._seen.scaled(frame.size[0] / size[0]), moving, frame.size)
        with self._watch.stage("redetect"):
            found = Detections.joined([found, self._redetector.search(frame, moving, found)])
        self._detections = found
        return DetectorPass(
            found,
            image,
            is_fresh=True,
            is_still=is_still,
            lone_plates=self._redetector.lone_plates,
        )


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
