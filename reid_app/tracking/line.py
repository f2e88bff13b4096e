"""Whether, when and which way a path crosses a camera's reference line."""

from typing import NamedTuple

import numpy as np

from reid_app.geometry.boxes import centres
from reid_app.records import Crossing, Floats, Trajectory
from reid_app.tracking.geometry import girth

_MIN_TURN_BACK_DEPTH = 0.5  # in its own sizes; less is the jitter of one that waits at the line


class LineCrossing(NamedTuple):
    direction: Crossing
    seconds: float


def first_crossing(path: Trajectory, line: Floats) -> LineCrossing | None:
    """Where the box's centre first passes between the line's two ends, and stays or goes far.

    Forward is from left to right for someone who walks along the line from its first point.
    """
    seconds, boxes = path.seconds, path.boxes
    along = line[1] - line[0]
    if not along.any():
        return None
    offsets = centres(boxes) - line[0]
    beyond_px = (along[0] * offsets[:, 1] - along[1] * offsets[:, 0]) / np.hypot(*along)
    depths = np.abs(beyond_px) / girth(boxes)
    is_right = beyond_px >= 0
    changes = np.flatnonzero(is_right[:-1] != is_right[1:])
    for start, row, end in zip([-1, *changes], changes, [*changes[1:], len(depths)], strict=False):
        share = beyond_px[row] / (beyond_px[row] - beyond_px[row + 1])
        point = offsets[row] + share * (offsets[row + 1] - offsets[row])
        leaves_start = is_right[row] == is_right[0]
        stays = is_right[row + 1] == is_right[-1]
        goes_far = depths[row + 1 : end + 1].max() >= _MIN_TURN_BACK_DEPTH
        came_far = depths[start + 1 : row + 1].max() >= _MIN_TURN_BACK_DEPTH
        is_between_ends = 0 <= point @ along <= along @ along
        if is_between_ends and (leaves_start or came_far) and (stays or goes_far):
            moment = float(np.interp(share, (0, 1), seconds[row : row + 2]))
            return LineCrossing("forward" if is_right[row + 1] else "backward", moment)
    return None
