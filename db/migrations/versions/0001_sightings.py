"""The site, its recordings and their sightings."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "settings",
        sa.Column("name", sa.Text),
        sa.Column("value", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("name", name="pk_settings"),
    )
    op.create_table(
        "cameras",
        sa.Column("name", sa.Text),
        sa.Column("number", sa.Integer, nullable=False),
        sa.PrimaryKeyConstraint("name", name="pk_cameras"),
    )
    op.create_table(
        "recordings",
        sa.Column("id", ID),
        sa.Column("camera", sa.Text, nullable=False),
        sa.Column("fingerprint", sa.Text, nullable=False),
        sa.Column("settings_digest", sa.Text, nullable=False),
        sa.Column("files", sa.JSON, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("start_time", sa.DateTime, nullable=False),
        sa.Column("seconds_done", sa.Double, nullable=False),
        sa.Column("finished", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_recordings"),
        sa.ForeignKeyConstraint(["camera"], ["cameras.name"], name="fk_recordings_camera"),
        sa.UniqueConstraint("camera", "fingerprint", name="uq_recordings_camera_fingerprint"),
    )
    _create_sightings()
    _create_attachment(
        "appearances",
        sa.Column("model", sa.Text, nullable=False),
        sa.Column("vector", sa.LargeBinary, nullable=False),
    )
    _create_attachment("trajectories", sa.Column("arrays", sa.LargeBinary, nullable=False))
    _create_attachment(
        "pictures",
        sa.Column("kind", sa.Text),
        sa.Column("jpeg", sa.LargeBinary, nullable=False),
        key=("sighting_id", "kind"),
    )


def _create_sightings() -> None:
    op.create_table(
        "sightings",
        sa.Column("id", ID),
        sa.Column("camera", sa.Text, nullable=False),
        sa.Column("ref", sa.Text, nullable=False),
        sa.Column("recording_id", ID),
        sa.Column("object_class", sa.Text),
        sa.Column("time", sa.DateTime, nullable=False),
        sa.Column("first_time", sa.DateTime, nullable=False),
        sa.Column("last_time", sa.DateTime, nullable=False),
        sa.Column("entry_zone", sa.Text),
        sa.Column("exit_zone", sa.Text),
        sa.Column("heading_deg", sa.Double),
        sa.Column("parked", sa.Boolean, nullable=False),
        sa.Column("speed_kmh", sa.Double),
        sa.Column("colour", sa.Text),
        sa.Column("plate", sa.Text),
        sa.Column("plate_confidence", sa.Double),
        sa.Column("plate_detail", sa.JSON),
        sa.Column("overlap_group", ID),
        sa.Column("identity", ID),
        sa.Column("outdated", sa.Boolean, nullable=False, server_default=sa.false()),
        sa.PrimaryKeyConstraint("id", name="pk_sightings"),
        sa.ForeignKeyConstraint(["camera"], ["cameras.name"], name="fk_sightings_camera"),
        sa.ForeignKeyConstraint(
            ["recording_id"], ["recordings.id"], name="fk_sightings_recording_id"
        ),
        sa.UniqueConstraint("camera", "ref", name="uq_sightings_camera_ref"),
        sqlite_autoincrement=True,
    )
    for columns in (["recording_id"], ["time"], ["plate"], ["identity"], ["camera", "time"]):
        op.create_index(f"ix_sightings_{'_'.join(columns)}", "sightings", columns)


def _create_attachment(
    name: str, *columns: sa.schema.SchemaItem, key: tuple[str, ...] = ("sighting_id",)
) -> None:
    op.create_table(
        name,
        sa.Column("sighting_id", ID, autoincrement=False),
        *columns,
        sa.PrimaryKeyConstraint(*key, name=f"pk_{name}"),
        sa.ForeignKeyConstraint(
            ["sighting_id"], ["sightings.id"], name=f"fk_{name}_sighting_id", ondelete="CASCADE"
        ),
    )
