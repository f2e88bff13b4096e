"""Writes tables as CSV, JSON and xlsx. Text stays text in each."""

import csv
import io
import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import UTC, date, datetime
from itertools import chain, count, islice
from typing import Any, BinaryIO, TextIO

from reid_app.reports.words import Words
from reid_app.storage.reports.table import Table

_DIGITS = 4
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_SHEET_ROWS = 1_048_575  # Excel's limit, less the heading
_MIN_COLUMN_WIDTH, _MAX_COLUMN_WIDTH = 10, 40
_WIDTH_ROWS = 50  # columns are as wide as these need


def write_csv(table: Table, file: BinaryIO) -> None:
    with _as_text(file) as text:
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(map(csv_cell, table.columns))
        writer.writerows([csv_cell(plain(value)) for value in row] for row in table.rows)


def write_excel_csv(table: Table, file: BinaryIO, words: Words) -> None:
    """As Excel opens by double-click: marked as UTF-8, and in Portuguese with `;` and `1,5`."""

    def cell(value: Any) -> object:
        shown = value if isinstance(value, date) else plain(value)
        return csv_cell(shown) if isinstance(shown, str) else words.cell(shown)

    with _as_text(file) as text:
        text.write("\ufeff")
        writer = csv.writer(text, delimiter=";" if words.is_portuguese else ",")
        writer.writerows(map(cell, row) for row in chain([table.columns], table.rows))


def write_export(columns: Sequence[str], rows: Iterable[Mapping[str, Any]], file: TextIO) -> None:
    """The CSV of `reid export`."""
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(csv_cell, columns))
    writer.writerows([csv_cell(row[name]) for name in columns] for row in rows)


def csv_cell(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    match value:
        case str() if value.lstrip(" ").startswith(_FORMULA_STARTS):
            return "'" + value
        case datetime():
            return value.isoformat(timespec="milliseconds")
        case bool():
            return int(value)
        case float():
            return round(value, _DIGITS)
    return value


def write_json(table: Table, file: BinaryIO) -> None:
    """An array with an object for each row."""
    with _as_text(file) as text:
        text.write("[")
        for number, row in enumerate(table.rows):
            named = dict(zip(table.columns, map(plain, row), strict=True))
            text.write((",\n" if number else "\n") + json.dumps(named, ensure_ascii=False))
        text.write("\n]\n")


def write_xlsx(tables: Iterable[Table], file: BinaryIO, words: Words) -> None:
    """A sheet for each table, and more for one that outgrows a sheet."""
    from openpyxl import Workbook

    workbook = Workbook(write_only=True)
    for table in tables:
        rows = iter(table.rows)
        for part in count(1):
            first = list(islice(rows, min(_WIDTH_ROWS, _SHEET_ROWS)))
            if part > 1 and not first:
                break
            sheet = workbook.create_sheet(table.name if part == 1 else f"{table.name} ({part})")
            _fill(sheet, table, first, islice(rows, _SHEET_ROWS - len(first)), words)
    workbook.save(file)


def plain(value: Any) -> str | float | None:
    """A value as text, a number or nothing."""
    match value:
        case None | str() | int():
            return value
        case float():
            return round(value, _DIGITS) if math.isfinite(value) else None
        case datetime() if value.tzinfo:
            return value.isoformat(timespec="milliseconds")
        case bytes():
            return f"({len(value)} bytes)"
        case dict() | list():
            return json.dumps(value, default=str)
    return str(value)


def _fill(sheet: Any, table: Table, first: list[Any], rest: Iterable[Any], words: Words) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(value: Any) -> Any:
        if isinstance(value, datetime) and value.tzinfo:  # Excel knows no zones
            value = value.astimezone(UTC).replace(tzinfo=None)
        if isinstance(value, date) and words.is_portuguese:
            made = WriteOnlyCell(sheet, value)
            made.number_format = "dd/mm/yyyy" + " hh:mm:ss" * isinstance(value, datetime)
            return made
        if isinstance(value, date) or not isinstance(value := plain(value), str):
            return value
        made = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
        made.data_type = "s"  # or openpyxl takes "=1+1" for a formula, and "#N/A" for an error
        return made

    for number, samples in enumerate(zip(table.columns, *first, strict=True), start=1):
        width = max(_MIN_COLUMN_WIDTH, *(len(words.cell(sample)) + 2 for sample in samples))
        sheet.column_dimensions[get_column_letter(number)].width = min(width, _MAX_COLUMN_WIDTH)
    sheet.freeze_panes = "A2"
    headings = [cell(name) for name in table.columns]
    for heading in headings:
        heading.font = Font(bold=True)
    sheet.append(headings)
    for row in chain(first, rest):
        sheet.append([cell(value) for value in row])


@contextmanager
def _as_text(file: BinaryIO) -> Iterator[TextIO]:
    text = io.TextIOWrapper(file, encoding="utf-8", newline="")
    try:
        yield text
    finally:
        text.detach()  # flushes, and leaves the file open
