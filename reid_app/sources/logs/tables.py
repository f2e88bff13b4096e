"""Reads a CSV file or a workbook as numbered rows of text, and finds the header among them."""

import csv
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import chain, islice
from pathlib import Path
from typing import Any, TypeAlias

from reid_app.errors import InputError
from reid_app.textfiles import read_text

Row: TypeAlias = tuple[int, list[str]]  # its line as an editor or spreadsheet counts, and its cells
HeaderScore: TypeAlias = Callable[[Sequence[str]], int]

_SEPARATORS = ",;\t|"
_HEAD_ROWS = 50  # titles and report settings above the header are no longer than this
_ZIP_MARK = b"PK\x03\x04"
_OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"
_PADDING = "\0 \t\n\xa0\u2007\u202f\u3000\u200b\u200e\u200f\ufeff"


@dataclass(frozen=True)
class Table:
    origin: str  # the file, and the sheet if it is a workbook
    header: Row
    rows: Iterator[Row]  # those below the header that are not empty
    has_siblings: bool  # it is one sheet among several

    def place(self, line: int) -> str:
        return f"{self.origin}, line {line}"


def read_tables(path: Path, encoding: str | None, score: HeaderScore) -> Iterator[Table]:
    """A text file's one table, or a workbook's sheets. The best-scoring row is the header."""
    mark = _first_bytes(path)
    if mark == _OLD_OFFICE_MARK:
        raise InputError(f"{path}: an .xls or password-protected workbook; save it as xlsx or CSV")
    if mark != _ZIP_MARK:
        yield from _tables({str(path): _text_rows(path, encoding, score)}, score)
        return
    with _workbook(path) as workbook:
        sheets = {f"{path}, sheet {s.title!r}": _sheet_rows(path, s) for s in workbook.worksheets}
        yield from _tables(sheets, score)


def _tables(sheets: dict[str, Iterator[Row]], score: HeaderScore) -> Iterator[Table]:
    def likeness(row: Row) -> tuple[int, bool, bool]:
        _, cells = row
        return score(cells), sum(map(bool, cells)) > 1, not any(c[:1].isdigit() for c in cells)

    heads = {origin: list(islice(rows, _HEAD_ROWS)) for origin, rows in sheets.items()}
    heads = {origin: head for origin, head in heads.items() if head}
    for origin, head in heads.items():
        header = max(head, key=likeness)
        rows = chain(head[head.index(header) + 1 :], sheets[origin])
        yield Table(origin, header, rows, has_siblings=len(heads) > 1)


def _first_bytes(path: Path) -> bytes:
    if not path.is_file():  # a pipe can be read only once; read_text reports anything else
        return b""
    try:
        with path.open("rb") as file:
            return file.read(len(_ZIP_MARK))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error


def _text_rows(path: Path, encoding: str | None, score: HeaderScore) -> Iterator[Row]:
    lines = read_text(path, encoding).split("\n")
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
def _workbook(path: Path) -> Iterator[Any]:
    import openpyxl

    with path.open("rb") as file:  # given a path, openpyxl would insist on its extension
        with _reading_workbook(path), warnings.catch_warnings(action="ignore"):  # about styles
            workbook = openpyxl.load_workbook(file, read_only=True, data_only=True)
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
