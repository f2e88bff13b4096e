"""Opens a database, brings its schema up to date, and hands out transactions."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any, Self

from sqlalchemy import URL, Connection, Engine, NullPool, Table, create_engine, event, make_url
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError, DBAPIError

from reid_app.config.secrets import expand
from reid_app.errors import DatabaseError, InputError
from reid_app.storage.migrations import is_current, upgrade
from reid_app.storage.sqlite_files import (
    copy_to,
    file_uri,
    has_stranded_log,
    prepare_file,
    read_only_uri,
)
from reid_app.storage.timeouts import Watchdog, connection_settings

__all__ = ["DEFAULT_DATABASE", "Connection", "Database", "first_line", "parse_location", "upsert"]

DEFAULT_DATABASE = "reid.db"
_BUSY_SECONDS = 300  # a writer waits this long for another, such as a large re-match


class _UnusableError(InputError, DatabaseError):
    """It cannot be opened: bad input when a command starts, an outage later on."""


class Database:
    """SQLite or PostgreSQL, named by a file path or a SQLAlchemy URL.

    Without `create`, a file that cannot be written opens for reading. With `timeout_seconds`, a
    wait for a lock or for a silent server ends in a `DatabaseError`; use it on one thread only.
    """

    def __init__(
        self,
        location: str | os.PathLike[str] | None,
        *,
        create: bool = True,
        timeout_seconds: float | None = None,
    ) -> None:
        self.url = parse_location(os.fspath(location or DEFAULT_DATABASE))
        self.is_read_only = self.is_sqlite and not prepare_file(Path(self.name), create)
        self._file = Path(self.name)  # or its copy
        self._copies: tempfile.TemporaryDirectory[str] | None = None
        self.engine = (
            _reading_engine(self._file) if self.is_read_only else _engine(self.url, timeout_seconds)
        )
        self._watchdog = None
        if timeout_seconds and not self.is_sqlite:
            _limit_lock_waits(self.engine, timeout_seconds)
            self._watchdog = Watchdog(self.engine, 2 * timeout_seconds)  # after the server's own
        try:
            self._migrate()
        except DatabaseError as error:
            self.close()
            raise _UnusableError(str(error)) from None

    @property
    def is_sqlite(self) -> bool:
        return self.url.get_backend_name() == "sqlite"

    @property
    def name(self) -> str:
        """For people to read: it never holds a password."""
        if self.is_sqlite:
            return str(self.url.database)
        return self.url.set(query={}).render_as_string(hide_password=True)

    @property
    def location(self) -> str:
        """For another process to open: it may hold a password."""
        return self.name if self.is_sqlite else self.url.render_as_string(hide_password=False)

    @property
    def read_only_uri(self) -> str:
        """For `sqlite3.connect`, where SQLite's own driver is needed."""
        return read_only_uri(self._file) if self.is_read_only else f"{file_uri(self._file)}?mode=ro"

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        watched = self._watchdog.watching() if self._watchdog else nullcontext()
        with self._plain_errors(), watched, self.engine.connect() as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction that is committed whole or not at all."""
        if self.is_read_only:
            raise InputError(
                f"{self.name}: the database or its folder is read-only; "
                "to change it, copy it to a folder that can be written"
            )
        with self.reading() as connection, connection.execution_options(writes=True).begin():
            yield connection

    def refuse_as_output(self, path: Path | None) -> None:
        """Guards against `-o` naming the database itself."""
        if self.is_sqlite and path and path.exists() and path.samefile(self.name):
            raise InputError(f"{path}: this is the database; choose another file to write")

    def close(self) -> None:
        self.engine.dispose()
        if self._copies:
            self._copies.cleanup()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except DBAPIError as error:
            raise DatabaseError(f"{self.name}: {first_line(error)}") from None

    def _migrate(self) -> None:
        if not (self.is_read_only and has_stranded_log(self._file)):
            with self.reading() as connection:
                if is_current(connection, self.name):
                    return
        if self.is_read_only:
            self._open_copy()
        else:
            with self.writing() as connection:
                upgrade(connection)

    def _open_copy(self) -> None:
        """Read a private copy of a file that would have to be written before it could be read."""
        self._copies = tempfile.TemporaryDirectory(prefix="reid-")
        self._file = copy_to(self._file, Path(self._copies.name))
        Database(self._file).close()
        self.engine = _reading_engine(self._file)


def upsert(connection: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that offers `on_conflict_do_nothing` and `on_conflict_do_update`."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def first_line(error: DBAPIError) -> str:
    """The driver's own words, without the statement and its values."""
    return str(error.orig).strip().partition("\n")[0]


def parse_location(location: str) -> URL:
    location = expand(location)
    if "://" not in location:
        return URL.create("sqlite", database=str(Path(location).expanduser().resolve()))
    try:
        url = make_url(location)
    except (ArgumentError, ValueError):
        raise InputError("the database is neither a file path nor a SQLAlchemy URL") from None
    backend = url.get_backend_name()
    if backend == "sqlite" and url.database not in (None, "", ":memory:"):
        return url.set(database=str(Path(url.database or "").resolve()))
    if backend in ("postgresql", "postgres"):
        return url if "+" in url.drivername else url.set(drivername="postgresql+psycopg")
    raise InputError(f"{backend}://: the database must be a SQLite file or PostgreSQL")


def _engine(url: URL, timeout_seconds: float | None) -> Engine:
    if url.get_backend_name() != "sqlite":
        try:
            settings = connection_settings(url, timeout_seconds)
            return create_engine(
                url, connect_args=settings, pool_pre_ping=True, hide_parameters=True
            )
        except ArgumentError:
            raise InputError(f"{url.drivername}://: there is no such database driver") from None
        except ImportError as error:
            raise InputError("PostgreSQL needs the extra: install reid-app[postgres]") from error
    busy_seconds = timeout_seconds or _BUSY_SECONDS
    engine = create_engine(url, connect_args={"timeout": busy_seconds}, hide_parameters=True)
    event.listen(engine, "connect", _configure_sqlite)
    event.listen(engine, "begin", _begin_sqlite)
    return engine


def _limit_lock_waits(engine: Engine, seconds: float) -> None:
    """On the server, where a session would go on waiting after its client had hung up."""
    statement = f"SET LOCAL lock_timeout = {round(seconds * 1000)}"
    event.listen(engine, "begin", lambda connection: connection.exec_driver_sql(statement))


def _reading_engine(path: Path) -> Engine:
    def connect() -> sqlite3.Connection:
        uri = read_only_uri(path)
        return sqlite3.connect(
            uri, _BUSY_SECONDS, uri=True, isolation_level=None, check_same_thread=False
        )

    engine = create_engine("sqlite://", creator=connect, poolclass=NullPool, hide_parameters=True)
    event.listen(engine, "begin", _begin_sqlite)
    return engine


def _configure_sqlite(driver: Any, _: object) -> None:
    driver.isolation_level = None  # transactions start in _begin_sqlite
    driver.execute("PRAGMA journal_mode = WAL")  # readers and the writer do not block each other
    driver.execute("PRAGMA foreign_keys = ON")
    driver.execute("PRAGMA secure_delete = ON")  # erased plates leave the file too


def _begin_sqlite(connection: Connection) -> None:
    # A transaction that reads before it writes fails at once if another writer got in between;
    # one that takes the lock first waits its turn.
    writes = connection.get_execution_options().get("writes")
    connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
