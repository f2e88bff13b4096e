"""Links, the matches over them, and people's decisions."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")

_INDEXES = {
    "matches": (["to_id"], ["time"], ["flag"], ["status", "time"]),
    "decisions": (["from_id"], ["to_id"], ["undoes"]),
    "sightings": (["overlap_group"],),
}


def upgrade() -> None:
    op.create_table(
        "links",
        sa.Column("name", sa.Text),
        sa.Column("from_camera", sa.Text, nullable=False),
        sa.Column("to_camera", sa.Text, nullable=False),
        sa.Column("min_seconds", sa.Double, nullable=False),
        sa.Column("max_seconds", sa.Double, nullable=False),
        sa.Column("distance_m", sa.Double),
        sa.Column("settled_time", sa.DateTime),
        sa.Column("summary", sa.JSON),
        sa.Column("learned", sa.JSON),
        sa.PrimaryKeyConstraint("name", name="pk_links"),
        _key("links", "from_camera", "cameras.name", None),
        _key("links", "to_camera", "cameras.name", None),
    )
    op.create_table(
        "matches",
        sa.Column("id", ID),
        sa.Column("link", sa.Text),
        sa.Column("from_id", ID, nullable=False),
        sa.Column("to_id", ID, nullable=False),
        sa.Column("time", sa.DateTime, nullable=False),
        sa.Column("method", sa.Text, nullable=False),
        sa.Column("probability", sa.Double, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("travel_seconds", sa.Double, nullable=False),
        sa.Column("speed_kmh", sa.Double),
        sa.Column("plate", sa.Text),
        sa.Column("flag", sa.Text),
        sa.Column("evidence", sa.JSON, nullable=False),
        sa.Column("candidates", sa.JSON),
        sa.PrimaryKeyConstraint("id", name="pk_matches"),
        _key("matches", "link", "links.name", "SET NULL"),
        _key("matches", "from_id", "sightings.id", "CASCADE"),
        _key("matches", "to_id", "sightings.id", "CASCADE"),
        sa.UniqueConstraint("from_id", "to_id", name="uq_matches_from_id_to_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "decisions",
        sa.Column("id", ID),
        sa.Column("time", sa.DateTime, nullable=False),
        sa.Column("reviewer", sa.Text, nullable=False),
        sa.Column("action", sa.Text, nullable=False),
        sa.Column("from_id", ID, nullable=False),
        sa.Column("to_id", ID),
        sa.Column("plate", sa.Text),
        sa.Column("undoes", ID),
        sa.Column("previous", sa.JSON),
        sa.PrimaryKeyConstraint("id", name="pk_decisions"),
        _key("decisions", "from_id", "sightings.id", "CASCADE"),
        _key("decisions", "to_id", "sightings.id", "CASCADE"),
        _key("decisions", "undoes", "decisions.id", "CASCADE"),
        sqlite_autoincrement=True,
    )
    for table, indexes in _INDEXES.items():
        for columns in indexes:
            op.create_index(f"ix_{table}_{'_'.join(columns)}", table, columns)


def _key(table: str, column: str, target: str, on_delete: str | None) -> sa.ForeignKeyConstraint:
    name = f"fk_{table}_{column}"
    return sa.ForeignKeyConstraint([column], [target], name=name, ondelete=on_delete)
