"""Finds tracks that are not objects of their own: riders, drivers, and parts of a vehicle."""

from collections.abc import Sequence

import numpy as np

from reid_app.geometry.boxes import areas, centres, coverage
from reid_app.tracking.levels import SURE_SCORE
from reid_app.tracking.track import Track

_TWO_WHEELERS = ("motorcycle", "bicycle")
_MIN_RIDER_COVERAGE = 0.2  # the legs
_MIN_INSIDE_COVERAGE = 0.8
_MAX_PART_AREA = 0.6  # of its vehicle's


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


def _rides(guest: Track, host: Track) -> bool:
    if not guest.is_person or host.object_class not in _TWO_WHEELERS:
        return False
    (x, y), (left, top, right, bottom) = centres(guest.state.position), host.state.position
    return bool(left < x < right and y < (top + bottom) / 2)


def _is_part(guest: Track, host: Track) -> bool:
    """What stands on the road in front of a vehicle reaches lower in the picture than it does."""
    box, around = guest.state.position, host.state.position
    return bool(
        not host.lost and box[3] < around[3] and areas(box) < _MAX_PART_AREA * areas(around)
    )
