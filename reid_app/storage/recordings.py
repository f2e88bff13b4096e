"""The rows of recordings: which input each stands for, and how far it has been read."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal, NamedTuple, TypeAlias

from sqlalchemy import Connection, delete, insert, select, update

from reid_app.sources.playback import Cue
from reid_app.storage.clocks import shift_sightings
from reid_app.storage.tables.sightings import checkpoints, erased_tracks, recordings, sightings

Span: TypeAlias = tuple[float, float]  # seconds from a recording's first frame
StartSource: TypeAlias = Literal["site_file", "name", "tag", "picture", "other_camera", "file_time"]
GUESSED_STARTS: tuple[StartSource, ...] = ("other_camera", "file_time")


class FileMark(NamedTuple):
    size: int
    digest: str


class Start(NamedTuple):
    time: datetime  # of the first frame, by the camera's own clock
    source: StartSource | None  # None for a stream, and if release 1.0 stored it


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
        """Begins the ref of each sighting of a reading that starts with this."""
        return hashlib.sha256((self.fingerprint + self.settings_digest).encode()).hexdigest()[:8]


class PlaybackSettings(NamedTuple):
    """What it takes to play a recording again just as it was read."""

    key: str  # it stays while the recording grows, or loses its oldest clips
    rotate: int = 0
    fps: float | None = None
    cues: tuple[Cue, ...] = ()  # of the files that have been reached

    def packed(self) -> dict[str, Any]:
        return {"version": 1, **self._asdict()}


@dataclass(frozen=True)
class Recording:
    id: int
    analysis: Analysis
    start: Start
    seconds_done: float  # nothing was in view then, and every object seen before is stored
    finished: bool
    filmed: tuple[Span, ...]
    playback: PlaybackSettings


def load_recordings(connection: Connection, *conditions: Any) -> list[Recording]:
    rows = connection.execute(select(recordings).where(*conditions).order_by(recordings.c.id))
    return [_recording(row) for row in rows]


def find_recording(connection: Connection, camera: str, fingerprint: str) -> Recording | None:
    same = recordings.c.camera == camera, recordings.c.fingerprint == fingerprint
    return next(iter(load_recordings(connection, *same)), None)


def add_recording(
    connection: Connection, analysis: Analysis, start: Start, playback: PlaybackSettings
) -> None:
    progress = {"seconds_done": 0.0, "finished": False, "playback": playback.packed()}
    connection.execute(insert(recordings), _identity(analysis, start) | progress)


def update_recording(connection: Connection, recording_id: int, **values: object) -> None:
    connection.execute(update(recordings).where(recordings.c.id == recording_id), values)


def relabel(connection: Connection, old: Recording, analysis: Analysis, start: Start) -> None:
    """Make a stored recording stand for its input as that is now, and move it to its new start."""
    update_recording(connection, old.id, **_identity(analysis, start))
    erased = update(erased_tracks).where(erased_tracks.c.fingerprint == old.analysis.fingerprint)
    connection.execute(erased, {"fingerprint": analysis.fingerprint})
    if shift := (start.time - old.start.time).total_seconds():
        shift_sightings(connection, shift, sightings.c.recording_id == old.id)
        drop_checkpoint(connection, old.id)  # the times in it are on the old clock


def reopen(
    connection: Connection, recording_id: int, playback: PlaybackSettings, *, anew: bool
) -> None:
    """Have a run go on with it, or read all its files again."""
    values: dict[str, object] = {"finished": False, "playback": playback.packed()}
    if anew:
        values["seconds_done"] = 0.0
        drop_checkpoint(connection, recording_id)
    update_recording(connection, recording_id, **values)


def drop_checkpoint(connection: Connection, recording_id: int) -> None:
    connection.execute(delete(checkpoints).where(checkpoints.c.recording_id == recording_id))


def joined_spans(spans: Sequence[Span], min_pause_seconds: float) -> list[Span]:
    joined: list[Span] = []
    for start, end in spans:
        if joined and start - joined[-1][1] < min_pause_seconds:
            joined[-1] = joined[-1][0], max(joined[-1][1], end)
        else:
            joined.append((start, end))
    return joined


def _identity(analysis: Analysis, start: Start) -> dict[str, Any]:
    return {**vars(analysis), "start_time": start.time, "start_source": start.source}


def _recording(row: Any) -> Recording:
    files = tuple(FileMark(*mark) for mark in row.files)
    analysis = Analysis(row.camera, row.source, row.fingerprint, row.settings_digest, files)
    playback = PlaybackSettings(analysis.key)
    if saved := row.playback:
        cues = tuple(Cue(*cue) for cue in saved["cues"])
        playback = PlaybackSettings(saved["key"], saved["rotate"], saved["fps"], cues)
    filmed = tuple((start, end) for start, end in row.filmed or ())
    start = Start(row.start_time, row.start_source)
    return Recording(row.id, analysis, start, row.seconds_done, row.finished, filmed, playback)
