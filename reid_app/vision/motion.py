"""Where the picture has changed."""

import cv2
import numpy as np

from reid_app.records import Floats, Image

_MIN_CHANGE = 12  # levels in any channel: above sensor and compression noise once blurred
_SPECKLE = np.ones((3, 3), np.uint8)  # removes the ticking digits of a burnt-in clock
_GAPS = np.ones((9, 9), np.uint8)  # joins the front and back edges of a plain body


def motion_view(image: Image) -> Image:
    return cv2.pyrDown(image)


def changed_regions(before: Image, after: Image) -> Floats:
    """Boxes around what differs between two motion views, as shares of the picture's sides."""
    blue, green, red = cv2.split(cv2.absdiff(before, after))
    changed = (cv2.max(cv2.max(blue, green), red) >= _MIN_CHANGE).view(np.uint8)
    solid = cv2.morphologyEx(changed, cv2.MORPH_OPEN, _SPECKLE)
    stats = cv2.connectedComponentsWithStats(cv2.morphologyEx(solid, cv2.MORPH_CLOSE, _GAPS))[2]
    corners, sizes = stats[1:, :2], stats[1:, 2:4]
    return np.asarray(np.hstack([corners, corners + sizes]) / np.tile(after.shape[1::-1], 2))
