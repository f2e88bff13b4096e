"""What the tracker hands out."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from reid_app.geometry.boxes import centres
from reid_app.records import CLASSES, Box, Crossing, Floats, Mask, ObjectClass, Trajectory
from reid_app.tracking.geometry import displacement, girth, lengths, past_the_border, sides
from reid_app.tracking.levels import STRONG_SCORE, SURE_SCORE
from reid_app.tracking.line import LineCrossing, first_crossing
from reid_app.tracking.paths import trajectory_of
from reid_app.tracking.track import Observation, Track, steadied
from reid_app.tracking.zones import Scene

_MIN_BOXES = 3
_SMALL_SHARE = 0.06  # of the frame's long side
_FAINT_SMALL_SCORE = 0.45
# Signs get faint boxes and never move either; booths and gantries get surer ones, as buses.
_MIN_PARKED_SCORE = 0.32
_MIN_PARKED_LONG_SCORE = 0.42
_MIN_PARKED_SECONDS = 3.0  # one that vanishes sooner was only passing a gap between things
_MIN_DRIVEN_HITS = 10  # with these, a faint box that goes straight on is a distant vehicle
_MIN_STRAIGHTNESS = 0.8
_MAX_SLIVER_SECONDS = 1.2
_MAX_SLIVER_SHARE = 0.15  # of the frame's side
_MIN_SECONDS = 0.15  # the paper's four frames, at 30 a second
_MIN_STILL_SECONDS = 1.0  # something that shows for less and goes nowhere was never there
_MIN_GIRTH_PX = 10.0  # at its largest
_MIN_DISPLACEMENT = 0.3  # sizes from its usual place; less is the detector's jitter
_MIN_END_SCORE_SHARE = 0.75  # of the track's mean
_END_SECONDS = 0.4  # over which the direction of entry and of exit are measured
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
    shares = (track.votes / track.votes.sum()).tolist()
    across, down = centres(steady[-1] - steady[0])
    return Tracklet(
        track_ids=tuple(sorted(track.ids)),
        object_class=track.object_class,
        class_shares={name: share for name, share in zip(CLASSES, shares, strict=True) if share},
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
        noise=_is_noise(track, trajectory, scene, moved=moved)
        or (not (crossed or track.is_person) and _only_clips_the_edge(trajectory, scene)),
    )


def _crossing(path: Trajectory, scene: Scene) -> LineCrossing | None:
    """A line near the frame's side may be crossed before the first pass, or after the last."""
    if scene.line is None:
        return None
    seconds, boxes = path.seconds, path.boxes
    for order in (slice(None), slice(None, None, -1)):
        seconds, boxes = seconds[order], boxes[order]
        velocity = _outward(seconds, boxes)
        beyond = seconds[0] + np.sign(seconds[0] - seconds[-1]) * _UNSEEN_SECONDS
        if beyond >= 0 and scene.side_ahead(boxes[0], velocity):
            unseen = boxes[0] + np.tile(velocity, 2) * _UNSEEN_SECONDS
            seconds, boxes = np.append(beyond, seconds), np.vstack([unseen, boxes])
    seen = first_crossing(path.seconds, path.boxes, scene.line)
    return seen or first_crossing(seconds[::-1], boxes[::-1], scene.line)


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
    velocity: Floats = centres(boxes[0] - boxes[row]) / max(elapsed[row], _MIN_SECONDS)
    return velocity


def _is_noise(track: Track, trajectory: Trajectory, scene: Scene, *, moved: bool) -> bool:
    duration = trajectory.seconds[-1] - trajectory.seconds[0]
    size = girth(trajectory.boxes).max()
    if not track.confirmed or track.is_nested or track.is_reflection or size < _MIN_GIRTH_PX:
        return True
    if len(track.path) < _MIN_BOXES or duration < _MIN_SECONDS:
        return True
    if track.mean_score >= SURE_SCORE:
        return False
    if track.hits == 1:  # flow carries a patch of a vehicle as readily as a whole one
        return True
    if track.is_person and track.mean_score < track.faint_below:
        return True
    if not moved and duration < _MIN_STILL_SECONDS:
        return True
    if not moved and not track.is_person:
        if track.lost and duration < _MIN_PARKED_SECONDS:
            return True
        return track.mean_score < (_MIN_PARKED_LONG_SCORE if track.is_long else _MIN_PARKED_SCORE)
    # Signs and burnt-in text give faint, small boxes that wander about one place.
    small = _SMALL_SHARE * max(scene.size or (0,))
    faint = track.mean_score < (_FAINT_SMALL_SCORE if size < small else STRONG_SCORE)
    way = lengths(np.ptp(centres(trajectory.boxes), axis=0))
    progress = lengths(centres(trajectory.boxes[-1] - trajectory.boxes[0]))
    is_driven = track.hits >= _MIN_DRIVEN_HITS and progress >= max(
        size / 2, _MIN_STRAIGHTNESS * way
    )
    return bool(faint and (not moved or way < 2 * small) and (track.is_person or not is_driven))


def _only_clips_the_edge(trajectory: Trajectory, scene: Scene) -> bool:
    """Whether a sliver of it showed for a moment: in a corner, or as the recording ended."""
    boxes, seconds = trajectory.boxes, trajectory.seconds
    if scene.size is None or seconds[-1] - seconds[0] > _MAX_SLIVER_SECONDS:
        return False
    is_thin = np.tile(sides(boxes) / scene.size, 2) < _MAX_SLIVER_SHARE
    is_sliver = (scene.cut_sides(boxes) & is_thin).any(axis=1).all()
    return bool(is_sliver and lengths(centres(boxes[-1] - boxes[0])) < girth(boxes).max())
