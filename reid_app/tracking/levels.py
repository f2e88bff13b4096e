"""Sorts a frame's boxes by how far they can be trusted.

The three levels are those of Li et al. 2022, section 3.4.2. They drop every box that overlaps a
better one by 0.45; here such a box is kept, at the lowest level unless it is sure, since in a crowd
it is often a second object. The coverage rate is from Xie et al. 2024, section 3.2.3.
"""

from dataclasses import dataclass

import numpy as np

from reid_app.geometry.boxes import areas, intersections
from reid_app.records import CLASSES, Detections, Floats, Mask

MIN_SCORE = 0.1  # below this a box is as likely to mislead a track as to keep it
GLARE_SCORE = 0.2  # headlights' reflections mostly score less
STRONG_SCORE = 0.3
SURE_SCORE = 0.6  # an object in its own right, whatever it overlaps

_MAX_CLEAR_IOU = 0.3
_MAX_CLEAR_COVERAGE = 0.35
_NESTED_COVERAGE = 0.7
_PERSON = CLASSES.index("person")


@dataclass(frozen=True, slots=True, eq=False)
class Levels:
    """`strong` is the first level; a weak box is in the third if `shadowed`, else the second."""

    found: Detections
    people: Mask
    strong: Mask
    shadowed: Mask  # overlaps a better box of its kind, or lies within one: perhaps a duplicate
    occluded: Mask  # partly behind another object, so its features are not its own
    iou: Floats  # of each box with each other of its kind


def sort_into_levels(found: Detections) -> Levels:
    people = found.classes == _PERSON
    area = np.maximum(areas(found.boxes), 1)
    shared = intersections(found.boxes, found.boxes)
    np.fill_diagonal(shared, 0)
    coverage = shared / area[:, None]
    same_kind = people[:, None] == people
    iou = same_kind * shared / (area[:, None] + area - shared)

    rank = np.argsort(np.argsort(-found.scores, kind="stable"))
    better = same_kind & (rank < rank[:, None])
    shadowed = (better & ((iou > _MAX_CLEAR_IOU) | (coverage > _NESTED_COVERAGE))).any(axis=1)
    strong = found.scores >= np.where(shadowed, SURE_SCORE, STRONG_SCORE)
    # The object whose box ends lower stands nearer. A rider does not hide a motorcycle.
    nearer = found.boxes[:, 3] >= found.boxes[:, 3:]
    hides = strong & nearer & (same_kind | people[:, None])
    occluded = (hides & (coverage > _MAX_CLEAR_COVERAGE)).any(axis=1) | (shadowed & ~strong)
    return Levels(found, people, strong, shadowed, occluded, iou)
