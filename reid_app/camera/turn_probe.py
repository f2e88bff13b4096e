"""Finds out whether a camera is on its side or upside down, by reading its plates turned.

The detector misses most turned vehicles, so whatever moves is tried.
"""

from collections.abc import Iterable

import numpy as np

from reid_app.geometry.boxes import areas
from reid_app.plates.engine import PlateEngine
from reid_app.records import Floats, Image
from reid_app.sources.frames import Frame
from reid_app.vision.images import pixel_bounds

READ_CONFIDENCE = 0.35  # a plate that is upside down can give a text, at up to about 0.3
_TURNS_DEG = (90, 180, 270)
_EVERY_SECONDS = 0.3
_KEPT_CROPS = 8
_MIN_SIDE_PX = 100
_MAX_SIDE_PX = 800
_MARGIN = 0.1
_CUT_OFF_WORTH = 0.3  # at the frame's edge, the plate may be outside


class TurnProbe:
    def __init__(self, engine: PlateEngine, side: int) -> None:
        self._engine, self._side = engine, side
        self._crops: list[tuple[float, Image]] = []  # with their worth, best first
        self._next_seconds = 0.0
        self._trying: list[Image] = []
        self._reads_by_turn: dict[int, int] = {}
        self.offered = self._tried = 0

    def offer(self, frame: Frame, moving: Floats) -> None:
        """Keep the largest of the regions that changed in this frame."""
        moving = moving[areas(moving) >= _MIN_SIDE_PX**2]
        if frame.seconds < self._next_seconds or not len(moving):
            return
        self._next_seconds = frame.seconds + _EVERY_SECONDS
        self.offered += 1
        is_inside = ((moving[:, :2] > 0) & (moving[:, 2:] < frame.size)).all(axis=1)
        worths = areas(moving) * np.where(is_inside, 1, _CUT_OFF_WORTH)
        if len(self._crops) < _KEPT_CROPS or worths.max() > self._crops[-1][0]:
            bounds = pixel_bounds(tuple(moving[worths.argmax()]), frame.size, _MARGIN)
            self._crops.append((float(worths.max()), frame.crop(bounds, _MAX_SIDE_PX)))
            self._crops.sort(key=lambda one: -one[0])
            del self._crops[_KEPT_CROPS:]

    def begin(self, vehicles: Iterable[Image]) -> None:
        """Start on these and the crops kept. Each step takes one, so that no stream waits."""
        self._trying = [*vehicles, *(image for _, image in self._crops)]
        self._crops, self.offered, self._tried = [], 0, 0
        self._reads_by_turn = dict.fromkeys(_TURNS_DEG, 0)

    @property
    def is_running(self) -> bool:
        return self._tried < len(self._trying)

    def step(self) -> int:
        """After the last crop, the clockwise turn at which most plates were read; else 0."""
        for turn_deg in _TURNS_DEG:
            self._reads_by_turn[turn_deg] += self._reads(self._trying[self._tried], turn_deg)
        self._tried += 1
        if self.is_running:
            return 0
        crops, self._trying = self._trying, []
        most, best = max((count, turn) for turn, count in self._reads_by_turn.items())
        return best if most and most > sum(self._reads(one, 0) for one in crops) else 0

    def _reads(self, crop: Image, turn_deg: int) -> bool:
        image, vote = np.ascontiguousarray(np.rot90(crop, -turn_deg // 90)), self._engine.vote()
        for found in self._engine.find(image, self._side)[:1]:
            if reading := self._engine.read(image, found):
                vote.add(reading)
        plate = vote.result()
        return plate is not None and (plate.confidence or 0) >= READ_CONFIDENCE
