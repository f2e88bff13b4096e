import sqlite3
import stat
import threading
from contextlib import closing
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

import numpy as np
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import func, select, text

from reid_app.config.loading import parse_site
from reid_app.errors import InputError
from reid_app.records import Appearance, Plate, Sighting, Trajectory
from reid_app.storage import tables
from reid_app.storage.database import Database
from reid_app.storage.exports import rows_of, sightings_query
from reid_app.storage.sightings import add_sightings, load_trajectories
from reid_app.storage.site import save_site
from reid_app.storage.tables.base import metadata
from reid_app.storage.tables.sightings import sightings
from tests.databases import free_port, load_picture

SITE = parse_site({"cameras": {"gate": {}}}, folder=Path(), origin="site")


def store(database, *new):
    with database.writing() as connection:
        save_site(connection, SITE)
        return add_sightings(connection, new)


def passage(ref, **fields):
    return Sighting("gate", ref, 1772438400.25, 1772438399, 1772438401, "car", **fields)


def count(database):
    with database.reading() as connection:
        return connection.scalar(select(func.count()).select_from(sightings))


def test_migrations_make_the_declared_tables(database):
    for module in iter_modules(tables.__path__):
        import_module(f"{tables.__name__}.{module.name}")
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_a_sighting_comes_back_whole_and_only_once(database):
    path = Trajectory(np.arange(1, 3), np.array([0, 0.04]), np.ones((2, 4)), np.array([0.5, 0]))
    full = passage(
        "'); DROP TABLE sightings; --",
        plate=Plate("ABC1D23", 0.9),
        appearance=Appearance("model", np.ones(4), "red"),
        trajectory=path,
        picture=b"jpeg",
    )
    assert [store(database, full, full), store(database, full)] == [1, 0]
    with database.reading() as connection:
        [row] = rows_of(connection, sightings_query())
        [(_, loaded)] = load_trajectories(connection)
        assert load_picture(connection, row["id"], "object") == b"jpeg"
    assert (row["ref"], row["plate"], row["colour"]) == (full.ref, "ABC1D23", "red")
    assert row["time"].isoformat() == "2026-03-02T08:00:00.250000+00:00"
    assert np.array_equal(loaded.seconds, path.seconds)


def test_writers_and_readers_share_it_without_lock_errors(database):
    def work(worker):
        with Database(database.location) as own:
            for number in range(15):
                with own.reading() as connection:
                    connection.scalar(select(func.count()).select_from(sightings))
                    store(own, passage(f"{worker}-{number}"))

    threads = [threading.Thread(target=work, args=(worker,)) for worker in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert count(database) == 60


def test_a_newer_schema_is_refused(database):
    with database.writing() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(InputError, match="from a newer release"):
        Database(database.location)


def test_a_file_is_its_owners_alone(tmp_path):
    with Database(tmp_path / "a?b#c ç.db") as database:
        store(database, passage("1"))
        assert {stat.S_IMODE(path.stat().st_mode) for path in tmp_path.iterdir()} == {0o600}


def test_another_programs_tables_are_left_alone(tmp_path):
    with closing(sqlite3.connect(tmp_path / "a.db")) as theirs:
        theirs.executescript("CREATE TABLE cameras (id); INSERT INTO cameras VALUES (7);")
        with pytest.raises(InputError, match="cameras already exists"):
            Database(tmp_path / "a.db")
        assert theirs.execute("SELECT name FROM sqlite_master").fetchall() == [("cameras",)]


def test_an_unreachable_server_is_named_without_its_password():
    with pytest.raises(InputError, match=r"127\.0\.0\.1") as raised:
        Database(f"postgresql://reid:hunter2@127.0.0.1:{free_port()}/road")
    assert "hunter2" not in str(raised.value)
