"""Turns one camera's detector passes into samples as they come, a tick at a time."""

from collections import deque
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from reid_app.geometry.calibration import Calibration
from reid_app.overlap.samples import KINDS, VELOCITY_SECONDS, CameraView, placed
from reid_app.records import Floats, PeopleInView, Size

MAX_PASS_AGE_SECONDS = 0.4  # longer than any preset waits between passes
_MIN_VELOCITY_SECONDS = 0.5  # over less, the boxes' jitter would pass for speed
_FORGET_SECONDS = 10.0


@dataclass(eq=False)
class _Trail:
    detected_time: float
    score: float = 0.0
    embedding: Floats | None = None  # that no sample has carried yet
    places: deque[tuple[float, Floats]] = field(default_factory=deque)


@dataclass(frozen=True, eq=False)
class CameraSamples:
    track_ids: list[int]
    columns: dict[str, Any]  # of `Samples`
    embeddings: list[Floats | None]


class CameraFeed:
    def __init__(self, calibration: Calibration) -> None:
        self._calibration = calibration
        self._passes: deque[PeopleInView] = deque()  # the last one that was reached, and later ones
        self._trails: dict[int, _Trail] = {}
        self.latest_time = -np.inf

    def add(self, seen: PeopleInView) -> None:
        if seen.time > self.latest_time:
            self._passes.append(seen)
            self.latest_time = seen.time

    def next_time(self, time: float) -> float:
        """The first moment from `time` on that may have samples; infinity if there is none yet."""
        recent = (one.time for one in self._passes if one.time >= time - MAX_PASS_AGE_SECONDS)
        return max(next(recent, np.inf), time)

    def sample(self, time: float) -> CameraSamples | None:
        """The people of the last pass by then, moved towards where the next pass has them."""
        passes = self._passes
        while len(passes) > 1 and passes[1].time <= time:
            self._note(passes.popleft())
        if not passes or not 0 <= time - passes[0].time <= MAX_PASS_AGE_SECONDS:
            return None
        before, after = passes[0], passes[min(len(passes) - 1, 1)]
        after = after if after.time - time <= MAX_PASS_AGE_SECONDS else before
        self._note(before)
        if not before.boxes:
            return None
        share = (time - before.time) / (after.time - before.time or np.inf)
        boxes = np.array(
            [box + share * (after.boxes.get(one, box) - box) for one, box in before.boxes.items()]
        )
        return self._placed(time, list(before.boxes), boxes, before.size)

    def _note(self, seen: PeopleInView) -> None:
        for track_id, score in seen.scores.items():
            trail = self._trails.setdefault(track_id, _Trail(seen.time - 1e-3))
            if score > 0 and seen.time > trail.detected_time:
                trail.detected_time, trail.score = seen.time, score
                trail.embedding = seen.embeddings.get(track_id, trail.embedding)
        self._trails = {
            track_id: trail
            for track_id, trail in self._trails.items()
            if track_id in seen.scores or seen.time - trail.detected_time < _FORGET_SECONDS
        }

    def _placed(
        self, time: float, track_ids: list[int], boxes: Floats, size: Size
    ) -> CameraSamples:
        trails = [self._trails[track_id] for track_id in track_ids]
        # The foot of an upright picture is ground, whichever sign the homography was given with.
        view = CameraView(self._calibration.facing(np.array([[size[0] / 2, size[1]]])), size)
        feet = np.column_stack([(boxes[:, 0] + boxes[:, 2]) / 2, boxes[:, 3]])
        waited = time - np.array([trail.detected_time for trail in trails])
        columns = placed(boxes, feet, waited, view, KINDS["person"])
        columns["scores"] = np.array([trail.score for trail in trails])
        columns["velocities"] = np.nan_to_num(
            [_velocity(t, time, at) for t, at in zip(trails, columns["ground_m"], strict=True)]
        )
        embeddings = [trail.embedding for trail in trails]
        for trail in trails:
            trail.embedding = None
        return CameraSamples(track_ids, columns, embeddings)


def _velocity(trail: _Trail, time: float, place_m: Floats) -> Floats:
    trail.places.append((time, place_m))
    while time - trail.places[0][0] > VELOCITY_SECONDS:
        trail.places.popleft()
    then, earlier_m = trail.places[0]
    return (place_m - earlier_m) / max(time - then, _MIN_VELOCITY_SECONDS)
