"""Gives each of a log's rows a ref. They are stored, so how they are made may never change."""

import re
import time
import zlib
from collections import Counter
from collections.abc import Iterable

from reid_app.sources.logs.rows import LogRow

_DERIVED = re.compile(r"\d{8}T\d{6}Z-[0-9a-f]{4}(-\d+)?")


def give_refs(rows: Iterable[LogRow]) -> None:
    """To those of one camera's rows that have none. A row that is written twice gets one ref."""
    given: dict[tuple[float, str], str] = {}
    counts = Counter[str]()
    for row in rows:
        if row.ref:
            continue
        # Rows that have only a time may well be two vehicles side by side.
        content = row.plate or row.image
        if content and (row.time, content) in given:
            row.ref = given[row.time, content]
            continue
        ref = _content_ref(row)
        counts[ref] += 1
        row.ref = ref if counts[ref] == 1 else f"{ref}-{counts[ref]}"
        if content:
            given[row.time, content] = row.ref


def is_derived(ref: str) -> bool:
    """Whether the ref was made here, and not by the camera."""
    return bool(_DERIVED.fullmatch(ref))


def qualified_ref(row: LogRow) -> str:
    """The ref for a row whose own belongs to another passage."""
    return f"{row.ref}@{_content_ref(row)}"


def _content_ref(row: LogRow) -> str:
    """Its digest is too short to give an erased plate away."""
    digest = zlib.crc32((row.plate or "").encode()) & 0xFFFF
    return f"{time.strftime('%Y%m%dT%H%M%SZ', time.gmtime(row.time))}-{digest:04x}"
