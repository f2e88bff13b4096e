"""The latest frame of each live camera. It shows people and plates, so no other is kept."""

from datetime import datetime

from sqlalchemy import Connection, delete

from reid_app.storage.database import upsert
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.operations import latest_frames


def save_frame(connection: Connection, camera: str, time: float, jpeg: bytes) -> None:
    values: dict[str, datetime | bytes] = {"time": as_datetime(time), "jpeg": jpeg}
    new = upsert(connection, latest_frames).values(camera=camera, **values)
    connection.execute(new.on_conflict_do_update(index_elements=["camera"], set_=values))


def forget_frames(connection: Connection, before: float | None = None) -> None:
    older = [] if before is None else [latest_frames.c.time < as_datetime(before)]
    connection.execute(delete(latest_frames).where(*older))
