"""All cameras' tracks on one clock and one ground: what every method takes.

A method gives each sample a label. Samples with the same label are the same object.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import numpy as np

from reid_app.geometry.calibration import Calibration
from reid_app.geometry.ground_points import MIN_JOINT_CONFIDENCE, foot_pixels
from reid_app.overlap.embeddings import TrackEmbeddings
from reid_app.overlap.series import nearest, resampled
from reid_app.records import JOINTS, ClassGroup, Floats, Ints, Mask, Size, Trajectory

TICK_SECONDS = 0.1  # nobody changes places with a neighbour in less

_FOOT_ERROR = np.array([0.04, 0.04])  # across and down, in box heights
_CUT_FOOT_ERROR = np.array([0.12, 0.25])  # where the frame's edge hides a side, or the feet
_EDGE_SHARE = 0.01
_MAX_ROW_DISTANCE_SECONDS = 1.0  # further from any row, a stretch was erased
_MAX_POSE_AGE_SECONDS = 0.15
_DETECTOR_INTERVAL_SECONDS = 0.15  # up to this far from a detection, a box is as good as seen
VELOCITY_SECONDS = 1.0  # over which it is measured
_MIN_REACH_SIGMAS = 7.0
_DRIFT_M_A_SECOND = 0.6  # of an interpolated box


@dataclass(frozen=True)
class Kind:
    """What is known beforehand about a class group."""

    spread_m: float  # between the ground points that two cameras give one object
    reach_m: float  # two samples further apart are never one object
    area_m2: float  # of ground that each has to itself, when it is busy
    max_speed_m_s: float
    may_split: bool  # a vehicle's track stays whole, because its plate belongs to all of it


KINDS: dict[ClassGroup, Kind] = {
    "person": Kind(0.14, 4.0, 8.0, 4.0, may_split=True),
    "vehicle": Kind(1.3, 10.0, 100.0, 50.0, may_split=False),
}


@dataclass(frozen=True, eq=False)
class CameraView:
    calibration: Calibration
    size: Size


@dataclass(frozen=True, eq=False)
class CameraTrack:
    """One camera's track, as its tracker gave it."""

    camera: int  # a position among the views
    start_time: float  # of its recording
    path: Trajectory

    @cached_property
    def times(self) -> Floats:
        return self.start_time + self.path.seconds


@dataclass(frozen=True, eq=False)
class Samples:
    """A row for each track at each tick, as columns: track after track, each in time order."""

    ticks: Ints  # times, in TICK_SECONDS
    cameras: Ints
    tracks: Ints
    boxes: Floats
    scores: Floats  # of the nearest detection
    unseen_seconds: Floats  # how far off that is
    ground_m: Floats  # (n, 2)
    noise: Floats  # (n, 2, 2) the covariance of `ground_m`
    foot_shifts_m: Floats  # (n, 2) how `ground_m` moves if the feet are one box height lower
    velocities: Floats  # (n, 2) in metres a second
    origins_m: Floats  # (n, 3) the camera's place
    rays: Floats  # (n, joints, 3) towards each joint; NaN if unseen; no joints if none has any
    embedding_rows: Ints  # the track's nearest embedding in `embeddings`; -1 if it has none
    own_embedding_rows: Ints  # the same, but -1 unless it was taken at this very tick
    embeddings: TrackEmbeddings = field(repr=False)
    kind: Kind

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """All their rows. The embeddings and the kind are the last part's."""
        columns = {n: np.concatenate([getattr(part, n) for part in parts]) for n in _COLUMNS}
        return cls(**columns, embeddings=parts[-1].embeddings, kind=parts[-1].kind)

    def __len__(self) -> int:
        return len(self.ticks)

    def __getitem__(self, rows: Ints | Mask | slice) -> Self:
        columns = {name: getattr(self, name)[rows] for name in _COLUMNS}
        return type(self)(**columns, embeddings=self.embeddings, kind=self.kind)

    @cached_property
    def continues(self) -> Any:
        """Whether each row follows the row before it on one track."""
        return np.r_[False, (np.diff(self.tracks) == 0) & (np.diff(self.ticks) == 1)]

    @cached_property
    def information(self) -> Floats:
        return np.linalg.inv(self.noise)

    def runs(self, begins: Any = False) -> list[slice]:
        """The unbroken stretches of track, cut also before the rows where `begins` is true."""
        starts = np.flatnonzero(~self.continues | begins).tolist()
        return [slice(*ends) for ends in pairwise([*starts, len(self)])]

    def by_tick(self) -> Iterator[tuple[int, Ints]]:
        """Each tick that has samples, in order, with their rows."""
        order = np.argsort(self.ticks, kind="stable")
        ticks, starts = np.unique(self.ticks[order], return_index=True)
        return zip(ticks.tolist(), np.split(order, starts[1:]), strict=True)


_COLUMNS = [each.name for each in fields(Samples) if each.name not in ("embeddings", "kind")]


def sample(
    tracks: Sequence[CameraTrack],
    views: Sequence[CameraView],
    kind: Kind,
    span: tuple[float, float],
) -> Samples:
    """The tracks within a span of time. Boxes that stand on no ground give no sample."""
    embeddings = TrackEmbeddings.of(
        [(t.camera, t.times[0], t.times[-1], t.path.embeddings) for t in tracks]
    )
    has_joints = any(track.path.keypoints is not None for track in tracks)
    parts = []
    for number, track in enumerate(tracks):
        view = views[track.camera]
        first, last = max(track.times[0], span[0]), min(track.times[-1], span[1])
        ticks = np.arange(round(first / TICK_SECONDS), round(last / TICK_SECONDS) + 1)
        times = ticks * TICK_SECONDS
        columns = {
            "ticks": ticks,
            "cameras": np.full(len(ticks), track.camera),
            "tracks": np.full(len(ticks), number),
            **_columns(track, times, view, kind),
            "rays": joint_rays(track, times, view)[:, : len(JOINTS) * has_joints],
            **_embedding_rows(track, times, embeddings.first_rows[number]),
        }
        distances = np.abs(track.times[nearest(track.times, times)] - times)
        kept = np.isfinite(columns["noise"]).all(axis=(1, 2))
        kept &= distances <= _MAX_ROW_DISTANCE_SECONDS
        parts.append({name: column[kept] for name, column in columns.items()})
    joined = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    return Samples(**joined, embeddings=embeddings, kind=widened(kind, joined["noise"]))


def widened(kind: Kind, noise: Floats) -> Kind:
    """Where all cameras are vague, or the ground's unit is too small, near means less near."""
    sigma_m = float(np.median(np.linalg.det(noise) ** 0.25)) if len(noise) else 0.0
    reach_m = max(kind.reach_m, _MIN_REACH_SIGMAS * sigma_m)
    return replace(kind, reach_m=reach_m, area_m2=kind.area_m2 * (reach_m / kind.reach_m) ** 2)


def joint_rays(track: CameraTrack, times: Floats, view: CameraView) -> Floats:
    """`(times, joints, 3)`, from the nearest frame that has a pose; NaN where there is none."""
    rays = np.full((len(times), len(JOINTS), 3), np.nan, dtype=np.float32)
    keypoints = track.path.keypoints
    if keypoints is None or keypoints.shape[1] != len(JOINTS) or not keypoints[..., 2].any():
        return rays
    posed = np.flatnonzero(keypoints[..., 2].any(axis=1))
    rows = posed[nearest(track.times[posed], times)]
    is_fresh = np.abs(track.times[rows] - times) <= _MAX_POSE_AGE_SECONDS
    seen = (keypoints[rows, :, 2] >= MIN_JOINT_CONFIDENCE) & is_fresh[:, None]
    rays[seen] = view.calibration.rays(keypoints[rows][seen][:, :2])
    return rays


def placed(
    boxes: Floats, feet: Floats, detection_seconds: Floats, view: CameraView, kind: Kind
) -> dict[str, Any]:
    """The columns that follow from a box, and from how far off its nearest detection is.

    A foot is placed far better across the line of sight than along it; the noise says so.
    """
    unseen_seconds = np.maximum(detection_seconds - _DETECTOR_INTERVAL_SECONDS, 0)
    steps = view.calibration.ground_steps(feet) * (boxes[:, 3] - boxes[:, 1])[:, None, None]
    errors = steps * np.where(cut_by_frame(boxes, view.size), _CUT_FOOT_ERROR, _FOOT_ERROR)[:, None]
    everywhere = kind.spread_m**2 + (_DRIFT_M_A_SECOND * unseen_seconds) ** 2
    return {
        "boxes": boxes,
        "unseen_seconds": unseen_seconds,
        "ground_m": view.calibration.to_ground(feet),
        "noise": errors @ errors.mT + everywhere[:, None, None] * np.eye(2),
        "foot_shifts_m": steps[..., 1],
        "origins_m": np.tile(view.calibration.centre_m, (len(boxes), 1)),
    }


def _columns(track: CameraTrack, times: Floats, view: CameraView, kind: Kind) -> dict[str, Any]:
    path = track.path
    boxes = resampled(times, track.times, path.boxes)
    pixels = foot_pixels(path)
    feet = resampled(times, track.times, pixels)
    seen = np.flatnonzero(path.scores > 0) if path.scores.any() else np.arange(len(path))
    seen = seen[nearest(track.times[seen], times)]
    earlier, later = (
        view.calibration.to_ground(resampled(times + shift, track.times, pixels))
        for shift in (-VELOCITY_SECONDS / 2, VELOCITY_SECONDS / 2)
    )
    return {
        **placed(boxes, feet, np.abs(track.times[seen] - times), view, kind),
        "scores": path.scores[seen],
        "velocities": np.nan_to_num(later - earlier) / VELOCITY_SECONDS,
    }


def cut_by_frame(boxes: Floats, size: Size) -> Any:
    """`(n, 2)`: whether the frame's edge cuts a side of each box, and whether its foot."""
    far = boxes[:, 2:] > np.multiply(size, 1 - _EDGE_SHARE)
    return np.column_stack([far[:, 0] | (boxes[:, 0] < size[0] * _EDGE_SHARE), far[:, 1]])


def _embedding_rows(track: CameraTrack, times: Floats, first_row: int) -> dict[str, Ints]:
    path = track.path
    rows = own = np.full(len(times), -1)
    if path.embedding_frames is not None and len(path.embedding_frames):
        embedding_times = np.interp(path.embedding_frames, path.frames, track.times)
        rows = first_row + nearest(embedding_times, times)
        own = np.where(
            np.abs(embedding_times[rows - first_row] - times) <= TICK_SECONDS / 1.9, rows, -1
        )
    return {"embedding_rows": rows, "own_embedding_rows": own}
