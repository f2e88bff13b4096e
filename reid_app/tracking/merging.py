"""Joins the fragments of a broken track, after Li et al. 2022, section 3.4.5.

Candidates are tracks that end short of an exit and tracks that begin away from an entry. A pair
must agree in time, space and direction. The paper clusters a whole recording by appearance; here a
track is joined once it is old enough to show its direction, so that streams work, and motion
counts beside appearance, which ready-made detections lack. Costs are in nats.
"""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from reid_app.config.base import Point
from reid_app.geometry.boxes import centres
from reid_app.records import Floats, Mask
from reid_app.tracking.assignment import assign
from reid_app.tracking.geometry import girth, lengths, perspective_gain, sides
from reid_app.tracking.motion import MIN_SPEED
from reid_app.tracking.pixels import NEUTRAL_SIMILARITY
from reid_app.tracking.track import Observation, Track, steadied
from reid_app.tracking.zones import Scene

RIPE_SECONDS = 1.0  # of a track's beginning or end, to measure its velocity over
MIN_FRAGMENT_BOXES = 2  # a lone box fits too many tracks

_MAX_OVERLAP_SECONDS = 0.3  # a new track may start on a second box before the old one is lost
_MIN_FIT_SECONDS = 0.1
_MAX_EXTENSION_SECONDS = 5.0  # longer gaps are those of objects that stood

# Standard deviations of the miss when one fragment is extended to the other.
_MISS_SIZES = 0.15
_MISS_SIZES_PER_SECOND = 0.1
_MISS_SHARE_OF_WAY = 0.25
_MISS_GROWTH = 0.15
_MISS_GROWTH_PER_SECOND = 0.05

_SET_OFF_COST = 1.5  # for supposing that it started or stopped while hidden
_APPEARANCE_WEIGHT = 20.0
_MAX_COST = 4.2


class _Ends(NamedTuple):
    """One end of a fragment in each row."""

    seconds: Floats
    boxes: Floats
    velocities: Floats  # of each edge; 0 unless `moving`
    measured: Mask  # seen for long enough to tell whether it moves
    moving: Mask


def find_joins(
    ended: Sequence[Track], begun: Sequence[Track], scene: Scene, max_gap_seconds: float
) -> list[tuple[Track, Track]]:
    """Pairs of an earlier track and the later one that continues it."""
    pairs = [
        (row, column)
        for row, earlier in enumerate(ended)
        for column, later in enumerate(begun)
        if _in_time(earlier, later, max_gap_seconds)
    ]
    if not pairs:
        return []
    rows, columns = zip(*pairs, strict=True)
    sway = begun[-1].path[-1].sway
    tails = _ends(ended, rows, sway, backwards=True)
    heads = _ends(begun, columns, sway, backwards=False)
    misses = _misses(tails, heads)
    possible = _in_direction(tails, heads) & ~_came_in(heads, scene) & (misses < 2 * _MAX_COST)
    costs = np.full((len(ended), len(begun)), np.inf)
    for pair in np.flatnonzero(possible):
        row, column = pairs[pair]
        costs[row, column] = misses[pair] + _unlikeness(ended[row], begun[column])
    return [(ended[row], begun[column]) for row, column in assign(costs, _MAX_COST)]


def _in_time(earlier: Track, later: Track, max_gap_seconds: float) -> bool:
    gap = later.path[0].seconds - earlier.last.seconds
    return (
        gap > -_MAX_OVERLAP_SECONDS
        and (earlier.confirmed or later.confirmed)
        and min(len(earlier.path), len(later.path)) >= MIN_FRAGMENT_BOXES
        and (gap <= max_gap_seconds or earlier.standing_seconds > 0)
        and not (earlier.has_left or earlier.unwatched_seconds)
        and earlier.is_person == later.is_person
        and earlier.path[0].frame < later.path[0].frame
        and earlier.last.frame < later.last.frame
    )


def _ends(tracks: Sequence[Track], rows: Sequence[int], sway: Point, *, backwards: bool) -> _Ends:
    """A straight line through the first moments of each of those tracks, or through the last."""
    distinct, places = np.unique(rows, return_inverse=True)
    paths = (tracks[row].path for row in distinct.tolist())
    ends = [_first_moments(reversed(path) if backwards else iter(path)) for path in paths]
    counts = np.array([len(end) for end in ends])
    firsts, seen = counts.cumsum() - counts, [one for end in ends for one in end]
    seconds, boxes = np.array([one.seconds for one in seen])[:, None], steadied(seen, sway)

    def means(values: Floats) -> Floats:
        return np.asarray(np.add.reduceat(values, firsts) / counts[:, None])

    times = seconds - seconds[firsts].repeat(counts, axis=0)
    measured = np.abs(times[firsts + counts - 1, 0]) >= _MIN_FIT_SECONDS
    offsets = times - means(times).repeat(counts, axis=0)
    velocities = means(offsets * boxes) / np.maximum(means(offsets**2), 1e-9)
    fitted = np.where(measured[:, None], means(boxes) - velocities * means(times), boxes[firsts])
    moving = measured & (lengths(centres(velocities)) > MIN_SPEED * girth(fitted))
    columns = seconds[firsts, 0], fitted, velocities * moving[:, None], measured, moving
    return _Ends._make(column[places] for column in columns)


def _first_moments(path: Iterator[Observation]) -> list[Observation]:
    first = next(path)
    return [first, *takewhile(lambda seen: abs(seen.seconds - first.seconds) <= RIPE_SECONDS, path)]


def _came_in(heads: _Ends, scene: Scene) -> Mask:
    """Which begin as a new object would: in an entry, or moving in over the frame's edge."""
    inward = heads.velocities[:, [2, 3, 0, 1]] * (1, 1, -1, -1)
    fast_enough = inward > MIN_SPEED * girth(heads.boxes)[:, None]
    over_edge = (scene.at_border(heads.boxes) & fast_enough).any(axis=1)
    return (over_edge | scene.within(heads.boxes, "entry")) & ~scene.within(heads.boxes, "middle")


def _in_direction(tails: _Ends, heads: _Ends) -> Mask:
    """The later fragment lies ahead of the earlier one, and does not come back at it."""
    heading = centres(tails.velocities)
    ahead = (centres(heads.boxes - tails.boxes) * heading).sum(axis=1)
    onward = (centres(heads.velocities) * heading).sum(axis=1)
    agrees: Mask = (ahead >= -lengths(heading) * girth(tails.boxes) / 2) & (onward >= 0)
    return agrees


def _misses(tails: _Ends, heads: _Ends) -> Floats:
    """How badly each fragment, extended over the gap, misses the other."""
    gaps = np.minimum(heads.seconds - tails.seconds, _MAX_EXTENSION_SECONDS)
    forward, backward = _miss(tails, heads, gaps), _miss(heads, tails, -gaps)
    total = np.where(tails.measured, forward, backward) + np.where(
        heads.measured, backward, forward
    )
    misses = np.where(tails.measured | heads.measured, total / 2, np.inf)
    # One that stood may have set off at any moment of the gap.
    velocities = centres(heads.velocities)
    way = (centres(heads.boxes - tails.boxes) * velocities).sum(axis=1)
    driven = np.clip(way / np.maximum(lengths(velocities) ** 2, 1e-9), 0, np.maximum(gaps, 0))
    set_off = _miss(heads, tails, -driven) + _SET_OFF_COST
    return np.where(
        tails.measured & ~tails.moving & heads.moving, np.minimum(set_off, misses), misses
    )


def _miss(starts: _Ends, targets: _Ends, elapsed: Floats) -> Floats:
    gains = perspective_gain(starts.boxes, starts.velocities, elapsed)[:, None]
    ways = centres(starts.velocities) * elapsed[:, None] * gains
    sizes = (girth(starts.boxes) + girth(targets.boxes)) / 2
    drift = _MISS_SIZES + _MISS_SIZES_PER_SECOND * np.abs(elapsed)
    spreads = np.hypot(drift, _MISS_SHARE_OF_WAY * lengths(ways) / sizes)
    off = lengths(centres(targets.boxes - starts.boxes) - ways) / sizes / spreads
    growth = np.abs(np.log(sides(targets.boxes) / (sides(starts.boxes) * gains))).mean(axis=1)
    off_size = growth / (_MISS_GROWTH + _MISS_GROWTH_PER_SECOND * np.abs(elapsed))
    misses: Floats = (off**2 + off_size**2) / 2 + 2 * np.log(spreads / _MISS_SIZES)
    return misses


def _unlikeness(earlier: Track, later: Track) -> float:
    feature = later.accumulated.vector
    likeness = None if feature is None else earlier.similarities(feature[None])
    return 0.0 if likeness is None else _APPEARANCE_WEIGHT * (NEUTRAL_SIMILARITY - likeness.item())
