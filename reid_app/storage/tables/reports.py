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

# The overview is counted from these two alone, already grouped, so it reads and sorts no table.
Index(
    "ix_sightings_volumes",
    text("coalesce(object_class, 'unknown')"),
    *sightings.c["camera", "time", "parked", "plate", "object_class"],
)
Index(
    "ix_matches_travel",
    *matches.c["link", "time", "status", "method", "travel_seconds", "from_id", "to_id"],
)
