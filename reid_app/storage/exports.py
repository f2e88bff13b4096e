"""The rows behind `reid export`. Columns are only ever added."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import Connection, Select, func, select

from reid_app.records import Trajectory
from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.sightings import sightings

STREAMED_ROWS = 5000


def sightings_query() -> Select[Any]:
    return select(
        *sightings.c["id", "ref", "camera"],
        sightings.c.object_class.label("class"),
        *sightings.c["time", "plate", "plate_confidence"],
        func.coalesce(sightings.c.identity, sightings.c.id).label("identity"),
        *sightings.c["colour", "parked", "first_time", "last_time"],
        *sightings.c["entry_zone", "exit_zone", "speed_kmh", "body", "crossing"],
    ).order_by(sightings.c.time, sightings.c.camera, sightings.c.ref)


def matches_query() -> Select[Any]:
    departure, arrival = sightings.alias("departure"), sightings.alias("arrival")
    return (
        select(
            *matches.c["from_id", "to_id"],
            departure.c.ref.label("from_ref"),
            arrival.c.ref.label("to_ref"),
            *matches.c["plate", "method", "probability", "status", "travel_seconds", "speed_kmh"],
            departure.c.camera.label("from_camera"),
            arrival.c.camera.label("to_camera"),
            departure.c.time.label("from_time"),
            arrival.c.time.label("to_time"),
            matches.c.flag,
        )
        .join(departure, departure.c.id == matches.c.from_id)
        .join(arrival, arrival.c.id == matches.c.to_id)
        .order_by(departure.c.time, departure.c.ref, arrival.c.time)
    )


def rows_of(
    connection: Connection, query: Select[Any], pseudonyms: Pseudonyms | None = None
) -> Iterator[dict[str, Any]]:
    result = connection.execute(query.execution_options(yield_per=STREAMED_ROWS))
    columns = list(result.keys())
    rows = pseudonyms.disguise(columns, result) if pseudonyms else result
    return (dict(zip(columns, row, strict=True)) for row in rows)


def tracks_of(connection: Connection, camera: str) -> Iterator[tuple[int, Trajectory]]:
    """Each of a camera's trajectories, with its identity."""
    for row, path in load_trajectories(connection, sightings.c.camera == camera):
        yield row.identity or row.id, path
