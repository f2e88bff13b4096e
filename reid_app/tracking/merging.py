"""Joins the pieces of a broken track, after Li et al. 2022, section 3.4.5.

Candidates are tracks that end short of an exit and tracks that begin away from an entry. A pair
must agree in time, space and direction. The paper clusters a whole recording by appearance; here a
track is joined once it is old enough to show its direction, so that streams work, and motion
counts beside appearance, which ready-made detections lack.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reid_app.boxes import centres
from reid_app.records import Floats
from reid_app.tracking.assignment import assign
from reid_app.tracking.geometry import girth, perspective_gain, sides
from reid_app.tracking.track import Observation, Track
from reid_app.tracking.zones import Scene

RIPE_SECONDS = 1.0  # of a track's beginning or end, to measure its velocity over

_MAX_OVERLAP_SECONDS = 0.3  # a new track may start on a second box before the old one is lost
_MIN_FIT_SECONDS = 0.1
_MIN_SPEED = 0.3  # sizes a second; slower has no direction

# Standard deviations of the miss when one piece is extended to the other.
_MISS_SIZES = 0.15
_MISS_SIZES_PER_SECOND = 0.1
_MISS_SHARE_OF_WAY = 0.25
_MISS_GROWTH = 0.15
_MISS_GROWTH_PER_SECOND = 0.05

_APPEARANCE_WEIGHT = 20.0
_NEUTRAL_SIMILARITY = 0.88
_MAX_COST = 5.0


class _End(NamedTuple):
    seconds: float
    box: Floats
    velocity: Floats | None  # of each edge; None if it was seen too briefly


def find_joins(
    ended: Sequence[Track], begun: Sequence[Track], scene: Scene, max_gap_seconds: float
) -> list[tuple[Track, Track]]:
    """Pairs of an earlier track and the later one that continues it."""
    costs = np.full((len(ended), len(begun)), np.inf)
    tails: dict[int, _End] = {}
    for column, later in enumerate(begun):
        rows = [row for row, track in enumerate(ended) if _in_time(track, later, max_gap_seconds)]
        if not rows:
            continue
        head = _end_of(later.path)
        if _came_in(head, scene):
            continue
        for row in rows:
            if row not in tails:
                tails[row] = _end_of([seen for seen in ended[row].path[:-200:-1] if seen.score])
            if _in_direction(tails[row], head):
                costs[row, column] = _miss(tails[row], head) + _unlikeness(ended[row], later)
    return [(ended[row], begun[column]) for row, column in assign(costs, _MAX_COST)]


def _in_time(earlier: Track, later: Track, max_gap_seconds: float) -> bool:
    gap = later.path[0].seconds - earlier.last.seconds
    return (
        earlier.is_person == later.is_person
        and (earlier.confirmed or later.confirmed)
        and min(earlier.hits, later.hits) >= _MIN_HITS
        and earlier.path[0].frame < later.path[0].frame
        and earlier.last.frame < later.last.frame
        and gap > -_MAX_OVERLAP_SECONDS
        and (gap <= max_gap_seconds or earlier.standing_seconds > 0)
    )


_MIN_HITS = 2


def _end_of(path: Sequence[Observation]) -> _End:
    """A straight line through the first moments of `path`, which may run backwards."""
    first = path[0]
    near = [seen for seen in path if abs(seen.seconds - first.seconds) <= RIPE_SECONDS]
    times = np.array([seen.seconds - first.seconds for seen in near])
    if np.ptp(times) < _MIN_FIT_SECONDS:
        return _End(first.seconds, first.box, None)
    velocity, box = np.polyfit(times, np.array([seen.box for seen in near]), 1)
    return _End(first.seconds, box, velocity)


def _came_in(head: _End, scene: Scene) -> bool:
    """Whether a track begins as a new object would: moving in over the frame's edge."""
    if head.velocity is None or not _is_moving(head) or scene.zone_at(head.box, "middle"):
        return False
    inward = head.velocity[[2, 3, 0, 1]] * (1, 1, -1, -1) > _MIN_SPEED * girth(head.box)
    return bool((scene.cut_sides(head.box) & inward).any())


def _is_moving(end: _End) -> bool:
    speed = 0.0 if end.velocity is None else np.hypot(*centres(end.velocity))
    return bool(speed > _MIN_SPEED * girth(end.box))


def _in_direction(tail: _End, head: _End) -> bool:
    """The later piece lies ahead of the earlier one, and does not come back at it."""
    if tail.velocity is None or not _is_moving(tail):
        return True
    heading = centres(tail.velocity) / np.hypot(*centres(tail.velocity))
    if centres(head.box - tail.box) @ heading < -girth(tail.box) / 2:
        return False
    return head.velocity is None or not _is_moving(head) or centres(head.velocity) @ heading > 0


def _miss(tail: _End, head: _End) -> float:
    """How badly each piece, extended over the gap, misses the other."""
    if not _is_moving(tail) and _is_moving(head):
        # It stood, and set off at some moment while hidden.
        gap = head.seconds - tail.seconds
        tries = [
            tail._replace(seconds=head.seconds - min(gap, 5) * share)
            for share in (0.1, 0.3, 0.6, 1)
        ]
        return min(_miss_from(head, moment) for moment in tries) + _SET_OFF
    misses = [_miss_from(a, b) for a, b in ((tail, head), (head, tail)) if a.velocity is not None]
    return float(np.mean(misses)) if misses else np.inf


_SET_OFF = 1.5


def _miss_from(start: _End, target: _End) -> float:
    elapsed = float(np.clip(target.seconds - start.seconds, -5, 5))
    velocity = start.velocity if start.velocity is not None and _is_moving(start) else np.zeros(4)
    gain = perspective_gain(start.box, velocity, elapsed)
    way = centres(velocity) * elapsed * gain
    size = (girth(start.box) + girth(target.box)) / 2
    spread = _MISS_SIZES + _MISS_SIZES_PER_SECOND * abs(elapsed)
    spread = np.hypot(spread, _MISS_SHARE_OF_WAY * np.hypot(*way) / size)
    off = np.hypot(*(centres(target.box - start.box) - way)) / size / spread
    growth = np.log(sides(target.box) / (sides(start.box) * gain))
    off_size = np.abs(growth).mean() / (_MISS_GROWTH + _MISS_GROWTH_PER_SECOND * abs(elapsed))
    return float((off**2 + off_size**2) / 2 + 2 * np.log(spread / _MISS_SIZES))


def _unlikeness(earlier: Track, later: Track) -> float:
    if later.accumulated.vector is None:
        return 0.0
    likeness = earlier.similarities(later.accumulated.vector[None])
    return (
        0.0 if likeness is None else _APPEARANCE_WEIGHT * (_NEUTRAL_SIMILARITY - float(likeness[0]))
    )
