"""The report views, the time zone that they follow, and the overview's indexes.

The files `db/reports/*.v1.sql` are part of this migration, and like it never change. To change a
view, add its `.v2.sql` and a migration that replaces it. SQLite cannot rebuild a table, nor
PostgreSQL retype a column, under a view: such a migration drops the views and makes them again.
Alembic's batch mode also loses `ix_sightings_volumes`, as it cannot reflect SQLite's expressions.
"""

from pathlib import Path

import sqlalchemy as sa
from alembic import op

from reid_app.storage.reports.offsets import offset_changes

revision = "0004"
down_revision = "0003"

VIEWS = (
    "passages",
    "matches",
    "journeys",
    "hourly_counts",
    "travel_times",
    "origin_destination",
    "read_rates",
)
DIALECTS = {
    "sqlite": {
        "local_time": "datetime(s.time, o.minutes || ' minutes')",
        "local_hour": "substr(datetime(s.time, o.minutes || ' minutes'), 1, 13) || ':00:00'",
        "local_date": "date(s.time, o.minutes || ' minutes')",
        "seconds_from_s_to_z": "round((julianday(z.time) - julianday(s.time)) * 86400, 3)",
    },
    "postgresql": {
        "local_time": "date_trunc('second', s.time + o.minutes * interval '1 minute')",
        "local_hour": "date_trunc('hour', s.time + o.minutes * interval '1 minute')",
        "local_date": "CAST(s.time + o.minutes * interval '1 minute' AS date)",
        "seconds_from_s_to_z": "CAST(extract(epoch FROM z.time - s.time) AS double precision)",
    },
}


def upgrade() -> None:
    _create_offsets()
    _create_indexes()
    connection, folder = op.get_bind(), Path(__file__).parents[2] / "reports"
    for name in VIEWS:
        query = (folder / f"{name}.v1.sql").read_text().format(**DIALECTS[connection.dialect.name])
        connection.exec_driver_sql(f"CREATE VIEW report_{name} AS\n{query}")


def _create_indexes() -> None:
    object_class = "coalesce(object_class, 'unknown')"
    reading = "(CASE WHEN parked THEN 'parked' WHEN plate IS NULL THEN 'unread' ELSE 'read' END)"
    op.create_index(
        "ix_sightings_volumes",
        "sightings",
        [sa.text(object_class), "camera", sa.text(reading), "time"],
        postgresql_include=["object_class", "parked", "plate"],
    )
    op.create_index(
        "ix_matches_travel",
        "matches",
        ["link", "status", "method", "time", "travel_seconds"],
        postgresql_include=["from_id", "to_id"],
    )


def _create_offsets() -> None:
    offsets = op.create_table(
        "utc_offsets",
        sa.Column("start_time", sa.DateTime),
        sa.Column("minutes", sa.Integer, nullable=False),
        sa.PrimaryKeyConstraint("start_time", name="pk_utc_offsets"),
    )
    settings = sa.table("settings", sa.column("name"), sa.column("value", sa.JSON))
    zone = op.get_bind().scalar(sa.select(settings.c.value).where(settings.c.name == "timezone"))
    rows = [
        {"start_time": start.replace(tzinfo=None), "minutes": minutes}
        for start, minutes in offset_changes(zone or "UTC")
    ]
    op.bulk_insert(offsets, rows)
