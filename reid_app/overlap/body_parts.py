"""Drops full-body boxes that neither a head nor a visible body vouches for.

From AILab 2023, section 3.3. Here it comes before tracking, and the full-body boxes are kept in
place of the visible ones, because only they show where the feet are.
"""

import numpy as np

from reid_app.geometry.boxes import coverage
from reid_app.records import Detections, Floats, Mask
from reid_app.tracking.assignment import assign

_MIN_INSIDE = 0.7  # of a part's box, in the body's
_MIN_VISIBLE_SHARE = 0.6  # the paper's
_HEAD_SHARE = 0.3  # a head lies within this much of the top of its body


def vouched_for(bodies: Detections, heads: Detections, visible: Detections) -> Detections:
    """Each part vouches for one body at most."""
    tops = bodies.boxes.copy()
    tops[:, 3] = tops[:, 1] + _HEAD_SHARE * (tops[:, 3] - tops[:, 1])
    is_inside = coverage(visible.boxes, bodies.boxes).T >= _MIN_INSIDE
    has_head = _paired(coverage(heads.boxes, tops).T, _MIN_INSIDE)
    is_visible = _paired(coverage(bodies.boxes, visible.boxes) * is_inside, _MIN_VISIBLE_SHARE)
    return bodies[has_head | is_visible]


def _paired(shares: Floats, min_share: float) -> Mask:
    return np.isin(np.arange(len(shares)), [body for body, _ in assign(-shares, -min_share)])
