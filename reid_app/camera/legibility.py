"""Learns where in a camera's picture, and from what size, plates are read.

A view is skipped only when many vehicles, as large and in the same part of the picture, were
searched in vain, and none like it was read. Some vehicles are always searched. While nothing at
all is read, each search is of the best view alone.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.geometry.boxes import centres
from reid_app.records import Floats, Mask, ObjectClass, Size
from reid_app.tracking.tracker import Tracklet

_SAMPLE_EVERY_SECONDS = 1.0  # so only dense traffic is ever skipped, and a change is soon noticed
# Vehicles searched in vain. Where plates are read elsewhere, those may only have had none to show.
_FAILURES_TO_SKIP = 10
_FAILURES_TO_SKIP_IF_ANY_READ = 30
# Distances are shares of the picture's sides. A read vouches for more than a failure condemns.
_FAILURE_REACH, _READ_REACH = 0.25, 0.35
_FAILURE_SIZE_RATIO, _READ_SIZE_RATIO = 0.8, 1.6
_READ_MEMORY_SECONDS = 600.0  # dusk ends reading
_MAX_RECORDS = 500
# A car's width over this class's, when their plates' characters are the same size.
_CAR_WIDTHS: dict[ObjectClass, float] = {"motorcycle": 2.0, "bus": 0.7, "truck": 0.7}
_X, _Y, _WIDTH, _SECONDS, _VEHICLE = range(5)


def car_width_px(shot: Snapshot, object_class: ObjectClass) -> float:
    """The width in the frame of a car whose plate would be as large as this vehicle's."""
    scale = (shot.bounds[2] - shot.bounds[0]) / shot.image.shape[1]
    return float((shot.box[2] - shot.box[0]) * scale * _CAR_WIDTHS.get(object_class, 1.0))


class LegibilityMap:
    def __init__(self, size: Size) -> None:
        self._size = size
        self.forget()

    def forget(self) -> None:
        self._reads, self._failures = np.empty((0, 5)), np.empty((0, 5))
        self._vehicles = 0
        self._next_sample_seconds = -np.inf

    def worth_searching(self, tracklet: Tracklet, shots: Sequence[Snapshot]) -> list[Snapshot]:
        seconds = float(tracklet.trajectory.seconds[-1])
        self._reads = self._reads[self._reads[:, _SECONDS] > seconds - _READ_MEMORY_SECONDS]
        if tracklet.noise and self.reads_nothing:  # only a plate could save it
            return [one for one in shots if one.plate]
        kept = [
            one for one in shots if one.plate or not self._is_hopeless(self._row(tracklet, one))
        ]
        if len(kept) == len(shots) or tracklet.noise or seconds < self._next_sample_seconds:
            return kept
        self._next_sample_seconds = seconds + _SAMPLE_EVERY_SECONDS
        return list(shots)

    @property
    def reads_nothing(self) -> bool:
        """Whether many vehicles have been searched, and none was read."""
        searched = np.unique(self._failures[:, _VEHICLE])
        return not len(self._reads) and len(searched) >= _FAILURES_TO_SKIP

    def learn(self, tracklet: Tracklet, outcomes: Mapping[Snapshot, bool]) -> None:
        """`outcomes` says whether each snapshot that was searched gave a reading."""
        self._vehicles += 1
        reads = [self._row(tracklet, shot) for shot, was_read in outcomes.items() if was_read]
        self._reads = np.vstack([self._reads, *reads])[-_MAX_RECORDS:]
        if not tracklet.noise:  # a phantom has no plate to miss
            failed = [self._row(tracklet, shot) for shot in outcomes if not outcomes[shot]]
            self._failures = np.vstack([self._failures, *failed])[-_MAX_RECORDS:]

    def _row(self, tracklet: Tracklet, shot: Snapshot) -> Floats:
        x, y = centres(np.array(shot.bounds, float)) / self._size
        width = car_width_px(shot, tracklet.object_class)
        return np.array([x, y, width, tracklet.trajectory.seconds[-1], self._vehicles])

    def _is_hopeless(self, view: Floats) -> bool:
        reads, failures = self._reads, self._failures
        is_as_small = reads[:, _WIDTH] <= _READ_SIZE_RATIO * view[_WIDTH]
        if (is_as_small & _is_near(reads, view, _READ_REACH)).any():
            return False
        is_as_large = failures[:, _WIDTH] >= _FAILURE_SIZE_RATIO * view[_WIDTH]
        alike = failures[is_as_large & _is_near(failures, view, _FAILURE_REACH)]
        needed = _FAILURES_TO_SKIP_IF_ANY_READ if len(reads) else _FAILURES_TO_SKIP
        return len(np.unique(alike[:, _VEHICLE])) >= needed


def _is_near(records: Floats, view: Floats, reach: float) -> Mask:
    return np.asarray(np.hypot(records[:, _X] - view[_X], records[:, _Y] - view[_Y]) <= reach)
