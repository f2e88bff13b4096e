"""Tables of the stills and camera events that have been taken in."""

from sqlalchemy import JSON, Boolean, Column, Double, ForeignKey, Index, LargeBinary, Table, Text

from reid_app.storage.tables.base import Id, metadata
from reid_app.storage.tables.sightings import cameras, sightings

# One photo or event. The row outlives its sighting, so what was erased is not taken in again.
captures = Table(
    "captures",
    metadata,
    Column("camera", Text, ForeignKey(cameras.c.name), primary_key=True),
    Column("key", Text, primary_key=True),  # a digest, from which no plate can be worked out
    Column("time", Double, primary_key=True),  # seconds since 1970, by the camera's own clock
    Column("sighting_id", Id, ForeignKey(sightings.c.id, ondelete="SET NULL"), index=True),
    Column("is_empty", Boolean, nullable=False),  # a photo in which nothing passed
    Index(None, "camera", "time"),
)

# An event's picture as it was sent, until its vehicle has been cropped and described.
pending_pictures = Table(
    "pending_pictures",
    metadata,
    Column(
        "sighting_id",
        Id,
        ForeignKey(sightings.c.id, ondelete="CASCADE"),
        primary_key=True,
        autoincrement=False,
    ),
    Column("plate_box", JSON(none_as_null=True)),  # where the camera says that the plate is
    Column("picture", LargeBinary, nullable=False),
)
