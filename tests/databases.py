"""A real PostgreSQL server of the tests' own, and a fixture that runs a test on both databases."""

import os
import shutil
import socket
import subprocess
import tempfile
import uuid
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path

import psutil
import pytest
from sqlalchemy import create_engine, select, text

from reid_app.storage.database import Database
from reid_app.storage.reports.queries import own_query
from reid_app.storage.reports.table import Table
from reid_app.storage.tables.sightings import pictures


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


def missing(what):
    """CI installs everything, so there a missing part is a failure rather than a skip."""
    (pytest.fail if os.environ.get("REID_TEST_EVERYTHING") else pytest.skip)(
        f"{what} is not installed"
    )


class Postgres:
    def __init__(self, programs, folder):
        self._programs, self._folder, self.port = programs, folder, free_port()
        # It refuses to run as root.
        self._user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        if self._user:
            shutil.chown(folder, self._user)
        self._run("initdb", "--auth=trust", "--username=reid", "--no-sync", "--encoding=UTF8")

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k '' -c fsync=off"
        self._run("pg_ctl", "start", "-o", options, "-l", str(self._folder / "log"))

    def stop(self):
        self._run("pg_ctl", "stop", "--mode=immediate")

    @contextmanager
    def frozen(self):
        """Connections stay open, and new ones are accepted, but nothing is answered."""
        server = psutil.Process(int((self._folder / "data/postmaster.pid").read_text().split()[0]))
        server.suspend()
        sessions = server.children()
        try:
            for session in sessions:
                session.suspend()
            yield
        finally:
            for each in (*sessions, server):
                with suppress(psutil.NoSuchProcess):
                    each.resume()

    def new_database(self):
        """The URL of an empty database."""
        name, server = (
            f"test_{uuid.uuid4().hex}",
            f"postgresql+psycopg://reid@127.0.0.1:{self.port}",
        )
        engine = create_engine(f"{server}/postgres", isolation_level="AUTOCOMMIT")
        with engine.connect() as connection:
            connection.execute(text(f"CREATE DATABASE {name}"))
        engine.dispose()
        return f"{server}/{name}"

    def _run(self, program, *arguments):
        command = [self._programs / program, "-D", self._folder / "data", *arguments]
        subprocess.run(command, user=self._user, cwd=self._folder, check=True, capture_output=True)


@pytest.fixture(scope="session")
def postgres():
    on_path = shutil.which("initdb")
    found = [Path(on_path)] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    if not found:
        missing("PostgreSQL")
    with tempfile.TemporaryDirectory() as folder:
        server = Postgres(found[-1].parent, Path(folder))
        server.start()
        yield server
        server.stop()


@pytest.fixture(params=["sqlite", "postgresql"])
def database_location(request, tmp_path):
    if request.param == "sqlite":
        return str(tmp_path / "test.db")
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture
def database(database_location):
    with Database(database_location) as opened:
        yield opened


def load_picture(connection, sighting_id, kind):
    wanted = (pictures.c.sighting_id == sighting_id, pictures.c.kind == kind)
    return connection.scalar(select(pictures.c.jpeg).where(*wanted))


def query_table(database, sql, *, limit=None, **options):
    """A user's own query, with its rows in a list."""
    with own_query(database, sql, **options) as table:
        return Table(table.name, table.columns, list(islice(table.rows, limit)))
