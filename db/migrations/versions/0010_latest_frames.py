"""The latest frame of each live camera, for the dashboard."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.create_table(
        "latest_frames",
        sa.Column("camera", sa.Text),
        sa.Column("time", sa.DateTime, nullable=False),
        sa.Column("jpeg", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("camera", name="pk_latest_frames"),
        sa.ForeignKeyConstraint(["camera"], ["cameras.name"], name="fk_latest_frames_camera"),
    )
