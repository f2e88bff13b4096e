"""Watch lists, alerts, withdrawals of pushed matches, and messages that were set aside."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("outbox", sa.Column("refusal", sa.Text))
    _create_announcements()
    _create_alerts()
    _create_outbox("withdrawal_outbox", "announcement_id", "announcements")
    _create_outbox("alert_outbox", "alert_id", "alerts")


def _create_announcements() -> None:
    op.create_table(
        "announcements",
        sa.Column("id", ID),
        sa.Column("from_id", ID, nullable=False),
        sa.Column("to_id", ID, nullable=False),
        sa.Column("time", sa.DateTime, nullable=False),
        sa.Column("message_id", sa.Text),
        sa.Column("withdrawn_time", sa.DateTime),
        sa.PrimaryKeyConstraint("id", name="pk_announcements"),
        _goes_with("announcements", "from_id", "sightings"),
        _goes_with("announcements", "to_id", "sightings"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_announcements_from_id_to_id", "announcements", ["from_id", "to_id"])
    _index("announcements", "to_id", "time", "withdrawn_time")
    op.execute(
        "INSERT INTO announcements (from_id, to_id, time) "
        "SELECT from_id, to_id, time FROM matches WHERE id IN "
        "(SELECT match_id FROM outbox WHERE sent_time IS NOT NULL AND status != 'rejected')"
    )


def _create_alerts() -> None:
    op.create_table(
        "watched_plates",
        sa.Column("id", ID),
        sa.Column("watch_list", sa.Text, nullable=False),
        sa.Column("plate", sa.Text, nullable=False),
        sa.Column("note", sa.Text, nullable=False),
        sa.Column("listed_time", sa.DateTime, nullable=False),
        sa.Column("listed_by", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_watched_plates"),
        sa.UniqueConstraint("plate", "watch_list", name="uq_watched_plates_plate_watch_list"),
        sqlite_autoincrement=True,
    )
    causes = {
        "sighting_id": "sightings",
        "from_id": "sightings",
        "watched_id": "watched_plates",
        "outage_id": "outages",
    }
    op.create_table(
        "alerts",
        sa.Column("id", ID),
        sa.Column("key", sa.Text, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("camera", sa.Text, nullable=False),
        sa.Column("time", sa.DateTime, nullable=False),
        sa.Column("raised_time", sa.DateTime, nullable=False),
        *(sa.Column(name, ID) for name in causes),
        sa.Column("look_alike", sa.Boolean),
        sa.Column("speed_kmh", sa.Double),
        sa.Column("limit_kmh", sa.Double),
        sa.Column("seen_time", sa.DateTime),
        sa.Column("seen_by", sa.Text),
        sa.PrimaryKeyConstraint("id", name="pk_alerts"),
        sa.UniqueConstraint("key", name="uq_alerts_key"),
        sa.ForeignKeyConstraint(["camera"], ["cameras.name"], name="fk_alerts_camera"),
        *(_goes_with("alerts", name, parent) for name, parent in causes.items()),
        sqlite_autoincrement=True,
    )
    _index("alerts", "time", "raised_time", "seen_time", *causes)


def _create_outbox(table: str, key: str, parent: str) -> None:
    op.create_table(
        table,
        sa.Column(key, ID),
        sa.Column("destination", sa.Text),
        sa.Column("sent_time", sa.DateTime),
        sa.Column("refusal", sa.Text),
        sa.PrimaryKeyConstraint(key, "destination", name=f"pk_{table}"),
        _goes_with(table, key, parent),
    )
    _index(table, "sent_time")


def _goes_with(table: str, column: str, parent: str) -> sa.ForeignKeyConstraint:
    name = f"fk_{table}_{column}"
    return sa.ForeignKeyConstraint([column], [f"{parent}.id"], name=name, ondelete="CASCADE")


def _index(table: str, *columns: str) -> None:
    for column in columns:
        op.create_index(f"ix_{table}_{column}", table, [column])
