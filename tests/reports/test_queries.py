import sqlite3
from contextlib import closing
from pathlib import PureWindowsPath

import pytest

from reid_app.errors import InputError
from reid_app.storage.database import Database
from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.sqlite_files import file_uri
from tests.databases import query_table
from tests.matching.scenes import Scene

PLATE = "ABC1D23"
PSEUDONYMS = Pseudonyms("a key of some length")
ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n"


@pytest.fixture
def scene(database):
    scene = Scene(database)
    scene.see("up", 0, PLATE)
    scene.see("down", 60, PLATE)
    scene.match()
    return scene


def test_a_query_is_run_as_typed(scene, database):
    sql = """-- both ends
        WITH ends AS (SELECT * FROM report_passages WHERE plate LIKE 'ABC%')
        SELECT a.camera, b.camera, ':x ? %s; ' AS marks FROM ends a, ends b WHERE a.id < b.id;"""
    table = query_table(database, sql)
    assert table.columns == ("camera", "camera (2)", "marks")
    assert table.rows == [("up", "down", ":x ? %s; ")]
    assert query_table(database, "SELECT count(*) FROM matches, json_each(evidence)").rows[0][0] > 1


def test_nothing_but_a_select_runs(scene, database, tmp_path):
    for sql in (
        "DELETE FROM matches",
        "DELETE FROM matches RETURNING id",
        "SELECT 1; DELETE FROM matches",
        "SELECT 1; COMMIT; DELETE FROM matches",
        "WITH gone AS (DELETE FROM matches RETURNING id) SELECT * FROM gone",
        "WITH one AS (SELECT 1) UPDATE sightings SET plate = NULL",
        "SELECT * INTO copied FROM matches",
        "SELECT nextval('matches_id_seq')",
        "DROP VIEW report_read_rates",
        "CREATE TEMP TABLE scratch (a int)",
        "PRAGMA user_version = 7",
        f"ATTACH '{tmp_path}/made.db' AS other",
        f"VACUUM INTO '{tmp_path}/made.db'",
        "SELECT pg_read_file('PG_VERSION')",
        "SELEKT 1",
        "-- nothing",
        " ; ",
    ):
        with pytest.raises(InputError, match=r"^the query: .+$"):
            query_table(database, sql)
    assert scene.pairs() == {(1, 2)} and not (tmp_path / "made.db").exists()
    scene.see("up", 500)  # and the database can still be written


def test_a_query_can_be_given_a_time_limit(database):
    with pytest.raises(InputError, match="too long"):
        query_table(database, ENDLESS, timeout_seconds=0.05)


def test_no_query_gets_at_a_plate_through_pseudonyms(scene, database):
    def rows(sql):
        return query_table(database, sql, pseudonyms=PSEUDONYMS).rows

    assert rows("SELECT lower(plate) AS x FROM Report_Journeys") == [
        (PSEUDONYMS.of(PLATE).lower(),)
    ]
    assert rows(f"SELECT id FROM report_passages WHERE plate = '{PLATE}'") == []
    joined = "SELECT m.time FROM report_matches m JOIN report_passages p USING (plate, time)"
    assert rows(joined) == query_table(database, joined).rows != []
    for table in ("sightings", "main.matches", "decisions"):
        with pytest.raises(InputError, match="only the report_ views"):
            rows(f"SELECT plate FROM {table}")


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (r"\\nas\estudos\via 1.db", "file:////nas/estudos/via%201.db"),
        (r"\\?\UNC\nas\estudos\a.db", "file:////nas/estudos/a.db"),
        (r"C:\estudos\a.db", "file:///C:/estudos/a.db"),
        (r"\\?\C:\a.db", "file:///C:/a.db"),
    ],
)
def test_a_windows_share_is_not_taken_for_a_host(path, uri):
    assert file_uri(PureWindowsPath(path)) == uri


def test_sqlite_opens_a_share_s_form_of_path_and_odd_names(tmp_path):
    path = tmp_path / "São #1 100%?.db"
    with Database(path) as database:
        assert query_table(database, "SELECT count(*) FROM matches").rows == [(0,)]
    share = file_uri(PureWindowsPath(f"/{path}"))
    with closing(sqlite3.connect(share, uri=True)) as connection:
        assert connection.execute("SELECT count(*) FROM matches").fetchone() == (0,)
