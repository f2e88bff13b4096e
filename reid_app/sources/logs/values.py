"""Reads a log's refs, plates and confidences. A cell that makes no sense raises ValueError."""

import re
import unicodedata
from functools import lru_cache

from reid_app.sources.vocabulary import is_blank, is_no_read

_WILDCARDS = str.maketrans("*_#", "???")
_HAS_DIGIT = re.compile(r"\d")
_FILLER = re.compile(r"\?*|0+|X{4,}")
_UNDERSCORE_AS_HYPHEN = re.compile(r"[A-Z]{3}_\d[A-Z\d]\d\d")  # a Brazilian plate, whole without it
_ROUNDED_NUMBER = re.compile(r"\d([.,]\d+)?E\+\d+")
_WHOLE_NUMBER = re.compile(r"(\d+|\d{1,3}(?:[,. \xa0\u202f]\d{3})+)(?:[.,]0)?")
_WRAPPED = re.compile(r"""["'](?:type|colou?r)["']: *["']([^"']*)""")
_CONFIDENCE = re.compile(r"\+?((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*%?")


def parse_ref(cell: str) -> str:
    """Empty if there is none. A number loses the formatting that a spreadsheet may give it."""
    if not cell.isalnum() and (number := _WHOLE_NUMBER.fullmatch(cell)):
        return re.sub(r"\D", "", number[1])
    return "" if is_blank(cell) else cell


def parse_plate(cell: str) -> str | None:
    """As `plate_text`, or None for no read."""
    text = plate_text(cell)
    is_marker = not (cell.isascii() and _HAS_DIGIT.search(cell)) and is_no_read(cell)
    return None if is_marker or _FILLER.fullmatch(text) else text


def plate_text(cell: str) -> str:
    """Upper case with no separators, and `?` for each unread character."""
    text = cell.upper()
    if text.isascii() and text.isalnum():
        return text
    if _ROUNDED_NUMBER.fullmatch(text):
        raise ValueError(f"a spreadsheet has turned the plate into the number {cell!r}")
    text = unicodedata.normalize("NFKC", parse_ref(text)).upper()
    if not _UNDERSCORE_AS_HYPHEN.fullmatch(text):
        text = text.translate(_WILDCARDS)
    return "".join(letter for letter in text if letter.isalnum() or letter == "?")


def unwrapped(cell: str) -> str:
    """The first value, where a cell holds a record as Plate Recognizer's do: [{'color': 'red'}]."""
    found = _WRAPPED.search(cell) if cell.startswith(("{", "[")) else None
    return found[1] if found else cell


@lru_cache(maxsize=4096)
def parse_confidence(cell: str) -> float | None:
    """The number as written, from 0 to 100."""
    if is_blank(cell):
        return None
    found = _CONFIDENCE.fullmatch(unicodedata.normalize("NFKC", cell).replace(",", "."))
    if not found or float(found[1]) > 100:
        raise ValueError(f"the confidence {cell[:40]!r} is neither 0 to 1 nor a percentage")
    return float(found[1])
