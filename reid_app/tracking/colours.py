"""A cheap appearance feature: colour histograms of three stripes of a box."""

import cv2
import numpy as np

from reid_app.records import Floats
from reid_app.tracking.patches import ScaledImage

_STRIPES = 3
_PATCH_SIZE = (12, 24)
_INNER_SHARE = 0.8  # of the box; its rim is mostly background
_BINS = 5  # on each of brightness and two colour axes
# Paint and cloth are rarely vivid, so the colour bins crowd around grey.
_BIN_CENTRES = ((20, 65, 115, 170, 230), (98, 118, 128, 138, 158), (98, 118, 128, 138, 158))
# A value is shared between its two nearest bins, or a slight change of light would move it whole.
_SHARES = np.array(
    [[np.interp(range(256), centres, peak) for peak in np.eye(_BINS)] for centres in _BIN_CENTRES],
    dtype=np.float32,
).mT.copy()


def colour_features(view: ScaledImage, boxes: Floats) -> Floats:
    """Unit vectors, whose dot product is the Bhattacharyya coefficient of the histograms."""
    patches = np.concatenate([view.patch(box, _PATCH_SIZE, _INNER_SHARE) for box in boxes])
    pixels = cv2.cvtColor(patches, cv2.COLOR_BGR2YCrCb).reshape(len(boxes) * _STRIPES, -1, 3)
    light, red, blue = (_SHARES[axis].take(pixels[..., axis], axis=0) for axis in range(3))
    hues = (red[..., None] * blue[..., None, :]).reshape(*pixels.shape[:2], -1)
    counts = (light.mT @ hues).reshape(len(boxes), -1)
    features: Floats = np.sqrt(counts / (_PATCH_SIZE[0] * _PATCH_SIZE[1]))
    return features
