"""Reads a log's refs, plates and confidences. A cell that makes no sense raises ValueError."""

import re
import unicodedata
from functools import lru_cache

from reid_app.sources.vocabulary import is_blank, is_no_read

_LONGEST_PLATE = 12  # characters; no country issues longer ones
_WILDCARDS = str.maketrans("*_#", "???")
_FILLER = re.compile(r"\?*|0+|X{4,}")
_UNDERSCORE_AS_HYPHEN = re.compile(r"[A-Z]{3}_\d[A-Z\d]\d\d")  # a Brazilian plate, whole without it
_ROUNDED_NUMBER = re.compile(r"\d([.,]\d+)?E\+\d+")
_WHOLE_NUMBER = re.compile(r"(\d+|\d{1,3}(?:[,. \xa0\u202f]\d{3})+)(?:[.,]0)?")
_CONFIDENCE = re.compile(r"\+?((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*%?")


def parse_ref(cell: str) -> str:
    """Empty if there is none. A number loses the formatting that a spreadsheet may give it."""
    if not cell.isalnum() and (number := _WHOLE_NUMBER.fullmatch(cell)):
        return re.sub(r"\D", "", number[1])
    return "" if is_blank(cell) else cell


def parse_plate(cell: str) -> str | None:
    """Upper case with no separators and `?` for each unread character; None for no read."""
    text = cell.upper()
    if not (text.isascii() and text.isalnum()):
        if _ROUNDED_NUMBER.fullmatch(text):
            raise ValueError(f"a spreadsheet has turned the plate into the number {cell!r}")
        if is_no_read(text):
            return None
        text = unicodedata.normalize("NFKC", parse_ref(text)).upper()
        if not _UNDERSCORE_AS_HYPHEN.fullmatch(text):
            text = text.translate(_WILDCARDS)
        text = "".join(letter for letter in text if letter.isalnum() or letter == "?")
    if (text.isalpha() and is_no_read(text)) or _FILLER.fullmatch(text):
        return None
    if len(text) > _LONGEST_PLATE:
        raise ValueError(f"{cell[:40]!r} is too long for a plate")
    return text


@lru_cache(maxsize=4096)
def parse_confidence(cell: str) -> float | None:
    """The number as written, from 0 to 100."""
    if is_blank(cell):
        return None
    found = _CONFIDENCE.fullmatch(unicodedata.normalize("NFKC", cell).replace(",", "."))
    if not found or float(found[1]) > 100:
        raise ValueError(f"the confidence {cell[:40]!r} is neither 0 to 1 nor a percentage")
    return float(found[1])
