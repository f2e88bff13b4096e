"""Turns a CTC recogniser's columns into one probability distribution for each character.

CTC is from Graves et al., "Connectionist Temporal Classification" (2006). We keep the best path's
segmentation instead of summing over all paths, so that readings can be aligned and fused.
"""

from string import ascii_uppercase, digits

import numpy as np

from reid_app.records import Floats

NOTHING = 0  # the column for "no character here"
SYMBOLS = "_" + digits + ascii_uppercase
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
