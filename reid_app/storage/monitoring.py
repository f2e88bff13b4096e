"""Reads how a site is doing: its live cameras' health, and what its links have learned."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Literal

from sqlalchemy import Connection, select

from reid_app.storage.edits import AnyRow
from reid_app.storage.tables.matches import links
from reid_app.storage.tables.operations import camera_health, outages

_SILENCE = timedelta(seconds=30)  # a running camera reports every second or so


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
