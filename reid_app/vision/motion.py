"""Where the picture has changed."""

from collections.abc import Sequence

import cv2
import numpy as np

from reid_app.records import Floats, Image
from reid_app.vision.images import crop, size_of

_MIN_CHANGE = 12  # levels in any channel: above sensor and compression noise once blurred
_SPECKLE = np.ones((3, 3), np.uint8)  # removes the ticking digits of a burnt-in clock
_GAPS = np.ones((9, 9), np.uint8)  # joins the front and back edges of a plain body
_SAMPLE_STEP = 6
_AGREEING = np.array([0.3, 0.5, 0.7])  # quantiles of the pixels' gains


def motion_view(image: Image) -> Image:
    return cv2.pyrDown(image)


def exposed_like(before: Image, after: Image) -> Image:
    """The earlier view at the later one's exposure: a white car makes a camera darken all else."""
    old, new = (view[::_SAMPLE_STEP, ::_SAMPLE_STEP, 1] + 1.0 for view in (before, after))
    low, gain, high = np.sort(new / old, axis=None)[(_AGREEING * old.size).astype(int)]
    is_even = high - low < abs(gain - 1)  # or it is a close vehicle, filling the picture
    return cv2.convertScaleAbs(before, alpha=gain) if is_even else before


def changed_regions(before: Image, after: Image, ignored: Sequence[Floats] = ()) -> Floats:
    """Boxes around what differs between two motion views, outside the `ignored` polygons.

    Both are in shares of the picture's sides.
    """
    blue, green, red = cv2.split(cv2.absdiff(before, after))
    changed = (cv2.max(cv2.max(blue, green), red) >= _MIN_CHANGE).view(np.uint8)
    for polygon in ignored:
        cv2.fillPoly(changed, [np.rint(polygon * size_of(after)).astype(np.int32)], 0)
    solid = cv2.morphologyEx(changed, cv2.MORPH_OPEN, _SPECKLE)
    stats = cv2.connectedComponentsWithStats(cv2.morphologyEx(solid, cv2.MORPH_CLOSE, _GAPS))[2]
    corners, sizes = stats[1:, :2], stats[1:, 2:4]
    return np.asarray(np.hstack([corners, corners + sizes]) / np.tile(size_of(after), 2))


def refreshed(before: Image, after: Image, regions: Floats) -> Image:
    """The earlier view with those regions of the later. Elsewhere, slow changes go on adding up."""
    view = before.copy()
    for box in regions * np.tile(size_of(view), 2):
        crop(view, tuple(box))[:] = crop(after, tuple(box))
    return view
