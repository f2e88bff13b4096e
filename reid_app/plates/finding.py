"""Finds plate boxes, with a YOLOv8n detector."""

from dataclasses import dataclass

import numpy as np

from reid_app.geometry.boxes import nms
from reid_app.records import Box, Image, Size
from reid_app.vision.checkpoints import load_checkpoint
from reid_app.vision.images import network_size, size_of
from reid_app.vision.runtime import Runtime
from reid_app.vision.weights import fetch

MIN_SCORE = 0.2
_MAX_IOU = 0.3  # plates do not overlap
_CROP_SIDE_PX = 416  # up to here one shape serves all, as vehicle crops come in every shape
_CROP_SHAPE = (4, 3)
_FRAME_SHAPES = ((16, 9), (4, 3), (1, 1), (3, 4), (9, 16))


@dataclass(frozen=True)
class PlateBox:
    """Where the detector sees a plate."""

    box: Box
    score: float


class PlateFinder:
    def __init__(self, runtime: Runtime) -> None:
        self._checkpoint = load_checkpoint(fetch("plate-boxes"), runtime)

    def find(self, image: Image, long_side: int, min_score: float = MIN_SCORE) -> list[PlateBox]:
        """One detector pass, best box first."""
        size = size_of(image)
        found = self._checkpoint.predict(image, _input_size(size, long_side), min_score)
        boxes = np.clip(found.boxes, 0, size * 2)
        return [
            PlateBox(tuple(boxes[row].tolist()), float(found.scores[row]))
            for row in nms(boxes, found.scores, _MAX_IOU)
            if (boxes[row, 2:] - boxes[row, :2] >= 1).all()
        ]


def _input_size(size: Size, long_side: int) -> Size:
    """One of a few shapes, since each costs a compilation."""
    if long_side <= _CROP_SIDE_PX:
        return network_size(_CROP_SHAPE, long_side)
    nearest = min(_FRAME_SHAPES, key=lambda s: abs(np.log(s[0] / s[1] * size[1] / size[0])))
    return network_size(nearest, long_side)
