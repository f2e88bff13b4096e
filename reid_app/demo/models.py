"""What a vehicle is made of: meshes, and flat drawings that are projected on to them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import cv2
import numpy as np

from reid_app.demo.meshes import SUBPIXEL_BITS, Mesh, Span, fixed_point
from reid_app.records import Floats, Image

Finish: TypeAlias = tuple[int, int, int, int]  # red, green, blue, and how much it mirrors
Outline: TypeAlias = Sequence[tuple[float, float]]

RUBBER: Finish = (30, 30, 32, 8)
PLASTIC: Finish = (38, 39, 42, 35)
CAVITY: Finish = (10, 10, 11, 0)
GLASS: Finish = (20, 27, 30, 190)
CHROME: Finish = (190, 193, 198, 230)
RED_LENS: Finish = (165, 14, 18, 110)
AMBER_LENS: Finish = (235, 140, 30, 110)
CLEAR_LENS: Finish = (235, 238, 242, 200)

_PIXELS_PER_M = 200


def shade_of(finish: Finish, brightness: float) -> Finish:
    red, green, blue, gloss = (min(255, round(value * brightness)) for value in finish)
    return red, green, blue, gloss


class Sheet:
    """A drawing of one side or one end, in metres across and up."""

    def __init__(self, finish: Finish, width: float = 0.01, height: float = 0.01) -> None:
        shape = (round(height * _PIXELS_PER_M), round(width * _PIXELS_PER_M))
        self._picture = cv2.merge([np.full(shape, value, np.uint8) for value in finish])

    def polygon(self, outline: Outline, finish: Finish, rounding: float = 0) -> None:
        """Filled, and grown by `rounding`."""
        cv2.fillPoly(self._picture, [_fixed(outline)], finish, cv2.LINE_AA, SUBPIXEL_BITS)
        if rounding:
            self.line([*outline, outline[0]], finish, 2 * rounding)

    def rectangle(self, across: Span, up: Span, finish: Finish, rounding: float = 0) -> None:
        (left, right), (low, high) = across, up
        self.polygon([(left, low), (right, low), (right, high), (left, high)], finish, rounding)

    def line(self, points: Outline, finish: Finish, width: float = 0.01) -> None:
        pixels = max(1, round(width * _PIXELS_PER_M))
        path = [_fixed(points)]
        cv2.polylines(self._picture, path, False, finish, pixels, cv2.LINE_AA, SUBPIXEL_BITS)

    def circle(self, across: float, up: float, radius: float, finish: Finish) -> None:
        self.line([(across, up), (across, up)], finish, 2 * radius)

    def sample(self, across: Floats, up: Floats) -> Image:
        height, width = self._picture.shape[:2]
        columns = np.clip((across * _PIXELS_PER_M).astype(np.int32), 0, width - 1)
        rows = np.clip((up * _PIXELS_PER_M).astype(np.int32), 0, height - 1)
        return np.asarray(self._picture.reshape(-1, 4).take(rows * width + columns, axis=0))


@dataclass(frozen=True, eq=False)
class Part:
    mesh: Mesh
    side: Sheet  # x and z
    end: Sheet  # distance from the centre line and z: whichever end the camera sees

    def finish_at(self, points: Floats, normals: Floats, facing: int) -> Image:
        """As a camera that looks along x (`facing` 1) or against it (-1) sees the part."""
        x, y, z = points.T
        is_side = np.abs(normals[:, 1]) > np.maximum(1.5 * np.abs(normals[:, 0]), 0.35)
        is_side |= facing * normals[:, 0] > 0.08  # or tail lamps would show on the bonnet
        return np.where(is_side[:, None], self.side.sample(x, z), self.end.sample(np.abs(y), z))


def plain(mesh: Mesh, finish: Finish) -> Part:
    return Part(mesh, Sheet(finish), Sheet(finish))


@dataclass(frozen=True, eq=False)
class Model:
    """A vehicle as one camera sees it, with its rear at x = 0."""

    parts: Sequence[Part]  # later ones hide earlier ones
    plate_centre: tuple[float, float]  # x and z


def _fixed(outline: Outline) -> Image:
    return fixed_point(np.array(outline) * _PIXELS_PER_M)
