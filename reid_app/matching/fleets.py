"""Tells a misread plate from the next plate of a fleet.

Fleets register vehicles together, so they have plates in sequence on bodies that are alike. Two
sure reads that differ in a character are one vehicle only where the link's readers are known to
make such mistakes. They show that in a plate's leading characters, which a fleet shares.
"""

from collections.abc import Iterator

import numpy as np
from rapidfuzz.distance import Levenshtein

from reid_app.matching.columns import Pairs
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.reads import SURE, UNREAD_MARKS, look_alikes
from reid_app.records import MAX_PLATE_LENGTH, Mask

_SERIAL_CHARACTERS = 3  # at the end of a plate: those in which a fleet's plates differ
_SURE_CHARACTER_DOUBT = 0.05
_MIN_MISREADS = 3  # fewer may be chance


def misreads_are_likely(traffic: LinkTraffic, known: Pairs) -> bool:
    """Whether misreads of leading characters are common enough to explain those of the last."""
    from_end = np.array([place for each in _sure_differences(traffic, known) for place in each])
    serial = int((from_end <= _SERIAL_CHARACTERS).sum())
    leading = len(from_end) - serial
    return leading >= _MIN_MISREADS and serial <= 2 * leading + _MIN_MISREADS


def surely_differ(traffic: LinkTraffic, pairs: Pairs) -> Mask:
    return np.array([bool(places) for places in _sure_differences(traffic, pairs)], dtype=bool)


def _sure_differences(traffic: LinkTraffic, pairs: Pairs) -> Iterator[list[int]]:
    """For each pair, where two sure reads name different plates, counted from the end."""
    first, second = traffic.reads
    sure = np.minimum(first.sureness[pairs.departures], second.sureness[pairs.arrivals]) >= SURE
    for row, column, is_sure in zip(pairs.departures, pairs.arrivals, sure, strict=True):
        if not is_sure:
            yield []
            continue
        ours = traffic.departures.plates[row].text[:MAX_PLATE_LENGTH]
        theirs = traffic.arrivals.plates[column].text[:MAX_PLATE_LENGTH]
        edits = ((e.tag, e.src_pos, e.dest_pos) for e in Levenshtein.editops(ours, theirs))
        yield [
            len(ours) - at
            for tag, at, other_at in edits
            if tag == "replace"
            and _names_another_plate(ours[at], theirs[other_at])
            and max(first.doubts[row, at], second.doubts[column, other_at]) < _SURE_CHARACTER_DOUBT
        ]


def _names_another_plate(one: str, other: str) -> bool:
    """Not so for O and 0: no sequence of plates turns a letter into its look-alike digit."""
    if one in UNREAD_MARKS or other in UNREAD_MARKS:
        return False
    return one.isdigit() == other.isdigit() or other not in look_alikes(one)
