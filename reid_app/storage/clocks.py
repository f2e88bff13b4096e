"""Corrects cameras' clocks: every stored time of a sighting includes its camera's offset.

Whatever writes sightings gives the camera's own times, and `storage.sightings` adds the offset.
"""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from sqlalchemy import ColumnElement, Connection, Interval, Text, func, literal, select, update

from reid_app.storage.tables.sightings import cameras, sightings

TIME_COLUMNS = ("time", "first_time", "last_time")


def clock_offsets(connection: Connection) -> dict[str, float]:
    """The seconds that the stored times include, by camera."""
    return dict(connection.execute(select(cameras.c.name, cameras.c.clock_offset_seconds)).all())


def set_clock_offsets(connection: Connection, wanted: Mapping[str, float]) -> None:
    """Move each camera's sightings by the change in its offset. Matching again moves matches."""
    for camera, applied in clock_offsets(connection).items():
        offset = round(wanted.get(camera, applied), 3)  # times are stored to the millisecond
        row = update(cameras).where(cameras.c.name == camera)
        # Of two processes that apply the same change at once, only one finds the old value.
        change = row.where(cameras.c.clock_offset_seconds == applied)
        if (
            offset != applied
            and connection.execute(change, {"clock_offset_seconds": offset}).rowcount
        ):
            shift_sightings(connection, offset - applied, sightings.c.camera == camera)


def shift_sightings(connection: Connection, seconds: float, *where: ColumnElement[bool]) -> None:
    def moved(time: ColumnElement[Any]) -> ColumnElement[Any]:
        if connection.dialect.name != "sqlite":
            return time + literal(timedelta(seconds=round(seconds, 3)), Interval)
        # SQLite compares times as text, so they must keep their six decimals.
        text = func.strftime("%Y-%m-%d %H:%M:%f", time, f"{seconds:+.3f} seconds", type_=Text)
        return text + "000"

    values = {name: moved(sightings.c[name]) for name in TIME_COLUMNS}
    connection.execute(update(sightings).where(*where).values(values))
