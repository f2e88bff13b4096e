"""A record of each imported log, and of the sighting that each of its rows became."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "imports",
        sa.Column("id", ID),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("fingerprint", sa.Text),
        sa.Column("time", sa.DateTime),
        sa.PrimaryKeyConstraint("id", name="pk_imports"),
        sa.UniqueConstraint("fingerprint", name="uq_imports_fingerprint"),
    )
    op.create_table(
        "log_rows",
        sa.Column("import_id", ID),
        sa.Column("sheet", sa.Text),
        sa.Column("line", ID),
        sa.Column("sighting_id", ID, nullable=False),
        sa.PrimaryKeyConstraint("import_id", "sheet", "line", name="pk_log_rows"),
        sa.ForeignKeyConstraint(
            ["import_id"], ["imports.id"], name="fk_log_rows_import_id", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["sighting_id"], ["sightings.id"], name="fk_log_rows_sighting_id", ondelete="CASCADE"
        ),
    )
    op.create_index("ix_log_rows_sighting_id", "log_rows", ["sighting_id"])
    # Release 1.0 kept no record, so what it imported becomes one import for each camera.
    op.execute(
        "INSERT INTO imports (source) SELECT DISTINCT 'earlier logs of ' || camera "
        "FROM sightings WHERE recording_id IS NULL ORDER BY 1"
    )
    op.execute(
        "INSERT INTO log_rows (import_id, sheet, line, sighting_id) "
        "SELECT imports.id, '', sightings.id, sightings.id FROM sightings "
        "JOIN imports ON imports.source = 'earlier logs of ' || sightings.camera "
        "WHERE sightings.recording_id IS NULL"
    )
