"""Runs the detector again where something moves that it did not find.

First the detector is shown that place alone, which finds most of what it missed. Failing that, a
legible plate gives a vehicle away: at night, or very close up.
"""

import numpy as np

from reid_app.camera.scenery import Scenery
from reid_app.geometry.boxes import areas, centres, coverage, nms
from reid_app.plates.engine import PlateBox, PlateEngine
from reid_app.records import CLASSES, Box, Detections, Floats, Image, Size
from reid_app.sources.frames import Frame
from reid_app.vision.detectors import Detector
from reid_app.vision.images import pixel_bounds

_MIN_REGION_SIDE = 60  # pixels: about the narrowest plate that can be read
_MIN_EXPLAINED_SHARE = 0.25  # of a region, which also holds where the object was and its shadow
_CLOSE_UP_SHARE = 0.3  # of the frame's sides; a smaller region at its edge is still coming in
_REGION_MARGIN = 0.15
CLOSE_UP_SIDE = 192
_CLOSER_ROOM = 1.2  # the side of the square that is searched, in the region's longer sides
_MIN_CLOSER_SCORE = 0.25
_MIN_MOVING_SHARE = 0.5  # of a box, inside the region
# A car's box around its plate, in plate widths: left, top, right, bottom.
_BODY_AROUND_PLATE = np.array([-2.0, -2.2, 2.0, 0.9])
_BODY_SCORE = 0.5
_SAME_BODY_IOU = 0.5
_MAX_SEARCHES = 2  # in one frame, largest regions first
# Swaying trees and passers-by must not cost a search at every pass.
_PAUSE_SECONDS_A_MISS = 0.15
_MAX_PAUSE_SECONDS = 1.0


class Redetector:
    def __init__(
        self,
        detector: Detector,
        plates: PlateEngine | None,
        plate_side: int,
        scenery: Scenery | None = None,
    ) -> None:
        self._scenery = scenery
        self._detector, self._plates, self._plate_side = detector, plates, plate_side
        self._rescued = Detections.empty()  # kept: a vehicle that stops is still there
        self._explained = Detections.empty()
        self.lone_plates: list[Box] = []  # behind the last search's results
        self._misses = 0
        self._resume_seconds = 0.0

    def search(self, frame: Frame, moving: Floats, found: Detections) -> Detections:
        """The objects in changed regions that have no detection."""
        explained = np.vstack([found.boxes, self._explained.boxes])
        regions = _unexplained(_in_full_view(moving, frame.size), explained)
        regions = np.vstack([regions, _unexplained(self._rescued.boxes, found.boxes)])
        self._explained, self._rescued = found, Detections.empty()
        self.lone_plates = []
        if len(moving) == 0:
            self._misses, self._resume_seconds = 0, 0.0
        if len(regions) and frame.seconds >= self._resume_seconds:
            self._rescued = self._objects_among(frame, regions, found)
            self._misses = 0 if len(self._rescued) else self._misses + 1
            pause = min(self._misses * _PAUSE_SECONDS_A_MISS, _MAX_PAUSE_SECONDS)
            self._resume_seconds = frame.seconds + pause
        return self._rescued

    def _objects_among(self, frame: Frame, regions: Floats, found: Detections) -> Detections:
        rescued = Detections.empty()
        for region in regions[np.argsort(-areas(regions))[:_MAX_SEARCHES]]:
            if len(_unexplained(region[None], rescued.boxes)):
                more = self._closer(frame, region, found) or self._by_plate(frame, region, found)
                rescued = Detections.joined([rescued, more])
        return rescued[nms(rescued.boxes, areas(rescued.boxes), _SAME_BODY_IOU)]

    def _closer(self, frame: Frame, region: Floats, found: Detections) -> Detections:
        side = int(min(_CLOSER_ROOM * (region[2:] - region[:2]).max(), *frame.size))
        corner = (centres(region) - side / 2).clip(0, np.subtract(frame.size, side)).astype(int)
        left, top = corner.tolist()
        image = frame.pixels.region((left, top, left + side, top + side), (CLOSE_UP_SIDE,) * 2)
        seen = self._detector.detect(image).scaled(side / CLOSE_UP_SIDE).shifted(corner)
        is_new = coverage(seen.boxes, found.boxes).sum(axis=1) < _MIN_EXPLAINED_SHARE
        moves = coverage(seen.boxes, region[None])[:, 0] >= _MIN_MOVING_SHARE
        return seen[is_new & moves & (seen.scores >= _MIN_CLOSER_SCORE)]

    def _by_plate(self, frame: Frame, region: Floats, found: Detections) -> Detections:
        if self._plates is None:
            return Detections.empty()
        bounds = pixel_bounds(tuple(region), frame.size, _REGION_MARGIN)
        image, corner = frame.crop(bounds), np.tile(bounds[:2], 2)
        bodies = []
        for plate in self._plates.find(image, self._plate_side):
            box = (np.array(plate.box) + corner)[None]
            is_lone = not (coverage(box, found.boxes) > 0.5).any()
            moves = coverage(box, region[None]).any()
            if self._scenery and self._scenery.always_showed(
                plate.box, image, bounds, frame.seconds
            ):
                continue
            if is_lone and moves and _is_legible(self._plates, image, plate):
                self.lone_plates.append(tuple(box[0].tolist()))
                width = box[0, 2] - box[0, 0]
                bodies.append(np.tile(centres(box[0]), 2) + _BODY_AROUND_PLATE * width)
        boxes = np.array(bodies, dtype=float).reshape(-1, 4).clip(0, frame.size * 2)
        count = len(boxes)
        return Detections(boxes, np.full(count, _BODY_SCORE), np.full(count, CLASSES.index("car")))


def _is_legible(engine: PlateEngine, image: Image, plate: PlateBox) -> bool:
    vote = engine.vote()
    if reading := engine.read(image, plate):
        vote.add(reading)
    return vote.result() is not None


def _in_full_view(regions: Floats, size: Size) -> Floats:
    is_inside = ((regions[:, :2] > 0) & (regions[:, 2:] < size)).all(axis=1)
    is_close_up = (regions[:, 2:] - regions[:, :2] >= _CLOSE_UP_SHARE * np.array(size)).all(axis=1)
    return regions[np.flatnonzero(is_inside | is_close_up)]


def _unexplained(regions: Floats, boxes: Floats) -> Floats:
    large = regions[areas(regions) >= _MIN_REGION_SIDE**2]
    return large[np.flatnonzero(coverage(large, boxes).sum(axis=1) < _MIN_EXPLAINED_SHARE)]
