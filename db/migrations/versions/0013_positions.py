"""Where people were on a live site, under the identities that were reported at the time."""

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    measures = ("x_m", "y_m", "x1", "y1", "x2", "y2")
    op.create_table(
        "live_positions",
        sa.Column("id", ID),
        sa.Column("time", sa.DateTime, nullable=False),
        sa.Column("person", ID, nullable=False),
        sa.Column("camera", sa.Text, nullable=False),
        *(sa.Column(name, sa.Double, nullable=False) for name in measures),
        sa.PrimaryKeyConstraint("id", name="pk_live_positions"),
        sa.ForeignKeyConstraint(["camera"], ["cameras.name"], name="fk_live_positions_camera"),
        sqlite_autoincrement=True,
    )
    for column in ("time", "person"):
        op.create_index(f"ix_live_positions_{column}", "live_positions", [column])
