"""Records live cameras' health and outages."""

from sqlalchemy import Connection, func, insert, select, update

from reid_app.storage.database import upsert
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.operations import camera_health, outages

NOT_RUN = "it was not being run"  # the cause of the outage between two runs


def save_health(
    connection: Connection, camera: str, now: float, settled_time: float, frames: tuple[int, int]
) -> None:
    """`frames` are those received and those dropped since the last call."""
    times = {"updated_time": as_datetime(now), "settled_time": as_datetime(settled_time)}
    counts = {"frames_received": frames[0], "frames_dropped": frames[1]}
    totals = {name: camera_health.c[name] + count for name, count in counts.items()}
    new = upsert(connection, camera_health).values(camera=camera, **times, **counts)
    connection.execute(new.on_conflict_do_update(index_elements=["camera"], set_=times | totals))


def begin_outage(connection: Connection, camera: str, time: float, cause: str) -> None:
    end_outage(connection, camera, time)
    connection.execute(
        insert(outages).values(camera=camera, start_time=as_datetime(time), cause=cause)
    )


def end_outage(connection: Connection, camera: str, time: float) -> None:
    lasting = update(outages).where(outages.c.camera == camera, outages.c.end_time.is_(None))
    connection.execute(lasting.values(end_time=as_datetime(time)))


def note_restart(connection: Connection, cameras: list[str], now: float) -> float:
    """Record the time that these cameras went unwatched, and return when that began."""
    watched = camera_health.c.camera.in_(cameras)
    for row in connection.execute(select(camera_health).where(watched)).all():
        begin_outage(connection, row.camera, row.updated_time.timestamp(), NOT_RUN)
        end_outage(connection, row.camera, now)
    settled = connection.scalar(select(func.min(camera_health.c.settled_time)).where(watched))
    return now if settled is None else float(settled.timestamp())
