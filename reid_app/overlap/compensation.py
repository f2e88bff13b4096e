"""Fills a gap in one camera's view of someone with the way that the other cameras saw them go."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.ndimage import uniform_filter1d

from reid_app.geometry.ground_points import ground_positions
from reid_app.overlap.consensus import Consensus
from reid_app.overlap.paths import rows_of
from reid_app.overlap.samples import TICK_SECONDS, CameraView
from reid_app.overlap.series import nearest, resampled
from reid_app.records import Floats, Ints, Mask, Trajectory

_MAX_WITNESSED_GAP_SECONDS = 10.0
_MAX_BLIND_GAP_SECONDS = 1.0  # that nobody saw, and that a straight line may cross
_SMOOTHING_TICKS = 5
_BORDER_WIDTHS = 0.75  # a box this near a side of the picture may be leaving by it


@dataclass(frozen=True, eq=False)
class Witness:
    """What the other cameras saw, in order of label and then of time."""

    labels: Ints
    times: Floats
    ground_m: Floats

    @classmethod
    def of(cls, consensus: Consensus, camera: int) -> Self:
        bodies, ground_m, _ = consensus.without(camera)
        return cls(consensus.labels[bodies], consensus.ticks[bodies] * TICK_SECONDS, ground_m)

    def about(self, label: int) -> Self:
        rows = slice(*np.searchsorted(self.labels, (label, label + 1)))
        return type(self)(self.labels[rows], self.times[rows], self.ground_m[rows])

    def saw(self, times: Floats) -> bool:
        if not len(self.times):
            return False
        waits = np.abs(self.times[nearest(self.times, times)] - times)
        return bool(waits.max() <= _MAX_BLIND_GAP_SECONDS / 2)


def bridge(
    ends: Trajectory, start_time: float, view: CameraView, witness: Witness
) -> Trajectory | None:
    """The rows between the two of `ends` that fall inside the picture; None if nobody knows."""
    gap_seconds = ends.seconds[1] - ends.seconds[0]
    if gap_seconds > _MAX_WITNESSED_GAP_SECONDS:
        return None
    if gap_seconds > _MAX_BLIND_GAP_SECONDS and _is_at_side(ends.boxes, view).all():
        return None
    frames = np.arange(ends.frames[0], ends.frames[1] + 1)
    seconds = np.interp(frames, ends.frames, ends.seconds)
    boxes = resampled(frames, ends.frames, ends.boxes)
    if gap_seconds > _MAX_BLIND_GAP_SECONDS / 2 and witness.saw(start_time + seconds):
        steady_m = uniform_filter1d(witness.ground_m, _SMOOTHING_TICKS, axis=0, mode="nearest")
        way_m = resampled(start_time + seconds, witness.times, steady_m)
        # Pinned to this camera's own places at both ends, which takes out its steady error.
        own_m = ground_positions(
            Trajectory(ends.frames, ends.seconds, ends.boxes, ends.scores), view.calibration
        )
        way_m += resampled(frames, ends.frames, own_m - way_m[[0, -1]])
        boxes = _boxes_along(way_m, frames, ends, view)
    elif gap_seconds > _MAX_BLIND_GAP_SECONDS:
        return None
    shown = ~_is_at_side(boxes, view) & (boxes[:, 3] < view.size[1])
    shown |= gap_seconds <= _MAX_BLIND_GAP_SECONDS / 2
    shown[[0, -1]] = False
    return rows_of(Trajectory(frames, seconds, boxes, np.zeros(len(frames))), shown)


def _is_at_side(boxes: Floats, view: CameraView) -> Mask:
    room = np.minimum(boxes[:, 0], view.size[0] - boxes[:, 2])
    return ~(room > _BORDER_WIDTHS * (boxes[:, 2] - boxes[:, 0]))


def _boxes_along(way_m: Floats, frames: Ints, ends: Trajectory, view: CameraView) -> Floats:
    """Boxes that stand on the way, and grow as it comes nearer."""
    feet = view.calibration.to_pixels(way_m)
    inverse = np.linalg.inv(view.calibration.homography)
    depths = (way_m @ inverse[2, :2] + inverse[2, 2])[:, None]
    sides = (ends.boxes[:, 2:] - ends.boxes[:, :2]) * depths[[0, -1]]
    sides = resampled(frames, ends.frames, sides) / depths
    return np.hstack([feet - sides * (0.5, 1), feet + sides * (0.5, 0)])
