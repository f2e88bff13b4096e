"""A frame whose colours are converted only where, and at the size that, they are needed."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple, Protocol

import av
import cv2
import numpy as np
from av.video.reformatter import ColorRange

from reid_app.errors import InputError
from reid_app.records import Floats, Image, Size
from reid_app.vision.images import pixel_bounds, read_image, resize, scaled_size, size_of

Bounds = tuple[int, int, int, int]

_PLANAR_FORMATS = {f"yuv{j}{chroma}p" for j in ("", "j") for chroma in (420, 422, 444)}
_BT709 = 1  # FFmpeg's number for the HD colour matrix; any other is taken as BT.601
_RED_AND_BLUE_WEIGHTS = {True: (0.2126, 0.0722), False: (0.299, 0.114)}
# How much neighbouring rows differ, over how much rows two apart do. Real progressive clips stay
# under 0.8, noise gives 1, and a moving interlaced car 2 or more. Recorders often drop the flag.
_COMBED_IF_FLAGGED = 0.8
_COMBED = 1.25
_MIN_COMBED_ROWS = 12


class UnreadablePictureError(InputError):
    """One frame of a folder is damaged; the others may be fine."""


class Pixels(Protocol):
    @property
    def size(self) -> Size: ...

    def region(self, bounds: Bounds, size: Size) -> Image:
        """A part of the upright picture, in BGR, resized to `size`."""


@dataclass(frozen=True, slots=True)
class Frame:
    number: int
    seconds: float
    pixels: Pixels

    @property
    def size(self) -> Size:
        return self.pixels.size

    def image(self, max_side: int | None = None) -> Image:
        return self.crop((0, 0, *self.size), max_side)

    def crop(self, bounds: Bounds, max_side: int | None = None) -> Image:
        size = bounds[2] - bounds[0], bounds[3] - bounds[1]
        if max_side is not None and max(size) > max_side:
            size = scaled_size(size, max_side / max(size))
        return self.pixels.region(bounds, size)


class View(NamedTuple):
    """How a camera's frames are shown."""

    size: Size | None = None  # upright; a source that changes size is stretched back to this
    rotate: int = 0  # degrees clockwise, after any rotation tag


class DecodedPixels:
    """Reads straight from the decoder's planes: a full-size conversion costs more than decoding."""

    def __init__(self, frame: av.VideoFrame, size: Size | None = None, rotate: int = 0) -> None:
        self._frame = frame
        self._quarter_turns = round((frame.rotation - rotate) / 90) % 4
        self.is_sideways = self._quarter_turns % 2 == 1
        self.size = size or turned((frame.width, frame.height), 90 * self._quarter_turns)

    def region(self, bounds: Bounds, size: Size) -> Image:
        planes, to_bgr = self._planes
        if self._needs_one_field(planes[0], bounds, size):
            planes = [plane[::2] for plane in planes]
        upright = [np.rot90(plane, self._quarter_turns) for plane in planes]
        parts = [resize(self._part(plane, bounds), size) for plane in upright]
        return cv2.transform(cv2.merge(parts), to_bgr)

    @cached_property
    def _planes(self) -> tuple[list[Image], Floats]:
        frame = self._frame
        if frame.format.name not in _PLANAR_FORMATS:
            frame = frame.reformat(format="yuv420p", dst_color_range=ColorRange.MPEG)
        rows = [np.frombuffer(memoryview(p), np.uint8).reshape(p.height, -1) for p in frame.planes]
        planes = [row[:, : plane.width] for row, plane in zip(rows, frame.planes, strict=True)]
        full_range = "j" in frame.format.name or frame.color_range == ColorRange.JPEG
        return planes, _yuv_to_bgr(frame.colorspace == _BT709, full_range)

    def _needs_one_field(self, luma: Image, bounds: Bounds, size: Size) -> bool:
        """Deinterlace by dropping a field, but only in a part where the two differ.

        Odd and even rows of interlaced video are taken at different moments, so whatever moves
        looks combed: neighbouring rows differ more than rows two apart.
        """
        is_flagged = self._frame.interlaced_frame
        if bounds[3] - bounds[1] >= 2 * size[1]:
            return is_flagged  # at this scale a field loses nothing
        part = self._part(np.rot90(luma, self._quarter_turns), bounds)
        rows = np.rot90(part, -self._quarter_turns)
        if len(rows) < _MIN_COMBED_ROWS:
            return False
        near = cv2.norm(rows[:-2], rows[1:-1], cv2.NORM_L1)
        far = cv2.norm(rows[:-2], rows[2:], cv2.NORM_L1)
        return near > far * (_COMBED_IF_FLAGGED if is_flagged else _COMBED)

    def _part(self, plane: Image, bounds: Bounds) -> Image:
        across, down = plane.shape[1] / self.size[0], plane.shape[0] / self.size[1]
        left, top = int(bounds[0] * across), int(bounds[1] * down)
        right, bottom = round(bounds[2] * across), round(bounds[3] * down)
        return plane[top : max(bottom, top + 1), left : max(right, left + 1)]


class FilePixels:
    """A picture file, opened only if its pixels are asked for."""

    def __init__(self, path: Path, size: Size, rotate: int = 0) -> None:
        self._path, self._rotate = path, rotate
        self.size = size

    def region(self, bounds: Bounds, size: Size) -> Image:
        return resize(self._image[bounds[1] : bounds[3], bounds[0] : bounds[2]], size).copy()

    @cached_property
    def _image(self) -> Image:
        try:
            image = np.rot90(read_image(self._path), -self._rotate // 90)
        except InputError as error:
            raise UnreadablePictureError(str(error)) from error
        return image if size_of(image) == self.size else resize(image, self.size)


@dataclass(frozen=True)
class StretchedPixels:
    """Other pixels, seen at another size."""

    stored: Pixels
    size: Size

    def region(self, bounds: Bounds, size: Size) -> Image:
        scale = np.tile(np.divide(self.stored.size, self.size), 2)
        box = tuple(np.multiply(bounds, scale).tolist())
        return self.stored.region(pixel_bounds(box, self.stored.size), size)


def turned(size: Size, degrees: int) -> Size:
    return (size[1], size[0]) if degrees % 180 else size


def square_pixel_size(size: Size, pixel_aspect: Fraction) -> Size:
    """The size at which the picture has its true shape, and has lost no detail."""
    aspect = float(pixel_aspect)
    return round(size[0] * max(aspect, 1)), round(size[1] / min(aspect, 1))


@cache
def _yuv_to_bgr(is_hd: bool, full_range: bool) -> Floats:
    red, blue = _RED_AND_BLUE_WEIGHTS[is_hd]
    green = 1 - red - blue
    matrix = np.array(
        [
            [1, 2 * (1 - blue), 0],
            [1, -2 * (1 - blue) * blue / green, -2 * (1 - red) * red / green],
            [1, 0, 2 * (1 - red)],
        ]
    )
    if not full_range:
        matrix *= (255 / 219, 255 / 224, 255 / 224)
    black = np.array([0 if full_range else 16, 128, 128])
    return np.column_stack([matrix, -matrix @ black]).astype(np.float32)
