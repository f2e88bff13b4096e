"""Lists the recordings that a database holds, says what they filmed, and removes them or a log."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Connection, delete, exists, func, or_, select, update

from reid_app.errors import InputError
from reid_app.storage.captures import FEED_KINDS, forget_captures
from reid_app.storage.columns import batches
from reid_app.storage.database import Database
from reid_app.storage.imports import forget_import, list_imports, sightings_only_in
from reid_app.storage.recordings import GUESSED_STARTS, Span, StartSource
from reid_app.storage.retention import Removed, remove_sightings
from reid_app.storage.tables.matches import decisions, links
from reid_app.storage.tables.sightings import cameras, recordings, sightings


class DecisionsAtStakeError(InputError):
    """A removal would take people's decisions with it, and nobody has agreed to that."""

    def __init__(self, count: int) -> None:
        super().__init__(f"Removing it would drop decisions that reviewers made: {count}")
        self.count = count


@dataclass(frozen=True)
class ListedRecording:
    """Its times include the camera's clock offset, as those of its sightings do."""

    id: int
    camera: str
    source: str  # with no password
    start: datetime
    start_source: StartSource | None  # None if release 1.0 stored it
    filmed: tuple[Span, ...]  # in seconds from `start`, without the pauses
    sightings: int
    finished: bool  # a stream never is
    captured: str | None  # "stills" or "events", which do not say when their camera was on

    @property
    def end(self) -> datetime:
        return self.start + timedelta(seconds=self.filmed[-1][1] if self.filmed else 0)

    @property
    def seconds(self) -> float:
        return sum(end - start for start, end in self.filmed)


@dataclass(frozen=True)
class FilmedSpan:
    """An unbroken stretch of a recording that has been read."""

    camera: str
    source: str
    start: datetime
    end: datetime
    finished: bool
    start_guessed: StartSource | None  # "file_time" or "other_camera"; None if it is known


def list_recordings(connection: Connection) -> list[ListedRecording]:
    own = sightings.c.recording_id == recordings.c.id
    count = select(func.count()).where(own).scalar_subquery().label("sightings")
    query = select(recordings, cameras.c.clock_offset_seconds, count).join(cameras)
    listed = []
    for row in connection.execute(query.order_by(cameras.c.number, recordings.c.start_time)).all():
        start = row.start_time + timedelta(seconds=row.clock_offset_seconds)
        filmed = row.filmed or _up_to_last_sighting(connection, row.id, start, row.seconds_done)
        listed.append(
            ListedRecording(
                *(row.id, row.camera, row.source, start, row.start_source),
                filmed=tuple((begin, end) for begin, end in filmed),
                sightings=row.sightings,
                finished=row.finished,
                captured=row.fingerprint if row.fingerprint in FEED_KINDS else None,
            )
        )
    return listed


def filmed_spans(connection: Connection) -> list[FilmedSpan]:
    """When each camera was recording. A stream's span includes its outages."""
    return [
        FilmedSpan(
            one.camera,
            one.source,
            *(one.start + timedelta(seconds=start), one.start + timedelta(seconds=end)),
            finished=one.finished,
            start_guessed=one.start_source if one.start_source in GUESSED_STARTS else None,
        )
        for one in list_recordings(connection)
        if not one.captured
        for start, end in one.filmed
    ]


def remove_recording(
    database: Database, recording_id: int, *, drop_decisions: bool = False
) -> Removed:
    """Delete a recording's sightings and their matches. A later run would read it anew."""
    with database.writing() as connection:
        return delete_recording(connection, recording_id, drop_decisions=drop_decisions)


def remove_import(database: Database, import_id: int, *, drop_decisions: bool = False) -> Removed:
    """Delete the sightings that came from this log and from no other, and their matches."""
    with database.writing() as connection:
        found = next((one for one in list_imports(connection) if one.id == import_id), None)
        if found is None:
            raise InputError(f"there is no import {import_id}")
        ids = sightings_only_in(connection, import_id)
        removed = _delete_sightings(connection, ids, found.cameras, drop_decisions)
        forget_import(connection, import_id)
        return removed


def delete_recording(connection: Connection, recording_id: int, *, drop_decisions: bool) -> Removed:
    camera = connection.scalar(select(recordings.c.camera).where(recordings.c.id == recording_id))
    if camera is None:
        raise InputError(f"there is no recording {recording_id}")
    own = select(sightings.c.id).where(sightings.c.recording_id == recording_id)
    forget_captures(connection, recording_id)
    removed = _delete_sightings(connection, connection.scalars(own).all(), [camera], drop_decisions)
    connection.execute(delete(recordings).where(recordings.c.id == recording_id))
    return removed


def count_decisions(connection: Connection, sighting_ids: Collection[int]) -> int:
    """The decisions about these sightings that were not undone."""
    undo = decisions.alias()
    stands = decisions.c.action != "undo", ~exists().where(undo.c.undoes == decisions.c.id)
    found: set[int] = set()
    for batch in batches(sighting_ids):
        about = or_(decisions.c.from_id.in_(batch), decisions.c.to_id.in_(batch))
        found.update(connection.scalars(select(decisions.c.id).where(about, *stands)))
    return len(found)


def _delete_sightings(
    connection: Connection, ids: Sequence[int], seen_by: Collection[str], drop_decisions: bool
) -> Removed:
    if not drop_decisions and (count := count_decisions(connection, ids)):
        raise DecisionsAtStakeError(count)
    # They may have been wrong, so the links must not keep what they learned from them.
    taught = or_(links.c.from_camera.in_(seen_by), links.c.to_camera.in_(seen_by))
    connection.execute(update(links).where(taught).values(learned=None))
    return remove_sightings(connection, ids)


def _up_to_last_sighting(
    connection: Connection, recording_id: int, start: datetime, seconds_done: float
) -> list[Span]:
    """For a stream, and for a recording of release 1.0, which stored no length."""
    query = select(func.max(sightings.c.last_time)).where(sightings.c.recording_id == recording_id)
    end = max(((connection.scalar(query) or start) - start).total_seconds(), seconds_done)
    return [(0.0, end)] if end > 0 else []
