"""The stills and camera events that have been taken in, and pictures yet to be described."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "captures",
        sa.Column("camera", sa.Text),
        sa.Column("key", sa.Text),
        sa.Column("time", sa.Double),
        sa.Column("sighting_id", _ID),
        sa.Column("is_empty", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("camera", "key", "time", name="pk_captures"),
        sa.ForeignKeyConstraint(["camera"], ["cameras.name"], name="fk_captures_camera"),
        sa.ForeignKeyConstraint(
            ["sighting_id"], ["sightings.id"], name="fk_captures_sighting_id", ondelete="SET NULL"
        ),
    )
    op.create_index("ix_captures_sighting_id", "captures", ["sighting_id"])
    op.create_index("ix_captures_camera_time", "captures", ["camera", "time"])
    op.create_table(
        "pending_pictures",
        sa.Column("sighting_id", _ID, autoincrement=False),
        sa.Column("plate_box", sa.JSON),
        sa.Column("picture", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("sighting_id", name="pk_pending_pictures"),
        sa.ForeignKeyConstraint(
            ["sighting_id"],
            ["sightings.id"],
            name="fk_pending_pictures_sighting_id",
            ondelete="CASCADE",
        ),
    )
