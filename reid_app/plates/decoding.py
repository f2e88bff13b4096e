"""Finds the likeliest texts, given each place's probabilities and the formats' odds.

A text's probability is the product of its characters', and of "nothing" at each place that it
skips, times the odds of the formats that it fits. A hidden place is summed over, and shown as `?`.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import compress

import numpy as np

from reid_app.plates.characters import NOTHING, SYMBOLS, UNREAD, is_hidden
from reid_app.plates.formats import Formats, SameLength
from reid_app.records import Floats, Plate

_SELECTIONS = 8  # ways of skipping places that are tried
_RUNNERS_UP = 4
_NEGLIGIBLE = 0.002


@dataclass(frozen=True, slots=True, eq=False)
class _Selection:
    """One choice of the places that hold characters."""

    places: Floats
    skipped: float  # the probability that the other places hold nothing
    formats: SameLength

    def by_format(self) -> Floats:
        """Each format's total over all its texts."""
        fitting = (self.formats.allowed * self.places).sum(axis=2).prod(axis=1)
        return np.asarray(self.skipped * self.formats.odds * fitting)

    def marginals(self) -> Floats:
        """(places, SYMBOLS): the total of the texts that have each symbol at each place."""
        fitted = self.formats.allowed * self.places
        shares = fitted / fitted.sum(axis=2, keepdims=True)
        return np.tensordot(self.by_format(), shares, axes=1)

    def texts(self, least: float) -> dict[str, float]:
        """The texts that score at least `least`, grown a character at a time."""
        fitted = self.formats.allowed * self.places
        totals = fitted.sum(axis=2)
        prefixes, scores = [""], self.by_format()[None]  # (prefixes, formats)
        for place, hidden in enumerate(is_hidden(self.places)):
            if hidden:
                prefixes = [prefix + UNREAD for prefix in prefixes]
                continue
            shares = fitted[:, place] / totals[:, place, None]
            rows, symbols = np.nonzero(scores @ shares >= least)
            prefixes = [prefixes[row] + SYMBOLS[s] for row, s in zip(rows, symbols, strict=True)]
            scores = scores[rows] * shares[:, symbols].T
        return dict(zip(prefixes, scores.sum(axis=1).tolist(), strict=True))


def decode(places: Floats, formats: Formats) -> Plate | None:
    """The likeliest text, or None if no text stands out. No probability in `places` may be 0."""
    places = places.astype(float)
    selections = [
        _Selection(places[list(kept)], skipped, formats.by_length[len(kept)])
        for kept, skipped in _ways_to_skip(places[:, NOTHING])
        if len(kept) in formats.by_length
    ]
    masses = [selection.by_format().sum() for selection in selections]
    total = sum(masses)
    probabilities: dict[str, float] = defaultdict(float)
    for selection in compress(selections, [mass >= _NEGLIGIBLE * total for mass in masses]):
        for text, score in selection.texts(_NEGLIGIBLE * total).items():
            probabilities[text] += float(score / total)
    if not probabilities:
        return None
    (text, confidence), *others = sorted(probabilities.items(), key=lambda item: -item[1])
    if UNREAD in text:  # a hidden character has no confidence
        return Plate(text, min(confidence, 1), (), tuple(others[:_RUNNERS_UP]))
    marginals = np.sum([s.marginals() for s in selections if len(s.places) == len(text)], axis=0)
    characters = (marginals / marginals.sum(axis=1, keepdims=True))[
        np.arange(len(text)), [SYMBOLS.index(character) for character in text]
    ]
    return Plate(text, min(confidence, 1), tuple(characters.tolist()), tuple(others[:_RUNNERS_UP]))


def _ways_to_skip(nothing: Floats) -> list[tuple[tuple[int, ...], float]]:
    """The likeliest sets of places to keep, each with the probability that the rest are empty."""
    ways: list[tuple[float, tuple[int, ...], float]] = [(1.0, (), 1.0)]
    for place, empty in enumerate(nothing.tolist()):
        keeping = [(rank * (1 - empty), (*kept, place), skipped) for rank, kept, skipped in ways]
        skipping = [(rank * empty, kept, skipped * empty) for rank, kept, skipped in ways]
        ways = sorted(keeping + skipping, reverse=True)[:_SELECTIONS]
    return [(kept, skipped) for _, kept, skipped in ways]
