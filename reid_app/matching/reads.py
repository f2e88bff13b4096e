"""Plate reads as arrays, and the search for pairs of reads that resemble each other."""

from collections.abc import Iterator
from math import prod
from string import ascii_uppercase, digits

import numpy as np
from rapidfuzz.distance import LCSseq, Levenshtein
from rapidfuzz.process import cdist, cpdist

from reid_app.matching.columns import Objects, Pairs
from reid_app.records import MAX_PLATE_LENGTH, UNSTATED_CONFIDENCE, Floats, Ints, Mask, Plate

ALPHABET = digits + ascii_uppercase
UNREAD = len(ALPHABET)  # the code of a character that is marked as not read
UNREAD_MARKS = "?*_"
SURE = 0.7  # from this `sureness` on, a read can veto a match

# Within each group, readers take one character for another.
LOOK_ALIKES = (
    *("0ODQ", "0U", "0C", "08", "1IL", "1T7", "IJ", "2Z7", "38B", "4A", "5S"),
    *("56", "68", "6G", "CG", "89", "EF", "HMNW", "KX", "PRB", "UV", "VY"),
)

_MAX_MISREADS = 3  # texts further apart than this are two plates
_MIN_WHOLE_LENGTH = 5
_FRAGMENT_SURENESS = 0.35  # a shorter read may be a sticker, however clear
_MAX_RUNNERS_UP = 2
_MIN_RUNNER_UP_PROBABILITY = 0.02
_FOLDED = str.maketrans("OQDILBSZGA", "0001185264")  # look-alikes agree in the search
_CLOSE_SHARE = 0.7  # of the shorter read's characters, found in order in the other
_MIN_CLOSE_CHARACTERS = 4
_MIN_RELATED_CHARACTERS = 3
_SEARCH_BLOCK = 256


class Reads:
    """The readings of a camera's plates: a row for each best text and for each runner-up."""

    def __init__(self, plates: Objects) -> None:
        readings = [
            (owner, text[:MAX_PLATE_LENGTH], share)
            for owner, plate in enumerate(plates)
            if plate is not None and plate.text
            for text, share in _readings(plate)
        ]
        texts = [text for _, text, _ in readings]
        self.owners = np.array([owner for owner, _, _ in readings], dtype=np.int64)
        self.shares = np.array([share for _, _, share in readings])
        self.lengths = np.array([len(text) for text in texts], dtype=np.int64)
        self.codes = _encode(texts)
        self.unread = self.lengths - (self.codes != UNREAD).sum(axis=1)
        self.folded = np.array([text.translate(_FOLDED) for text in texts], dtype=object)
        # By sighting:
        self.counts = np.bincount(self.owners, minlength=len(plates))
        self.best = np.cumsum(self.counts) - self.counts
        self.present: Mask = self.counts > 0
        self.sureness = np.array([sureness(plate) for plate in plates])
        self.doubts = np.zeros((len(plates), MAX_PLATE_LENGTH), dtype=np.float32)
        for owner in np.flatnonzero(self.present).tolist():
            plate = plates[owner]
            if known := plate.character_confidences[:MAX_PLATE_LENGTH]:
                self.doubts[owner, : len(known)] = np.subtract(1, known)
            elif plate.confidence is not None:
                self.doubts[owner] = 1 - plate.confidence ** (1 / len(plate.text))


def sureness(plate: Plate | None) -> float:
    """The probability that a read is the plate, give or take two characters.

    Far above its confidence when, say, only an O or a 0 is in doubt.
    """
    if plate is None:
        return 0.0
    if plate.confidence is None:
        sure = UNSTATED_CONFIDENCE
    elif plate.character_confidences:
        sure = plate.confidence / max(prod(sorted(plate.character_confidences)[:2]), 0.1)
    else:
        sure = plate.confidence**0.5  # as if half of the doubt lay in two characters
    is_whole = len(plate.text) - sum(map(plate.text.count, UNREAD_MARKS)) >= _MIN_WHOLE_LENGTH
    return float(min(sure, 1.0 if is_whole else _FRAGMENT_SURENESS))


def look_alikes(character: str) -> str:
    """The character, and those that it is often read as."""
    groups = (group for group in LOOK_ALIKES if character in group)
    return "".join(sorted({character}.union(*groups)))


def plate_edits(one: str, other: str) -> int:
    """How many characters differ, or are lost or added. One that was not read differs from none."""
    return sum(
        edit.tag != "replace"
        or (one[edit.src_pos] not in UNREAD_MARKS and other[edit.dest_pos] not in UNREAD_MARKS)
        for edit in Levenshtein.editops(one, other)
    )


def plates_differ(one: str, other: str) -> bool:
    """Whether two texts are too far apart to be reads of one plate."""
    return plate_edits(one, other) > _MAX_MISREADS


def close_pairs(
    first: Reads, left: Floats, second: Reads, arrived: Floats, window: tuple[float, float]
) -> Pairs:
    """Sightings inside the window whose reads share most of their characters."""
    left, arrived = left[first.owners], arrived[second.owners]
    found = []
    for start in range(0, len(left), _SEARCH_BLOCK):
        rows = slice(start, start + _SEARCH_BLOCK)
        columns = slice(*np.searchsorted(arrived, left[rows][[0, -1]] + window))
        shared = cdist(
            first.folded[rows], second.folded[columns], scorer=LCSseq.similarity, dtype=np.uint8
        )
        row, column = np.nonzero(shared >= _MIN_CLOSE_CHARACTERS)
        shared, row, column = shared[row, column], row + start, column + columns.start
        shorter = np.minimum(first.lengths[row], second.lengths[column])
        shorter -= first.unread[row] + second.unread[column]
        travel = arrived[column] - left[row]
        close = (shared >= _CLOSE_SHARE * shorter) & (travel >= window[0]) & (travel < window[1])
        found.append(Pairs(first.owners[row], second.owners[column])[close])
    return Pairs.from_keys(np.unique(Pairs.joined(found).keys))


def related_readings(first: Reads, second: Reads, pairs: Pairs) -> Iterator[tuple[Ints, Pairs]]:
    """Positions in `pairs`, and the rows of their readings that have something in common."""
    ours, theirs = first.counts[pairs.departures], second.counts[pairs.arrivals]
    for rank, other_rank in np.ndindex(ours.max(initial=0), theirs.max(initial=0)):
        places = np.flatnonzero((ours > rank) & (theirs > other_rank))
        rows = first.best[pairs.departures[places]] + rank
        columns = second.best[pairs.arrivals[places]] + other_rank
        shared = cpdist(first.folded[rows], second.folded[columns], scorer=LCSseq.similarity)
        related = (
            shared.ravel() + first.unread[rows] + second.unread[columns] >= _MIN_RELATED_CHARACTERS
        )
        yield places[related], Pairs(rows, columns)[related]


def _readings(plate: Plate) -> list[tuple[str, float]]:
    """The texts that a plate may have, with shares that sum to one."""
    if not plate.runners_up:
        return [(plate.text, 1.0)]
    others = [
        (text, probability)
        for text, probability in plate.runners_up[:_MAX_RUNNERS_UP]
        if text and probability >= _MIN_RUNNER_UP_PROBABILITY
    ]
    readings = [(plate.text, plate.confidence or UNSTATED_CONFIDENCE), *others]
    total = sum(probability for _, probability in readings)
    return [(text, probability / total) for text, probability in readings]


def _encode(texts: list[str]) -> Ints:
    points = (
        np.array(texts, dtype=f"U{MAX_PLATE_LENGTH}").view(np.uint32).reshape(-1, MAX_PLATE_LENGTH)
    )
    table = np.arange(128) % UNREAD
    table[[ord(character) for character in ALPHABET]] = np.arange(UNREAD)
    table[[0, *map(ord, UNREAD_MARKS)]] = UNREAD
    # Letters of other scripts borrow a code: equal ones still agree.
    return np.where(points < 128, table[points % 128], points % UNREAD).astype(np.uint8)
