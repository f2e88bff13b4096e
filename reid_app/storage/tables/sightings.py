"""Tables of the site and of what its cameras saw."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
    UniqueConstraint,
    false,
)

from reid_app.storage.tables.base import Id, UtcTime, metadata


def _sighting_key() -> Column[int]:
    key = ForeignKey("sightings.id", ondelete="CASCADE")
    return Column("sighting_id", Id, key, primary_key=True, autoincrement=False)


settings = Table(
    "settings",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", JSON, nullable=False),
)

cameras = Table(
    "cameras",
    metadata,
    Column("name", Text, primary_key=True),
    Column("number", Integer, nullable=False),  # from 1, in site-file order
)

# One file, or one connection to a stream, as one camera read it.
recordings = Table(
    "recordings",
    metadata,
    Column("id", Id, primary_key=True),
    Column("camera", Text, ForeignKey("cameras.name"), nullable=False),
    Column("fingerprint", Text, nullable=False),  # of the content, so a moved file is still known
    Column("settings_digest", Text, nullable=False),
    Column("files", JSON, nullable=False),  # the size and digest of each: shows what has grown
    Column("source", Text, nullable=False),
    Column("start_time", UtcTime, nullable=False),
    Column("seconds_done", Double, nullable=False),
    Column("finished", Boolean, nullable=False),
    UniqueConstraint("camera", "fingerprint"),
)

sightings = Table(
    "sightings",
    metadata,
    Column("id", Id, primary_key=True),
    Column("camera", Text, ForeignKey("cameras.name"), nullable=False),
    Column("ref", Text, nullable=False),
    Column("recording_id", Id, ForeignKey("recordings.id"), index=True),
    Column("object_class", Text),
    Column("time", UtcTime, nullable=False, index=True),
    Column("first_time", UtcTime, nullable=False),
    Column("last_time", UtcTime, nullable=False),
    Column("entry_zone", Text),
    Column("exit_zone", Text),
    Column("heading_deg", Double),
    Column("parked", Boolean, nullable=False),
    Column("speed_kmh", Double),
    Column("colour", Text),
    Column("plate", Text, index=True),
    Column("plate_confidence", Double),
    Column("plate_detail", JSON(none_as_null=True)),  # character confidences and runners-up
    Column("overlap_group", Id),  # shared by the views of one object in overlapping cameras
    Column("identity", Id, index=True),  # the lowest id among those joined; NULL when alone
    Column("outdated", Boolean, nullable=False, server_default=false()),  # being read again
    Column("body", Text),
    Column("class_probabilities", JSON(none_as_null=True)),  # by class; the unlikely left out
    Column("crossing", Text),  # forward, backward or none; NULL where the camera has no line
    UniqueConstraint("camera", "ref"),
    Index(None, "camera", "time"),
    sqlite_autoincrement=True,  # an erased sighting's id is never given to another
)

appearances = Table(
    "appearances",
    metadata,
    _sighting_key(),
    Column("model", Text, nullable=False),
    Column("vector", LargeBinary, nullable=False),  # little-endian float16
)

trajectories = Table(
    "trajectories",
    metadata,
    _sighting_key(),
    Column("arrays", LargeBinary, nullable=False),  # an .npz of the record's fields
)

# In the database, so that they commit with their sighting and reach the dashboard from any node.
pictures = Table(
    "pictures",
    metadata,
    _sighting_key(),
    Column("kind", Text, primary_key=True),  # "object" or "plate"
    Column("jpeg", LargeBinary, nullable=False),
)
