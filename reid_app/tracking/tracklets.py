"""What the tracker hands out."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from reid_app.geometry.boxes import centres
from reid_app.records import CLASSES, Box, Crossing, Floats, Mask, ObjectClass, Trajectory
from reid_app.tracking.geometry import displacement, past_the_border
from reid_app.tracking.line import LineCrossing, first_crossing
from reid_app.tracking.noise import is_noise, only_clips_the_edge
from reid_app.tracking.paths import trajectory_of
from reid_app.tracking.track import Observation, Track, steadied
from reid_app.tracking.zones import Scene

_MIN_DISPLACEMENT = 0.3  # sizes from its usual place; less is the detector's jitter
_MIN_END_SCORE_SHARE = 0.75  # of the track's mean
_END_SECONDS = 0.4  # over which the direction of entry and of exit are measured
_MIN_END_SECONDS = 0.15
_UNSEEN_SECONDS = 0.25  # that a vehicle may be in view between two detector passes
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
    faint: bool = False  # so far, scored well under the tracks around it


@dataclass(frozen=True, slots=True, eq=False)
class Tracklet:
    """One object's finished stay in the picture."""

    track_ids: tuple[int, ...]  # every id it had; each id ends in exactly one tracklet
    object_class: ObjectClass
    class_shares: Mapping[ObjectClass, float]  # of the detector's votes; they sum to 1
    trajectory: Trajectory  # a row for every frame from first to last
    reference_seconds: float  # at the reference line, else the middle of the tracklet
    crossing: Crossing | None  # None if the camera has no line
    entry_zone: str | None
    exit_zone: str | None
    heading_deg: float | None  # 0 right, 90 down; None if it did not move
    parked: bool
    noise: bool  # too short, small or faint to be an object


def tracked_box(track: Track, frame: int, scene: Scene) -> TrackedBox:
    detected = track.last.frame == frame
    box = track.state.position
    left, top, right, bottom = (box if detected else scene.clip(box)).tolist()
    return TrackedBox(
        track_id=track.ids[0],
        box=(left, top, right, bottom),
        score=track.last.score if detected else 0.0,
        object_class=track.object_class,
        occluded=track.occluded or track.lost or track.is_nested,
        confirmed=track.confirmed and not track.is_nested,
        faint=track.mean_score < track.faint_below,
    )


def tracklet_of(track: Track, scene: Scene) -> Tracklet:
    path = _trimmed(track)
    trajectory = trajectory_of(path, is_rigid=not track.is_person)
    boxes, seconds = trajectory.boxes, trajectory.seconds
    detected = boxes[[seen.frame - path[0].frame for seen in path]]
    steady = detected + steadied(path, path[0].sway) - [seen.box for seen in path]
    moved = _has_moved(steady, scene.cut_sides(detected))
    crossed = _crossing(trajectory, scene) if moved else None
    direction, reference_seconds = crossed or ("none", float(seconds[0] + seconds[-1]) / 2)
    across, down = centres(steady[-1] - steady[0])
    return Tracklet(
        track_ids=tuple(sorted(track.ids)),
        object_class=track.object_class,
        class_shares=shares_of(track.votes),
        trajectory=trajectory,
        reference_seconds=reference_seconds,
        crossing=None if scene.line is None else direction,
        entry_zone=scene.gate(detected, _outward(seconds, boxes), "entry") if moved else None,
        exit_zone=(
            scene.gate(detected[::-1], _outward(seconds[::-1], boxes[::-1]), "exit")
            if moved
            else None
        ),
        heading_deg=float(np.degrees(np.arctan2(down, across)) % 360) if moved else None,
        parked=not moved and not track.is_person,
        noise=is_noise(track, trajectory, scene, moved=moved)
        or (not (crossed or track.is_person) and only_clips_the_edge(trajectory, scene)),
    )


def shares_of(votes: Floats) -> dict[ObjectClass, float]:
    shares = (votes / votes.sum()).tolist()
    return {name: share for name, share in zip(CLASSES, shares, strict=True) if share}


def _crossing(path: Trajectory, scene: Scene) -> LineCrossing | None:
    """A line near the frame's side may be crossed before the first pass, or after the last."""
    if scene.line is None:
        return None
    seconds, boxes = path.seconds, path.boxes
    for order in (slice(None), slice(None, None, -1)):
        seconds, boxes = seconds[order], boxes[order]
        velocity = _outward(seconds, boxes)
        beyond = max(seconds[0] + np.sign(seconds[0] - seconds[-1]) * _UNSEEN_SECONDS, 0)
        if scene.side_ahead(boxes[0], velocity):
            unseen = scene.clip(boxes[0] + np.tile(velocity, 2) * abs(beyond - seconds[0]))
            seconds, boxes = np.append(beyond, seconds), np.vstack([unseen, boxes])
    extended = replace(path, seconds=seconds[::-1], boxes=boxes[::-1])
    return first_crossing(path, scene.line) or first_crossing(extended, scene.line)


def _trimmed(track: Track) -> list[Observation]:
    """A person's path without its faint ends, where the boxes are often of someone else.

    A vehicle's are kept: they show where it came in and went out.
    """
    if not track.is_person:
        return track.path
    least = _MIN_END_SCORE_SHARE * track.mean_score
    rows = [row for row, seen in enumerate(track.path) if seen.score >= least]
    return track.path[rows[0] : rows[-1] + 1] if rows else track.path


def _has_moved(boxes: Floats, cut: Mask) -> bool:
    steady = boxes
    if len(boxes) > 2 * _STEADYING_BOXES:
        padded = np.pad(boxes, ((_STEADYING_BOXES // 2,), (0,)), "reflect")
        steady = np.median(sliding_window_view(padded, _STEADYING_BOXES, axis=0), axis=2)
    usual = np.median(steady, axis=0)
    shifted = past_the_border(usual, steady, cut | (cut.mean(axis=0) >= 0.5))
    overall = max(displacement(b[0], b[-1]) for b in (steady, shifted))  # head-on, it only grows
    return bool(max(displacement(usual, shifted).max(), overall) >= _MIN_DISPLACEMENT)


def _outward(seconds: Floats, boxes: Floats) -> Floats:
    """The velocity away from the rest of the path, at the end that these rows begin with."""
    elapsed = np.abs(seconds - seconds[0])
    row = min(int(np.searchsorted(elapsed, _END_SECONDS)), len(elapsed) - 1)
    velocity: Floats = centres(boxes[0] - boxes[row]) / max(elapsed[row], _MIN_END_SECONDS)
    return velocity
