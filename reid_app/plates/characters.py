"""Turns a CTC recogniser's columns into one probability distribution for each character.

CTC is from Graves et al., "Connectionist Temporal Classification" (2006). We keep the best path's
segmentation instead of summing over all paths, so that readings can be aligned and fused.
"""

from functools import cache
from string import ascii_uppercase, digits

import numpy as np

from reid_app.records import Floats, Mask

NOTHING = 0  # the column for "no character here"
SYMBOLS = "_" + digits + ascii_uppercase
UNREAD = "?"  # in a text, a character that was hidden
TWINS = (("O", "0"), ("I", "1"))  # many plate typefaces draw each pair with one shape
_HIDDEN_PEAK = 0.06  # no reader is this undecided about a character that it saw
_FAINTEST = 0.03  # a character this likely is kept as a place that a format may call for


def places_from_columns(columns: Floats) -> Floats:
    """(characters, SYMBOLS) probabilities from a recogniser's (columns, SYMBOLS)."""
    ink = 1 - columns[:, NOTHING]
    best = columns[:, 1:].argmax(axis=1)
    runs: list[list[int]] = []
    for column in np.flatnonzero(ink > _FAINTEST):
        if runs and runs[-1][-1] == column - 1 and best[column] == best[column - 1]:
            runs[-1].append(int(column))
        else:
            runs.append([int(column)])
    return columns[[run[int(ink[run].argmax())] for run in runs]]


def plain_text(places: Floats) -> str:
    """The likeliest symbol at each place, with no regard for formats."""
    return "".join(SYMBOLS[symbol] for symbol in places.argmax(axis=1) if symbol != NOTHING)


def hidden_places(count: int) -> Floats:
    """Places that hold a character, of which nothing is known."""
    places = np.full((count, len(SYMBOLS)), 1 / (len(SYMBOLS) - 1))
    places[:, NOTHING] = _FLOOR
    return places


def is_hidden(places: Floats) -> Mask:
    return np.asarray(places.max(axis=1) < _HIDDEN_PEAK)


# Shapes that plates draw alike, and the share of its probability that each gives the other.
_LOOK_ALIKES = {
    "O0": 0.3, "I1": 0.2, "D0": 0.01, "DO": 0.01, "Q0": 0.01, "QO": 0.01,
    "B8": 0.005, "S5": 0.005, "Z2": 0.005, "G6": 0.005, "Z7": 0.002, "A4": 0.002, "T7": 0.001,
}  # fmt: skip
_SOFTENING = 0.8  # recognisers of print are too sure of themselves on plates
_FLOOR = 1e-6


def doubted(places: Floats) -> Floats:
    """A recogniser's probabilities, with room left for the mistakes that it makes on plates."""
    softened = (places + _FLOOR) ** _SOFTENING @ _confusion()
    return np.asarray(softened / softened.sum(axis=1, keepdims=True))


@cache
def _confusion() -> Floats:
    confusion = np.zeros((len(SYMBOLS), len(SYMBOLS)))
    for pair, share in _LOOK_ALIKES.items():
        first, second = map(SYMBOLS.index, pair)
        confusion[first, second] = confusion[second, first] = share
    np.fill_diagonal(confusion, 1 - confusion.sum(axis=1))
    return confusion
