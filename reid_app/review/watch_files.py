"""Reads a watch list from a CSV file or a workbook, with or without a header."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

from reid_app.errors import InputError
from reid_app.records import MAX_PLATE_LENGTH
from reid_app.review.watch_lists import MAX_NOTE_LENGTH
from reid_app.sources.logs.headers import ranks
from reid_app.sources.logs.tables import TextTable, tables_in
from reid_app.sources.logs.values import plate_text
from reid_app.sources.vocabulary import fold, folded, is_blank

MAX_FILE_BYTES = 20 << 20
_NOTE_HEADERS = folded(
    "note, notes, reason, comment, comments, remark, remarks, description, nota, notas, motivo,"
    "observação, observações, obs, descrição, comentário, observación, observaciones"
)
# Words such as "Total" are refused, though a plate of letters alone can still be typed in.
_PLATE = re.compile(rf"(?=.*\d)[^\W_]{{4,{MAX_PLATE_LENGTH}}}")


def read_watch_file(content: bytes, path: Path, encoding: str | None = None) -> dict[str, str]:
    """Notes by plate. One line that is no plate refuses the file, so that none is missed unseen."""
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{path}: a watch list may be {MAX_FILE_BYTES >> 20} MB at most")
    notes: dict[str, str] = {}
    with tables_in(content, path, encoding, _header_score) as tables:
        headed = [table for table in tables if _names_a_plate(table.header[1])]
        for table in headed or tables[:1]:
            for plate, note in _entries(table):
                notes[plate] = note or notes.get(plate, "")
    if not notes:
        raise InputError(f"{path}: it has no plates")
    return notes


def _header_score(cells: Sequence[str]) -> int:
    """With no header, rows that begin with a plate still show which separator is in use."""
    if _names_a_plate(cells):
        return 3 + any(fold(cell) in _NOTE_HEADERS for cell in cells)
    return min(len(cells), 2) if cells and _is_plainly_a_plate(cells[0]) else 0


def _names_a_plate(cells: Sequence[str]) -> bool:
    return any("plate" in ranks(cell) for cell in cells) and not _is_plainly_a_plate(cells[0])


def _entries(table: TextTable) -> Iterator[tuple[str, str]]:
    rows = _under_header(table) if _names_a_plate(table.header[1]) else _without_header(table)
    for place, cell, note in rows:
        if is_blank(cell) or _names_a_plate([cell]):  # a header may be repeated on each page
            continue
        if not (plate := _plate_in(cell)):
            raise InputError(f"{place}: {cell[:40]!r} is not a whole plate")
        if len(note) > MAX_NOTE_LENGTH:
            raise InputError(f"{place}: a note has at most {MAX_NOTE_LENGTH} characters")
        yield plate, note


def _under_header(table: TextTable) -> Iterator[tuple[str, str, str]]:
    """Each row's place in the file, its plate and its note."""
    header = dict(enumerate(table.header[1]))
    _, plate_at = min((ranks(c)["plate"], at) for at, c in header.items() if "plate" in ranks(c))
    note_at = next((at for at, cell in header.items() if fold(cell) in _NOTE_HEADERS), -1)
    for line, cells in table.rows:
        row = dict(enumerate(cells))
        yield table.place(line), row.get(plate_at, ""), row.get(note_at, "")


def _without_header(table: TextTable) -> Iterator[tuple[str, str, str]]:
    """Likewise, if every row is a plate and perhaps a note."""
    numbered = ((table.place(line), cells) for line, cells in chain([table.header], table.rows))
    for place, cells in chain(((table.origin, cells) for cells in table.titles), numbered):
        cell, note, *_ = *cells, ""
        if cell.startswith("sep="):  # Excel's mark of the separator
            continue
        if not _is_plainly_a_plate(cell) or _is_plainly_a_plate(note):
            text = " ".join(cells)[:40]
            raise InputError(f"{place}: no column is headed plate, and {text!r} is not one plate")
        yield place, cell, note


def _is_plainly_a_plate(cell: str) -> bool:
    """And not a row's number, a date or a short phrase."""
    plate = _plate_in(cell)
    return plate is not None and not plate.isdigit() and not re.search(r"[a-z]{4}|\D{5}", cell)


def _plate_in(cell: str) -> str | None:
    try:
        text = plate_text(cell)
    except ValueError:
        return None
    return text if _PLATE.fullmatch(text) and not re.search(r"[,;:|\t]", cell) else None
