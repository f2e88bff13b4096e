"""Lines a view up with an earlier one, by phase correlation checked tile by tile."""

import cv2
import numpy as np

from reid_app.records import Floats, Image
from reid_app.vision.images import size_of

TILES = (6, 4)  # across and down
_BACKGROUND_PX = 9  # what varies more slowly than this is light and shade, not structure
_MIN_CONTRAST = 2.0  # grey levels, as a root mean square; a tile with less is blank


def structure(view: Image) -> Image:
    grey = cv2.cvtColor(view, cv2.COLOR_BGR2GRAY).astype(np.float32)
    return grey - cv2.blur(grey, (_BACKGROUND_PX, _BACKGROUND_PX))


def likeliest_shift(before: Image, after: Image) -> Floats:
    """How far the content has moved from one structure to the other, in their pixels."""
    return np.array(cv2.phaseCorrelate(before, after)[0])


def tile_agreement(before: Image, after: Image, shift: Floats) -> Floats:
    """Each tile's correlation under `shift`, row by row; NaN where either side is blank."""
    moved = cv2.warpAffine(before, np.column_stack([np.eye(2), shift]), size_of(before))
    products = cv2.merge([moved * after, moved * moved, after * after])
    both, old, new = cv2.resize(products, TILES, interpolation=cv2.INTER_AREA).reshape(-1, 3).T
    has_contrast = np.minimum(old, new) >= _MIN_CONTRAST**2
    return np.asarray(both / np.where(has_contrast, np.sqrt(old * new), np.nan))


def tile_boxes() -> Floats:
    """As shares of the picture's sides."""
    rows, columns = np.indices(TILES[::-1]).reshape(2, -1)
    return np.asarray(np.column_stack([columns, rows, columns + 1, rows + 1]) / np.tile(TILES, 2))
