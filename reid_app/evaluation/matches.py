"""Reads the pairs in a table of matches, or of their truth."""

from collections.abc import Sequence
from pathlib import Path

from reid_app.errors import InputError
from reid_app.sources.logs.tables import read_tables
from reid_app.sources.logs.values import parse_ref
from reid_app.sources.vocabulary import fold

_PAIR_COLUMNS = ("fromref", "toref")
_COUNTS = {"accepted": True, "confirmed": True, "review": False, "rejected": False, "": True}


def has_pairs(path: Path) -> bool:
    """Whether the file's header names either column of a pair."""
    return any(_pair_columns(table.header[1]) for table in read_tables(path, None, _pair_columns))


def read_pairs(path: Path) -> list[tuple[str, str]]:
    """`from_ref` and `to_ref` of each row that has both and, if it has a status, counts."""
    tables = read_tables(path, None, _pair_columns)
    table = next((t for t in tables if _pair_columns(t.header[1]) == len(_PAIR_COLUMNS)), None)
    if table is None:
        raise InputError(f"{path}: expected the columns from_ref and to_ref")
    names = [fold(cell) for cell in table.header[1]]
    pairs = []
    for line, cells in table.rows:
        row = dict(zip(names, cells, strict=False))
        status = fold(row.get("status", ""))
        if status not in _COUNTS:
            raise InputError(f"{table.place(line)}: {row['status']!r} is not a match's status")
        # An export puts an apostrophe before text that a spreadsheet would run.
        first, second = (parse_ref(row.get(name, "").removeprefix("'")) for name in _PAIR_COLUMNS)
        if first and second and _COUNTS[status] and fold(first) != _PAIR_COLUMNS[0]:
            pairs.append((first, second))
    return pairs


def _pair_columns(cells: Sequence[str]) -> int:
    return len(set(_PAIR_COLUMNS).intersection(map(fold, cells)))
