"""When a track begins, is believed, is shown, and is given up."""

import math
from collections.abc import Sequence

import numpy as np

from reid_app.config.tracking import TrackingSettings
from reid_app.geometry.boxes import coverage, iou, paired_iou
from reid_app.records import Mask
from reid_app.tracking import motion
from reid_app.tracking.geometry import displacement, past_the_border
from reid_app.tracking.levels import STRONG_SCORE, SURE_SCORE, Levels
from reid_app.tracking.track import Track, steadied
from reid_app.tracking.zones import Scene

# How far a new track's box may overlap one that already has a track.
_MAX_SURE_BIRTH_IOU = 0.55
_MAX_FAINT_BIRTH_IOU = 0.2
_MAX_FAINT_BIRTH_COVERAGE = 0.6

_FALSE_START_HITS = 4
_MIN_START_IOU = 0.2

# Each hit adds its score less the doubt; a track is believed once it has gathered enough.
_ENOUGH_EVIDENCE = 0.45
_MIN_DOUBT = 0.3
_SHADOWED_DOUBT = 0.15  # more, for what may be a second box on one object
# What counts as a low score depends on the detector; the believed tracks show how it scores.
_DOUBT_SHARE_OF_USUAL = 0.6
_MIN_WITNESSES = 3

# Phantoms stay put. What crosses the picture is real, however unsure the detector is.
_MIN_FAINT_BOXES = 4
_MIN_FAINT_VEHICLE_TRAVEL = 1.0  # in its own sizes
_MIN_CREEPING_HITS = 12  # in a queue it is seen often, and gets less far
_MIN_CREEPING_TRAVEL = 0.6
_MIN_FAINT_PERSON_TRAVEL = 5.0  # people are narrow, and a crowd is full of faint second boxes
_MAX_SHADOWED_SHARE = 0.3

_MAX_STANDING_SHIFT = 0.15  # in its own sizes
_MIN_REST_SECONDS = 0.7  # a box that is still coming in over the edge shows no travel yet
_MAX_PARKED_TRAVEL = 0.5
_STANDING_PATIENCE = 10  # for each second that it stood, it is waited for this many
_MAX_LOST_SECONDS = 1.5  # the filter's guess is worth little after this; merging takes over
_MAX_TENTATIVE_SECONDS = 0.6
_MAX_LEAVING_SECONDS = 0.6
_SHOW_PREDICTED_SECONDS = 0.2

_FAST_SPEED = 3.0  # sizes a second
_RETRY_SECONDS = 0.5  # after a miss; later, more detector passes are unlikely to help


def births(levels: Levels, free: Mask, taken: list[int], carried_on: Sequence[Track]) -> list[int]:
    """Which of the `free` boxes are new objects, and not second boxes on tracked ones.

    Those are at the `taken` boxes, and wherever the pixels have `carried_on` a missed track.
    """
    rows = np.flatnonzero(free)
    if not len(rows):
        return []
    boxes = levels.found.boxes[rows]
    tracked = np.vstack([levels.found.boxes[taken], *(track.path[-1].box for track in carried_on)])
    people = [*levels.people[taken], *(track.is_person for track in carried_on)]
    same_kind = levels.people[rows, None] == np.array(people, dtype=bool)
    overlap = (iou(boxes, tracked) * same_kind).max(axis=1, initial=0)
    covered = (coverage(boxes, tracked) * same_kind).max(axis=1, initial=0)
    alone = (overlap < _MAX_FAINT_BIRTH_IOU) & (covered < _MAX_FAINT_BIRTH_COVERAGE)
    sure = (levels.found.scores[rows] >= SURE_SCORE) & (overlap < _MAX_SURE_BIRTH_IOU)
    return [int(row) for row in rows[sure | (alone & ~levels.shadowed[rows])]]


def drop_false_start(track: Track, scene: Scene) -> None:
    """Forget a faint first box that the next three do not lead back to: it was another thing."""
    if track.is_person or track.hits != _FALSE_START_HITS:
        return
    detected = [seen for seen in track.path if seen.score]
    if len(detected) < _FALSE_START_HITS:  # it has been joined to another
        return
    first, second, *_, last = detected
    boxes = steadied(detected, last.sway)
    share = (first.seconds - second.seconds) / max(last.seconds - second.seconds, 1e-3)
    expected = scene.clip(boxes[1] + share * (boxes[-1] - boxes[1]))
    is_explained = paired_iou(expected, boxes[0]) >= _MIN_START_IOU or track.origin_cut.any()
    if first.score < STRONG_SCORE and not is_explained:
        track.path = [seen for seen in track.path if seen.frame >= second.frame]
        track.hits, track.score_sum = track.hits - 1, track.score_sum - first.score
        track.origin, track.origin_cut, track.travel = boxes[1], scene.cut_sides(second.box), 0.0


def add_evidence(tracks: Sequence[Track], shadowed: Mask) -> None:
    """Take stock of tracks that have just been detected."""
    believed = sorted(track.mean_score for track in tracks if track.confirmed)
    usual = believed[len(believed) // 2] if len(believed) >= _MIN_WITNESSES else 0.0
    low_score = _DOUBT_SHARE_OF_USUAL * usual
    for track, second_box in zip(tracks, shadowed.tolist(), strict=True):
        gain = track.last.score - max(_MIN_DOUBT, low_score) - _SHADOWED_DOUBT * second_box
        track.evidence = max(track.evidence + gain, 0)
        track.confirmed |= track.evidence >= _ENOUGH_EVIDENCE
        track.shadowed_hits += second_box
        track.faint_below = max(track.faint_below, low_score)
    measure_travel(tracks)


def measure_travel(tracks: Sequence[Track]) -> None:
    """Note, of tracks that have just been found, how far each has come and whether it stands."""
    if not tracks:
        return
    boxes = np.array([track.state.position for track in tracks])
    marks = np.array([[track.anchor for track in tracks], [track.origin for track in tracks]])
    shifts, travels = displacement(marks, boxes).tolist()
    cut = np.array([track.cut | track.origin_cut for track in tracks])
    strides = displacement(marks[1], past_the_border(marks[1], boxes, cut)).tolist()
    for row, track in enumerate(tracks):
        if shifts[row] > _MAX_STANDING_SHIFT:
            track.anchor, track.anchor_seconds = boxes[row], track.path[-1].seconds
        track.travel = max(track.travel, travels[row])
        far = _MIN_FAINT_PERSON_TRAVEL if track.is_person else _MIN_FAINT_VEHICLE_TRAVEL
        if not track.is_person and track.hits >= _MIN_CREEPING_HITS:
            far = _MIN_CREEPING_TRAVEL
        track.confirmed |= (
            max(track.travel, 0 if track.is_person else strides[row]) >= far
            and len(track.path) >= _MIN_FAINT_BOXES
            and track.shadowed_hits <= _MAX_SHADOWED_SHARE * track.hits
        )


def is_worth_following(track: Track) -> bool:
    """The pixels have nothing to add about what stands still."""
    age = track.path[-1].seconds - track.path[0].seconds
    at_rest = age > _MIN_REST_SECONDS and track.travel < _MAX_STANDING_SHIFT
    return not (track.standing_seconds or (at_rest and not track.confirmed))


def is_shown(track: Track, seconds: float, scene: Scene) -> bool:
    """A missed track is shown for a moment longer, while its guess is still good."""
    if not track.misses:
        return True
    fresh = seconds - track.path[-1].seconds <= _SHOW_PREDICTED_SECONDS
    return fresh and track.confirmed and not track.is_young and scene.shows(track.state.position)


def needs_detection(track: Track, seconds: float, scene: Scene) -> bool:
    """Whether a vehicle's track is new, fast, just missed or passing behind another."""
    if track.is_person or track.standing_seconds or seconds - track.last.seconds > _RETRY_SECONDS:
        return False
    if track.is_young:
        return True
    if not track.confirmed or not scene.shows(track.state.position):
        return False
    speed = float(motion.speeds(track.state))
    return speed > (motion.MIN_SPEED if track.misses or track.occluded else _FAST_SPEED)


def sit_out_break(tracks: Sequence[Track], break_seconds: float) -> None:
    """What stood when one clip ended is waited for in the next, however much later that is."""
    for track in tracks:
        stands = track.standing_seconds or track.travel < _MAX_STANDING_SHIFT
        if track.confirmed and stands and track.resting_patch is not None:
            track.unwatched_seconds += break_seconds


def is_overdue(track: Track, seconds: float, scene: Scene, settings: TrackingSettings) -> bool:
    """Whether to stop looking for a track. Notes on it whether it has left the picture."""
    unseen = seconds - track.path[-1].seconds
    if track.standing_seconds:
        parked = track.confirmed and track.travel < _MAX_PARKED_TRAVEL and not track.is_person
        patience = math.inf if parked else _STANDING_PATIENCE * track.standing_seconds
        watched = seconds - track.last.seconds - track.unwatched_seconds
        return watched > min(patience, settings.max_standing_seconds)
    if not track.lost:  # the detector has not been asked since
        return unseen > max(settings.max_hidden_seconds, _MAX_LOST_SECONDS)
    track.has_left = unseen > _MAX_LEAVING_SECONDS and _is_gone(track, scene)
    if not track.confirmed and track.misses > 1 and unseen > _MAX_TENTATIVE_SECONDS:
        return True
    return track.has_left or unseen > min(_MAX_LOST_SECONDS, settings.max_hidden_seconds)


def _is_gone(track: Track, scene: Scene) -> bool:
    """Whether a lost track went out by an exit or over the frame's edge."""
    box = track.path[-1].box
    if scene.zone_at(box, "middle"):
        return False
    return scene.zone_at(box, "exit") is not None or not scene.shows(track.state.position)
