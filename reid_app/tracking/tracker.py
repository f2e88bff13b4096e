"""Follows objects through one camera's frames."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from reid_app.boxes import areas, centres, iou, suppress
from reid_app.config.base import Point
from reid_app.config.tracking import TrackingSettings, Zone
from reid_app.records import CLASSES, Detections, Floats, Image, Size, Trajectory
from reid_app.tracking.assignment import assign
from reid_app.tracking.visits import TrackedBox, Visit
from reid_app.tracking.zones import Scene

__all__ = ["TrackedBox", "Tracker", "Visit"]

_MAX_LOST_SECONDS = 1.0
_MIN_START_SCORE = 0.25


@dataclass
class _Track:
    track_id: int
    rows: list[tuple[int, float, Floats, float]] = field(default_factory=list)
    votes: Floats = field(default_factory=lambda: np.zeros(len(CLASSES)))

    def predict(self, seconds: float) -> Floats:
        (_, before, old, _), (_, last, box, _) = self.rows[-3:][0], self.rows[-1]
        return box + np.tile(centres(box - old), 2) * (seconds - last) / max(last - before, 1e-3)


class Tracker:
    def __init__(
        self,
        settings: TrackingSettings,
        size: Size,
        *,
        zones: Mapping[str, Zone] | None = None,
        line: tuple[Point, Point] | None = None,
    ) -> None:
        self._scene = Scene(size, zones, line)
        self._tracks: list[_Track] = []
        self._finished: list[Visit] = []
        self._last_id = 0

    @property
    def is_idle(self) -> bool:
        return not self._tracks and not self._finished

    @property
    def is_unsure(self) -> bool:
        return any(len(track.rows) < 3 for track in self._tracks)

    def update(
        self,
        frame: int,
        seconds: float,
        detections: Detections | None,
        image: Image | None = None,
        embed: Callable[[Floats], Floats] | None = None,
    ) -> list[TrackedBox]:
        if detections is None:
            return []
        found = detections[suppress(detections.boxes, detections.scores, 0.45)]
        found = found[~self._scene.ignored(found.boxes)]
        expected = np.array([track.predict(seconds) for track in self._tracks]).reshape(-1, 4)
        distances = np.linalg.norm(centres(expected)[:, None] - centres(found.boxes), axis=-1)
        costs = 1 - iou(expected, found.boxes) + distances / np.sqrt(areas(found.boxes) + 1)
        owners = {column: self._tracks[row] for row, column in assign(costs, 1.9)}
        shown = []
        for column, (box, score) in enumerate(zip(found.boxes, found.scores.tolist(), strict=True)):
            if column not in owners:
                if score < _MIN_START_SCORE:
                    continue
                self._last_id += 1
                owners[column] = _Track(self._last_id)
                self._tracks.append(owners[column])
            track = owners[column]
            track.rows.append((frame, seconds, box, score))
            track.votes[found.classes[column]] += score
            name = CLASSES[int(track.votes.argmax())]
            corners = tuple(box.tolist())
            shown.append(
                TrackedBox(track.track_id, corners, score, name, False, len(track.rows) > 1)
            )
        self._close(seconds - _MAX_LOST_SECONDS)
        return shown

    def pop_finished(self) -> list[Visit]:
        finished, self._finished = self._finished, []
        return finished

    def finish(self) -> list[Visit]:
        self._close(np.inf)
        return self.pop_finished()

    def _close(self, seen_before: float) -> None:
        self._finished += [self._visit(t) for t in self._tracks if t.rows[-1][1] < seen_before]
        self._tracks = [track for track in self._tracks if track.rows[-1][1] >= seen_before]

    def _visit(self, track: _Track) -> Visit:
        frames, seconds, boxes, scores = map(np.array, zip(*track.rows, strict=True))
        every = np.arange(frames[0], frames[-1] + 1)
        path = Trajectory(
            every,
            np.interp(every, frames, seconds),
            np.column_stack([np.interp(every, frames, side) for side in boxes.T]),
            np.bincount(frames - frames[0], scores).astype(float),
        )
        shift = centres(boxes[-1] - boxes[0])
        velocity = shift / max(seconds[-1] - seconds[0], 1e-3)
        parked = bool(np.hypot(*shift) < 0.3 * np.sqrt(areas(boxes).mean()))
        crossing = self._scene.crossing_seconds(path)
        return Visit(
            (track.track_id,),
            CLASSES[int(track.votes.argmax())],
            path,
            float(seconds[0] + seconds[-1]) / 2 if crossing is None else crossing,
            self._scene.gate(boxes, -velocity, "entry"),
            self._scene.gate(boxes[::-1], velocity, "exit"),
            None if parked else float(np.degrees(np.arctan2(shift[1], shift[0])) % 360),
            parked,
            len(frames) < 3,
        )
