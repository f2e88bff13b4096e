"""Reads a CSV file or a workbook as numbered rows of text, and finds the header among them."""

import csv
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO
from itertools import chain, islice, pairwise
from pathlib import Path
from typing import Any, TypeAlias

from reid_app.errors import InputError
from reid_app.textfiles import decode_text, read_bytes

Row: TypeAlias = tuple[int, list[str]]  # its line as an editor or spreadsheet counts, and its cells
HeaderScore: TypeAlias = Callable[[Sequence[str]], int]

_SEPARATORS = ",;\t|"
_HEAD_ROWS = 50  # titles and report settings above the header are no longer than this
_ZIP_MARK = b"PK\x03\x04"
_OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"
_AFTER_LABEL = re.compile(r"(?<=\D):\s*")
_PADDING = "\0 \t\n\xa0\u2007\u202f\u3000\u200b\u200e\u200f\ufeff"


@dataclass(frozen=True, eq=False)
class TextTable:
    origin: str  # the file, and the sheet if it is a workbook
    sheet: str  # empty in a text file
    titles: list[list[str]]  # the rows above the header
    header: Row
    sample: list[list[str]]  # the first of `rows`
    rows: Iterator[Row]  # those below the header that are not empty

    def place(self, line: int) -> str:
        return f"{self.origin}, line {line}"

    def settings(self) -> Iterator[tuple[str, str]]:
        """Each label in the titles with the text after it, as in "Site: A" or in two cells."""
        for cells in self.titles:
            parts = (part for cell in cells for part in _AFTER_LABEL.split(cell, maxsplit=1))
            yield from pairwise(filter(None, parts))


def read_tables(path: Path, encoding: str | None, score: HeaderScore) -> Iterator[TextTable]:
    with tables_in(read_bytes(path), path, encoding, score) as tables:
        yield from tables


@contextmanager
def tables_in(
    content: bytes, path: Path, encoding: str | None, score: HeaderScore
) -> Iterator[list[TextTable]]:
    """A text file's one table, or a workbook's sheets. The best-scoring row is the header."""
    if content.startswith(_OLD_OFFICE_MARK):
        raise InputError(f"{path}: an .xls or password-protected workbook; save it as xlsx or CSV")
    if content.startswith(_ZIP_MARK):
        with _workbook(content, path) as workbook:
            sheets = {sheet.title: _sheet_rows(path, sheet) for sheet in workbook.worksheets}
            yield list(_tables(path, sheets, score))
    else:
        rows = _text_rows(path, decode_text(content, path, encoding), score)
        yield list(_tables(path, {"": rows}, score))


def _tables(
    path: Path, sheets: dict[str, Iterator[Row]], score: HeaderScore
) -> Iterator[TextTable]:
    def likeness(row: Row) -> tuple[int, bool, bool]:
        _, cells = row
        return score(cells), sum(map(bool, cells)) > 1, not any(c[:1].isdigit() for c in cells)

    for sheet, rows in sheets.items():
        if head := list(islice(rows, _HEAD_ROWS)):
            at = head.index(max(head, key=likeness))
            cells = [row for _, row in head]
            origin = f"{path}, sheet {sheet!r}" if sheet else str(path)
            below = chain(head[at + 1 :], rows)
            yield TextTable(origin, sheet, cells[:at], head[at], cells[at + 1 :], below)


def _text_rows(path: Path, text: str, score: HeaderScore) -> Iterator[Row]:
    lines = text.split("\n")
    if "\0" in lines[0].rstrip("\0"):
        raise InputError(f"{path}: neither CSV text nor an xlsx workbook")
    head = list(islice(filter(str.strip, lines), _HEAD_ROWS))

    def fit(separator: str) -> tuple[int, int]:
        rows: list[list[str]] = [[]]
        for line in head:
            with suppress(csv.Error):
                rows += csv.reader([line], delimiter=separator, skipinitialspace=True)
        return max(map(score, rows)), sum(map(len, rows))

    return _split(path, lines, max(_SEPARATORS, key=fit))


def _split(path: Path, lines: list[str], separator: str) -> Iterator[Row]:
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)
    done = 0
    try:
        for cells in reader:
            if reader.line_num > done + 1:  # a stray quote would swallow the rows after it
                spanned = lines[done : reader.line_num]
                list(csv.reader(spanned, delimiter=separator, skipinitialspace=True, strict=True))
            if any(cells := [_bare(cell) for cell in cells]):
                yield done + 1, cells
            done = reader.line_num
    except csv.Error as error:
        raise InputError(f'{path}, line {done + 1}: a quote (") is not closed') from error


def _bare(cell: str) -> str:
    """The cell without padding, or the marks that make a spreadsheet keep it as text."""
    cell = cell.strip(_PADDING)
    if cell.startswith(("'", '="')):
        return cell.removeprefix("=").strip("'\"" + _PADDING)
    return cell


@contextmanager
def _workbook(content: bytes, path: Path) -> Iterator[Any]:
    import openpyxl

    with _reading_workbook(path), warnings.catch_warnings(action="ignore"):  # about styles
        workbook = openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=True)
    with closing(workbook):
        yield workbook


def _sheet_rows(path: Path, sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some exporters declare a smaller range than they fill
    with _reading_workbook(path):
        for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            if any(cells := [_cell_text(value) for value in values]):
                yield line, cells


@contextmanager
def _reading_workbook(path: Path) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # openpyxl passes on whatever zipfile, zlib or the XML parser raise
        raise InputError(f"{path}: not an xlsx workbook that can be read") from error


def _cell_text(value: object) -> str:
    match value:
        case None:
            return ""
        case datetime():
            return value.isoformat(" ")
        case float() if value.is_integer():
            return str(int(value))
    return _bare(str(value))
