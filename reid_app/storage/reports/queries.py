"""Runs a user's own SQL, which can read and nothing else.

The database enforces that. Nothing here tries to judge a query by its words.
"""

import math
import re
import sqlite3
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import date, datetime
from typing import Any

from reid_app.errors import InputError
from reid_app.storage.database import Database
from reid_app.storage.exports import STREAMED_ROWS
from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.reports.table import Table, typed_table
from reid_app.storage.reports.views import REPORTS, read_view

_READING = (
    sqlite3.SQLITE_SELECT,
    sqlite3.SQLITE_READ,
    sqlite3.SQLITE_FUNCTION,
    sqlite3.SQLITE_RECURSIVE,
)
_STEPS_BETWEEN_CHECKS = 100_000  # of SQLite's machine: a few milliseconds
_ONLY_SELECT = "only a single SELECT can be run"
# A superuser's functions can write the server's files, read-only transaction or not.
_LEAVE_SUPERUSER = """
    SELECT set_config('role', 'pg_read_all_data', true)
    WHERE current_setting('is_superuser') = 'on' AND to_regrole('pg_read_all_data') IS NOT NULL
"""


@contextmanager
def own_query(
    database: Database,
    sql: str,
    *,
    pseudonyms: Pseudonyms | None = None,
    timeout_seconds: float | None = None,
) -> Iterator[Table]:
    """The query's rows, which stream until the block ends."""
    if not sql.strip(" \t\n;") or "\0" in sql:
        raise InputError(f"the query: {_ONLY_SELECT}")
    if pseudonyms:
        running = _on_disguised_copy(database, sql, pseudonyms, timeout_seconds)
    elif database.is_sqlite:
        running = _on_file(database, sql, timeout_seconds)
    else:
        running = _on_postgres(database, sql, timeout_seconds)
    with running as cursor:
        if cursor.description is None:
            raise InputError(f"the query: {_ONLY_SELECT}")
        yield typed_table("query", _distinct([column[0] for column in cursor.description]), cursor)


@contextmanager
def _on_file(database: Database, sql: str, timeout_seconds: float | None) -> Iterator[Any]:
    with (
        closing(sqlite3.connect(database.read_only_uri, uri=True, isolation_level=None)) as driver,
        _guarded(driver, sql, timeout_seconds) as cursor,
    ):
        yield cursor


@contextmanager
def _on_disguised_copy(
    database: Database, sql: str, pseudonyms: Pseudonyms, timeout_seconds: float | None
) -> Iterator[Any]:
    """No query can spell out a plate, or test a guess at one, from a copy that holds none."""
    words = set(re.findall(r"\w+", sql.lower()))
    with closing(sqlite3.connect("", isolation_level=None)) as copy:  # a private temporary file
        copy.execute("BEGIN")
        with database.reading() as connection:
            for report in (each for each in REPORTS.values() if each.view in words):
                table = read_view(connection, report.name, pseudonyms=pseudonyms)
                marks = ", ".join("?" * len(table.columns))
                copy.execute(f"CREATE TABLE {report.view} ({', '.join(table.columns)})")
                rows = (list(map(_as_in_sqlite, row)) for row in table.rows)
                copy.executemany(f"INSERT INTO {report.view} VALUES ({marks})", rows)
        copy.execute("COMMIT")
        copy.execute("PRAGMA query_only = ON")
        hint = " (with pseudonyms, a query sees only the report_ views, in SQLite's dialect)"
        with _guarded(copy, sql, timeout_seconds, hint) as cursor:
            yield cursor


@contextmanager
def _guarded(
    driver: sqlite3.Connection, sql: str, timeout_seconds: float | None, hint: str = ""
) -> Iterator[sqlite3.Cursor]:
    deadline = time.monotonic() + (timeout_seconds or math.inf)
    driver.set_authorizer(_authorise)
    driver.set_progress_handler(lambda: time.monotonic() > deadline, _STEPS_BETWEEN_CHECKS)
    try:
        yield driver.execute(sql)
    except sqlite3.Error as error:
        code = getattr(error, "sqlite_errorcode", None)
        if code == sqlite3.SQLITE_INTERRUPT and time.monotonic() <= deadline:
            raise KeyboardInterrupt from None  # Ctrl-C landed in the progress handler
        causes: dict[int | None, str] = {
            sqlite3.SQLITE_AUTH: _ONLY_SELECT,
            sqlite3.SQLITE_INTERRUPT: "it took too long",
        }
        raise InputError(f"the query: {causes.get(code, error)}{hint}") from None


def _authorise(action: int, subject: str | None, *_: str | None) -> int:
    """A read-only connection alone would still allow ATTACH and VACUUM INTO, which make files."""
    # The first use of json_each() asks to update the schema, but writes nothing.
    declaring = action == sqlite3.SQLITE_UPDATE and subject == "sqlite_master"
    return sqlite3.SQLITE_OK if action in _READING or declaring else sqlite3.SQLITE_DENY


@contextmanager
def _on_postgres(database: Database, sql: str, timeout_seconds: float | None) -> Iterator[Any]:
    """A server-side cursor takes one statement, and only one that reads. Nothing is committed."""
    with database.reading() as connection:
        driver: Any = connection.connection.driver_connection
        milliseconds = math.ceil((timeout_seconds or 0) * 1000)
        try:
            driver.execute("SET TRANSACTION READ ONLY")
            driver.execute("SET LOCAL timezone = 'UTC'")
            if milliseconds:
                driver.execute(f"SET LOCAL statement_timeout = {milliseconds}")
            driver.execute(_LEAVE_SUPERUSER)
            with driver.cursor("own_query") as cursor:
                cursor.itersize = STREAMED_ROWS
                yield cursor.execute(sql)
        except connection.dialect.loaded_dbapi.Error as error:
            raise InputError(f"the query: {_postgres_cause(error)}") from None
        finally:
            connection.invalidate()  # a lock that the query took would outlive its transaction


def _postgres_cause(error: Any) -> str:
    cause = str(error).partition("\n")[0]
    causes = {"57014": "it took too long", "42601": f"{cause}; {_ONLY_SELECT}"}
    return causes.get(getattr(error, "sqlstate", ""), cause)


def _as_in_sqlite(value: Any) -> Any:
    if isinstance(value, datetime) and value.tzinfo:
        return value.replace(tzinfo=None).isoformat(" ", "microseconds")
    return str(value) if isinstance(value, date) else value


def _distinct(columns: Sequence[str]) -> list[str]:
    """A join may give two columns one name, of which JSON would keep only the last."""
    seen, names = Counter[str](), []
    for name in columns:
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return names
