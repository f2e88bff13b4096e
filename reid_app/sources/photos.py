"""A photo that a camera took of one passing vehicle, with what the camera says of it."""

import io
import warnings
from dataclasses import dataclass, replace

import numpy as np
import PIL.Image

from reid_app.records import Box, Image, Plate, Size
from reid_app.vision.images import decode_image, size_of

MAX_PIXELS = 50_000_000  # road cameras reach 25 million; a small file can claim billions
_FORMATS = ("JPEG", "PNG", "BMP", "WEBP", "TIFF")


@dataclass(frozen=True, slots=True)
class StatedPlate:
    """A plate as the camera read it."""

    plate: Plate
    box: Box | None = None


@dataclass(frozen=True, eq=False)
class Photo:
    time: float
    image: Image
    stated: tuple[StatedPlate, ...] = ()
    key: str = ""  # names its file

    def turned(self, degrees: int) -> "Photo":
        """Clockwise, by a multiple of 90."""
        photo = self
        for _ in range(degrees // 90):
            size = size_of(photo.image)
            stated = tuple(replace(one, box=_quarter_turned(one.box, size)) for one in photo.stated)
            photo = replace(photo, image=np.rot90(photo.image, -1), stated=stated)
        return replace(photo, image=np.ascontiguousarray(photo.image))


def open_header(data: bytes) -> PIL.Image.Image | None:
    """The picture with no pixel decoded yet, or None if it is not one."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return PIL.Image.open(io.BytesIO(data), formats=_FORMATS)
    except Exception:  # Pillow's parsers raise whatever a damaged header leads them to
        return None


def decode_photo(data: bytes, max_pixels: int = MAX_PIXELS) -> Image | None:
    """Upright and in BGR; None if it is damaged or too large."""
    header = open_header(data)
    return decode_image(data) if header and header.width * header.height <= max_pixels else None


def _quarter_turned(box: Box | None, size: Size) -> Box | None:
    return box and (size[1] - box[3], box[0], size[1] - box[1], box[2])
