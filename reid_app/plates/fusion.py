"""Aligns several readings of one plate and pools them, place by place.

After Fiscus, "Recognizer Output Voting Error Reduction (ROVER)" (1997), but aligning and pooling
whole distributions instead of counting words.
"""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein

from reid_app.plates.characters import NOTHING, SYMBOLS, is_hidden, plain_text
from reid_app.records import Floats

# Between a sum (1), where one bad reading lends weight to anything, and a product (0), where it
# vetoes everything.
_POWER = 0.3
_ABSENT = np.full(len(SYMBOLS), 1e-3)
_ABSENT[NOTHING] = 1 - _ABSENT[1:].sum()
_HIDDEN_SAY = 1e-6  # a frame in which a character was hidden does not vote on it
_GLYPH_SHARE = 0.4
_GLYPH_SHARE_IN_FAMILY = 0.7
_LOOK_ALIKES = ("0ODQ", "1I", "HMNW", "68B")  # what plate typefaces draw unlike print
_FAMILIES = [[SYMBOLS.index(symbol) for symbol in family] for family in _LOOK_ALIKES]
_FAMILY_HEADS = {ord(symbol): family[0] for family in _LOOK_ALIKES for symbol in family}
_GAP_COST = 0.6  # of a sure character with no partner; two different characters paired cost 1


def fuse(readings: Sequence[Floats], weights: Sequence[float]) -> Floats:
    """One (places, SYMBOLS) array from several, which may differ in length."""
    first, *others = np.argsort(weights, kind="stable")[::-1]
    pooled, total = readings[first].astype(float) ** _POWER, weights[first]
    totals = total * _says(readings[first])
    for index in others:
        added, weight = readings[index].astype(float), weights[index]
        ours, theirs = _align(_normalised(pooled), added)
        totals, says = np.append(totals, total)[ours], weight * np.append(_says(added), 1)[theirs]
        pooled = np.vstack([pooled, _ABSENT**_POWER])[ours] * totals[:, None]
        pooled += np.vstack([added, _ABSENT])[theirs] ** _POWER * says[:, None]
        total, totals = total + weight, totals + says
        pooled /= totals[:, None]
    return _normalised(pooled)


def aligned_to(places: Floats, other: Floats) -> Floats:
    """The other reading's row for each of these places."""
    ours, theirs = _align(places, other)
    rows = np.array(theirs, int)[np.array(ours, int) >= 0]
    return np.asarray(np.vstack([other, _ABSENT])[rows])


def second_opinion(places: Floats, shapes: Floats) -> Floats:
    """A general reader's places, corrected by the glyph reader's where the two mostly agree.

    The glyph reader has the lesser say on which character stands at a place, and the greater on
    which of a family of look-alikes it is. It adds no place, as it takes any edge for a 1.
    """
    glyphs = aligned_to(places, shapes)
    trust = agreement(places, shapes) ** 2

    def pooled(share: float) -> Floats:
        return _normalised((1 - share * trust) * places**_POWER + share * trust * glyphs**_POWER)

    result, within = pooled(_GLYPH_SHARE), pooled(_GLYPH_SHARE_IN_FAMILY)
    for family in _FAMILIES:
        total = result[:, family].sum(axis=1) / within[:, family].sum(axis=1)
        result[:, family] = within[:, family] * total[:, None]
    return result


def agreement(first: Floats, second: Floats) -> float:
    """How alike two readings are, from 0 to 1, with each family of look-alikes as one symbol."""
    texts = (plain_text(places).translate(_FAMILY_HEADS) for places in (first, second))
    return Levenshtein.normalized_similarity(*texts)


def _says(places: Floats) -> Floats:
    return np.where(is_hidden(places), _HIDDEN_SAY, 1.0)


def _normalised(pooled: Floats) -> Floats:
    places = pooled ** (1 / _POWER)
    return np.asarray(places / places.sum(axis=1, keepdims=True))


def _align(first: Floats, second: Floats) -> tuple[list[int], list[int]]:
    """Rows of each, side by side, by weighted edit distance; -1 where one has no partner."""
    pairing = (1 - np.sqrt(first) @ np.sqrt(second).T).tolist()
    lone_first, lone_second = (
        (_GAP_COST * (1 - places[:, NOTHING])).tolist() for places in (first, second)
    )
    best: dict[tuple[int, int], tuple[float, list[int], list[int]]] = {}
    for i, j in np.ndindex(len(first) + 1, len(second) + 1):
        steps = []
        if i and j:
            steps.append((best[i - 1, j - 1], pairing[i - 1][j - 1], i - 1, j - 1))
        if i:
            steps.append((best[i - 1, j], lone_first[i - 1], i - 1, -1))
        if j:
            steps.append((best[i, j - 1], lone_second[j - 1], -1, j - 1))
        best[i, j] = min(
            ((cost + more, [*a, row_a], [*b, row_b]) for (cost, a, b), more, row_a, row_b in steps),
            default=(0.0, [], []),
        )
    return best[len(first), len(second)][1:]
