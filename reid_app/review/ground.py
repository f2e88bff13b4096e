"""What the map shows: the paths that calibrated cameras saw, and when they last saw one."""

from datetime import datetime

from sqlalchemy import Connection, func, select

from reid_app.storage.ground import GroundPath, ground_paths
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.tables.sightings import sightings, trajectories

__all__ = ["GroundPath", "ground_paths", "last_on_ground"]

_LATER_SIGHTINGS = 100  # the one stored last need not be the one that left last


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
