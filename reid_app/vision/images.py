"""Cropping, fitting, reading and encoding of pictures."""

from pathlib import Path

import cv2
import numpy as np

from reid_app.errors import InputError
from reid_app.records import Box, Image, Size

PADDING_GREY = 114  # what YOLO networks were trained with
_NETWORK_STRIDE = 32
_JPEG_QUALITY = 85


def read_image(path: Path) -> Image:
    """An upright BGR picture; EXIF rotation is applied."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    image = decode_image(data)
    if image is None:
        raise InputError(f"{path}: not a picture that can be read")
    return image


def decode_image(data: bytes) -> Image | None:
    return cv2.imdecode(np.frombuffer(data, np.uint8), cv2.IMREAD_COLOR) if data else None


def encode_jpeg(image: Image, max_side: int) -> bytes:
    scale = max_side / max(image.shape[:2])
    if scale < 1:
        image = resize(image, scaled_size(size_of(image), scale))
    return cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, _JPEG_QUALITY])[1].tobytes()


def size_of(image: Image) -> Size:
    return image.shape[1], image.shape[0]


def scaled_size(size: Size, scale: float) -> Size:
    return max(round(size[0] * scale), 1), max(round(size[1] * scale), 1)


def resize(image: Image, size: Size) -> Image:
    """Resize without aliasing. Halving repeatedly is several times faster than area averaging."""
    while image.shape[1] > 2 * size[0] and image.shape[0] > 2 * size[1]:
        image = cv2.resize(image, (image.shape[1] // 2, image.shape[0] // 2))
    return image if size_of(image) == size else cv2.resize(image, size)


def pixel_bounds(box: Box, size: Size, margin: float = 0.0) -> tuple[int, int, int, int]:
    """The box grown by a share of its sides, as whole pixels inside the picture; never empty."""
    grow_x, grow_y = (box[2] - box[0]) * margin, (box[3] - box[1]) * margin
    left = min(max(round(box[0] - grow_x), 0), size[0] - 1)
    top = min(max(round(box[1] - grow_y), 0), size[1] - 1)
    right = min(max(round(box[2] + grow_x), left + 1), size[0])
    bottom = min(max(round(box[3] + grow_y), top + 1), size[1])
    return left, top, right, bottom


def crop(image: Image, box: Box, margin: float = 0.0) -> Image:
    left, top, right, bottom = pixel_bounds(box, size_of(image), margin)
    return image[top:bottom, left:right]


def network_size(size: Size, long_side: int | None = None) -> Size:
    """The smallest input that a YOLO network accepts and that holds `size` at `long_side`."""
    width, height = scaled_size(size, long_side / max(size)) if long_side else size
    return width + -width % _NETWORK_STRIDE, height + -height % _NETWORK_STRIDE


def letterbox(image: Image, size: Size) -> tuple[Image, float]:
    """The picture fitted into `size`, padded at the bottom and right, and the scale applied."""
    scale = min(size[0] / image.shape[1], size[1] / image.shape[0])
    width, height = scaled_size(size_of(image), scale)
    canvas = np.full((size[1], size[0], 3), PADDING_GREY, dtype=np.uint8)
    canvas[:height, :width] = resize(image, (width, height))
    return canvas, scale
