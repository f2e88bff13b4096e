"""MedianFlow: Kalal, Mikolajczyk and Matas, "Forward-Backward Error", ICPR 2010.

It departs from the paper in working on two small patches, the second cut where the Kalman filter
expects the box. The flow then has only the filter's error to find, however fast the object is, and
costs the same for any box. Points are weeded by forward-backward error and Lucas-Kanade's own
residual, in place of cross-correlation. All boxes' patches are stacked in one picture, and followed
in one call.
"""

import cv2
import numpy as np

from reid_app.geometry.boxes import centres, from_centres
from reid_app.records import Floats, Image, Mask
from reid_app.tracking.geometry import lengths, sides
from reid_app.tracking.patches import ScaledImage

_PATCH_PX = 64
_CONTEXT = 2.0  # the patch is this many boxes wide
_BOX_PX = _PATCH_PX / _CONTEXT
_WINDOW = (9, 9)
_PYRAMID_LEVELS = 2
_STOP = (cv2.TERM_CRITERIA_COUNT | cv2.TERM_CRITERIA_EPS, 10, 0.03)
_MIN_POINTS = 6
_MAX_ROUND_TRIP_PX = 1.0  # a point that does not come back to its start was not followed
_MAX_SCATTER_PX = 1.5  # points that disagree by more are on different objects
_MAX_RESIDUAL = 20.0  # mean difference in grey levels between a point's two windows

_TEMPLATE_PX = 10
_SEARCH_BOXES = 4

_MIDDLE = (_PATCH_PX - 1) / 2
_STEPS = np.linspace(-0.33, 0.33, 5) * _BOX_PX + _MIDDLE
_GRID = np.stack(np.meshgrid(_STEPS, _STEPS), axis=-1).reshape(-1, 2).astype(np.float32)
_NEXT_PATCH = np.array([0, _PATCH_PX], np.float32)
_HALF = len(_GRID) // 2
_PAIRS = np.tril_indices(_HALF, k=-1)  # the first of each is the later point


def median_flow(before: ScaledImage, boxes: Floats, after: ScaledImage, guesses: Floats) -> Floats:
    """Where each box's content has gone, searching around its guess; NaN where it cannot tell."""
    first, second = _grey_patches(before, boxes), _grey_patches(after, guesses)
    corners = np.arange(len(boxes), dtype=np.float32)[:, None, None] * _NEXT_PATCH
    there, found, residuals = _follow(first, second, _GRID + corners)
    back, returned, _ = _follow(second, first, there)
    round_trips = lengths(back - corners - _GRID)
    kept = found & returned & (round_trips < _MAX_ROUND_TRIP_PX) & (residuals < _MAX_RESIDUAL)
    best = np.argsort(np.where(kept, round_trips, np.inf), axis=1, kind="stable")[:, :_HALF]
    in_better_half = np.arange(_HALF) < np.maximum(kept.sum(axis=1) // 2, _MIN_POINTS)[:, None]
    old = _GRID[best] - _MIDDLE
    new = np.take_along_axis(there - corners, best[..., None], axis=1) - _MIDDLE
    growth = _medians(_gaps(new) / _gaps(old), in_better_half[:, _PAIRS[0]])
    shifts = new - old * growth[:, None, None]
    shift = np.column_stack([_medians(shifts[..., axis], in_better_half) for axis in (0, 1)])
    scatter = _medians(lengths(shifts - shift[:, None]), in_better_half)
    extent = sides(guesses)
    moved = from_centres(centres(guesses) + shift * extent / _BOX_PX, extent * growth[:, None])
    moved[(kept.sum(axis=1) < _MIN_POINTS) | (scatter > _MAX_SCATTER_PX)] = np.nan
    return moved


def search(before: ScaledImage, box: Floats, after: ScaledImage) -> Floats:
    """A rough guess by template matching, for a box whose velocity is still unknown."""
    template = before.patch(box, (_TEMPLATE_PX, _TEMPLATE_PX))
    side = _TEMPLATE_PX * _SEARCH_BOXES
    errors = cv2.matchTemplate(
        after.patch(box, (side, side), _SEARCH_BOXES), template, cv2.TM_SQDIFF
    )
    shift = (np.array(cv2.minMaxLoc(errors)[2]) - (side - _TEMPLATE_PX) / 2) / _TEMPLATE_PX
    return from_centres(centres(box) + shift * sides(box), sides(box))


def _grey_patches(view: ScaledImage, boxes: Floats) -> Image:
    patches = [view.patch(box, (_PATCH_PX, _PATCH_PX), _CONTEXT) for box in boxes]
    return cv2.cvtColor(np.concatenate(patches), cv2.COLOR_BGR2GRAY)


def _follow(first: Image, second: Image, points: Floats) -> tuple[Floats, Mask, Floats]:
    """`points` has a row for each box."""
    flat = points.reshape(-1, 2)
    moved, status, residuals = cv2.calcOpticalFlowPyrLK(
        first, second, flat, flat.copy(), None, None, _WINDOW, _PYRAMID_LEVELS, _STOP
    )
    found = status.reshape(len(points), -1) == 1
    # OpenCV leaves the residual of a lost point unset, and it may then be a signalling NaN.
    errors = np.where(found, residuals.reshape(found.shape), np.inf)
    return np.asarray(moved, np.float32).reshape(points.shape), found, errors


def _gaps(points: Floats) -> Floats:
    """The distance between each two of a box's points."""
    return lengths(points[:, _PAIRS[0]] - points[:, _PAIRS[1]])


def _medians(values: Floats, counted: Mask) -> Floats:
    """Of the counted values in each row."""
    ordered = np.sort(np.where(counted, values, np.inf), axis=1)
    rows, counts = np.arange(len(values)), counted.sum(axis=1)
    middles: Floats = (ordered[rows, counts // 2] + ordered[rows, (counts - 1) // 2]) / 2
    return middles
