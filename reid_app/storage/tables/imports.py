"""Tables of the logs that were imported."""

from sqlalchemy import Column, ForeignKey, Table, Text

from reid_app.storage.tables.base import Id, UtcTime, metadata
from reid_app.storage.tables.sightings import sightings

# What release 1.0 imported has a row for each camera, with no fingerprint or time.
imports = Table(
    "imports",
    metadata,
    Column("id", Id, primary_key=True),
    Column("source", Text, nullable=False),
    Column("fingerprint", Text, unique=True),  # of the content, so a moved file is still known
    Column("time", UtcTime),  # when it was last imported
)

# Several rows have one sighting where a camera repeated a read, or exports overlap.
log_rows = Table(
    "log_rows",
    metadata,
    Column("import_id", Id, ForeignKey(imports.c.id, ondelete="CASCADE"), primary_key=True),
    Column("sheet", Text, primary_key=True),  # empty in a text file
    Column("line", Id, primary_key=True),
    Column(
        "sighting_id",
        Id,
        ForeignKey(sightings.c.id, ondelete="CASCADE"),
        nullable=False,
        index=True,
    ),
)
