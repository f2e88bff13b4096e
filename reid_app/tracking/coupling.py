"""Finds two tracks that follow one vehicle at the same time.

The detector may box a cab and the whole truck, each half of a bus, or a tractor and its trailer.
Two vehicles also overlap, but they part at some moment, or keep a driver's distance.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from operator import attrgetter

import numpy as np

from reid_app.geometry.boxes import areas, enclosing, paired_intersections
from reid_app.records import Floats
from reid_app.tracking.geometry import girth, lengths, spans
from reid_app.tracking.track import Observation, Track

_MIN_SHARED_BOXES = 3
_ALWAYS = 0.9  # share of the shared boxes; the rest may be the detector's slips

_MIN_INSIDE = 0.7  # of the smaller box
_MAX_EDGE_GAP = 0.15  # of the larger box's side, for two edges to be the same edge
_MIN_SHARED_EDGES = 3
_MIN_SHARED_EDGES_OF_LONG = 2  # half of a bus, seen at an angle, shares only a corner
_MAX_WHEEL_GAP = 0.08  # of the larger box's height, between the two bottom edges

_COUPLING_GAP = 0.04  # of each box's side: the drawbar
_MIN_TOWED_SIZES = 2.0  # travelled together
_MAX_SWERVE = 0.3  # of its size, from the leader's path
# Drivers keep a second or more. A trailer reaches the place of its tractor sooner than any.
_MAX_HEADWAY_SECONDS = 0.35
_MAX_HEADWAY_OF_LONG_SECONDS = 0.7

_FRAME = attrgetter("frame")


def is_same_vehicle(first: Track, second: Track) -> bool:
    if not all(track.confirmed and not track.is_person for track in (first, second)):
        return False
    if _are_far_apart(first.path, second.path):
        return False
    ours, theirs = _shared(first.path, second.path)
    if len(ours) < _MIN_SHARED_BOXES:
        return False
    one, other = (np.array([seen.box for seen in path]) for path in (ours, theirs))
    slack = np.array([-1, -1, 1, 1]) * _COUPLING_GAP
    touching = paired_intersections(one + slack * spans(one), other + slack * spans(other)) > 0
    if touching.mean() < _ALWAYS:
        return False
    are_long = first.is_long and second.is_long
    if _is_nested(one, other, _MIN_SHARED_EDGES_OF_LONG if are_long else _MIN_SHARED_EDGES):
        return True
    # A cab and its load may be boxed apart until the truck is near enough to be seen whole.
    late = slice(-max(len(one) // 3, _MIN_SHARED_BOXES), None)
    if (first.is_long or second.is_long) and _is_nested(one[late], other[late], _MIN_SHARED_EDGES):
        return True
    if first.is_two_wheeler or second.is_two_wheeler:  # they do ride close together
        return first.is_two_wheeler and second.is_two_wheeler and _share_wheels(one, other)
    seconds = np.array([seen.seconds for seen in ours])
    headway = min(_headway_seconds(seconds, one, other), _headway_seconds(seconds, other, one))
    return headway <= (_MAX_HEADWAY_OF_LONG_SECONDS if are_long else _MAX_HEADWAY_SECONDS)


def united(first: Sequence[Observation], second: Sequence[Observation]) -> list[Observation]:
    """One path, whose box holds both wherever the detector saw both."""
    by_frame = {seen.frame: seen for seen in first}
    for seen in second:
        known = by_frame.setdefault(seen.frame, seen)
        better = seen if seen.score > known.score else known
        if seen.score and known.score:
            better = better._replace(box=enclosing(seen.box, known.box))
        by_frame[seen.frame] = better
    return sorted(by_frame.values(), key=_FRAME)


def _are_far_apart(first: Sequence[Observation], second: Sequence[Observation]) -> bool:
    """A quick test: midway through their time together, another would fit between them."""
    middle = (max(first[0].frame, second[0].frame) + min(first[-1].frame, second[-1].frame)) // 2
    rows = [min(bisect_left(path, middle, key=_FRAME), len(path) - 1) for path in (first, second)]
    one, other = first[rows[0]], second[rows[1]]
    ours, theirs = one.box.tolist(), other.box.tolist()
    return one.frame == other.frame and any(
        max(ours[low], theirs[low]) - min(ours[high], theirs[high])
        > min(ours[high] - ours[low], theirs[high] - theirs[low])
        for low, high in ((0, 2), (1, 3))
    )


def _shared(
    first: Sequence[Observation], second: Sequence[Observation]
) -> tuple[list[Observation], list[Observation]]:
    """Each path's boxes on the frames that have a box of both."""
    start, end = max(first[0].frame, second[0].frame), min(first[-1].frame, second[-1].frame)
    ours, theirs = (
        path[bisect_left(path, start, key=_FRAME) : bisect_right(path, end, key=_FRAME)]
        for path in (first, second)
    )
    frames = set(map(_FRAME, ours)).intersection(map(_FRAME, theirs))
    return [s for s in ours if s.frame in frames], [s for s in theirs if s.frame in frames]


def _is_nested(one: Floats, other: Floats, min_shared_edges: int) -> bool:
    inside = paired_intersections(one, other) / np.maximum(np.minimum(areas(one), areas(other)), 1)
    shared_edges = (np.abs(one - other) <= _MAX_EDGE_GAP * spans(enclosing(one, other))).sum(axis=1)
    is_always_inside = (inside >= _MIN_INSIDE).mean() >= _ALWAYS
    return bool(is_always_inside and np.median(shared_edges) >= min_shared_edges)


def _share_wheels(one: Floats, other: Floats) -> bool:
    """A motorcycle boxed with its rider and without: one inside the other, on the same spot."""
    gaps = np.abs(one - other) / spans(enclosing(one, other))
    return _is_nested(one, other, 0) and bool(np.median(gaps[:, 3]) <= _MAX_WHEEL_GAP)


def _headway_seconds(seconds: Floats, leader: Floats, follower: Floats) -> float:
    """How long after the leader the follower passes the same spot of road; infinite if never."""
    ahead, behind = (np.column_stack([b[:, ::2].mean(axis=1), b[:, 3]]) for b in (leader, follower))
    size, way = float(np.median(girth(leader))), ahead[-1] - ahead[0]
    if lengths(way) < _MIN_TOWED_SIZES * size:
        return np.inf
    axes = np.array([way, (-way[1], way[0])]) / lengths(way)
    (along, across), (along_behind, across_behind) = axes @ ahead.T, axes @ behind.T
    along = np.maximum.accumulate(along)
    passed = (along_behind >= along[0]) & (along_behind < along)
    if passed.sum() < _MIN_SHARED_BOXES:
        return np.inf
    swerves = np.abs(across_behind - np.interp(along_behind, along, across))[passed]
    headways = (seconds - np.interp(along_behind, along, seconds))[passed]
    is_in_lane = np.median(swerves) <= _MAX_SWERVE * size
    return float(np.quantile(headways, _ALWAYS)) if is_in_lane else np.inf
