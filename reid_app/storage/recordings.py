"""Stores one recording's sightings so that a run can be stopped, resumed or redone.

A recording that is read again (with new settings, or because it has grown) keeps its old sightings
until the new ones replace them. Each new one takes over the row of the old one that followed the
same object, and so inherits the decisions that people made about it.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from sqlalchemy import ColumnElement, Connection, delete, exists, insert, select, update

from reid_app.geometry.boxes import paired_iou
from reid_app.records import Sighting, Trajectory
from reid_app.storage.clocks import clock_offsets, shift_sightings
from reid_app.storage.database import Database
from reid_app.storage.sightings import add_sightings, load_trajectories, replace_sighting
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.sightings import recordings, sightings

_MIN_SAME_OBJECT_OVERLAP = 0.3  # mean IoU over the shorter of two trajectories

Span: TypeAlias = tuple[float, float]  # seconds from a recording's first frame
StartSource: TypeAlias = Literal["site_file", "name", "tag", "picture", "other_camera", "file_time"]
GUESSED_STARTS: tuple[StartSource, ...] = ("other_camera", "file_time")


class FileMark(NamedTuple):
    size: int
    digest: str


@dataclass(frozen=True)
class Analysis:
    """One input, read with one set of settings."""

    camera: str
    source: str
    fingerprint: str
    settings_digest: str
    files: tuple[FileMark, ...] = ()  # none for a stream

    @property
    def key(self) -> str:
        """Begins the ref of each of its sightings."""
        return hashlib.sha256((self.fingerprint + self.settings_digest).encode()).hexdigest()[:8]


@dataclass(frozen=True)
class Recording:
    id: int
    source: str
    fingerprint: str
    start: datetime
    settings_digest: str
    files: tuple[FileMark, ...]
    seconds_done: float  # every object seen before this is stored
    finished: bool

    def has_finished(self, analysis: Analysis) -> bool:
        stored = self.settings_digest, self.files
        return self.finished and stored == (analysis.settings_digest, analysis.files)


def recordings_of(connection: Connection, camera: str, *conditions: Any) -> list[Recording]:
    rows = connection.execute(select(recordings).where(recordings.c.camera == camera, *conditions))
    return [
        Recording(
            *(row.id, row.source, row.fingerprint, row.start_time, row.settings_digest),
            files=tuple(FileMark(*mark) for mark in row.files),
            seconds_done=row.seconds_done,
            finished=row.finished,
        )
        for row in rows
    ]


def find_recording(connection: Connection, camera: str, fingerprint: str) -> Recording | None:
    found = recordings_of(connection, camera, recordings.c.fingerprint == fingerprint)
    return found[0] if found else None


def reopen(
    connection: Connection, recording_id: int, analysis: Analysis, *, from_the_start: bool
) -> None:
    """Make a stored recording stand for its input as that is now."""
    values = {"fingerprint": analysis.fingerprint, "files": analysis.files, "finished": False}
    values |= {"seconds_done": 0.0} if from_the_start else {}
    connection.execute(update(recordings).where(recordings.c.id == recording_id), values)


class RecordingWriter:
    def __init__(self, database: Database, analysis: Analysis, start: datetime) -> None:
        self._database = database
        with database.writing() as connection:
            self.recording = _begin(connection, analysis, start)
            self._has_outdated = connection.scalar(select(exists().where(*self._is_outdated())))
        self.seconds_done = self.recording.seconds_done

    def add(self, new: Sequence[Sighting], seconds_done: float) -> None:
        """Store the sightings and the point to resume from, together."""
        self.seconds_done = max(self.seconds_done, seconds_done)
        with self._database.writing() as connection:
            for sighting in new:
                former = self._former_id(connection, sighting) if self._has_outdated else None
                if former is None:
                    add_sightings(connection, [sighting], self.recording.id)
                else:
                    replace_sighting(connection, former, sighting)
            self._update(connection, seconds_done=self.seconds_done)

    def finish(self, seconds_done: float) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(sightings).where(*self._is_outdated()))
            seconds_done = max(self.seconds_done, seconds_done)
            self._update(connection, seconds_done=seconds_done, finished=True)

    def _update(self, connection: Connection, **values: object) -> None:
        connection.execute(update(recordings).where(recordings.c.id == self.recording.id), values)

    def _is_outdated(self) -> tuple[ColumnElement[bool], ...]:
        return sightings.c.recording_id == self.recording.id, sightings.c.outdated

    def _former_id(self, connection: Connection, new: Sighting) -> int | None:
        same_ref = (sightings.c.camera == new.camera, sightings.c.ref == new.ref)
        same: int | None = connection.scalar(select(sightings.c.id).where(*same_ref))
        if same is not None or new.trajectory is None:
            return same
        offset = clock_offsets(connection)[new.camera]
        meanwhile = (
            sightings.c.first_time <= as_datetime(new.last_time + offset),
            sightings.c.last_time >= as_datetime(new.first_time + offset),
        )
        overlaps = {
            row.id: _overlap(old, new.trajectory)
            for row, old in load_trajectories(connection, *self._is_outdated(), *meanwhile)
        }
        best = max(overlaps, key=overlaps.__getitem__, default=None)
        return best if best and overlaps[best] >= _MIN_SAME_OBJECT_OVERLAP else None


def _begin(connection: Connection, analysis: Analysis, start: datetime) -> Recording:
    earlier = find_recording(connection, analysis.camera, analysis.fingerprint)
    is_same = earlier is not None and earlier.settings_digest == analysis.settings_digest
    seconds_done = earlier.seconds_done if earlier and is_same else 0.0
    values = {
        **vars(analysis),
        "start_time": start,
        "seconds_done": seconds_done,
        "finished": False,
    }
    if earlier is None:
        connection.execute(insert(recordings), values)
    else:
        _outdate(
            connection, earlier, start, seconds_done + clock_offsets(connection)[analysis.camera]
        )
        connection.execute(update(recordings).where(recordings.c.id == earlier.id), values)
    recording = find_recording(connection, analysis.camera, analysis.fingerprint)
    assert recording
    return recording


def _outdate(connection: Connection, earlier: Recording, start: datetime, seconds: float) -> None:
    """Mark the sightings that will be seen again, and move them to the new clock."""
    own = sightings.c.recording_id == earlier.id
    seen_again = sightings.c.first_time >= as_datetime(earlier.start.timestamp() + seconds)
    connection.execute(update(sightings).where(own, seen_again).values(outdated=True))
    if shift := start - earlier.start:
        shift_sightings(connection, shift.total_seconds(), own)


def _overlap(first: Trajectory, second: Trajectory) -> float:
    _, in_first, in_second = np.intersect1d(first.frames, second.frames, return_indices=True)
    shared = paired_iou(first.boxes[in_first], second.boxes[in_second]).sum()
    return float(shared / min(len(first), len(second)))
