"""Finds a jolt of the camera from boxes alone: the one shift that puts most tracks on a box."""

import numpy as np

from reid_app.geometry.boxes import centres
from reid_app.records import Floats
from reid_app.tracking.geometry import sides

_MIN_TRACKS = 3  # fewer may well be moving together
_MAX_SIZE_CHANGE = 0.25  # logarithmic, between a track and a box that may be its own
_MAX_SHIFT_WIDTHS = 3.0  # of the median track
_TOLERANCE = 0.15  # share of a box's size within which a shift explains it
_MIN_SUPPORT = 0.4  # share of the tracks that the shift must explain
_MIN_GAIN = 1.1  # against no shift at all
_MAX_CANDIDATES = 60


def common_shift(expected: Floats, found: Floats) -> Floats | None:
    """How far the whole picture has moved from where it was expected, if it has."""
    if min(len(expected), len(found)) < _MIN_TRACKS:
        return None
    extent = sides(expected)
    offsets = centres(found) - centres(expected)[:, None]
    lengths = np.hypot(offsets[..., 0], offsets[..., 1])
    alike = np.abs(np.log(sides(found)[:, 1] / extent[:, 1:])) < _MAX_SIZE_CHANGE
    rows, columns = np.nonzero(alike & (lengths < _MAX_SHIFT_WIDTHS * np.median(extent[:, 0])))
    if len(rows) < _MIN_TRACKS:
        return None
    offsets, tolerances = offsets[rows, columns], extent[rows].min(axis=1) * _TOLERANCE
    shortest = np.argsort(lengths[rows, columns], kind="stable")[:_MAX_CANDIDATES]
    candidates = np.vstack([np.zeros(2), offsets[shortest]])
    misses = offsets - candidates[:, None]
    fits = np.exp(-(misses[..., 0] ** 2 + misses[..., 1] ** 2) / (2 * tolerances**2))
    firsts = np.flatnonzero(np.diff(rows, prepend=-1))
    support = np.maximum.reduceat(fits, firsts, axis=1).sum(axis=1)  # one vote a track
    best = support.argmax()
    if support[best] < max(_MIN_GAIN * support[0], _MIN_SUPPORT * len(expected), _MIN_TRACKS - 1):
        return None
    weights = fits[best] / tolerances
    shift: Floats = weights @ offsets / weights.sum()
    return shift
