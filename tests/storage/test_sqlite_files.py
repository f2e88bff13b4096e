import os
import shutil
import sqlite3
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

import reid_app
from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.records import Sighting
from reid_app.storage.database import Database
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site
from tests.release.released import STORED

NOBODY = 65534


@pytest.fixture
def folder():
    """Not under `tmp_path`, which only its owner may enter."""
    with tempfile.TemporaryDirectory() as name:
        yield Path(name)


@contextmanager
def read_only(folder):
    for path in folder.iterdir():
        path.chmod(0o444)
    folder.chmod(0o555)
    is_root = os.geteuid() == 0  # whom permissions do not bind
    if is_root:
        os.setresuid(NOBODY, NOBODY, 0)
    try:
        yield
    finally:
        if is_root:
            os.setresuid(0, 0, 0)
        folder.chmod(0o755)


def store_one(database):
    with database.writing() as connection:
        save_site(connection, Site(cameras={"gate": {}}))
        add_sightings(connection, [Sighting("gate", "1", 1772438400, 1772438400, 1772438400)])


@pytest.mark.parametrize("beside", [(), ("-wal",), ("-wal", "-shm")])
def test_a_read_only_folder_can_be_read_and_not_written(tmp_path, folder, beside):
    with Database(tmp_path / "a.db") as database:
        store_one(database)
        for suffix in ("", *beside) if beside else ():  # a copy made while it was open
            shutil.copy(tmp_path / f"a.db{suffix}", folder)
    if not beside:
        shutil.copy(tmp_path / "a.db", folder)
    with read_only(folder), Database(folder / "a.db", create=False) as database:
        with database.reading() as connection:
            assert connection.exec_driver_sql("SELECT ref FROM report_passages").all() == [("1",)]
        with closing(sqlite3.connect(database.read_only_uri, uri=True)) as driver:
            assert driver.execute("SELECT ref FROM sightings").fetchall() == [("1",)]
        with pytest.raises(InputError, match=r"a\.db: .* read-only"):
            store_one(database)


def test_a_released_database_in_a_read_only_folder_is_read_and_left_as_it_is(tmp_path, folder):
    for place in (tmp_path, folder):
        shutil.copy(STORED / "reid.db", place)
    expected = list(reid_app.Results(tmp_path / "reid.db").matches())
    with read_only(folder):
        assert list(reid_app.Results(folder / "reid.db").matches()) == expected != []
    assert (folder / "reid.db").read_bytes() == (STORED / "reid.db").read_bytes()


def test_an_old_sqlite_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.31.1")
    with pytest.raises(InputError, match=r"SQLite 3\.31\.1.* 3\.35 or later"):
        Database(tmp_path / "a.db")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("kind", "warnings"), [("cifs", 1), ("fuse.sshfs", 1), ("ext4", 0)])
def test_a_network_share_is_warned_of_once(tmp_path, monkeypatch, caplog, kind, warnings):
    table = [("/", "nfs4"), (tmp_path, "autofs"), (tmp_path, kind), (tmp_path / "a", "nfs")]
    mounts = [SimpleNamespace(mountpoint=str(place), fstype=name) for place, name in table]
    monkeypatch.setattr(psutil, "disk_partitions", lambda **_: mounts)
    for _ in range(2):
        Database(tmp_path / "a.db").close()
    assert caplog.text.count("network share") == warnings
