"""The recipe for `stored/`: a database of release 1.0, and what that release said of it.

It uses that release's private modules, so it runs only with that release's code:

    mkdir /tmp/1.0 && git archive 3b0ecd4 | tar -x -C /tmp/1.0
    export PYTHONPATH=/tmp/1.0
    (cd /tmp/1.0 && python -m reid_app demo --folder demo)
    python tests/release/make_stored.py /tmp/1.0/demo/site.toml /tmp/1.0/demo/reid.db

Never make the files again with later code: they stand for what users already have.
"""

import json
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from datetime import datetime
from importlib import import_module
from pathlib import Path

STORED = Path(__file__).resolve().with_name("stored")
REVIEWER = "reviewer"


def main(site_file: Path, demo_database: Path) -> None:
    shutil.copy(site_file, STORED / "site.toml")
    with tempfile.TemporaryDirectory() as scratch:
        db = Path(scratch) / "reid.db"
        execute(demo_database, f"VACUUM INTO '{db}'")

        def reid(*arguments: object) -> None:
            command = [sys.executable, "-m", "reid_app", *map(str, arguments), "--db", db]
            subprocess.run(command, cwd=scratch, check=True)

        reid("run", STORED / "gate.toml")
        decide(db)
        reid("match", STORED / "site.toml")
        for export in ("sightings.csv", "matches.csv", "tracks.txt"):
            reid("export", Path(export).stem, "-o", STORED / export)
        keep(db)
        save_views(db)
        save_messages(db)


def decide(db: Path) -> None:
    """One decision of each kind. The rejection and the link are wrong, so no matcher makes them."""
    decisions = import_module("reid_app.storage.decisions")
    guessed = "SELECT from_id, to_id, plate FROM matches WHERE method = 'appearance' ORDER BY time"
    confirmed, corrected = execute(db, guessed)[:2]
    rejected, undone = execute(db, guessed.replace("appearance", "plate"))[:2]
    [(unread,)] = execute(
        db, f"SELECT id FROM sightings WHERE plate IS NULL AND id IN {corrected[:2]}"
    )
    [(alone,)] = execute(
        db, "SELECT id FROM sightings WHERE identity IS NULL AND camera = 'demo-rear'"
    )
    with import_module("reid_app.storage.database").Database(db) as database:
        decisions.confirm(database, *confirmed[:2], REVIEWER)
        decisions.reject(database, *rejected[:2], REVIEWER)
        decisions.link_by_hand(database, rejected[0], alone, REVIEWER)
        decisions.correct_plate(database, unread, corrected[2], REVIEWER)
        decisions.undo(database, decisions.reject(database, *undone[:2], REVIEWER), REVIEWER)


def keep(db: Path) -> None:
    """Small, with pictures only of what was decided on, and without the inputs' folders."""
    decided = "SELECT from_id FROM decisions UNION SELECT coalesce(to_id, 0) FROM decisions"
    execute(db, f"DELETE FROM pictures WHERE sighting_id NOT IN ({decided})")
    for number, source in execute(db, "SELECT id, source FROM recordings"):
        execute(db, f"UPDATE recordings SET source = '{Path(source).name}' WHERE id = {number}")
    (STORED / "reid.db").unlink(missing_ok=True)
    execute(db, f"VACUUM INTO '{STORED / 'reid.db'}'")


def save_views(db: Path) -> None:
    with closing(sqlite3.connect(db)) as connection:
        names = connection.execute("SELECT name FROM sqlite_master WHERE type = 'view'")
        for (name,) in names.fetchall():
            rows = connection.execute(f"SELECT * FROM {name}")
            save_lines(f"{name}.jsonl", [[column[0] for column in rows.description], *rows])


def save_messages(db: Path) -> None:
    outbox = import_module("reid_app.storage.outbox")
    database = import_module("reid_app.storage.database").Database(db)
    with database, database.writing() as connection:
        outbox.enqueue(connection, "webhook")
        pending = outbox.pending(connection, "webhook", limit=100)
    save_lines("messages.jsonl", [message for _, message in pending])


def save_lines(name: str, rows: list) -> None:
    lines = (json.dumps(row, default=datetime.isoformat) + "\n" for row in rows)
    (STORED / name).write_text("".join(lines), encoding="utf-8")


def execute(db: Path, sql: str) -> list[tuple]:
    with closing(sqlite3.connect(db, isolation_level=None)) as connection:
        return connection.execute(sql).fetchall()


if __name__ == "__main__":
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
