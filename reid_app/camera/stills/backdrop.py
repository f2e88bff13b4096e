"""Tells what stands still in a fixed camera's photos, by comparing them with one another."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np

from reid_app.records import Box, Floats, Image, Mask
from reid_app.sources.photos import Photo
from reid_app.vision.images import crop, resize, scaled_size, size_of

KEPT_VIEWS = 6
APART_SECONDS = 20.0  # a vehicle that is in the same place after this long is not passing
_SIDE_PX = 320
_FINE_PX, _COARSE_PX = 0.8, 3.0  # what lies between outlasts noise and a change of light
_INSET = -0.12  # a box's rim is road, which never moves
_SAME_CORRELATION = 0.85  # two cars of one model, stopped at one line, stay under this
_SAME_PHOTO_CORRELATION = 0.99
_MIN_PARKED_VIEWS = 2


@dataclass(frozen=True, eq=False)
class Outline:
    """A photo's edges, small."""

    time: float
    edges: Image
    scale: float

    @classmethod
    def of(cls, photo: Photo) -> Self:
        scale = _SIDE_PX / max(size_of(photo.image))
        small = resize(photo.image, scaled_size(size_of(photo.image), scale))
        grey = cv2.cvtColor(small, cv2.COLOR_BGR2GRAY).astype(np.float32)
        fine, coarse = (cv2.GaussianBlur(grey, (0, 0), sigma) for sigma in (_FINE_PX, _COARSE_PX))
        return cls(photo.time, fine - coarse, scale)

    def unmoved(self, boxes: Floats, others: Sequence["Outline"]) -> Mask:
        """For each box and each other photo, whether both show the same there."""
        same = np.zeros((len(boxes), len(others)), bool)
        for row, column in np.ndindex(same.shape):
            box: Box = tuple((boxes[row] * self.scale).tolist())
            patches = (crop(one.edges, box, _INSET) for one in (self, others[column]))
            same[row, column] = _correlation(*patches) >= _SAME_CORRELATION
        return same

    def comparable(self, others: Sequence["Outline"]) -> list["Outline"]:
        """Those of the same camera in which something differs: a copy tells nothing."""
        return [
            other
            for other in others
            if other.edges.shape == self.edges.shape
            and _correlation(self.edges, other.edges) < _SAME_PHOTO_CORRELATION
        ]


class Backdrop:
    """A few of the camera's photos from other moments."""

    def __init__(self) -> None:
        self._views: deque[Outline] = deque(maxlen=KEPT_VIEWS)

    def __len__(self) -> int:
        return len(self._views)

    def note(self, outline: Outline) -> None:
        if all(abs(outline.time - view.time) >= APART_SECONDS for view in self._views):
            self._views.append(outline)

    def standing(self, outline: Outline, boxes: Floats) -> tuple[Mask, Mask]:
        """Which boxes were the same at some other moment, and which at most: those are parked."""
        distant = [view for view in self._views if abs(outline.time - view.time) >= APART_SECONDS]
        shaped = [view for view in distant if view.edges.shape == outline.edges.shape]
        telling = outline.comparable(shaped)
        count = outline.unmoved(boxes, telling).sum(axis=1)
        was_there = outline.unmoved(boxes, shaped).sum(axis=1) > 0
        return was_there, count >= max(_MIN_PARKED_VIEWS, len(telling) / 2)


def _correlation(first: Image, second: Image) -> float:
    norms = float(np.linalg.norm(first) * np.linalg.norm(second))
    return float(np.vdot(first, second)) / norms if norms else 0.0
