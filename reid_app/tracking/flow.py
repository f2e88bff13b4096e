"""MedianFlow: Kalal, Mikolajczyk and Matas, "Forward-Backward Error", ICPR 2010.

It departs from the paper in working on two small patches, the second cut where the Kalman filter
expects the box. The flow then has only the filter's error to find, however fast the object is, and
costs the same for any box. Points are weeded by forward-backward error and Lucas-Kanade's own
residual, in place of cross-correlation.
"""

import cv2
import numpy as np

from reid_app.geometry.boxes import centres, from_centres
from reid_app.records import Floats, Image
from reid_app.tracking.geometry import sides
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


def median_flow(
    before: ScaledImage, box: Floats, after: ScaledImage, guess: Floats
) -> Floats | None:
    """Where the content of `box` has gone, searching around `guess`; None if it cannot tell."""
    first, second = _grey_patch(before, box), _grey_patch(after, guess)
    there, found, residuals = _follow(first, second, _GRID)
    if found.sum() < _MIN_POINTS:
        return None
    back, returned, _ = _follow(second, first, there)
    round_trips = np.hypot(*(back - _GRID).T)
    kept = found & returned & (round_trips < _MAX_ROUND_TRIP_PX) & (residuals < _MAX_RESIDUAL)
    if kept.sum() < _MIN_POINTS:
        return None
    better_half = np.argsort(np.where(kept, round_trips, np.inf), kind="stable")
    better_half = better_half[: max(kept.sum() // 2, _MIN_POINTS)]
    old, new = _GRID[better_half] - _MIDDLE, there[better_half] - _MIDDLE
    growth = _median(_gaps(new) / _gaps(old))
    shifts = new - old * growth
    shift = _median(shifts)
    if _median(np.hypot(*(shifts - shift).T)) > _MAX_SCATTER_PX:
        return None
    extent = sides(guess)
    return from_centres(centres(guess) + shift * extent / _BOX_PX, extent * growth)


def search(before: ScaledImage, box: Floats, after: ScaledImage) -> Floats:
    """A rough guess by template matching, for a box whose velocity is still unknown."""
    template = before.patch(box, (_TEMPLATE_PX, _TEMPLATE_PX))
    side = _TEMPLATE_PX * _SEARCH_BOXES
    errors = cv2.matchTemplate(
        after.patch(box, (side, side), _SEARCH_BOXES), template, cv2.TM_SQDIFF
    )
    shift = (np.array(cv2.minMaxLoc(errors)[2]) - (side - _TEMPLATE_PX) / 2) / _TEMPLATE_PX
    return from_centres(centres(box) + shift * sides(box), sides(box))


def _grey_patch(view: ScaledImage, box: Floats) -> Image:
    return cv2.cvtColor(view.patch(box, (_PATCH_PX, _PATCH_PX), _CONTEXT), cv2.COLOR_BGR2GRAY)


def _follow(first: Image, second: Image, points: Floats) -> tuple[Floats, Image, Floats]:
    moved, status, residuals = cv2.calcOpticalFlowPyrLK(
        first, second, points, points.copy(), None, None, _WINDOW, _PYRAMID_LEVELS, _STOP
    )
    found = status[:, 0] == 1
    # OpenCV leaves the residual of a lost point unset, and it may then be a signalling NaN.
    return np.asarray(moved, np.float32), found, np.where(found, residuals[:, 0], np.inf)


def _gaps(points: Floats) -> Floats:
    """The distance between each two points."""
    offsets = points[:, None] - points
    gaps: Floats = np.hypot(offsets[..., 0], offsets[..., 1])[np.tri(len(points), k=-1, dtype=bool)]
    return gaps


def _median(values: Floats) -> Floats:
    """Several times faster than numpy's on a dozen values."""
    ordered = np.sort(values, axis=0)
    middle: Floats = (ordered[len(values) // 2] + ordered[(len(values) - 1) // 2]) / 2
    return middle
