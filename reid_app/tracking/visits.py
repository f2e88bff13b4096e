"""What the tracker hands out."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import median_filter

from reid_app.boxes import centres
from reid_app.records import Box, Floats, ObjectClass, Trajectory
from reid_app.tracking.geometry import displacement, girth
from reid_app.tracking.levels import STRONG_SCORE
from reid_app.tracking.lifecycle import MIN_TRAVEL
from reid_app.tracking.passengers import is_carried
from reid_app.tracking.paths import trajectory_of
from reid_app.tracking.track import Track
from reid_app.tracking.zones import Scene

_MIN_HITS = 3
_MIN_SECONDS = 0.15  # the paper's four frames, at 30 a second
_MIN_STILL_SECONDS = 1.0  # something that shows for less and goes nowhere was never there
_MIN_GIRTH_PX = 10.0  # at its largest
_END_SECONDS = 0.4  # over which the direction of entry and of exit are measured
_STEADYING_BOXES = 5  # a running median over these removes a stray box


@dataclass(frozen=True, slots=True)
class TrackedBox:
    """Where one track is in the current frame."""

    track_id: int
    box: Box
    score: float  # the detector's; 0 if the box is only predicted
    object_class: ObjectClass
    occluded: bool  # partly hidden by another object, so a poor picture of this one
    confirmed: bool  # seen often or surely enough to be a real object


@dataclass(frozen=True, slots=True, eq=False)
class Visit:
    """One object's finished stay in the picture."""

    track_ids: tuple[int, ...]  # every id it had; each id ends in exactly one visit
    object_class: ObjectClass
    trajectory: Trajectory  # a row for every frame from first to last
    reference_seconds: float  # at the reference line, else the middle of the visit
    entry_zone: str | None
    exit_zone: str | None
    heading_deg: float | None  # 0 right, 90 down; None if it did not move
    parked: bool
    noise: bool  # too short, small or faint to be an object


def visit_of(track: Track, scene: Scene) -> Visit:
    path = [seen for seen in track.path if seen.frame <= track.last.frame]
    trajectory = trajectory_of(path)
    boxes, seconds = trajectory.boxes, trajectory.seconds
    detected = boxes[trajectory.scores > 0]
    moved = _has_moved(detected, scene, seconds[-1] - seconds[0])
    crossing = scene.crossing_seconds(trajectory) if moved else None
    across, down = centres(boxes[-1] - boxes[0])
    return Visit(
        track_ids=tuple(sorted(track.ids)),
        object_class=track.object_class,
        trajectory=trajectory,
        reference_seconds=float(seconds[0] + seconds[-1]) / 2 if crossing is None else crossing,
        entry_zone=scene.gate(detected, _outward(seconds, boxes), "entry") if moved else None,
        exit_zone=(
            scene.gate(detected[::-1], _outward(seconds[::-1], boxes[::-1]), "exit")
            if moved
            else None
        ),
        heading_deg=float(np.degrees(np.arctan2(down, across)) % 360) if moved else None,
        parked=not moved and not track.is_person,
        noise=_is_noise(track, trajectory, moved=moved),
    )


def _has_moved(boxes: Floats, scene: Scene, duration: float) -> bool:
    steady = median_filter(
        boxes, (_STEADYING_BOXES, 1), mode="nearest" if duration < 5 else "mirror"
    )
    # An edge held by the frame's border is taken to have moved as the opposite one did.
    usual = np.median(steady, axis=0)
    change = steady - usual
    cut = scene.cut_sides(steady) | scene.cut_sides(usual)
    shifted = usual + np.where(cut, change[:, [2, 3, 0, 1]], change)
    return bool(displacement(usual, shifted).max() >= MIN_TRAVEL * 0.6)


def _outward(seconds: Floats, boxes: Floats) -> Floats:
    """The velocity away from the rest of the path, at the end that these rows begin with."""
    elapsed = np.abs(seconds - seconds[0])
    row = min(int(np.searchsorted(elapsed, _END_SECONDS)), len(elapsed) - 1)
    velocity: Floats = centres(boxes[0] - boxes[row]) / max(elapsed[row], _MIN_SECONDS)
    return velocity


def _is_noise(track: Track, trajectory: Trajectory, *, moved: bool) -> bool:
    duration = trajectory.seconds[-1] - trajectory.seconds[0]
    short = track.hits < _MIN_HITS or duration < _MIN_SECONDS
    tiny = girth(trajectory.boxes).max() < _MIN_GIRTH_PX
    phantom = not moved and (
        track.mean_score < STRONG_SCORE * _PH
        or (duration < _MIN_STILL_SECONDS and track.mean_score < 0.6)
    )
    return bool(not track.confirmed or short or tiny or phantom or is_carried(track))


_PH = 0.7
