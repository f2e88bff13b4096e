"""Small pictures of boxes, cut from a frame that may have been scaled down."""

from dataclasses import dataclass

import cv2
import numpy as np

from reid_app.records import Floats, Image, Size


@dataclass(frozen=True, slots=True, eq=False)
class ScaledImage:
    """One frame's picture, addressed in the pixels of the full-size frame."""

    image: Image
    scale: float  # of the picture against the full-size frame

    def patch(self, box: Floats, size: Size, context: float = 1.0) -> Image:
        """The box, enlarged `context` times about its centre, resampled to `size`."""
        left, top, right, bottom = (box * self.scale).tolist()
        step_x, step_y = (right - left) * context / size[0], (bottom - top) * context / size[1]
        x = (left + right - step_x * (size[0] - 1) - 1) / 2
        y = (top + bottom - step_y * (size[1] - 1) - 1) / 2
        return cv2.warpAffine(
            self.image,
            np.array([[step_x, 0, x], [0, step_y, y]]),
            size,
            flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
            borderMode=cv2.BORDER_REPLICATE,
        )
