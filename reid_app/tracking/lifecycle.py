"""When a track begins, is believed, and is given up."""

from collections.abc import Sequence

import numpy as np

from reid_app.boxes import areas, centres, coverage, iou
from reid_app.config.tracking import TrackingSettings
from reid_app.records import Floats, Mask
from reid_app.tracking.geometry import displacement
from reid_app.tracking.levels import SURE_SCORE, Levels
from reid_app.tracking.track import Track
from reid_app.tracking.zones import Scene

MIN_TRAVEL = 0.5  # in its own sizes; less is the detector's jitter

_MAX_BIRTH_IOU = 0.55  # with a box that already has a track
_MAX_FAINT_BIRTH_IOU = 0.2
_MAX_FAINT_BIRTH_COVERAGE = 0.6

# Each hit adds its score less the doubt; a track is believed once it has gathered enough.
_DOUBT = 0.3
_SHADOWED_DOUBT = 0.55
_ENOUGH_EVIDENCE = 0.55
# Phantoms stay put. What crosses the picture is real, however unsure the detector is.
_MIN_FAINT_HITS = 4
_MIN_FAINT_TRAVEL = 1.0

_MAX_STANDING_SHIFT = 0.15  # in its own sizes
_MAX_LOST_SECONDS = 1.5  # the filter's guess is worthless after this; merging takes over
_MAX_TENTATIVE_SECONDS = 0.6
_MAX_LEAVING_SECONDS = 0.6
_STANDING_PATIENCE = 10  # one that has stood for a second is waited for this many
_MIN_VISIBLE_SHARE = 0.5


def may_start(levels: Levels, free: Mask, taken: Mask) -> Mask:
    """Which of the `free` boxes are new objects, and not second boxes on tracked ones."""
    if not free.any():
        return free
    boxes = levels.found.boxes
    overlap = (levels.iou * taken).max(axis=1)
    same_kind = levels.people[:, None] == levels.people
    covered = (coverage(boxes, boxes) * (taken & same_kind)).max(axis=1)
    alone = (overlap < _MAX_FAINT_BIRTH_IOU) & (covered < _MAX_FAINT_BIRTH_COVERAGE)
    sure = (levels.found.scores >= SURE_SCORE) & (overlap < _MAX_BIRTH_IOU)
    starts: Mask = free & (sure | (alone & ~levels.shadowed))
    return starts


def weigh(tracks: Sequence[Track], shadowed: Mask) -> None:
    """Take stock of tracks that have just been detected."""
    boxes = np.array([track.state.position for track in tracks])
    marks = np.array([[track.anchor for track in tracks], [track.origin for track in tracks]])
    shifts, travels = displacement(marks, boxes).tolist()
    for row, track in enumerate(tracks):
        if shifts[row] > _MAX_STANDING_SHIFT:
            track.anchor, track.anchor_seconds = boxes[row], track.last.seconds
        track.travel = max(track.travel, travels[row])
        doubt = _SHADOWED_DOUBT if shadowed[row] else _DOUBT
        track.evidence = max(track.evidence + track.last.score - doubt, 0)
        crosses = track.hits >= _MIN_FAINT_HITS and track.travel >= _MIN_FAINT_TRAVEL
        track.confirmed |= crosses or track.evidence >= _ENOUGH_EVIDENCE


def is_lost(track: Track, seconds: float, scene: Scene, settings: TrackingSettings) -> bool:
    """Whether to stop looking for a track."""
    unseen = seconds - track.last.seconds
    if track.standing_seconds:
        patience = _STANDING_PATIENCE * track.standing_seconds
        if track.confirmed and track.travel < MIN_TRAVEL and not track.is_person:
            patience = np.inf
        return unseen > min(patience, settings.max_standing_seconds)
    if not track.misses:  # the detector has not been asked
        return unseen > settings.max_hidden_seconds
    if seconds - track.path[-1].seconds > min(_MAX_LOST_SECONDS, settings.max_hidden_seconds):
        return True
    if not track.confirmed:
        return seconds - track.path[-1].seconds > _MAX_TENTATIVE_SECONDS and track.misses > 1
    return unseen > _MAX_LEAVING_SECONDS and has_left(track, scene)


def has_left(track: Track, scene: Scene) -> bool:
    """Whether a track that is no longer seen went out by an exit or over the frame's edge."""
    if track.standing_seconds:
        return False
    if scene.zone_at(track.last.box, "middle"):
        return False
    return scene.zone_at(track.last.box, "exit") is not None or not in_view(
        track.state.position, scene
    )


def in_view(box: Floats, scene: Scene) -> bool:
    return bool(areas(scene.clip(box)) > _MIN_VISIBLE_SHARE * areas(box))
