import sqlite3
from contextlib import closing
from pathlib import Path

import reid_app
from reid_app.storage.database import Database
from reid_app.storage.migrations import latest_revision
from reid_app.storage.sightings import load_trajectories
from reid_app.vision.images import decode_image
from tests.databases import load_picture

SITE = """
[cameras.front]
[cameras.rear]
[[links]]
from = "front"
to = "rear"
min_seconds = 2
max_seconds = 15
"""


def test_a_database_of_the_first_schema_opens_whole(tmp_path):
    path = tmp_path / "old.db"
    with closing(sqlite3.connect(path)) as old:
        old.executescript(Path(__file__).with_name("first-schema.sql").read_text())
        names = "SELECT name FROM sqlite_master WHERE type = 'table' AND name != 'alembic_version'"
        counters = old.execute("SELECT * FROM sqlite_sequence").fetchall()  # new tables add theirs
        before = {}
        for (table,) in old.execute(f"{names} AND name != 'sqlite_sequence'").fetchall():
            rows = old.execute(f"SELECT * FROM {table}")
            columns = ", ".join(f'"{column[0]}"' for column in rows.description)
            before[f"SELECT {columns} FROM {table}"] = rows.fetchall()

    with Database(path) as database, database.reading() as connection:
        [(row, trajectory)] = load_trajectories(connection)
        assert trajectory.boxes.tolist() == [[10, 20, 50, 60], [12, 24, 52, 64]]
        assert decode_image(load_picture(connection, row.id, "object")).shape == (8, 8, 3)
    with closing(sqlite3.connect(path)) as new:
        assert new.execute("SELECT * FROM alembic_version").fetchall() == [(latest_revision(),)]
        assert {query: new.execute(query).fetchall() for query in before} == before
        assert set(counters) <= set(new.execute("SELECT * FROM sqlite_sequence"))
        assert new.execute("SELECT count(*) FROM report_matches").fetchone() == (3,)

    (tmp_path / "site.toml").write_text(SITE)
    again = reid_app.match(tmp_path / "site.toml", db=path).matches()
    assert [(match["plate"], match["status"]) for match in again] == [
        ("ABC1D23", "accepted"),
        ("RIO2A18", "accepted"),
        (None, "confirmed"),
    ]
