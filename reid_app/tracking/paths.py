"""Turns the boxes seen on some frames into a smooth box on every frame."""

from collections.abc import Sequence

import numpy as np

from reid_app.records import Floats, Ints, Trajectory
from reid_app.tracking.geometry import agreed, girth, sides
from reid_app.tracking.track import Observation, steadied

_SMOOTHING_SECONDS = 0.12  # takes out the detector's jitter and leaves a stride or a swerve
_MAX_SMOOTHING_SECONDS = 1.0  # for a slow vehicle, which has no stride
_STRAIGHT_SIZES = 0.12  # how far a vehicle goes, in its own sizes, before its path may bend
_SPEED_NEIGHBOURS = 3
_SMOOTHING_NEIGHBOURS = 8  # on each side
_PIXEL_BOX_WEIGHT = 0.1  # of a box found without the detector, against a score


def trajectory_of(path: Sequence[Observation], *, is_rigid: bool = False) -> Trajectory:
    seen_frames = np.array([seen.frame for seen in path])
    seen_seconds = np.array([seen.seconds for seen in path])
    seen_scores = np.array([seen.score for seen in path])
    steady = steadied(path, path[0].sway)
    sway = np.array([seen.box for seen in path]) - steady
    boxes = _smooth(seen_seconds, steady, seen_scores, _SMOOTHING_SECONDS)
    if is_rigid and len(path) > 2:
        boxes = _smooth(seen_seconds, steady, seen_scores, _calm_seconds(seen_seconds, boxes))
    boxes = boxes + sway
    frames = np.arange(seen_frames[0], seen_frames[-1] + 1)
    rows = seen_frames - frames[0]
    scores = np.zeros(len(frames))
    scores[rows] = seen_scores
    return Trajectory(
        frames,
        np.interp(frames, seen_frames, seen_seconds),
        _interpolate(frames, seen_frames, boxes),
        scores,
        keypoints=_keypoints(path, rows),
    )


def _calm_seconds(seconds: Floats, boxes: Floats) -> Floats:
    """For each box, how long a vehicle's path around it is as good as straight."""
    rows = np.arange(len(seconds))
    before, after = (
        np.maximum(rows - _SPEED_NEIGHBOURS, 0),
        np.minimum(rows + _SPEED_NEIGHBOURS, rows[-1]),
    )
    sizes = np.abs(boxes[after] - boxes[before]).max(axis=1) / girth(boxes)
    calm = (seconds[after] - seconds[before]) * _STRAIGHT_SIZES / np.maximum(sizes, 1e-6)
    return np.asarray(calm.clip(_SMOOTHING_SECONDS, _MAX_SMOOTHING_SECONDS)[:, None])


def _smooth(seconds: Floats, boxes: Floats, scores: Floats, span_seconds: float | Floats) -> Floats:
    """A line fitted around each box, so that the ends of a path are not pulled inwards."""
    rows = np.arange(len(seconds))[:, None]
    around = rows + np.arange(-_SMOOTHING_NEIGHBOURS, _SMOOTHING_NEIGHBOURS + 1)
    near = np.clip(around, 0, len(seconds) - 1)
    offsets = (seconds[near] - seconds[rows]) / span_seconds
    weights = np.exp(-(offsets**2) / 2) * np.maximum(scores, _PIXEL_BOX_WEIGHT)[near] ** 2
    weights *= near == around
    weights /= weights.sum(axis=1, keepdims=True)
    middle = (weights * offsets).sum(axis=1, keepdims=True)
    spread = (weights * (offsets - middle) ** 2).sum(axis=1, keepdims=True)
    weights *= 1 - middle * (offsets - middle) / (spread + 1e-9)
    smoothed: Floats = (weights[:, None] @ boxes[near])[:, 0]
    inside_out = (smoothed[:, 2:] <= smoothed[:, :2]).any(axis=1, keepdims=True)
    return np.where(inside_out, boxes, smoothed)


def _interpolate(frames: Ints, seen_frames: Ints, boxes: Floats) -> Floats:
    """As at a steady speed in the world: an object covers more pixels a frame when it is near."""
    place = np.interp(frames, seen_frames, np.arange(len(boxes)))
    before = place.astype(np.int64)
    after = np.minimum(before + 1, len(boxes) - 1)
    growth = np.log(sides(boxes[after]) / sides(boxes[before]))
    share = place - before
    share /= share + (1 - share) * np.exp(agreed(growth[:, 0], growth[:, 1]))
    filled: Floats = boxes[before] + share[:, None] * (boxes[after] - boxes[before])
    return filled


def _keypoints(path: Sequence[Observation], rows: Ints) -> Floats | None:
    shape = next((seen.keypoints.shape for seen in path if seen.keypoints is not None), None)
    if shape is None:
        return None
    keypoints = np.zeros((rows[-1] + 1, *shape))
    for row, seen in zip(rows, path, strict=True):
        if seen.keypoints is not None:
            keypoints[row] = seen.keypoints
    return keypoints
