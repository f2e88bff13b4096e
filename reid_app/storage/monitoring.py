"""Reads how a site is doing: its live cameras' health, and what its links have learned."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Literal

from sqlalchemy import Connection, func, select

from reid_app.storage.edits import AnyRow
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.tables.matches import links
from reid_app.storage.tables.operations import camera_health, outages
from reid_app.storage.tables.sightings import sightings, trajectories

_SILENCE = timedelta(seconds=30)  # a running camera reports every second or so
_LATER_SIGHTINGS = 100  # the one stored last need not be the one that left last


@dataclass(frozen=True)
class Health:
    state: Literal["live", "down", "stopped"]
    updated_time: datetime
    dropped_share: float | None  # of the frames received


def load_health(connection: Connection, now: datetime) -> dict[str, Health]:
    """For live cameras only."""
    down = set(connection.scalars(select(outages.c.camera).where(outages.c.end_time.is_(None))))
    return {
        row.camera: Health(
            "stopped"
            if now - row.updated_time > _SILENCE
            else "down"
            if row.camera in down
            else "live",
            row.updated_time,
            row.frames_dropped / row.frames_received if row.frames_received else None,
        )
        for row in connection.execute(select(camera_health))
    }


def latest_outages(connection: Connection, limit: int) -> list[AnyRow]:
    return list(connection.execute(select(outages).order_by(outages.c.id.desc()).limit(limit)))


def link_summaries(connection: Connection) -> dict[str, dict[str, Any]]:
    rows = connection.execute(select(links.c.name, links.c.summary))
    return {name: summary for name, summary in rows if summary}


def last_on_ground(connection: Connection) -> datetime | None:
    """When calibrated cameras last saw something; None at a site that has none."""
    for column in (trajectories.c.sighting_id, sightings.c.overlap_group):
        newest = connection.scalar(select(func.max(column))) or 0
        for row, path in load_trajectories(connection, column == newest):
            if path.ground_m is not None:
                later = select(sightings.c.last_time).where(sightings.c.time >= row.first_time)
                ends: list[datetime] = list(connection.scalars(later.limit(_LATER_SIGHTINGS)))
                return max([row.last_time, *ends])
    return None
