"""Where people are on a live site. Rows are added, and never changed."""

from collections.abc import Collection, Sequence

from sqlalchemy import Connection, delete, exists, insert

from reid_app.records import Position
from reid_app.storage.columns import batches
from reid_app.storage.site import load_setting, save_setting
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.operations import live_positions
from reid_app.storage.tables.sightings import sightings

_LAST_PERSON = "last_live_person"  # a setting, so that no number is used again after a purge


def next_person(connection: Connection) -> int:
    return int(load_setting(connection, _LAST_PERSON) or 0) + 1


def add_positions(connection: Connection, positions: Sequence[Position]) -> None:
    rows = [
        {
            "time": as_datetime(one.time),
            "person": one.identity,
            "camera": one.camera,
            "x_m": round(one.x_m, 2),
            "y_m": round(one.y_m, 2),
            **dict(zip(("x1", "y1", "x2", "y2"), map(round, one.box), strict=True)),
        }
        for one in positions
    ]
    connection.execute(insert(live_positions), rows)
    if (last := max(one.identity for one in positions)) >= next_person(connection):
        save_setting(connection, _LAST_PERSON, last)


def forget_positions(connection: Connection, before: float) -> None:
    connection.execute(delete(live_positions).where(live_positions.c.time < as_datetime(before)))


def erase_positions(connection: Connection, sighting_ids: Collection[int]) -> None:
    """A row does not name its sighting, so all that these cameras saw meanwhile goes."""
    for batch in batches(sighting_ids):
        during = exists().where(
            sightings.c.id.in_(batch),
            sightings.c.object_class == "person",
            sightings.c.camera == live_positions.c.camera,
            live_positions.c.time.between(sightings.c.first_time, sightings.c.last_time),
        )
        connection.execute(delete(live_positions).where(during))
