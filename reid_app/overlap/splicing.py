"""Fits what was decided for a window of time into the pieces that were stored before.

Groups that are stored are positive, those not yet stored are negative, and 0 is no group.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import inf

import numpy as np

from reid_app.overlap.paths import joined, rows_of, without_looks
from reid_app.records import Piece, Trajectory
from reid_app.tracking.assignment import assign

NO_GROUP = 0


def inherited_groups(before: Iterable[tuple[Sequence[Piece], Sequence[Piece]]]) -> dict[int, int]:
    """Which stored group each label continues, from each track's stored and fresh pieces."""
    votes: Counter[tuple[int, int]] = Counter()
    for stored, fresh in before:
        for old in (piece for piece in stored if piece.group != NO_GROUP):
            for new in fresh:
                votes[new.group, old.group] += int(np.isin(new.raw.frames, old.raw.frames).sum())
    labels, groups = (sorted({key[side] for key in votes}) for side in (0, 1))
    table = np.array([[votes[label, group] for group in groups] for label in labels], dtype=float)
    return {labels[row]: groups[column] for row, column in assign(-table, 0)}


def within(pieces: Sequence[Piece], first_seconds: float, end_seconds: float) -> list[Piece]:
    """What the pieces hold from one time up to another."""

    def cut(path: Trajectory) -> Trajectory:
        return rows_of(path, (path.seconds >= first_seconds) & (path.seconds < end_seconds))

    parts = (Piece(piece.group, cut(piece.raw), cut(piece.path)) for piece in pieces)
    return [part for part in parts if len(part.raw) or len(part.path)]


def splice(
    stored: Sequence[Piece], fresh: Sequence[Piece], first_seconds: float, end_seconds: float
) -> list[Piece]:
    """One track's pieces: the fresh ones within the window, and the stored ones around it."""
    inside = within(fresh, first_seconds, end_seconds)
    after = within(stored, end_seconds, inf)
    going_on = [piece for piece in inside if len(piece.raw)][-1:]
    if after and going_on and not any(p.raw.seconds[0] == _start(after[0]) for p in stored):
        # The next window will decide; until then the track is not cut at the boundary.
        after[0] = replace(after[0], group=going_on[0].group)
    return _tidied([*within(stored, -inf, first_seconds), *inside, *after])


def _start(piece: Piece) -> float:
    return float(piece.raw.seconds[0]) if len(piece.raw) else -inf


def _tidied(parts: Sequence[Piece]) -> list[Piece]:
    """Join neighbours of one group. Raw rows that show nothing are kept by a neighbour."""
    pieces = _joined_by_group([part for part in parts if len(part.raw)])
    for filling in (part for part in parts if not len(part.raw)):
        begun = [
            place
            for place, piece in enumerate(pieces)
            if piece.group == filling.group and piece.raw.frames[0] < filling.path.frames[0]
        ]
        if begun:
            pieces[begun[-1]] = _both(pieces[begun[-1]], filling)
    showing = [piece for piece in pieces if len(piece.path)]
    if not showing:
        raw = joined([piece.raw for piece in pieces])
        return [Piece(NO_GROUP, raw, without_looks(raw))]
    group = showing[0].group
    for place, piece in enumerate(pieces):
        group = piece.group if len(piece.path) else group
        pieces[place] = replace(piece, group=group)
    return _joined_by_group(pieces)


def _joined_by_group(parts: Sequence[Piece]) -> list[Piece]:
    pieces: list[Piece] = []
    for part in parts:
        pieces.append(
            _both(pieces.pop(), part) if pieces and pieces[-1].group == part.group else part
        )
    return pieces


def _both(one: Piece, other: Piece) -> Piece:
    return Piece(one.group, joined([one.raw, other.raw]), joined([one.path, other.path]))
