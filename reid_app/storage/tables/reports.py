"""What the report views and the overview need beside the data."""

from sqlalchemy import Column, Index, Integer, Table, text

from reid_app.storage.tables.base import UtcTime, metadata
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.sightings import sightings

# The site's time zone, spelled out because SQLite knows none. A row holds until the next.
utc_offsets = Table(
    "utc_offsets",
    metadata,
    Column("start_time", UtcTime, primary_key=True),
    Column("minutes", Integer, nullable=False),
)

# The overview is counted from these two indexes alone. A query must spell the keys just so.
CLASS_KEY = "coalesce(object_class, 'unknown')"
# Its line breaks are those that PostgreSQL gives back, which Alembic compares.
READING_KEY = """(
CASE
    WHEN parked THEN 'parked'
    WHEN plate IS NULL THEN 'unread'
    ELSE 'read'
END)"""
# The way that a sighting crossed its camera's line, or without a line moved in the picture.
DIRECTION_KEY = """(
CASE
    WHEN crossing IS NOT NULL THEN crossing
    WHEN heading_deg IS NULL THEN 'unknown'
    WHEN heading_deg < 45 THEN 'right'
    WHEN heading_deg < 135 THEN 'down'
    WHEN heading_deg < 225 THEN 'left'
    WHEN heading_deg < 315 THEN 'up'
    ELSE 'right'
END)"""
Index(
    "ix_sightings_volumes",
    *(text(CLASS_KEY), sightings.c.camera, text(READING_KEY), text(DIRECTION_KEY)),
    sightings.c.time,
    postgresql_include=["object_class", "parked", "plate", "crossing", "heading_deg"],
)
Index(
    "ix_matches_travel",
    *matches.c["link", "status", "method", "time", "travel_seconds", "probability", "flag"],
    postgresql_include=["from_id", "to_id"],
)
