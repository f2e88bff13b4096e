"""Finds tracks that are not objects of their own: riders, drivers, and parts of a vehicle."""

from collections.abc import Sequence

import numpy as np

from reid_app.boxes import centres, coverage
from reid_app.tracking.levels import SURE_SCORE
from reid_app.tracking.track import Track

_TWO_WHEELERS = ("motorcycle", "bicycle")
_MIN_RIDER_COVERAGE = 0.2  # the legs
_MIN_INSIDE_COVERAGE = 0.8
_MIN_CARRIED_SHARE = 0.5  # of its hits; someone who walks past a vehicle has far fewer


def count_carried(tracks: Sequence[Track]) -> None:
    """Note each track, detected just now, that is on or in a moving vehicle."""
    vehicles = [t for t in tracks if not t.is_person and t.confirmed and not t.standing_seconds]
    guests = [t for t in tracks if not t.misses and (t.is_person or t.last.score < SURE_SCORE)]
    if not vehicles or not guests:
        return
    boxes = np.array([track.state.position for track in guests])
    hosts = np.array([track.state.position for track in vehicles])
    covered = coverage(boxes, hosts)
    for row, column in zip(*np.nonzero(covered > _MIN_RIDER_COVERAGE), strict=True):
        guest, host = guests[row], vehicles[column]
        if guest is host:
            continue
        left, _, right, bottom = hosts[column]
        rides = (
            guest.is_person
            and host.object_class in _TWO_WHEELERS
            and left < centres(boxes[row])[0] < right
            and centres(boxes[row])[1] < centres(hosts[column])[1]
        )
        inside = covered[row, column] > _MIN_INSIDE_COVERAGE and not host.misses
        if rides or (
            inside
            and boxes[row, 3] < bottom
            and (guest.is_person or guest.mean_score < host.mean_score)
        ):
            guest.carried_hits = min(guest.carried_hits + 1, guest.hits)


def is_carried(track: Track) -> bool:
    return track.carried_hits > _MIN_CARRIED_SHARE * track.hits
