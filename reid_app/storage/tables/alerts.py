"""Tables of watch lists and alerts."""

from sqlalchemy import Boolean, Column, Double, ForeignKey, Table, Text, UniqueConstraint

from reid_app.storage.tables.base import Id, UtcTime, metadata
from reid_app.storage.tables.operations import outages
from reid_app.storage.tables.sightings import cameras, sightings


def _cause(name: str, table: Table) -> Column[int]:
    return Column(name, Id, ForeignKey(table.c.id, ondelete="CASCADE"), index=True)


watched_plates = Table(
    "watched_plates",
    metadata,
    Column("id", Id, primary_key=True),
    Column("watch_list", Text, nullable=False),
    Column("plate", Text, nullable=False),
    Column("note", Text, nullable=False),
    Column("listed_time", UtcTime, nullable=False),  # when it was last added or imported
    Column("listed_by", Text, nullable=False),
    UniqueConstraint("plate", "watch_list"),
    sqlite_autoincrement=True,
)

# An alert holds no plate. It points to what caused it, and is deleted with that.
alerts = Table(
    "alerts",
    metadata,
    Column("id", Id, primary_key=True),
    Column("key", Text, nullable=False, unique=True),  # its kind and the ids of its causes
    Column("kind", Text, nullable=False),  # watch_list, clone, speed or camera_down
    Column("camera", Text, ForeignKey(cameras.c.name), nullable=False),
    Column("time", UtcTime, nullable=False, index=True),  # of the sighting, or the outage's start
    Column("raised_time", UtcTime, nullable=False, index=True),
    _cause("sighting_id", sightings),  # of a match, its arrival
    _cause("from_id", sightings),
    _cause("watched_id", watched_plates),
    _cause("outage_id", outages),
    Column("look_alike", Boolean),
    Column("speed_kmh", Double),
    Column("limit_kmh", Double),
    Column("seen_time", UtcTime, index=True),  # NULL until someone marks it as seen
    Column("seen_by", Text),
    sqlite_autoincrement=True,
)

alert_outbox = Table(
    "alert_outbox",
    metadata,
    Column("alert_id", Id, ForeignKey(alerts.c.id, ondelete="CASCADE"), primary_key=True),
    Column("destination", Text, primary_key=True),
    Column("sent_time", UtcTime, index=True),
    Column("refusal", Text),
)
