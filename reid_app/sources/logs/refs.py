"""Tells which of a log's passages are new, and gives each a ref of its own."""

import time
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from reid_app.sources.logs.reader import Passage

# Under one ref, times this close are one passage: a spreadsheet may have dropped the fraction.
SAME_PASSAGE_SECONDS = 1.0


class Stored(NamedTuple):
    """What identifies a sighting that is in the database."""

    ref: str
    time: float
    plate: str | None


def with_refs(passages: Iterable[Passage]) -> list[Passage]:
    """One camera's passages without repeated rows, and each with a ref."""
    seen, counts, kept = set(), Counter[str](), []
    for passage in passages:
        # Rows that have only a time may well be two vehicles side by side.
        if passage.ref or passage.plate or passage.image:
            key = (passage.ref, passage.time, passage.plate or passage.image)
            if key in seen:
                continue
            seen.add(key)
        if not passage.ref:
            ref = _content_ref(passage)
            counts[ref] += 1
            passage = passage._replace(ref=ref if counts[ref] == 1 else f"{ref}-{counts[ref]}")
        kept.append(passage)
    return kept


def not_stored(passages: Sequence[Passage], stored: Iterable[Stored]) -> list[Passage]:
    """One camera's passages that are not among those stored under this ref or another."""
    unclaimed = {sighting.ref: sighting for sighting in stored}
    if not unclaimed:
        return list(passages)
    rest = [p for p in passages if not _claim(p, unclaimed, same_plate=True)]
    rest = _without_renumbered(rest, unclaimed)
    # What is left may have had its plate corrected since, here or in the camera's software.
    return [p for p in rest if not _claim(p, unclaimed, same_plate=False)]


def qualified_ref(passage: Passage) -> str:
    """The ref for a passage whose own belongs to another."""
    return f"{passage.ref}@{_content_ref(passage)}"


def _claim(passage: Passage, unclaimed: dict[str, Stored], *, same_plate: bool) -> bool:
    """Take out the sighting that has the passage's ref and time, if there is one."""
    sighting = unclaimed.get(qualified_ref(passage)) or unclaimed.get(passage.ref)
    if sighting is None or abs(sighting.time - passage.time) >= SAME_PASSAGE_SECONDS:
        return False
    if same_plate and sighting.plate != passage.plate:
        return False
    del unclaimed[sighting.ref]
    return True


def _without_renumbered(passages: list[Passage], unclaimed: dict[str, Stored]) -> list[Passage]:
    """Take out the sightings that have a passage's time and plate, and return the rest."""
    refs = defaultdict(list)
    for sighting in unclaimed.values():
        refs[_content(sighting)].append(sighting.ref)
    # Two unread plates in one second are two vehicles, unless the export has counted afresh.
    if not any(p.ref in unclaimed or (p.plate and _content(p) in refs) for p in passages):
        return passages
    rest = []
    for passage in passages:
        if alike := refs.get(_content(passage)):
            del unclaimed[alike.pop()]
        else:
            rest.append(passage)
    return rest


def _content(passage: Passage | Stored) -> tuple[int, str | None]:
    return int(round(passage.time, 3)), passage.plate


def _content_ref(passage: Passage) -> str:
    """Stored, so it may never change. Its digest is too short to give an erased plate away."""
    digest = zlib.crc32((passage.plate or "").encode()) & 0xFFFF
    return f"{time.strftime('%Y%m%dT%H%M%SZ', time.gmtime(passage.time))}-{digest:04x}"
