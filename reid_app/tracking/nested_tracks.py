"""Finds tracks that are not objects of their own: riders, parts of a vehicle, reflections."""

from collections.abc import Sequence

import numpy as np

from reid_app.geometry.boxes import areas, centres, coverage
from reid_app.tracking.geometry import spans
from reid_app.tracking.levels import GLARE_SCORE, STRONG_SCORE, SURE_SCORE
from reid_app.tracking.track import Track

_MIN_RIDER_COVERAGE = 0.2  # the legs
_MIN_INSIDE_COVERAGE = 0.8
_MAX_PART_AREA = 0.6  # of its vehicle's

_GLARE_AROUND = np.array([-0.4, 0.0, 0.4, 3.0])  # added to each edge, in the vehicle's sides
_MIN_GLARE_TRAVEL = 0.15  # of the vehicle, in its sizes; what passes a parked one is no glare
_MIN_GLARE_COVERAGE = 0.5
_MAX_GLARE_SCORE_SHARE = 0.5  # of its vehicle's, for glare that scores over GLARE_SCORE


def count_nested(tracks: Sequence[Track]) -> None:
    """Note each track, detected just now, that is on or in a vehicle that is not standing."""
    guests = [t for t in tracks if not t.misses and (t.is_person or t.mean_score < SURE_SCORE)]
    hosts = [t for t in tracks if t.confirmed and not (t.is_person or t.standing_seconds)]
    if not guests or not hosts:
        return
    covered = coverage(*(np.array([t.state.position for t in group]) for group in (guests, hosts)))
    nested = {
        row
        for row, column in np.argwhere(covered > _MIN_RIDER_COVERAGE).tolist()
        if _rides(guests[row], hosts[column])
        or (covered[row, column] > _MIN_INSIDE_COVERAGE and _is_part(guests[row], hosts[column]))
    }
    for row in nested:
        guests[row].nested_hits += 1


def count_reflections(tracks: Sequence[Track]) -> None:
    """Headlights on a wet road get faint boxes, which travel just below the vehicle's own."""
    present = [track for track in tracks if not (track.lost or track.is_person)]
    faint = [t for t in present if t.mean_score < STRONG_SCORE and not t.is_two_wheeler]
    moving = [track for track in present if track.travel >= _MIN_GLARE_TRAVEL]
    sure = [t for t in moving if max(t.mean_score, t.last.score) >= STRONG_SCORE]
    if not faint or not sure:
        return
    boxes, above = (np.array([t.state.position for t in group]) for group in (faint, sure))
    is_below = coverage(boxes, above + _GLARE_AROUND * spans(above)) >= _MIN_GLARE_COVERAGE
    is_below &= boxes[:, 3:] > above[:, 3]
    ceilings = [max(GLARE_SCORE, _MAX_GLARE_SCORE_SHARE * t.last.score) for t in sure]
    is_below &= np.array([[t.mean_score] for t in faint]) < ceilings
    for row in np.flatnonzero(is_below.any(axis=1)):
        faint[row].reflection_boxes += 1


def _rides(guest: Track, host: Track) -> bool:
    if not guest.is_person or not host.is_two_wheeler:
        return False
    (x, y), (left, top, right, bottom) = centres(guest.state.position), host.state.position
    return bool(left < x < right and y < (top + bottom) / 2)


def _is_part(guest: Track, host: Track) -> bool:
    """What stands on the road in front of a vehicle reaches lower in the picture than it does."""
    box, around = guest.state.position, host.state.position
    return bool(
        not host.lost and box[3] < around[3] and areas(box) < _MAX_PART_AREA * areas(around)
    )
