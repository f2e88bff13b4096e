"""Arithmetic on arrays of `x1, y1, x2, y2` boxes."""

import numpy as np

from reid_app.records import Floats, Ints

_TINY_AREA = 1e-9


def areas(boxes: Floats) -> Floats:
    sides = np.maximum(boxes[..., 2:] - boxes[..., :2], 0)
    return sides[..., 0] * sides[..., 1]


def centres(boxes: Floats) -> Floats:
    return (boxes[..., :2] + boxes[..., 2:]) / 2


def intersections(first: Floats, second: Floats) -> Floats:
    """The area shared by each of `first` with each of `second`."""
    return paired_intersections(first[:, None], second[None])


def iou(first: Floats, second: Floats) -> Floats:
    """Intersection over union of each of `first` with each of `second`."""
    return paired_iou(first[:, None], second[None])


def paired_iou(first: Floats, second: Floats) -> Floats:
    shared = paired_intersections(first, second)
    return shared / np.maximum(areas(first) + areas(second) - shared, _TINY_AREA)


def coverage(first: Floats, second: Floats) -> Floats:
    """The share of each of `first` that lies inside each of `second`."""
    return intersections(first, second) / np.maximum(areas(first)[:, None], _TINY_AREA)


def from_centres(centres_xy: Floats, sizes: Floats) -> Floats:
    return np.concatenate([centres_xy - sizes / 2, centres_xy + sizes / 2], axis=-1)


def nms(boxes: Floats, scores: Floats, max_iou: float) -> Ints:
    """Non-maximum suppression: the rows to keep, best first."""
    order = np.argsort(-scores, kind="stable")
    overlapping = iou(boxes[order], boxes[order]) > max_iou
    kept = np.ones(len(order), dtype=bool)
    for row in range(len(order)):
        if kept[row]:
            kept[row + 1 :] &= ~overlapping[row, row + 1 :]
    return order[kept]


def enclosing(first: Floats, second: Floats) -> Floats:
    top_left = np.minimum(first[..., :2], second[..., :2])
    return np.concatenate([top_left, np.maximum(first[..., 2:], second[..., 2:])], axis=-1)


def merged(boxes: Floats) -> Floats:
    """Boxes that overlap replaced by the box around them, until none do."""
    hulls = boxes.astype(np.float64)
    while len(hulls) > 1:
        touching = (intersections(hulls, hulls) > 0) | np.eye(len(hulls), dtype=bool)
        leaders = touching.argmax(axis=1)  # each box goes to the first one that it touches
        if (leaders == np.arange(len(hulls))).all():
            break
        members = (np.unique(leaders)[:, None] == leaders)[..., None]
        top_left = np.where(members, hulls[:, :2], np.inf).min(axis=1)
        hulls = np.hstack([top_left, np.where(members, hulls[:, 2:], -np.inf).max(axis=1)])
    return hulls


def paired_intersections(first: Floats, second: Floats) -> Floats:
    top_left = np.maximum(first[..., :2], second[..., :2])
    sides: Floats = np.maximum(np.minimum(first[..., 2:], second[..., 2:]) - top_left, 0)
    return sides[..., 0] * sides[..., 1]
