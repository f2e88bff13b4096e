"""Finds vehicles by their plates where the detector sees none: at night, or very close up."""

import numpy as np

from reid_app.boxes import areas, centres, coverage, suppress
from reid_app.plates.engine import PlateBox, PlateEngine
from reid_app.records import CLASSES, Detections, Floats, Image, Size
from reid_app.sources.frames import Frame
from reid_app.vision.images import pixel_bounds

_MIN_REGION_SIDE = 60  # pixels: about the narrowest plate that can be read
_MIN_EXPLAINED_SHARE = 0.25  # of a region, which also holds where the object was and its shadow
_CLOSE_UP_SHARE = 0.3  # of the frame's width; a smaller region at its edge is still coming in
_REGION_MARGIN = 0.15
# A car's box around its plate, in plate widths: left, top, right, bottom.
_BODY_AROUND_PLATE = np.array([-2.0, -2.2, 2.0, 0.9])
_BODY_SCORE = 0.5
_SAME_BODY_IOU = 0.5
_MAX_SEARCHES = 2  # in one frame, largest regions first
# Swaying trees and passers-by must not cost a search at every look.
_PAUSE_SECONDS_A_MISS = 0.15
_MAX_PAUSE_SECONDS = 1.0


class LonePlateSearch:
    def __init__(self, engine: PlateEngine, side: int) -> None:
        self._engine, self._side = engine, side
        self._bodies: Floats = np.zeros((0, 4))  # kept: a vehicle that stops is still there
        self._explained = Detections.empty()
        self._misses = 0
        self._resume_seconds = 0.0

    def search(self, frame: Frame, moving: Floats, found: Detections) -> Detections:
        """Boxes for vehicles that show a legible plate in a changed region with no detection."""
        explained = np.vstack([found.boxes, self._explained.boxes])
        regions = _unexplained(_in_full_view(moving, frame.size), explained)
        regions = np.vstack([regions, _unexplained(self._bodies, found.boxes)])
        self._explained = found
        if len(moving) == 0:
            self._misses, self._resume_seconds = 0, 0.0
        if len(regions) == 0 or frame.seconds < self._resume_seconds:
            self._bodies = np.zeros((0, 4))
            return Detections.empty()
        self._bodies = self._bodies_among(frame, regions, found)
        self._misses = 0 if len(self._bodies) else self._misses + 1
        pause = min(self._misses * _PAUSE_SECONDS_A_MISS, _MAX_PAUSE_SECONDS)
        self._resume_seconds = frame.seconds + pause
        count = len(self._bodies)
        classes = np.full(count, CLASSES.index("car"))
        return Detections(self._bodies, np.full(count, _BODY_SCORE), classes)

    def _bodies_among(self, frame: Frame, regions: Floats, found: Detections) -> Floats:
        bodies: Floats = np.zeros((0, 4))
        for region in regions[np.argsort(-areas(regions))[:_MAX_SEARCHES]]:
            if len(_unexplained(region[None], bodies)):
                bodies = np.vstack([bodies, self._bodies_in(frame, region, found)])
        return bodies[suppress(bodies, areas(bodies), _SAME_BODY_IOU)]

    def _bodies_in(self, frame: Frame, region: Floats, found: Detections) -> Floats:
        bounds = pixel_bounds(tuple(region), frame.size, _REGION_MARGIN)
        image, corner = frame.crop(bounds), np.tile(bounds[:2], 2)
        bodies = []
        for plate in self._engine.find(image, self._side):
            box = (np.array(plate.box) + corner)[None]
            is_lone = not (coverage(box, found.boxes) > 0.5).any()
            if is_lone and coverage(box, region[None]).any() and self._is_legible(image, plate):
                width = box[0, 2] - box[0, 0]
                bodies.append(np.tile(centres(box[0]), 2) + _BODY_AROUND_PLATE * width)
        return np.array(bodies, dtype=float).reshape(-1, 4).clip(0, frame.size * 2)

    def _is_legible(self, image: Image, plate: PlateBox) -> bool:
        vote = self._engine.vote()
        if reading := self._engine.read(image, plate):
            vote.add(reading)
        return vote.result() is not None


def _in_full_view(regions: Floats, size: Size) -> Floats:
    is_inside = ((regions[:, :2] > 0) & (regions[:, 2:] < size)).all(axis=1)
    is_close_up = regions[:, 2] - regions[:, 0] >= _CLOSE_UP_SHARE * size[0]
    return regions[np.flatnonzero(is_inside | is_close_up)]


def _unexplained(regions: Floats, boxes: Floats) -> Floats:
    large = regions[areas(regions) >= _MIN_REGION_SIDE**2]
    return large[np.flatnonzero(coverage(large, boxes).sum(axis=1) < _MIN_EXPLAINED_SHARE)]
