"""Tables of a live site: its cameras' health, and what it has pushed."""

from sqlalchemy import BigInteger, Column, Double, ForeignKey, Index, LargeBinary, Table, Text

from reid_app.storage.tables.base import Id, UtcTime, metadata

# Only live cameras have a row. It is rewritten every second or so while they run.
camera_health = Table(
    "camera_health",
    metadata,
    Column("camera", Text, ForeignKey("cameras.name"), primary_key=True),
    Column("updated_time", UtcTime, nullable=False),
    Column("settled_time", UtcTime, nullable=False),  # all that passed before this is stored
    Column("frames_received", BigInteger, nullable=False),
    Column("frames_dropped", BigInteger, nullable=False),
)

# One small picture for each live camera, replaced every few seconds and deleted when the run ends.
latest_frames = Table(
    "latest_frames",
    metadata,
    Column("camera", Text, ForeignKey("cameras.name"), primary_key=True),
    Column("time", UtcTime, nullable=False),
    Column("jpeg", LargeBinary, nullable=False),
)

# `person` is the identity that was given at the time. It is not that of `sightings`.
live_positions = Table(
    "live_positions",
    metadata,
    Column("id", Id, primary_key=True),
    Column("time", UtcTime, nullable=False, index=True),
    Column("person", Id, nullable=False, index=True),
    Column("camera", Text, ForeignKey("cameras.name"), nullable=False),
    *(Column(name, Double, nullable=False) for name in ("x_m", "y_m", "x1", "y1", "x2", "y2")),
    sqlite_autoincrement=True,
)

outages = Table(
    "outages",
    metadata,
    Column("id", Id, primary_key=True),
    Column("camera", Text, ForeignKey("cameras.name"), nullable=False, index=True),
    Column("start_time", UtcTime, nullable=False),
    Column("end_time", UtcTime),  # NULL while it lasts
    Column("cause", Text, nullable=False),
)

# Messages are worded when they are sent, so no plate is kept here.
outbox = Table(
    "outbox",
    metadata,
    Column("match_id", Id, ForeignKey("matches.id", ondelete="CASCADE"), primary_key=True),
    Column("destination", Text, primary_key=True),  # webhook or mqtt
    Column("status", Text, primary_key=True),  # the match's: each new one is announced
    Column("sent_time", UtcTime, index=True),  # NULL until the other side has it
    Column("refusal", Text),  # why it was set aside; it is not sent while this is set
)

# Each message that told a receiver of a match. It outlives the match, in order to be withdrawn.
announcements = Table(
    "announcements",
    metadata,
    Column("id", Id, primary_key=True),
    Column("from_id", Id, ForeignKey("sightings.id", ondelete="CASCADE"), nullable=False),
    Column("to_id", Id, ForeignKey("sightings.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("time", UtcTime, nullable=False, index=True),  # the match's
    Column("message_id", Text),  # NULL if release 1.0 sent it
    Column("withdrawn_time", UtcTime, index=True),
    Index(None, "from_id", "to_id"),
    sqlite_autoincrement=True,
)

withdrawal_outbox = Table(
    "withdrawal_outbox",
    metadata,
    Column(
        "announcement_id", Id, ForeignKey("announcements.id", ondelete="CASCADE"), primary_key=True
    ),
    Column("destination", Text, primary_key=True),
    Column("sent_time", UtcTime, index=True),
    Column("refusal", Text),
)
