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
    # What has been added to the camera's own times, in all its sightings.
    Column("clock_offset_seconds", Double, nullable=False, server_default="0"),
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
    Column("start_time", UtcTime, nullable=False),  # by the camera's own clock, with no offset
    Column("seconds_done", Double, nullable=False),
    Column("finished", Boolean, nullable=False),
    Column("start_source", Text),  # how `start_time` was found
    Column("filmed", JSON(none_as_null=True)),  # [start, end] seconds of each unbroken stretch
    Column("playback", JSON(none_as_null=True)),  # its rotation, and where each clip falls
    UniqueConstraint("camera", "fingerprint"),
)

# What a camera was following at one moment of a recording, so that a run can resume there.
checkpoints = Table(
    "checkpoints",
    metadata,
    Column(
        "recording_id",
        Id,
        ForeignKey("recordings.id", ondelete="CASCADE"),
        primary_key=True,
        autoincrement=False,
    ),
    Column("part", Integer, primary_key=True, autoincrement=False),
    Column("seconds", Double, nullable=False),
    Column("oldest_time", UtcTime, nullable=False),  # no picture in it is older
    Column("cut_short", JSON, nullable=False),  # refs of the sightings that the footage's end cut
    Column("state", LargeBinary, nullable=False),
)

# Where in a recording each erased object was, and nothing else of it: reading again leaves it out.
erased_tracks = Table(
    "erased_tracks",
    metadata,
    Column("id", Id, primary_key=True),
    Column("fingerprint", Text, nullable=False),  # the recording's, whichever camera it is given to
    Column("arrays", LargeBinary, nullable=False),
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
    Column("colour_source", Text),  # log or reviewer; NULL where it was measured from the picture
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
