"""Puts appearance vectors on a scale that means the same for any network and any site.

The papers set a cosine threshold for their own network. Here the scene supplies it: two tracks in
one picture at once are strangers, and two embeddings on one track are mostly the same person.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from reid_app.overlap.series import overlapping, summed
from reid_app.records import Floats, Ints
from reid_app.vectors import camera_tints, unit

SAME_LIKENESS = 0.5  # above it, two embeddings are more likely one person than two

_BATCH_PAIRS = 2000
_GUESSED_CONTRAST = 0.5  # of the distance within a track; real strangers are further off
_MIN_CONTRAST = 0.1  # of cosine, between the same person and a stranger


@dataclass(frozen=True, eq=False)
class TrackEmbeddings:
    vectors: Floats  # (k + 1, length) of unit length, less each camera's tint; the last is zero
    first_rows: list[int]  # of each track
    stranger_cosine: float = 0.0
    own_cosine: float = 1.0
    can_tell: bool = False  # whether there were strangers to learn the scale from
    tints: Floats | None = None  # by camera; the last is for any camera beyond these

    @classmethod
    def of(cls, tracks: Sequence[tuple[int, float, float, Floats | None]]) -> Self:
        """From each track's camera, first and last time, and vectors."""
        counts = np.array([0 if track[3] is None else len(track[3]) for track in tracks], int)
        first_rows = (np.cumsum(counts) - counts).tolist()
        described = [track for track, count in zip(tracks, counts, strict=True) if count]
        cameras, firsts, lasts = (np.array([t[field] for t in described]) for field in range(3))
        sets = [track[3] for track in described if track[3] is not None]
        if len({vectors.shape[1] for vectors in sets}) != 1:  # none, or from different networks
            return cls(np.zeros((counts.sum() + 1, 1)), first_rows)
        counts = counts[counts > 0]
        owners = np.repeat(np.arange(len(sets)), counts)
        tints = _tints(cameras, np.array([vectors.mean(axis=0, dtype=float) for vectors in sets]))
        vectors = unit(np.concatenate(sets) - tints[cameras[owners]]).astype(np.float32)
        means = np.add.reduceat(vectors, np.cumsum(counts) - counts) / counts[:, None]
        one, other = overlapping(firsts, lasts)
        strangers = (means @ means.T)[one, other][cameras[one] == cameras[other]]
        own = [_own_cosine(one) for one in np.split(vectors, np.cumsum(counts)) if len(one) > 1]
        vectors = np.vstack([vectors, np.zeros_like(vectors[0])])
        if not (len(strangers) and len(own)):
            return cls(vectors, first_rows, tints=tints)
        low, high = float(np.median(strangers)), float(np.median(own))
        return cls(vectors, first_rows, low, max(high, low + _MIN_CONTRAST), True, tints)

    @classmethod
    def without_strangers(cls, tracks: Sequence[Floats | None]) -> Self:
        """Where nobody was seen beside another: a stricter scale, from each track's own spread.

        No tint is removed, since it cannot be told from one person's clothes.
        """
        counts = np.array([0 if one is None else len(one) for one in tracks], int)
        first_rows = (np.cumsum(counts) - counts).tolist()
        sets = [one.astype(np.float32) for one in tracks if one is not None]
        own = [_own_cosine(one) for one in sets if len(one) > 1]
        if not own or len({one.shape[1] for one in sets}) != 1:
            return cls(np.zeros((counts.sum() + 1, 1)), first_rows)
        high = float(np.median(own))
        low = high - max(_GUESSED_CONTRAST * (1 - high), _MIN_CONTRAST / 2)
        return cls(np.vstack([*sets, 0 * sets[0][:1]]), first_rows, low, high, can_tell=True)

    def of_later(self, cameras: Ints, vectors: Floats) -> Self:
        """Other vectors, on the scale that these have taught."""
        assert self.tints is not None
        tints = self.tints[np.minimum(cameras, len(self.tints) - 1)]
        plain = np.vstack([unit(vectors.reshape(tints.shape) - tints), 0 * self.tints[:1]])
        return replace(self, vectors=plain.astype(np.float32), first_rows=[])

    @property
    def exist(self) -> bool:
        return bool(self.vectors.any())

    def likeness(self, cosines: Floats) -> Floats:
        """About 0 for strangers and 1 for one person, from the mean cosine of their embeddings."""
        return (cosines - self.stranger_cosine) / (self.own_cosine - self.stranger_cosine)

    def means(self, groups: Ints, rows: Ints, count: int) -> Floats:
        """Each group's mean over the distinct embeddings in `rows`; zero for a group with none."""
        groups, rows = np.unique(np.stack([groups, rows])[:, rows >= 0], axis=1)
        totals = np.zeros((count, self.vectors.shape[1]), dtype=np.float32)
        np.add.at(totals, groups, self.vectors[rows])
        return np.asarray(totals / np.maximum(np.bincount(groups, minlength=count), 1)[:, None])

    def between(self, one: Ints, other: Ints) -> Floats:
        """The likeness of each embedding with its partner; NaN where either is missing."""
        pairs, own = np.unique([one, other], axis=1, return_inverse=True)
        batches = np.array_split(pairs, pairs.shape[1] // _BATCH_PAIRS + 1, axis=1)
        cosines = np.concatenate([np.vecdot(*self.vectors[batch]) for batch in batches])
        return np.where((one >= 0) & (other >= 0), self.likeness(cosines)[own], np.nan)

    def compare(self, first: Floats, second: Floats) -> Floats:
        """The likeness of each mean embedding with each; NaN where it cannot be told."""
        known = np.outer(first.any(axis=1), second.any(axis=1)) & self.can_tell
        return np.where(known, self.likeness(first @ second.T), np.nan)


def _own_cosine(vectors: Floats) -> float:
    """The mean over all pairs of two different unit vectors."""
    mean = vectors.mean(axis=0)
    return float((mean @ mean * len(vectors) - 1) / (len(vectors) - 1))


def _tints(cameras: Ints, means: Floats) -> Floats:
    """What each camera adds to every embedding, and last what one with no tracks would."""
    counts = np.bincount(cameras, minlength=cameras.max() + 2)
    return camera_tints(summed(cameras, means, len(counts)), counts)
