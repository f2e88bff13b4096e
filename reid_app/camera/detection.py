"""Finds the objects in a frame, running the networks only where the picture has changed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reid_app.camera.networks import Networks
from reid_app.camera.presets import Budget
from reid_app.camera.redetection import Redetector
from reid_app.camera.regions import RegionDetector
from reid_app.camera.scenery import Scenery
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.tracking import Zone
from reid_app.records import Box, Detections, Floats, Image
from reid_app.sources.frames import Frame
from reid_app.tracking.levels import STRONG_SCORE
from reid_app.vision.detectors import Detector, Mirrored
from reid_app.vision.images import scaled_size, size_of
from reid_app.vision.motion import changed_regions, exposed_like, motion_view, refreshed

_FULL_PASS_EVERY_SECONDS = 2.0  # bounds what too faint a change can hide
_MAX_REGIONS = 40  # more is rain, leaves or a moving camera


@dataclass(frozen=True)
class DetectorPass:
    detections: Detections
    image: Image  # the frame as the detector saw it
    view: Image  # a smaller copy, in which motion is looked for
    is_fresh: bool  # false when nothing moved and the last detections stand
    moving: Floats  # the regions that changed, in the frame's pixels
    lone_plates: Sequence[Box] = ()  # that gave away a vehicle which the detector could not see

    @property
    def is_still(self) -> bool:
        return len(self.moving) == 0


class MotionGatedDetector:
    def __init__(
        self,
        networks: Networks,
        budget: Budget,
        watch: Stopwatch,
        scenery: Scenery | None = None,
        zones: Mapping[str, Zone] | None = None,
    ) -> None:
        self._ignored = [z.polygon for z in (zones or {}).values() if z.kind == "ignore"]
        self._networks = networks
        self._redetector = Redetector(
            networks.detector, networks.plates, budget.plate_detector_side, scenery
        )
        self._watch = watch
        self._view: Image | None = None  # each part as the detector last saw it
        self._full_pass_seconds = -np.inf
        self._seen = Detections.empty()  # by the detector, in its own pixels
        self._detections = Detections.empty()
        self._is_mirrored = False

    def detect(self, frame: Frame) -> DetectorPass:
        with self._watch.stage("scale and compare"):
            size = scaled_size(frame.size, self._networks.side / max(frame.size))
            image = frame.pixels.region((0, 0, *frame.size), size)
            view = motion_view(image)
            before = view if self._view is None else exposed_like(self._view, view)
            ignored = [np.divide(polygon, frame.size) for polygon in self._ignored]
            changed = changed_regions(before, view, ignored)
        moving = changed * (frame.size * 2)
        is_due = frame.seconds - self._full_pass_seconds >= _FULL_PASS_EVERY_SECONDS
        if len(moving) == 0 and not is_due:
            return DetectorPass(self._detections, image, view, is_fresh=False, moving=moving)
        with self._watch.stage("detect"):
            parts = self._run(frame, image, changed * (size * 2), is_due=is_due)
            self._view = view if parts is None else refreshed(before, view, parts / (size * 2))
            found = self._seen.scaled(frame.size[0] / size[0])
        with self._watch.stage("redetect"):
            missed = self._redetector.search(frame, moving, found)
        self._detections = Detections.joined([found, missed])
        plates = self._redetector.lone_plates
        return DetectorPass(self._detections, image, view, True, moving, plates)

    def _run(self, frame: Frame, image: Image, changed: Floats, *, is_due: bool) -> Floats | None:
        """Bring the detections up to date. Returns the parts searched, or None for all."""
        detector = self._next_detector(is_still=len(changed) == 0)
        regions = RegionDetector(detector, frame, size_of(image))
        is_local = len(changed) <= _MAX_REGIONS
        if is_local and not is_due:
            partial = regions.magnified(changed, self._seen)
            if partial is None and self._networks.detects_in_regions:
                partial = regions.as_they_are(changed, self._seen)
            if partial:
                self._seen = partial.found
                return partial.parts
        earlier, self._seen = self._seen, detector.detect(image)
        self._full_pass_seconds = frame.seconds
        if is_local and is_due:  # what only magnifying found must not be lost at each full pass
            known = [one.boxes[one.scores >= STRONG_SCORE] for one in (earlier, self._seen)]
            if partial := regions.magnified(np.vstack([changed, *known]), self._seen):
                self._seen = partial.found
        return None

    def _next_detector(self, *, is_still: bool) -> Detector:
        """Every other pass is mirrored, so that a miss or a phantom seldom comes twice running."""
        is_empty = is_still and not len(self._seen)  # as a new detector would begin
        self._is_mirrored = not (self._is_mirrored or is_empty)
        return Mirrored(self._networks.detector) if self._is_mirrored else self._networks.detector
