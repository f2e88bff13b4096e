"""Reads and completes the sightings that a log may hold again. Times are the camera's own."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, bindparam, delete, exists, select, union, update

from reid_app.records import Sighting
from reid_app.storage.clocks import TIME_COLUMNS, clock_offsets
from reid_app.storage.columns import batches, between, epoch
from reid_app.storage.corrections import corrected_fields, stands
from reid_app.storage.imports import RowKey
from reid_app.storage.sightings import add_attachments
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.imports import imports, log_rows
from reid_app.storage.tables.matches import DECIDED, decisions, matches
from reid_app.storage.tables.sightings import appearances, pictures, sightings

_LONGEST_PASSAGE_SECONDS = 3600  # a vehicle may wait before a camera, and be read all the while
_NOTHING: frozenset[str] = frozenset()


class StoredPassage(NamedTuple):
    id: int
    camera: str
    time: float
    first_time: float
    last_time: float
    corrected: frozenset[str]  # the fields that a person has set
    is_decided: bool  # a person has corrected it, or judged one of its matches
    ref: str
    plate: str | None
    plate_confidence: float | None
    object_class: str | None
    body: str | None
    colour: str | None
    colour_source: str | None
    is_class_from_picture: bool
    is_from_log: bool
    has_appearance: bool


def stored_during(
    connection: Connection, camera: str, start: float, end: float
) -> list[StoredPassage]:
    """In the order in which they were stored."""
    offset = clock_offsets(connection).get(camera, 0.0)
    start, end, row = start + offset, end + offset, sightings.c
    near = between(row.time, start - _LONGEST_PASSAGE_SECONDS, end + 1)
    return list(_load(connection, row.camera == camera, *near, row.last_time >= as_datetime(start)))


def stored_from(connection: Connection, fingerprint: str) -> dict[RowKey, StoredPassage]:
    """What each row became when this very file was imported."""
    import_id = connection.scalar(select(imports.c.id).where(imports.c.fingerprint == fingerprint))
    if import_id is None:
        return {}
    own = select(log_rows.c.sighting_id).where(log_rows.c.import_id == import_id)
    by_id = {one.id: one for one in _load(connection, sightings.c.id.in_(own))}
    rows = connection.execute(own.add_columns(log_rows.c.sheet, log_rows.c.line))
    return {(sheet, line): by_id[key] for key, sheet, line in rows if key in by_id}


def held_by_other_logs(connection: Connection, fingerprint: str, ids: Iterable[int]) -> set[int]:
    others = (
        select(log_rows.c.sighting_id).join(imports).where(imports.c.fingerprint != fingerprint)
    )
    return {
        sighting_id
        for batch in batches(ids)
        for sighting_id in connection.scalars(others.where(log_rows.c.sighting_id.in_(batch)))
    }


def ids_by_ref(
    connection: Connection, keys: Iterable[tuple[str, str]]
) -> dict[tuple[str, str], int]:
    """Of those cameras and refs that are stored."""
    refs = defaultdict(list)
    for camera, ref in keys:
        refs[camera].append(ref)
    query = select(sightings.c.ref, sightings.c.id)
    return {
        (camera, ref): sighting_id
        for camera, own in refs.items()
        for batch in batches(own)
        for ref, sighting_id in connection.execute(
            query.where(sightings.c.camera == camera, sightings.c.ref.in_(batch))
        )
    }


class SightingEditor:
    """Changes stored sightings in place, so that what refers to them still does."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._offsets = clock_offsets(connection)
        self._pending: defaultdict[frozenset[str], list[dict[str, Any]]] = defaultdict(list)

    def set(self, stored: StoredPassage, columns: dict[str, Any]) -> None:
        """Takes effect at `flush`."""
        if columns:
            offset = self._offsets[stored.camera]
            times = {n: as_datetime(columns[n] + offset) for n in TIME_COLUMNS if n in columns}
            self._pending[frozenset(columns)].append({**columns, **times, "key": stored.id})

    def attach(self, stored: StoredPassage, read: Sighting) -> None:
        """Give a sighting that has no embedding the picture and embedding of `read`."""
        former = pictures.c.sighting_id == stored.id, pictures.c.kind == "object"
        self._connection.execute(delete(pictures).where(*former))
        add_attachments(self._connection, {stored.id: read})

    def flush(self) -> None:
        statement = update(sightings).where(sightings.c.id == bindparam("key"))
        while self._pending:
            for batch in batches(self._pending.popitem()[1]):
                self._connection.execute(statement, batch)


def _load(connection: Connection, *conditions: ColumnElement[bool]) -> Iterator[StoredPassage]:
    row, offsets = sightings.c, clock_offsets(connection)
    decided = _decided(connection)
    corrected: dict[int, set[str]] = {}
    for batch in batches(decided):
        corrected |= corrected_fields(connection, batch)
    query = select(
        *(row.id, row.camera, *(epoch(connection, row[name]) for name in TIME_COLUMNS)),
        *(row.ref, row.plate, row.plate_confidence, row.object_class, row.body),
        *(row.colour, row.colour_source, row.class_probabilities.is_not(None)),
        row.recording_id.is_(None),
        exists().where(appearances.c.sighting_id == row.id),
    )
    for key, camera, time, first, last, *rest in connection.execute(
        query.where(*conditions).order_by(row.id)
    ):
        offset = offsets[camera]
        times = round(time - offset, 3), round(first - offset, 3), round(last - offset, 3)
        fields = frozenset(corrected[key]) if key in corrected else _NOTHING
        yield StoredPassage(key, camera, *times, fields, key in decided, *rest)


def _decided(connection: Connection) -> set[int]:
    judged = matches.c.status.in_(DECIDED)
    ends = union(
        *(select(end).where(stands()) for end in decisions.c["from_id", "to_id"]),
        *(select(end).where(judged) for end in matches.c["from_id", "to_id"]),
    )
    return {end for end in connection.scalars(ends) if end is not None}
