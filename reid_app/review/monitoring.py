"""How the live cameras are doing: their state, latest frames and outages."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

from sqlalchemy import Connection, select

from reid_app.storage.edits import AnyRow
from reid_app.storage.tables.operations import camera_health, latest_frames, outages
from reid_app.storage.tables.sightings import cameras

_SILENCE = timedelta(seconds=10)  # a running camera reports every second or so


@dataclass(frozen=True)
class Health:
    state: Literal["live", "down", "stopped"]
    updated_time: datetime
    dropped_share: float | None  # of the frames received
    outage: AnyRow | None  # the one that is going on


@dataclass(frozen=True)
class LatestFrame:
    time: datetime
    jpeg: bytes


def load_health(connection: Connection, now: datetime) -> dict[str, Health]:
    """For live cameras only, in the site's order."""
    lasting = connection.execute(select(outages).where(outages.c.end_time.is_(None)))
    down = {outage.camera: outage for outage in lasting}
    health = {}
    for row in connection.execute(select(camera_health).join(cameras).order_by(cameras.c.number)):
        is_silent = now - row.updated_time > _SILENCE
        health[row.camera] = Health(
            "stopped" if is_silent else "down" if row.camera in down else "live",
            row.updated_time,
            row.frames_dropped / row.frames_received if row.frames_received else None,
            down.get(row.camera),
        )
    return health


def load_latest_frames(connection: Connection) -> dict[str, LatestFrame]:
    rows = connection.execute(select(latest_frames))
    return {row.camera: LatestFrame(row.time, row.jpeg) for row in rows}


def latest_outages(connection: Connection, limit: int) -> list[AnyRow]:
    return list(connection.execute(select(outages).order_by(outages.c.id.desc()).limit(limit)))
