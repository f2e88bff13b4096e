"""The result of a report or a query, with the same Python values from either database."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any


@dataclass(frozen=True)
class Table:
    name: str
    columns: Sequence[str]
    rows: Iterable[Sequence[Any]]  # may stream from the database: read once, while it is open


def typed_table(name: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> Table:
    """SQLite gives times as text, so a column's name says what it holds."""
    readers = [_reader(column) for column in columns]
    typed = (tuple([read(value) for read, value in zip(readers, row, strict=True)]) for row in rows)
    return Table(name, tuple(columns), typed)


def _reader(column: str) -> Callable[[Any], Any]:
    if column == "local_date":
        return _date
    if column in ("local_time", "local_hour", "local_quarter"):
        return _time
    return _utc_time if column == "time" or column.endswith("_time") else _plain


def _plain(value: Any) -> Any:
    return float(value) if type(value) is Decimal else value


def _date(value: Any) -> Any:
    with suppress(TypeError, ValueError):
        return date.fromisoformat(value)
    return _plain(value)


def _time(value: Any) -> Any:
    with suppress(TypeError, ValueError):
        return datetime.fromisoformat(value)
    return _plain(value)


def _utc_time(value: Any) -> Any:
    time = _time(value)
    return time.replace(tzinfo=UTC) if isinstance(time, datetime) and not time.tzinfo else time
