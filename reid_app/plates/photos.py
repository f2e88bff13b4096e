"""Searches a still picture for plates, harder than a video frame is worth."""

from collections.abc import Iterator

import numpy as np

from reid_app.geometry.boxes import coverage
from reid_app.plates.finding import PlateBox, PlateFinder
from reid_app.records import Box, Image
from reid_app.vision.images import size_of

_PHOTO_SIDE_PX = 640
_SMALL_SIDE_PX = 320  # for plates that fill much of the picture
_FAINT_SCORE = 0.05  # the reader, not the detector, has the last word
_TILE_SHARE = 0.58  # of each side: tiles overlap by more than a small plate
_MAX_BOXES = 12
_SAME_PLACE = 0.5
_CROP_ASPECTS = (1.9, 7.0)
_MAX_SQUARISH_CROP_PX = 400


def search(finder: PlateFinder, image: Image) -> Iterator[list[PlateBox]]:
    """Rounds of boxes, each costlier or less likely than the last."""
    yield finder.find(image, _PHOTO_SIDE_PX, _FAINT_SCORE)[:_MAX_BOXES]
    if max(size_of(image)) > _PHOTO_SIDE_PX:
        yield sorted(_in_tiles(finder, image), key=lambda found: -found.score)[:_MAX_BOXES]
    yield finder.find(image, _SMALL_SIDE_PX, _FAINT_SCORE)[:_MAX_BOXES]


def may_be_crop(image: Image) -> bool:
    """Whether the picture has the shape of a bare plate."""
    width, height = size_of(image)
    is_long = _CROP_ASPECTS[0] <= width / height <= _CROP_ASPECTS[1]
    return is_long or (width > 0.8 * height and width <= _MAX_SQUARISH_CROP_PX)


def overlap(first: Box, second: Box) -> bool:
    boxes = np.array([first, second])
    shares = coverage(boxes, boxes)
    return bool(max(shares[0, 1], shares[1, 0]) > _SAME_PLACE)


def _in_tiles(finder: PlateFinder, image: Image) -> Iterator[PlateBox]:
    width, height = size_of(image)
    across, down = max(round(width * _TILE_SHARE), 1), max(round(height * _TILE_SHARE), 1)
    for x in (0, width - across):
        for y in (0, height - down):
            tile = image[y : y + down, x : x + across]
            for found in finder.find(tile, _PHOTO_SIDE_PX, _FAINT_SCORE):
                left, top, right, bottom = found.box
                yield PlateBox((left + x, top + y, right + x, bottom + y), found.score)
