"""What users stored with release 1.0 opens whole, and means what it meant."""

import json
import sqlite3
from collections import Counter
from contextlib import closing

import pytest

import reid_app
from tests.commands import csv_rows
from tests.release.released import STORED, exported, json_lines, query, query_untouched

TABLES = [
    name
    for (name,) in query_untouched("SELECT name FROM sqlite_master WHERE type = 'table'")
    if name not in ("alembic_version", "sqlite_sequence")
]
VIEWS = [name for (name,) in query_untouched("SELECT name FROM sqlite_master WHERE type = 'view'")]


def released_columns_of(table):
    names = query_untouched(f"SELECT name FROM pragma_table_info('{table}')")
    return "SELECT " + ", ".join(f'"{name}"' for (name,) in names) + f" FROM {table}"


def leaves(value, path=()):
    """Each number or text in some JSON, with the keys that lead to it."""
    if not isinstance(value, dict | list):
        return {(path, value)}
    parts = value.items() if isinstance(value, dict) else enumerate(value)
    return {leaf for key, part in parts for leaf in leaves(part, (*path, key))}


def test_migrations_change_no_stored_value(db):
    reid_app.Results(db)
    for table in TABLES:
        sql = released_columns_of(table)
        assert Counter(query(db, sql)) >= Counter(query_untouched(sql)), table
    for table in ("pictures", "appearances", "trajectories", "links", "decisions"):
        assert query(db, f"SELECT count(*) FROM {table}") != [(0,)], table
    assert query(db, "PRAGMA integrity_check") == [("ok",)]
    assert query(db, "PRAGMA foreign_key_check") == []


@pytest.mark.parametrize("subject", ["sightings", "matches"])
def test_exports_gain_columns_only_at_the_end(db, reid, subject):
    released = [list(row.items()) for row in exported(subject)]
    rows = csv_rows(reid("export", subject, "--db", db).stdout)
    assert [list(row.items())[: len(released[0])] for row in rows] == released


def test_tracks_are_exported_as_they_were(db, reid):
    assert reid("export", "tracks", "--db", db).stdout == (STORED / "tracks.txt").read_text()


@pytest.mark.parametrize("view", VIEWS)
def test_views_gain_columns_only_at_the_end(db, view):
    columns, *released = json_lines(view)
    reid_app.Results(db)
    with closing(sqlite3.connect(db)) as connection:
        rows = connection.execute(f"SELECT * FROM {view}")
        assert [column[0] for column in rows.description][: len(columns)] == columns
        assert Counter(row[: len(columns)] for row in rows) == Counter(map(tuple, released))


def test_matching_again_keeps_decisions_and_finds_the_same_pairs(db):
    """The matcher's own matches are dropped first, so it needs the stored reads and vectors."""
    reid_app.Results(db)
    query(db, "DELETE FROM matches WHERE status IN ('accepted', 'review')")
    results = reid_app.match(db.with_name("site.toml"), db=db)

    def settled(matches):
        keys = ("from_id", "to_id", "method", "status")
        return {tuple(str(m[key]) for key in keys) for m in matches if m["status"] != "review"}

    assert settled(results.matches()) == settled(exported("matches"))
    log = released_columns_of("decisions")
    assert query(db, log) == query_untouched(log)
    now = [(str(s["id"]), s["plate"] or "", str(s["identity"])) for s in results.sightings()]
    assert now == [(s["id"], s["plate"], s["identity"]) for s in exported("sightings")]


def test_stored_vectors_still_count_as_evidence(db):
    reid_app.Results(db)
    query(db, "DELETE FROM matches WHERE status IN ('accepted', 'review')")
    reid_app.match(db.with_name("site.toml"), db=db)
    guessed = "SELECT evidence FROM matches WHERE method = 'appearance' AND status = 'accepted'"
    found = [dict(leaves(json.loads(evidence))) for (evidence,) in query(db, guessed)]
    assert found
    assert all(evidence["weights", "look"] > 0 for evidence in found)


def test_a_link_keeps_what_it_learned(db):
    """A model that cannot be read is learned again in silence, which is a loss after a purge.

    So this one is made to claim more pairs than the sightings could teach, and must be kept.
    """
    query(db, "UPDATE links SET learned = json_set(learned, '$.model.pairs', 1000)")
    model = "SELECT json_extract(learned, '$.model') FROM links"
    [(before,)] = query(db, model)
    reid_app.match(db.with_name("site.toml"), db=db)
    [(after,)] = query(db, model)
    assert not {path for path, _ in leaves(json.loads(before)) - leaves(json.loads(after))}


def test_a_camera_that_was_read_is_not_read_again(db, reid):
    assert "gate is already in the database" in reid("run", "gate.toml", "--db", db).stderr
    recordings = released_columns_of("recordings")
    assert query(db, recordings) == query_untouched(recordings)
