"""The view `report_counts`, and travel times without the matches whose clock is in doubt.

The files `db/reports/*.v2.sql` are part of this migration, and like it never change.
"""

from pathlib import Path

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

VIEWS = ("counts", "journeys", "travel_times")
DIRECTION = """(CASE
        WHEN crossing IS NOT NULL THEN crossing
        WHEN heading_deg IS NULL THEN 'unknown'
        WHEN heading_deg < 45 THEN 'right'
        WHEN heading_deg < 135 THEN 'down'
        WHEN heading_deg < 225 THEN 'left'
        WHEN heading_deg < 315 THEN 'up'
        ELSE 'right'
    END)"""
DIALECTS = {
    "sqlite": {
        "local_quarter": "datetime(p.local_hour, (substr(p.local_time, 15, 2) / 15 * 15)"
        " || ' minutes')",
        "seconds_from_s_to_z": "round((julianday(z.time) - julianday(s.time)) * 86400, 3)",
    },
    "postgresql": {
        "local_quarter": "p.local_hour + floor(date_part('minute', p.local_time) / 15)"
        " * interval '15 minutes'",
        "seconds_from_s_to_z": "CAST(extract(epoch FROM z.time - s.time) AS double precision)",
    },
}


def upgrade() -> None:
    _widen_indexes()
    connection, folder = op.get_bind(), Path(__file__).parents[2] / "reports"
    parts = {"direction": DIRECTION, **DIALECTS[connection.dialect.name]}
    for name in VIEWS:
        query = (folder / f"{name}.v2.sql").read_text().format(**parts)
        if connection.dialect.name == "sqlite":
            connection.exec_driver_sql(f"DROP VIEW IF EXISTS report_{name}")
            connection.exec_driver_sql(f"CREATE VIEW report_{name} AS\n{query}")
        else:  # replacing keeps the grants, and the views that users built on top
            connection.exec_driver_sql(f"CREATE OR REPLACE VIEW report_{name} AS\n{query}")


def _widen_indexes() -> None:
    object_class = "coalesce(object_class, 'unknown')"
    reading = "(CASE WHEN parked THEN 'parked' WHEN plate IS NULL THEN 'unread' ELSE 'read' END)"
    op.drop_index("ix_sightings_volumes", "sightings")
    op.create_index(
        "ix_sightings_volumes",
        "sightings",
        [sa.text(object_class), "camera", sa.text(reading), sa.text(DIRECTION), "time"],
        postgresql_include=["object_class", "parked", "plate", "crossing", "heading_deg"],
    )
    op.drop_index("ix_matches_travel", "matches")
    op.create_index(
        "ix_matches_travel",
        "matches",
        ["link", "status", "method", "time", "travel_seconds", "probability", "flag"],
        postgresql_include=["from_id", "to_id"],
    )
