"""Finds listed plates among plate reads: the very plate, or a likely misread of it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from reid_app.matching.reads import UNREAD_MARKS, look_alikes
from reid_app.records import Plate

# A list is compared with every vehicle, and not with a few candidates as in matching, so only the
# usual misreads count.
_MAX_MISREADS = 2
_MIN_AGREEING = 5  # characters; fewer agree by chance
_MIN_RUNNER_UP_PROBABILITY = 0.05
_BLOCK_PAIRS = 4_000_000  # compared at once, at a byte each
_OLD_BRAZILIAN = re.compile(r"([A-Z]{3}\d)(\d)(\d\d)", re.ASCII)


class Hit(NamedTuple):
    read: int  # positions in the two sequences
    listed: int
    is_look_alike: bool


def find_listed(reads: Sequence[Plate], listed: Sequence[str]) -> Iterator[Hit]:
    step = max(_BLOCK_PAIRS // max(len(listed), 1), 1)
    for start in range(0, len(reads), step):
        texts = [read.text for read in reads[start : start + step]]
        edits = cdist(
            texts, listed, scorer=Levenshtein.distance, score_cutoff=_MAX_MISREADS, dtype=np.uint8
        )
        for row, column in np.argwhere(edits <= _MAX_MISREADS).tolist():
            read, plate = reads[start + row], listed[column]
            if read.text == plate or _may_be(read, plate):
                yield Hit(start + row, column, read.text != plate)


def _may_be(read: Plate, plate: str) -> bool:
    text = read.text
    if any(other == plate and p >= _MIN_RUNNER_UP_PROBABILITY for other, p in read.runners_up):
        return True
    if len(text) != len(plate):  # clipped by the edge of the frame
        return len(text) > _MIN_AGREEING and text in (plate[1:], plate[:-1])
    differing = [(seen, true) for seen, true in zip(text, plate, strict=True) if seen != true]
    is_misread = len(differing) <= min(_MAX_MISREADS, len(plate) - _MIN_AGREEING) and all(
        seen in UNREAD_MARKS or seen in look_alikes(true) for seen, true in differing
    )
    return is_misread or _as_mercosul(text) == _as_mercosul(plate)


def _as_mercosul(plate: str) -> str:
    """A Brazilian vehicle keeps its plate when it changes format, but for A to J as 0 to 9."""
    old = _OLD_BRAZILIAN.fullmatch(plate)
    return f"{old[1]}{'ABCDEFGHIJ'[int(old[2])]}{old[3]}" if old else plate
