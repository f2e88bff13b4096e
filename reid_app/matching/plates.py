"""How much two plate reads say for one vehicle.

Each character counts by the likelihood ratio of Fellegi and Sunter, "A Theory for Record Linkage"
(1969): agreeing on a rare character says more than on a common one, and a usual misread costs
less than an odd one. Unlike their fixed fields, all alignments of the two texts are summed.
"""

from itertools import permutations
from typing import Self

import numpy as np

from reid_app.matching.columns import Pairs
from reid_app.matching.learned import Array, Learned
from reid_app.matching.reads import (
    ALPHABET,
    LOOK_ALIKES,
    SURE,
    UNREAD,
    Reads,
    related_readings,
)
from reid_app.records import MAX_PLATE_LENGTH, Floats, Ints, Mask

_DIFFERENT_RATIO = 0.02  # under this, misreading does not explain the difference
_LOOK_ALIKE_SHARE = 0.75  # of misreads, before a link has seen its own
_DEFAULT_MISREAD_RATE = 0.06  # that two reads of one character differ
_PRIOR_CHARACTERS = 30  # the defaults count as this many seen characters
_MAX_DOUBT = 0.9
_INNER_GAP, _END_GAP = 0.01, 0.04  # a character lost or added; clipped ends are commoner
_UNEQUAL_LENGTHS = 0.5


class PlateModel(Learned):
    confusions: Array  # the second camera's character, given the first's
    frequencies: Array  # of characters among all plates, by position

    @classmethod
    def learn(cls, first: Reads, second: Reads, known: Pairs) -> Self:
        """Confusions from pairs known to be one vehicle; frequencies from all reads."""
        counts = confusion_counts(first, second, known)
        misread = counts.sum() - counts.trace() + _DEFAULT_MISREAD_RATE * _PRIOR_CHARACTERS
        rate = misread / (counts.sum() + _PRIOR_CHARACTERS)
        prior = (1 - rate) * np.eye(UNREAD) + rate * _default_misreads()
        seen = np.zeros((MAX_PLATE_LENGTH, UNREAD + 1))
        np.add.at(
            seen, (np.arange(MAX_PLATE_LENGTH), np.concatenate([first.codes, second.codes])), 1
        )
        # Two-thirds of most plates' characters are digits.
        usual = np.array([2.0 if character.isdigit() else 1.0 for character in ALPHABET])
        return cls(
            confusions=_normalised(counts + _PRIOR_CHARACTERS * prior),
            frequencies=_normalised(seen[:, :UNREAD] + _PRIOR_CHARACTERS * _normalised(usual)),
        )

    def log_ratios(self, first: Reads, second: Reads, pairs: Pairs) -> tuple[Floats, Mask]:
        """The log ratio of each pair's plates, and whether they are surely different plates."""
        ratios = np.zeros(len(pairs))
        for places, rows in related_readings(first, second, pairs):
            shares = first.shares[rows.departures] * second.shares[rows.arrivals]
            ratios[places] += shares * self._ratios(first, second, rows)
        trust = np.minimum(first.sureness[pairs.departures], second.sureness[pairs.arrivals])
        # A doubtful read may be no plate at all, and then it says nothing.
        nonsense = np.maximum((1 - trust) ** 3, 1e-4)
        log_ratios = np.log((1 - nonsense) * ratios + nonsense)
        return log_ratios, (trust >= SURE) & (ratios < _DIFFERENT_RATIO)

    def _ratios(self, first: Reads, second: Reads, rows: Pairs) -> Floats:
        ratios = np.zeros(len(rows))
        shapes = Pairs(first.lengths[rows.departures], second.lengths[rows.arrivals]).keys
        for shape in np.unique(shapes):
            alike = shapes == shape
            ratios[alike] = _sum_alignments(self._character_ratios(first, second, rows[alike]))
        return ratios

    def _character_ratios(self, first: Reads, second: Reads, rows: Pairs) -> Floats:
        """For reads of like lengths: (first's position, second's position, pair)."""
        ours, our_doubts = _characters(first, rows.departures)
        theirs, their_doubts = _characters(second, rows.arrivals)
        misreads = _normalised(self.confusions * (1 - np.eye(UNREAD, dtype=np.float32)))
        cells = ours[:, None] % UNREAD * UNREAD + theirs % UNREAD
        doubt = np.minimum(1 - (1 - our_doubts[:, None]) * (1 - their_doubts), _MAX_DOUBT)
        same = (1 - doubt) * self.confusions.take(cells) + doubt * misreads.take(cells)
        by_chance = self.frequencies[np.arange(len(theirs))[:, None], theirs % UNREAD]
        if len(ours) != len(theirs):  # a clipped read's positions are not the plate's
            by_chance = np.maximum(by_chance, self.frequencies[:7].mean(axis=0)[theirs % UNREAD])
        return np.where((ours[:, None] == UNREAD) | (theirs == UNREAD), 1, same / by_chance)


def confusion_counts(first: Reads, second: Reads, known: Pairs) -> Floats:
    """How often each character at the first camera was each character at the second."""
    known = known[first.present[known.departures] & second.present[known.arrivals]]
    rows, columns = first.best[known.departures], second.best[known.arrivals]
    ours, theirs = first.codes[rows], second.codes[columns]
    # A shifted read, or a trailer's plate, would teach confusions that never happen.
    aligned = (first.lengths[rows] == second.lengths[columns]) & (
        2 * (ours != theirs).sum(axis=1) < first.lengths[rows]
    )
    counts = np.zeros((UNREAD + 1, UNREAD + 1))
    np.add.at(counts, (ours[aligned], theirs[aligned]), 1)
    return counts[:UNREAD, :UNREAD]


def _characters(reads: Reads, rows: Ints) -> tuple[Ints, Floats]:
    length = reads.lengths[rows[0]]
    codes = reads.codes[rows, :length].T.astype(np.int16, order="C")
    return codes, np.ascontiguousarray(reads.doubts[reads.owners[rows], :length].T)


def _sum_alignments(ratios: Floats) -> Floats:
    """The forward algorithm over every way to line the two reads up."""
    length, other_length, count = ratios.shape
    sums = np.ones((other_length + 1, count)) * _END_GAP ** np.arange(other_length + 1)[:, None]
    skips = np.array([_END_GAP, *[_INNER_GAP] * (other_length - 1), _END_GAP])[:, None]
    for position in range(length):
        above, sums = sums, sums * skips
        sums[1:] += above[:-1] * ratios[position]
        gap = _END_GAP if position == length - 1 else _INNER_GAP
        for other in range(other_length):
            sums[other + 1] += sums[other] * gap
    # A short read is as short whichever vehicle it shows, so the gaps that it forces are free.
    forced = abs(length - other_length)
    refund = _UNEQUAL_LENGTHS / (_END_GAP**forced * (forced + 1)) if forced else 1
    return np.asarray(sums[-1] * refund)


def _default_misreads() -> Floats:
    alike = np.zeros((UNREAD, UNREAD))
    for group in LOOK_ALIKES:
        for one, other in permutations(group, 2):
            alike[ALPHABET.index(one), ALPHABET.index(other)] = 1
    anything = _normalised(1 - np.eye(UNREAD))
    return _LOOK_ALIKE_SHARE * _normalised(alike) + (1 - _LOOK_ALIKE_SHARE) * anything


def _normalised(counts: Floats) -> Floats:
    return np.asarray(counts / counts.sum(axis=-1, keepdims=True))
