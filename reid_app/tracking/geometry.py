"""Measures of boxes in motion."""

import numpy as np

from reid_app.geometry.boxes import areas, enclosing
from reid_app.records import Floats, Mask

_MIN_SIDE_PX = 1.0
# Growth is extrapolated to at most this factor, as it has a pole where the object meets the lens.
_MAX_GROWTH = 2.0


def sides(boxes: Floats) -> Floats:
    """Width and height."""
    return np.maximum(boxes[..., 2:] - boxes[..., :2], _MIN_SIDE_PX)


def spans(boxes: Floats) -> Floats:
    """For each coordinate, the box's extent along that axis."""
    extent = sides(boxes)
    return np.concatenate([extent, extent], axis=-1)


def girth(boxes: Floats) -> Floats:
    """The side of a square of the same area."""
    extent = sides(boxes)
    return np.sqrt(extent[..., 0] * extent[..., 1])


def lengths(vectors: Floats) -> Floats:
    return np.hypot(vectors[..., 0], vectors[..., 1])


def miou_distance(first: Floats, second: Floats) -> Floats:
    """One less the mean area of two boxes over that of the box around both, for each pair.

    0 for equal boxes, 0.5 or more once they are apart and, unlike IoU, still rising after that.
    """
    around = areas(enclosing(first[:, None], second[None]))
    return 1 - (areas(first)[:, None] + areas(second)) / np.maximum(2 * around, _MIN_SIDE_PX)


def agreed(first: Floats, second: Floats) -> Floats:
    """The smaller of two changes if they have the same sign, else 0."""
    return np.maximum(np.minimum(first, second), 0) + np.minimum(np.maximum(first, second), 0)


def displacement(before: Floats, after: Floats) -> Floats:
    """How far a box has truly moved or grown, in its own sizes.

    Something passing in front moves one edge of a box. Only motion moves opposite edges together,
    or changes width and height together.
    """
    change = after - before
    old, new = sides(before), sides(after)
    shift = np.abs(agreed(change[..., :2], change[..., 2:])) / np.sqrt(old * new)
    growth = np.log(new / old)
    grown = np.abs(agreed(growth[..., 0], growth[..., 1])) / 2
    moved: Floats = np.maximum(shift.max(axis=-1), grown)
    return moved


def past_the_border(before: Floats, after: Floats, cut: Mask) -> Floats:
    """`after`, with each edge that the frame's border held moved as the opposite edge was."""
    change = after - before
    moved: Floats = before + np.where(cut, change[..., [2, 3, 0, 1]], change)
    return moved


def perspective_gain(boxes: Floats, velocities: Floats, seconds: float | Floats) -> Floats:
    """The factor by which each box will have grown, if its object keeps its speed in the world.

    Size is inverse to distance, so a box that grows at the rate g is 1 / (1 - g t) times as large
    after t. Its edges have by then moved that factor further than their velocity says, and their
    velocity has grown by its square.
    """
    rates = (velocities[..., 2:] - velocities[..., :2]) / sides(boxes)
    rate = agreed(rates[..., 0], rates[..., 1])
    return 1 / np.maximum(1 - rate * seconds, 1 / _MAX_GROWTH)
