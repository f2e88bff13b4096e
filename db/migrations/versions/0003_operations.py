"""Live cameras' health and outages, and the outbox."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "camera_health",
        sa.Column("camera", sa.Text),
        sa.Column("updated_time", sa.DateTime, nullable=False),
        sa.Column("settled_time", sa.DateTime, nullable=False),
        sa.Column("frames_received", sa.BigInteger, nullable=False),
        sa.Column("frames_dropped", sa.BigInteger, nullable=False),
        sa.PrimaryKeyConstraint("camera", name="pk_camera_health"),
        sa.ForeignKeyConstraint(["camera"], ["cameras.name"], name="fk_camera_health_camera"),
    )
    op.create_table(
        "outages",
        sa.Column("id", ID),
        sa.Column("camera", sa.Text, nullable=False),
        sa.Column("start_time", sa.DateTime, nullable=False),
        sa.Column("end_time", sa.DateTime),
        sa.Column("cause", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_outages"),
        sa.ForeignKeyConstraint(["camera"], ["cameras.name"], name="fk_outages_camera"),
    )
    op.create_index("ix_outages_camera", "outages", ["camera"])
    op.create_table(
        "outbox",
        sa.Column("match_id", ID),
        sa.Column("destination", sa.Text),
        sa.Column("status", sa.Text),
        sa.Column("sent_time", sa.DateTime),
        sa.PrimaryKeyConstraint("match_id", "destination", "status", name="pk_outbox"),
        sa.ForeignKeyConstraint(
            ["match_id"], ["matches.id"], name="fk_outbox_match_id", ondelete="CASCADE"
        ),
    )
    op.create_index("ix_outbox_sent_time", "outbox", ["sent_time"])
