"""Tells a finished track of a real object from the detector's mistakes."""

import numpy as np

from reid_app.geometry.boxes import centres, coverage, paired_iou
from reid_app.records import Floats, Trajectory
from reid_app.tracking.geometry import girth, lengths, sides
from reid_app.tracking.levels import STRONG_SCORE, SURE_SCORE
from reid_app.tracking.track import Track, steadied
from reid_app.tracking.zones import Scene

_MIN_BOXES = 3
_MIN_SECONDS = 0.15  # four frames at 30 a second, as in Li et al. 2022
_MIN_GIRTH_PX = 10.0  # at its largest

_MIN_STILL_SECONDS = 1.0  # something that shows for less and goes nowhere was never there
_MIN_PARKED_SECONDS = 3.0  # a vehicle that vanishes sooner was only passing a gap between things
# Signs get faint boxes and never move either; booths and gantries get surer ones, as buses.
_MIN_PARKED_SCORE = 0.32
_MIN_PARKED_LONG_SCORE = 0.42

_SMALL_SHARE = 0.06  # of the frame's long side
_FAINT_SMALL_SCORE = 0.45
_BARELY_SEEN_SCORE = 0.18
_MIN_STEADY_HITS = 10  # with these, a faint box that goes straight on is a distant vehicle
_MIN_STRAIGHTNESS = 0.8
_SAME_PLACE_IOU = 0.5
_MIDDLE_OF_WAY = 0.5  # as a share of it; what truly drove there was seen on this stretch
_MIN_FLOW_TRUST_SCORE = 0.24  # fainter, the detector itself must have seen it there
_MOSTLY = 0.75

_MAX_SLIVER_SECONDS = 1.5
_MAX_SLIVER_SHARE = 0.15  # of the frame's side


def is_noise(track: Track, path: Trajectory, scene: Scene, *, moved: bool) -> bool:
    seconds = float(path.seconds[-1] - path.seconds[0])
    if not track.confirmed or track.is_nested or track.is_reflection:
        return True
    if len(track.path) < _MIN_BOXES or seconds < _MIN_SECONDS:
        return True
    if girth(path.boxes).max() < _MIN_GIRTH_PX:
        return True
    if track.mean_score >= SURE_SCORE:
        return False
    if track.hits == 1:  # flow carries a patch of a vehicle as readily as a whole one
        return True
    if track.is_person:
        is_faint = track.mean_score < _faint_score(path.boxes, scene)
        is_idle = not moved or _wanders(path.boxes, scene)
        is_brief = not moved and seconds < _MIN_STILL_SECONDS
        return track.mean_score < track.faint_below or is_brief or (is_faint and is_idle)
    if not moved:
        return _is_scenery(track, seconds)
    return _is_flicker(track, path.boxes, scene) or _hopped_onto_scenery(track)


def only_clips_the_edge(path: Trajectory, scene: Scene) -> bool:
    """Whether a sliver of it showed for a moment: in a corner, or as the recording ended."""
    boxes, seconds = path.boxes[path.scores > 0], path.seconds
    if scene.size is None or seconds[-1] - seconds[0] > _MAX_SLIVER_SECONDS:
        return False
    is_thin = np.tile(sides(boxes) / scene.size, 2) < _MAX_SLIVER_SHARE
    is_sliver = (scene.cut_sides(boxes) & is_thin).any(axis=1).mean() >= _MOSTLY
    return bool(is_sliver and _progress(boxes) < girth(boxes).max())


def _is_scenery(track: Track, seconds: float) -> bool:
    if seconds < (_MIN_PARKED_SECONDS if track.lost else _MIN_STILL_SECONDS):
        return True
    return track.mean_score < (_MIN_PARKED_LONG_SCORE if track.is_long else _MIN_PARKED_SCORE)


def _is_flicker(track: Track, boxes: Floats, scene: Scene) -> bool:
    if track.hits < _MIN_STEADY_HITS:
        if track.mean_score < _BARELY_SEEN_SCORE:
            return True
    elif _progress(boxes) >= max(girth(boxes).max() / 2, _MIN_STRAIGHTNESS * _range(boxes)):
        return False
    return track.mean_score < _faint_score(boxes, scene) and _wanders(boxes, scene)


def _hopped_onto_scenery(track: Track) -> bool:
    """A faint track may seem to move because it jumped from one bush or post to another."""
    if track.mean_score >= STRONG_SCORE:
        return False
    boxes = steadied(track.path, track.last.sway)
    usual = np.median(boxes, axis=0)
    is_there = paired_iou(boxes, usual) >= _SAME_PLACE_IOU
    if is_there.mean() >= _MOSTLY and coverage(boxes[-1:], usual[None]) >= _MOSTLY:
        return True
    places = centres(boxes - boxes[0])
    shares = places @ places[-1] / max(places[-1] @ places[-1], 1)
    on_the_way = np.abs(shares - 0.5) < _MIDDLE_OF_WAY / 2
    if track.mean_score >= _MIN_FLOW_TRUST_SCORE:
        return not on_the_way.any()
    return bool(np.sum(on_the_way & [seen.score > 0 for seen in track.path]) < _MIN_BOXES)


def _wanders(boxes: Floats, scene: Scene) -> bool:
    """Signs and burnt-in text give faint, small boxes that drift about one place."""
    return _range(boxes) < 2 * _small_px(scene)


def _faint_score(boxes: Floats, scene: Scene) -> float:
    return _FAINT_SMALL_SCORE if girth(boxes).max() < _small_px(scene) else STRONG_SCORE


def _small_px(scene: Scene) -> float:
    return _SMALL_SHARE * max(scene.size or (0,))


def _range(boxes: Floats) -> float:
    return float(lengths(np.ptp(centres(boxes), axis=0)))


def _progress(boxes: Floats) -> float:
    return float(lengths(centres(boxes[-1] - boxes[0])))
