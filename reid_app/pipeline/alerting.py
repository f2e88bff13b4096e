"""Raises alerts from what the database holds, and so for sightings from any source.

Each function works out the alerts that are due from `since` on, and makes the stored ones agree.
An alert whose cause has gone, such as a misread that was corrected, goes too.
"""

import math
from collections.abc import Iterator

from sqlalchemy import ColumnElement, Connection, and_, exists, false, or_, select

from reid_app.config.links import named_links
from reid_app.config.site import Site
from reid_app.matching.watching import find_listed
from reid_app.records import Plate
from reid_app.storage.alerts import Alert, load_raised, replace_alerts
from reid_app.storage.codecs import unpack_plate
from reid_app.storage.columns import between
from reid_app.storage.database import Database
from reid_app.storage.exports import STREAMED_ROWS
from reid_app.storage.health import NOT_RUN
from reid_app.storage.tables.alerts import alerts, watched_plates
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.matches import JOINING, matches
from reid_app.storage.tables.operations import outages
from reid_app.storage.tables.sightings import sightings

_ROUNDING_SECONDS = 0.01  # stored times are rounded


def alert_on_plates(database: Database, since: float = -math.inf, until: float = math.inf) -> None:
    """For sightings of a plate that is on a watch list."""
    during = between(sightings.c.time, since - _ROUNDING_SECONDS, until + _ROUNDING_SECONDS)
    with database.reading() as connection:
        old = load_raised(connection, alerts.c.kind == "watch_list", _of("sighting_id", during))
        new = list(_listed_plates(connection, during))
    replace_alerts(database, old, new)


def alert_on_matches(site: Site, database: Database, since: float = -math.inf) -> None:
    """For possible clones, and for trips that were faster than their link's limit."""
    limits = {name: link.speed_limit_kmh for name, link in named_links(site.links).items()}
    over = (
        (matches.c.link == name) & (matches.c.speed_kmh > limit)
        for name, limit in limits.items()
        if limit
    )
    # A flag puts in doubt that it is one vehicle, and so its speed.
    is_speeding = and_(matches.c.status.in_(JOINING), matches.c.flag.is_(None), or_(false(), *over))
    # To confirm the pair is to say that it is one vehicle, and to reject it that it is two.
    is_clone = (matches.c.flag == "clone") & (matches.c.status != "confirmed")
    query = (
        select(*matches.c["from_id", "to_id", "link", "flag", "speed_kmh"])
        .add_columns(sightings.c.camera, sightings.c.time)
        .join(sightings, sightings.c.id == matches.c.to_id)
        .where(*between(matches.c.time, since, math.inf))
        .where(or_(is_speeding, is_clone if site.alerts.clones else false()))
    )
    with database.reading() as connection:
        old = load_raised(connection, _of("from_id", between(sightings.c.time, since, math.inf)))
        found = connection.execute(query).all()
    new = []
    for row in found:
        alert = Alert("clone", row.camera, row.time, row.to_id, row.from_id)
        if row.flag is None:
            alert = alert._replace(
                kind="speed", speed_kmh=row.speed_kmh, limit_kmh=limits[row.link]
            )
        new.append(alert)
    replace_alerts(database, old, new)


def alert_on_outages(site: Site, database: Database, since: float, now: float) -> None:
    """For cameras that have been down too long, in outages that had not ended by `since`."""
    row, moment = outages.c, as_datetime(now)
    query = select(outages).where(
        or_(row.end_time.is_(None), row.end_time >= as_datetime(since)),
        *(row.cause != NOT_RUN, row.camera.in_(site.cameras)),
        ~exists().where(alerts.c.outage_id == row.id),
    )
    with database.reading() as connection:
        found = connection.execute(query).all()
    new = [
        Alert("camera_down", one.camera, one.start_time, outage_id=one.id)
        for one in found
        if ((one.end_time or moment) - one.start_time).total_seconds()
        >= site.alerts.camera_down_seconds
    ]
    replace_alerts(database, [], new)


def _of(cause: str, during: list[ColumnElement[bool]]) -> ColumnElement[bool]:
    """By the sighting's time, which a corrected clock may have moved since the alert was raised."""
    if not during:
        return alerts.c[cause].is_not(None)
    return alerts.c[cause].in_(select(sightings.c.id).where(*during))


def _listed_plates(connection: Connection, during: list[ColumnElement[bool]]) -> Iterator[Alert]:
    row = sightings.c
    query = select(*row["id", "camera", "time", "plate", "plate_confidence", "plate_detail"])
    query = query.where(*during, row.plate.is_not(None))
    if connection.execute(query.limit(1)).first() is None:
        return
    watched = connection.execute(select(watched_plates.c.id, watched_plates.c.plate)).all()
    if not watched:
        return
    listed = [entry.plate for entry in watched]
    for some in connection.execute(query.execution_options(yield_per=STREAMED_ROWS)).partitions():
        reads = [unpack_plate(*one[3:]) or Plate("") for one in some]
        for hit in find_listed(reads, listed):
            seen, entry = some[hit.read], watched[hit.listed]
            yield Alert(
                *("watch_list", seen.camera, seen.time, seen.id),
                watched_id=entry.id,
                look_alike=hit.is_look_alike,
            )
