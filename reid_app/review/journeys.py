"""One identity's way across the cameras."""

from dataclasses import dataclass

from sqlalchemy import Connection, or_, select

from reid_app.review.seen import Seen, load_seen
from reid_app.storage.edits import AnyRow
from reid_app.storage.tables.matches import JOINING, matches
from reid_app.storage.tables.sightings import sightings

MAX_STOPS = 60


@dataclass(frozen=True)
class Journey:
    stops: list[Seen]  # in order of time; the first `MAX_STOPS`
    arrivals: dict[int, AnyRow]  # the match by which a sighting was reached


def load_journey(connection: Connection, sighting_id: int) -> Journey | None:
    """The journey that this sighting is part of; None if there is no such sighting."""
    own = connection.execute(select(sightings.c.identity).where(sightings.c.id == sighting_id))
    if (row := own.first()) is None:
        return None
    same = or_(sightings.c.id == sighting_id, sightings.c.identity == (row.identity or sighting_id))
    times = connection.execute(select(sightings.c.time, sightings.c.id).where(same))
    ids = [stop.id for stop in sorted(times)[:MAX_STOPS]]
    joins = connection.execute(select(matches).where(matches.c.to_id.in_(ids)))
    arrivals = {match.to_id: match for match in joins if match.status in JOINING}
    return Journey(load_seen(connection, ids), arrivals)
