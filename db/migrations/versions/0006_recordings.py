"""Cameras' clock offsets; what a recording filmed, where it resumes, and what was erased of it."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

Id = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column(
        "cameras", sa.Column("clock_offset_seconds", sa.Double, nullable=False, server_default="0")
    )
    op.add_column("recordings", sa.Column("start_source", sa.Text))
    op.add_column("recordings", sa.Column("filmed", sa.JSON(none_as_null=True)))
    op.add_column("recordings", sa.Column("playback", sa.JSON(none_as_null=True)))
    op.create_table(
        "checkpoints",
        sa.Column("recording_id", Id, autoincrement=False),
        sa.Column("part", sa.Integer, autoincrement=False),
        sa.Column("seconds", sa.Double, nullable=False),
        sa.Column("oldest_time", sa.DateTime, nullable=False),
        sa.Column("cut_short", sa.JSON, nullable=False),
        sa.Column("state", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("recording_id", "part", name="pk_checkpoints"),
        sa.ForeignKeyConstraint(
            ["recording_id"], ["recordings.id"], "fk_checkpoints_recording_id", ondelete="CASCADE"
        ),
    )
    op.create_table(
        "erased_tracks",
        sa.Column("id", Id),
        sa.Column("fingerprint", sa.Text, nullable=False),
        sa.Column("arrays", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_erased_tracks"),
    )
