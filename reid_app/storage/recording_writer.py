"""Stores one recording's sightings so that a run can be stopped, resumed or redone.

A recording that is read again (with new settings, or because it has grown) keeps its old sightings
until the new ones replace them. Each new one takes over the row of the old one that followed the
same object, and so inherits the decisions that people made about it.
"""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import ColumnElement, Connection, insert, select, update

from reid_app.records import Sighting
from reid_app.sources.playback import Cue
from reid_app.storage.clocks import clock_offsets
from reid_app.storage.database import Database
from reid_app.storage.inventory import count_decisions
from reid_app.storage.known_tracks import KnownTracks, is_among, load_erased
from reid_app.storage.recordings import (
    Analysis,
    PlaybackSettings,
    Span,
    Start,
    add_recording,
    drop_checkpoint,
    find_recording,
    update_recording,
)
from reid_app.storage.retention import remove_sightings
from reid_app.storage.sightings import add_sightings, replace_sighting
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.sightings import checkpoints, sightings

log = logging.getLogger(__name__)

_MAX_PICTURE_AGE_SECONDS = 12 * 3600  # a camera ends even a parked car's track sooner than this
_PART_BYTES = 1 << 20  # of a checkpoint's row: the database holds a few copies of each in memory


class CameraCheckpoint(NamedTuple):
    """What a camera was following just after one frame."""

    seconds: float
    state: Sequence[bytes | memoryview]  # in pieces
    cut_short: Sequence[str] = ()  # refs of the sightings that the end of the footage then forced


@dataclass(frozen=True)
class ReadingPosition:
    """How far a reading has come."""

    idle_seconds: float  # the last moment when nothing was in view
    filmed: Sequence[Span]
    cues: Sequence[Cue]
    checkpoint: CameraCheckpoint | None = None  # None keeps the stored one, while that is of use


class RecordingWriter:
    def __init__(self, database: Database, analysis: Analysis, start: Start) -> None:
        self._database = database
        with database.writing() as connection:
            if not find_recording(connection, analysis.camera, analysis.fingerprint):
                add_recording(connection, analysis, start, PlaybackSettings(analysis.key))
            recording = find_recording(connection, analysis.camera, analysis.fingerprint)
        assert recording
        self.recording = recording
        self._own = sightings.c.recording_id == recording.id
        self._outdated: KnownTracks | None = None
        self._straddling: KnownTracks | None = None

    def checkpoint(self) -> CameraCheckpoint | None:
        query = select(checkpoints).where(checkpoints.c.recording_id == self.recording.id)
        with self._database.reading() as connection:
            rows = connection.execute(query.order_by(checkpoints.c.part)).all()
        state = [row.state for row in rows]
        return CameraCheckpoint(rows[0].seconds, state, rows[0].cut_short) if rows else None

    def resume(self, seconds: float, checkpoint: CameraCheckpoint | None) -> None:
        """Mark the sightings that reading on from there will give again, perhaps changed."""
        with self._database.writing() as connection:
            offset = clock_offsets(connection)[self.recording.analysis.camera]
            moment = as_datetime(self.recording.start.time.timestamp() + offset + seconds)
            again: ColumnElement[bool]
            if checkpoint:
                again = sightings.c.ref.in_(checkpoint.cut_short)
            else:
                again = sightings.c.first_time >= moment if seconds else self._own
                drop_checkpoint(connection, self.recording.id)
            connection.execute(update(sightings).where(self._own, again).values(outdated=True))
        with self._database.reading() as connection:
            self._outdated = KnownTracks(connection, self._own, sightings.c.outdated)
            if not checkpoint and seconds > self.recording.seconds_done:
                # The clips in which these began are gone, so only their ends will be seen.
                across = sightings.c.first_time < moment, sightings.c.last_time >= moment
                self._straddling = KnownTracks(connection, self._own, *across)

    def add(self, new: Sequence[Sighting], position: ReadingPosition | None = None) -> None:
        """Store the sightings and the point to resume from, together."""
        with self._database.writing() as connection:
            self._add(connection, new)
            if position:
                self._save(connection, position)

    def finish(self, new: Sequence[Sighting], position: ReadingPosition) -> None:
        with self._database.writing() as connection:
            self._add(connection, new)
            drop_checkpoint(connection, self.recording.id)
            self._save(connection, position)
            update_recording(connection, self.recording.id, finished=True)
            unseen = select(sightings.c.id).where(self._own, sightings.c.outdated)
            lost = count_decisions(connection, gone := connection.scalars(unseen).all())
            remove_sightings(connection, gone)
        if lost:
            message = "%s: decisions went with objects that this reading no longer finds: %d"
            log.warning(message, self.recording.analysis.camera, lost)

    def _add(self, connection: Connection, new: Sequence[Sighting]) -> None:
        erased = load_erased(connection, self.recording.analysis.fingerprint) if new else []
        for sighting in new:
            path = sighting.trajectory
            if path and is_among(path, erased):
                continue
            if (former := self._former_id(connection, sighting)) is not None:
                replace_sighting(connection, former, sighting)
            elif not (path and self._straddling and self._straddling.find(connection, path)):
                add_sightings(connection, [sighting], self.recording.id)

    def _former_id(self, connection: Connection, new: Sighting) -> int | None:
        same_ref = (sightings.c.camera == new.camera, sightings.c.ref == new.ref)
        same: int | None = connection.scalar(select(sightings.c.id).where(*same_ref))
        if same is not None or new.trajectory is None or self._outdated is None:
            return same
        return self._outdated.find(connection, new.trajectory, sightings.c.outdated)

    def _save(self, connection: Connection, position: ReadingPosition) -> None:
        recording = self.recording
        update_recording(
            connection,
            recording.id,
            seconds_done=position.idle_seconds,
            filmed=[[round(start, 3), round(end, 3)] for start, end in position.filmed],
            playback=recording.playback._replace(cues=tuple(position.cues)).packed(),
        )
        own = checkpoints.c.recording_id == recording.id
        stored = connection.scalar(select(checkpoints.c.seconds).where(own))
        if stored is not None and (position.checkpoint or stored <= position.idle_seconds):
            drop_checkpoint(connection, recording.id)
        if checkpoint := position.checkpoint:
            oldest = max(position.idle_seconds, checkpoint.seconds - _MAX_PICTURE_AGE_SECONDS)
            oldest += clock_offsets(connection)[recording.analysis.camera]
            oldest_time = as_datetime(recording.start.time.timestamp() + oldest)
            row = {"recording_id": recording.id, "oldest_time": oldest_time, **checkpoint._asdict()}
            for part, state in enumerate(_parts(checkpoint.state)):
                connection.execute(insert(checkpoints), {**row, "part": part, "state": state})


def _parts(pieces: Sequence[bytes | memoryview]) -> Iterator[bytes]:
    part = bytearray()
    for piece in pieces:
        if len(part) >= _PART_BYTES:
            yield bytes(part)
            part.clear()
        part += piece
    yield bytes(part)
