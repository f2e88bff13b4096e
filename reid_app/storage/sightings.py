"""Writes sightings, and reads their pictures and trajectories back."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import timedelta
from itertools import islice
from typing import Any

from sqlalchemy import Connection, delete, insert, select, update

from reid_app.records import Sighting, Trajectory
from reid_app.storage.clocks import TIME_COLUMNS, clock_offsets
from reid_app.storage.codecs import (
    pack_plate,
    pack_probabilities,
    pack_trajectory,
    pack_vector,
    unpack_trajectory,
)
from reid_app.storage.database import upsert
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.sightings import appearances, pictures, sightings, trajectories

_BATCH_ROWS = 1000


def add_sightings(
    connection: Connection, new: Iterable[Sighting], recording_id: int | None = None
) -> int:
    """Store those whose camera and ref are not stored yet, and count them.

    Their times are the camera's own: its clock offset is added here.
    """
    statement = (
        upsert(connection, sightings)
        .on_conflict_do_nothing(index_elements=["camera", "ref"])
        .returning(sightings.c.id, sightings.c.camera, sightings.c.ref)
    )
    added, pending, offsets = 0, iter(new), clock_offsets(connection)
    while batch := list(islice(pending, _BATCH_ROWS)):
        by_key = {(sighting.camera, sighting.ref): sighting for sighting in reversed(batch)}
        rows = [{**_corrected_row(one, offsets), "recording_id": recording_id} for one in batch]
        stored = connection.execute(statement, rows).all()
        add_attachments(connection, {row.id: by_key[row.camera, row.ref] for row in stored})
        added += len(stored)
    return added


def replace_sighting(connection: Connection, sighting_id: int, new: Sighting) -> None:
    """Overwrite a sighting in place, so that what refers to it still does."""
    values = {**_corrected_row(new, clock_offsets(connection)), "outdated": False}
    connection.execute(update(sightings).where(sightings.c.id == sighting_id), values)
    for table in (appearances, trajectories, pictures):
        connection.execute(delete(table).where(table.c.sighting_id == sighting_id))
    add_attachments(connection, {sighting_id: new})


def replace_attachments(connection: Connection, sighting_id: int, new: Sighting) -> None:
    """Give a sighting the embedding and the pictures that `new` has; it keeps the others."""
    if new.appearance:
        connection.execute(delete(appearances).where(appearances.c.sighting_id == sighting_id))
    for kind, jpeg in (("object", new.picture), ("plate", new.plate_picture)):
        if jpeg:
            former = pictures.c.sighting_id == sighting_id, pictures.c.kind == kind
            connection.execute(delete(pictures).where(*former))
    add_attachments(connection, {sighting_id: new})


def _corrected_row(sighting: Sighting, offsets: Mapping[str, float]) -> dict[str, Any]:
    row = sighting_row(sighting)
    if offset := offsets.get(sighting.camera):
        row |= {name: row[name] + timedelta(seconds=offset) for name in TIME_COLUMNS}
    return row


def sighting_row(sighting: Sighting) -> dict[str, Any]:
    return {
        "camera": sighting.camera,
        "ref": sighting.ref,
        "object_class": sighting.object_class,
        "time": as_datetime(sighting.time),
        "first_time": as_datetime(sighting.first_time),
        "last_time": as_datetime(sighting.last_time),
        "entry_zone": sighting.entry_zone,
        "exit_zone": sighting.exit_zone,
        "heading_deg": sighting.heading_deg,
        "parked": sighting.parked,
        "speed_kmh": sighting.speed_kmh,
        "colour": sighting.colour or (sighting.appearance and sighting.appearance.colour),
        "colour_source": "log" if sighting.colour else None,
        "body": sighting.body,
        "class_probabilities": pack_probabilities(sighting.class_probabilities),
        "crossing": sighting.crossing,
        **pack_plate(sighting.plate),
    }


def add_attachments(connection: Connection, by_id: dict[int, Sighting]) -> None:
    vectors, paths, jpegs = [], [], []
    for sighting_id, sighting in by_id.items():
        key = {"sighting_id": sighting_id}
        if appearance := sighting.appearance:
            vector = pack_vector(appearance.vector)
            vectors.append({**key, "model": appearance.model, "vector": vector})
        if sighting.trajectory:
            paths.append({**key, "arrays": pack_trajectory(sighting.trajectory)})
        for kind, jpeg in (("object", sighting.picture), ("plate", sighting.plate_picture)):
            if jpeg:
                jpegs.append({**key, "kind": kind, "jpeg": jpeg})
    for table, rows in ((appearances, vectors), (trajectories, paths), (pictures, jpegs)):
        if rows:
            connection.execute(insert(table), rows)


def load_trajectories(connection: Connection, *conditions: Any) -> Iterator[tuple[Any, Trajectory]]:
    """The row and trajectory of each sighting that meets the conditions, in order of id."""
    query = select(sightings, trajectories.c.arrays).join(trajectories).where(*conditions)
    for row in connection.execute(query.order_by(sightings.c.id)):
        yield row, unpack_trajectory(row.arrays)
