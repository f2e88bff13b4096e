"""Writes tables as CSV, JSON and xlsx. Text stays text in each."""

import csv
import io
import json
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime
from itertools import chain, count, islice
from typing import Any, BinaryIO, TextIO

from reid_app.storage.exports import DIGITS, csv_cell
from reid_app.storage.reports.table import Table

_SHEET_ROWS = 1_048_575  # Excel's limit, less the heading
_MIN_COLUMN_WIDTH, _MAX_COLUMN_WIDTH = 10, 40


def write_csv(table: Table, file: BinaryIO) -> None:
    with _as_text(file) as text:
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(map(csv_cell, table.columns))
        writer.writerows([csv_cell(plain(value)) for value in row] for row in table.rows)


def write_json(table: Table, file: BinaryIO) -> None:
    """An array with an object for each row."""
    with _as_text(file) as text:
        text.write("[")
        for number, row in enumerate(table.rows):
            named = dict(zip(table.columns, map(plain, row), strict=True))
            text.write((",\n" if number else "\n") + json.dumps(named, ensure_ascii=False))
        text.write("\n]\n")


def write_xlsx(tables: Iterable[Table], file: BinaryIO) -> None:
    """A sheet for each table, and more for one that outgrows a sheet."""
    from openpyxl import Workbook

    workbook = Workbook(write_only=True)
    for table in tables:
        rows = iter(table.rows)
        for part in count(1):
            first = list(islice(rows, 1))
            if part > 1 and not first:
                break
            sheet = workbook.create_sheet(table.name if part == 1 else f"{table.name} ({part})")
            _fill(sheet, table, first, islice(rows, _SHEET_ROWS - 1))
    workbook.save(file)


def plain(value: Any) -> str | float | None:
    """A value as text, a number or nothing."""
    match value:
        case None | str() | int():
            return value
        case float():
            return round(value, DIGITS) if math.isfinite(value) else None
        case datetime() if value.tzinfo:
            return value.isoformat(timespec="milliseconds")
        case bytes():
            return f"({len(value)} bytes)"
        case dict() | list():
            return json.dumps(value, default=str)
    return str(value)


def _fill(sheet: Any, table: Table, first: list[Any], rest: Iterable[Any]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.utils import get_column_letter

    def cell(value: Any) -> Any:
        if isinstance(value, datetime) and value.tzinfo:  # Excel knows no zones
            return value.astimezone(UTC).replace(tzinfo=None)
        if isinstance(value, date) or not isinstance(value := plain(value), str):
            return value
        made = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
        made.data_type = "s"  # or openpyxl takes "=1+1" for a formula, and "#N/A" for an error
        return made

    for number, samples in enumerate(zip(table.columns, *first, strict=True), start=1):
        width = max(_MIN_COLUMN_WIDTH, *(len(str(sample)) + 2 for sample in samples))
        sheet.column_dimensions[get_column_letter(number)].width = min(width, _MAX_COLUMN_WIDTH)
    sheet.freeze_panes = "A2"
    for row in chain([table.columns], first, rest):
        sheet.append([cell(value) for value in row])


@contextmanager
def _as_text(file: BinaryIO) -> Iterator[TextIO]:
    text = io.TextIOWrapper(file, encoding="utf-8", newline="")
    try:
        yield text
    finally:
        text.detach()  # flushes, and leaves the file open
