"""A frame whose colours are converted only where, and at the size that, they are needed."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Protocol

import av
import cv2
import numpy as np
from av.video.reformatter import ColorRange

from reid_app.errors import InputError
from reid_app.records import Floats, Image, Size
from reid_app.vision.images import read_image, resize, scaled_size, size_of

Bounds = tuple[int, int, int, int]

_PLANAR_FORMATS = {f"yuv{j}{chroma}p" for j in ("", "j") for chroma in (420, 422, 444)}
_BT709 = 1  # FFmpeg's number for the HD colour matrix; any other is taken as BT.601
_RED_AND_BLUE_WEIGHTS = {True: (0.2126, 0.0722), False: (0.299, 0.114)}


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


class DecodedPixels:
    """Reads straight from the decoder's planes: a full-size conversion costs more than decoding."""

    def __init__(self, frame: av.VideoFrame, size: Size | None = None) -> None:
        """`size` stretches a frame whose source changed size back to the size it began with."""
        self._frame = frame
        self._quarter_turns = round(frame.rotation / 90) % 4
        self.size = size or self._turned((frame.width, frame.height))

    def region(self, bounds: Bounds, size: Size) -> Image:
        planes, to_bgr = self._planes
        parts = [resize(self._part(plane, bounds), size) for plane in planes]
        return cv2.transform(cv2.merge(parts), to_bgr)

    @cached_property
    def _planes(self) -> tuple[list[Image], Floats]:
        frame = self._frame
        if frame.format.name not in _PLANAR_FORMATS:
            frame = frame.reformat(format="yuv420p", dst_color_range=ColorRange.MPEG)
        rows = [np.frombuffer(memoryview(p), np.uint8).reshape(p.height, -1) for p in frame.planes]
        planes = [row[:, : plane.width] for row, plane in zip(rows, frame.planes, strict=True)]
        full_range = "j" in frame.format.name or frame.color_range == ColorRange.JPEG
        upright = [np.rot90(plane, self._quarter_turns) for plane in planes]
        return upright, _yuv_to_bgr(frame.colorspace == _BT709, full_range)

    def _part(self, plane: Image, bounds: Bounds) -> Image:
        across, down = plane.shape[1] / self.size[0], plane.shape[0] / self.size[1]
        left, top = int(bounds[0] * across), int(bounds[1] * down)
        right, bottom = round(bounds[2] * across), round(bounds[3] * down)
        return plane[top : max(bottom, top + 1), left : max(right, left + 1)]

    def _turned(self, size: Size) -> Size:
        return (size[1], size[0]) if self._quarter_turns % 2 else size


class FilePixels:
    """A picture file, opened only if it is looked at."""

    def __init__(self, path: Path, size: Size) -> None:
        self._path = path
        self.size = size

    def region(self, bounds: Bounds, size: Size) -> Image:
        return resize(self._image[bounds[1] : bounds[3], bounds[0] : bounds[2]], size).copy()

    @cached_property
    def _image(self) -> Image:
        try:
            image = read_image(self._path)
        except InputError as error:
            raise UnreadablePictureError(str(error)) from error
        return image if size_of(image) == self.size else resize(image, self.size)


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
