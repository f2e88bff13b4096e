"""Where a track stands on the ground, and how fast it goes.

The point under a person is that of Huang et al. 2023, equation 2, lowered from the ankles to the
soles so that it agrees with the frames that have only a box.
"""

import numpy as np

from reid_app.config.links import KMH_PER_METRE_A_SECOND
from reid_app.geometry.calibration import Calibration
from reid_app.records import JOINTS, Floats, Mask, Trajectory

MIN_JOINT_CONFIDENCE = 0.3

_ANKLES = [JOINTS.index("left_ankle"), JOINTS.index("right_ankle")]
_MIN_ANKLE_CONFIDENCE = 0.5  # hidden ankles are guessed, and a guess is worse than the box
_ANKLE_HEIGHT = 0.04  # of a person's height
_POSE_HOLD_SECONDS = 0.3  # pose is found only on the frames that the detector sees
_MIN_SPEED_SECONDS = 0.3
_MAX_SPEED_POINTS = 60
_STILL_PX = 0.5


def foot_pixels(path: Trajectory) -> Floats:
    """Between the ankles where both are sure, else the middle of the box's lower edge."""
    boxes = path.boxes.astype(np.float64)
    feet = np.column_stack([(boxes[:, 0] + boxes[:, 2]) / 2, boxes[:, 3]])
    if path.keypoints is None or path.keypoints.shape[1] != len(JOINTS):
        return feet
    ankles = path.keypoints[:, _ANKLES]
    sure = (ankles[..., 2] >= _MIN_ANKLE_CONFIDENCE).all(axis=1)
    if not sure.any():
        return feet
    shifts = ankles[..., :2].mean(axis=1) - feet
    shifts[:, 1] += _ANKLE_HEIGHT * (boxes[:, 3] - boxes[:, 1])
    seconds, posed = path.seconds, path.seconds[sure]
    nearest = np.rint(np.interp(seconds, posed, np.arange(len(posed)))).astype(np.int64)
    is_near = np.abs(posed[nearest] - seconds) <= _POSE_HOLD_SECONDS
    return np.asarray(feet + shifts[sure][nearest] * is_near[:, None])


def ground_positions(path: Trajectory, calibration: Calibration) -> Floats:
    feet = foot_pixels(path)
    return calibration.facing(feet).to_ground(feet)


def spot_speed_kmh(path: Trajectory, calibration: Calibration) -> float | None:
    """The median velocity over the nearer half of the path, where a pixel is fewest metres."""
    feet = foot_pixels(path)
    calibration = calibration.facing(feet)
    ground_m = calibration.to_ground(feet)
    coarseness = np.linalg.norm(calibration.ground_steps(feet), axis=(1, 2))
    rows = np.flatnonzero((path.scores > 0) & np.isfinite(coarseness) & ~_is_cut(path.boxes))
    if len(rows) < 3:
        return None
    near = rows[coarseness[rows] <= np.median(coarseness[rows])]
    rows = near if len(near) >= 3 and np.ptp(path.seconds[near]) >= _MIN_SPEED_SECONDS else rows
    if np.ptp(path.seconds[rows]) < _MIN_SPEED_SECONDS:
        return None
    rows = rows[:: len(rows) // _MAX_SPEED_POINTS + 1]
    one, other = rows[np.array(np.triu_indices(len(rows), 1))]
    elapsed = np.maximum(path.seconds[other] - path.seconds[one], 1e-6)
    velocity = np.median((ground_m[other] - ground_m[one]) / elapsed[:, None], axis=0)
    return round(float(np.hypot(*velocity)) * KMH_PER_METRE_A_SECOND, 1)


def _is_cut(boxes: Floats) -> Mask:
    """The frame's border shows as an edge that rests at its extreme while the box travels."""
    sides = boxes[:, [0, 2, 3]] * (-1, 1, 1)
    at_extreme = sides >= sides.max(axis=0) - _STILL_PX
    travels = np.ptp(sides, axis=0) > np.median(boxes[:, 3] - boxes[:, 1]) / 2
    return np.asarray((at_extreme & travels).any(axis=1))
