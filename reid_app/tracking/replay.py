"""Tracks a whole recording of ready-made detections."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from reid_app.records import CLASSES, Box, Detections, ObjectClass
from reid_app.tracking.geometry import sides
from reid_app.tracking.tracker import TrackedBox, Tracker

_MIN_PERSON_ASPECT = 1.4  # height over width; only a motorcycle seen end-on comes close


class TrackRow(NamedTuple):
    frame: int
    identity: int  # from 1, in order of appearance
    box: Box
    score: float  # 0 if predicted or interpolated


def track_online(
    tracker: Tracker, by_frame: Mapping[int, Detections], fps: float
) -> Iterator[TrackRow]:
    """Each frame's confirmed tracks, decided with no later frame."""
    identities: dict[int, int] = {}
    for frame, tracked in _play(tracker, by_frame, fps):
        tracker.pop_finished()
        for seen in tracked:
            if seen.confirmed:
                identity = identities.setdefault(seen.track_id, len(identities) + 1)
                yield TrackRow(frame, identity, seen.box, seen.score)


def track_offline(
    tracker: Tracker, by_frame: Mapping[int, Detections], fps: float
) -> list[TrackRow]:
    """Whole tracklets: merged, smoothed, interpolated and rid of noise."""
    tracklets = [
        tracklet for _ in _play(tracker, by_frame, fps) for tracklet in tracker.pop_finished()
    ]
    paths = [tracklet.trajectory for tracklet in tracklets + tracker.finish() if not tracklet.noise]
    paths.sort(key=lambda path: int(path.frames[0]))
    return sorted(
        TrackRow(frame, identity, tuple(box), score)
        for identity, path in enumerate(paths, start=1)
        for frame, box, score in zip(
            path.frames.tolist(), path.boxes.tolist(), path.scores.tolist(), strict=True
        )
    )


def classed_by_shape(by_frame: Mapping[int, Detections]) -> dict[int, Detections]:
    """All as people if the first frame's boxes are tall, else as cars."""
    if not by_frame:
        return {}
    width, height = sides(by_frame[min(by_frame)].boxes).T
    name: ObjectClass = "person" if np.median(height / width) > _MIN_PERSON_ASPECT else "car"
    return {
        frame: replace(found, classes=np.full(len(found), CLASSES.index(name)))
        for frame, found in by_frame.items()
    }


def _play(
    tracker: Tracker, by_frame: Mapping[int, Detections], fps: float
) -> Iterator[tuple[int, list[TrackedBox]]]:
    """Frames with no detections count as misses, and are skipped while nothing is tracked."""
    frame = 0
    for busy_frame in sorted(by_frame):
        while frame < busy_frame and not tracker.is_idle:
            yield frame, tracker.update(frame, frame / fps, Detections.empty())
            frame += 1
        yield busy_frame, tracker.update(busy_frame, busy_frame / fps, by_frame[busy_frame])
        frame = busy_frame + 1
