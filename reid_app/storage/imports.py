"""The record of imported logs: which sighting each row of each file became."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import compress
from typing import TypeAlias

from sqlalchemy import Connection, case, delete, exists, func, select

from reid_app.storage.columns import batches
from reid_app.storage.database import upsert
from reid_app.storage.tables.imports import imports, log_rows
from reid_app.storage.tables.sightings import cameras, sightings

RowKey: TypeAlias = tuple[str, int]  # sheet and line


@dataclass(frozen=True)
class Import:
    id: int
    source: str
    time: datetime | None  # of the import; release 1.0 did not keep it
    cameras: tuple[str, ...]
    sightings: int
    first_time: datetime
    last_time: datetime


def list_imports(connection: Connection) -> list[Import]:
    """Those that still have sightings, oldest first."""
    row, names = sightings.c, sorted(connection.scalars(select(cameras.c.name)))
    # Grouping by camera too would sort every row, which takes twice as long.
    has_camera = (func.max(case((row.camera == name, 1), else_=0)) for name in names)
    totals = func.count(row.id.distinct()), func.min(row.time), func.max(row.time)
    query = select(log_rows.c.import_id, *totals, *has_camera).join(sightings)
    by_import = {of[0]: of[1:] for of in connection.execute(query.group_by(log_rows.c.import_id))}
    found = []
    for one in connection.execute(select(imports).order_by(imports.c.id)):
        if one.id in by_import:
            count, first, last, *seen = by_import[one.id]
            own = tuple(compress(names, seen))
            found.append(Import(one.id, one.source, one.time, own, count, first, last))
    return found


def sightings_only_in(connection: Connection, import_id: int) -> list[int]:
    """The sightings that go if the import is removed: those that no other log or video has."""
    other = log_rows.alias()
    shared = exists().where(other.c.sighting_id == sightings.c.id, other.c.import_id != import_id)
    query = (
        select(sightings.c.id)
        .join(log_rows)
        .where(log_rows.c.import_id == import_id, sightings.c.recording_id.is_(None), ~shared)
    )
    return sorted(set(connection.scalars(query)))


def forget_import(connection: Connection, import_id: int) -> None:
    """Let go of its sightings, which are the caller's to remove. Its id is never another's."""
    connection.execute(delete(log_rows).where(log_rows.c.import_id == import_id))


def record_import(
    connection: Connection, source: str, fingerprint: str, rows: Iterable[tuple[RowKey, int]]
) -> None:
    """Note each row's sighting. A file that is imported again keeps its one record."""
    values = {"source": source, "time": datetime.now(UTC)}
    import_id = connection.execute(
        upsert(connection, imports)
        .values(fingerprint=fingerprint, **values)
        .on_conflict_do_update(index_elements=["fingerprint"], set_=values)
        .returning(imports.c.id)
    ).scalar_one()
    new = upsert(connection, log_rows)
    statement = new.on_conflict_do_update(
        index_elements=["import_id", "sheet", "line"],
        set_={"sighting_id": new.excluded.sighting_id},
    )
    unnamed = connection.scalars(select(imports.c.id).where(imports.c.fingerprint.is_(None))).all()
    for batch in batches(rows):
        connection.execute(
            statement,
            [
                {"import_id": import_id, "sheet": sheet, "line": line, "sighting_id": sighting_id}
                for (sheet, line), sighting_id in batch
            ],
        )
        if unnamed:  # these rows' file is known now
            ours = log_rows.c.sighting_id.in_([sighting_id for _, sighting_id in batch])
            connection.execute(delete(log_rows).where(ours, log_rows.c.import_id.in_(unnamed)))
