"""Puts appearance vectors on a scale that means the same for any network and any site.

The papers set a cosine threshold for their own network. Here the scene supplies it: two tracks in
one picture at once are strangers, and two embeddings on one track are mostly the same person.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from reid_app.overlap.series import overlapping, summed
from reid_app.records import Floats, Ints

SAME_LIKENESS = 0.5  # above it, two embeddings are more likely one person than two

_PRIOR_TRACKS = 4  # with few tracks, a camera's mean embedding is its people's and not its own tint
_BATCH_PAIRS = 2000
_MIN_CONTRAST = 0.1  # of cosine, between the same person and a stranger


@dataclass(frozen=True, eq=False)
class Embeddings:
    vectors: Floats  # (k + 1, length) of unit length, less each camera's tint; the last is zero
    first_rows: list[int]  # of each track
    stranger_cosine: float = 0.0
    own_cosine: float = 1.0
    can_tell: bool = False  # whether there were strangers to learn the scale from

    @classmethod
    def of(cls, tracks: Sequence[tuple[int, float, float, Floats | None]]) -> Self:
        """From each track's camera, first and last time, and vectors."""
        counts = np.array([0 if track[3] is None else len(track[3]) for track in tracks])
        first_rows = (np.cumsum(counts) - counts).tolist()
        described = [track for track, count in zip(tracks, counts, strict=True) if count]
        cameras, firsts, lasts = (np.array([t[field] for t in described]) for field in range(3))
        sets = [track[3] for track in described if track[3] is not None]
        if len({vectors.shape[1] for vectors in sets}) != 1:  # none, or from different networks
            return cls(np.zeros((counts.sum() + 1, 1)), first_rows)
        counts = counts[counts > 0]
        owners = np.repeat(np.arange(len(sets)), counts)
        tints = _tints(cameras, np.array([vectors.mean(axis=0, dtype=float) for vectors in sets]))
        vectors = unit(np.concatenate(sets) - tints[owners]).astype(np.float32)
        means = np.add.reduceat(vectors, np.cumsum(counts) - counts) / counts[:, None]
        one, other = overlapping(firsts, lasts)
        strangers = (means @ means.T)[one, other][cameras[one] == cameras[other]]
        several = counts > 1
        own = ((means**2).sum(axis=1) * counts - 1)[several] / (counts[several] - 1)
        vectors = np.vstack([vectors, np.zeros_like(vectors[0])])
        if not (len(strangers) and len(own)):
            return cls(vectors, first_rows)
        low, high = float(np.median(strangers)), float(np.median(own))
        return cls(vectors, first_rows, low, max(high, low + _MIN_CONTRAST), can_tell=True)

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


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-9))


def _tints(cameras: Ints, means: Floats) -> Floats:
    """For each track, what its camera adds to every embedding."""
    counts = np.bincount(cameras)
    overall = means.sum(axis=0) / (len(means) + 1)
    tints = summed(cameras, means, len(counts)) + _PRIOR_TRACKS * overall
    return np.asarray((tints / (counts + _PRIOR_TRACKS)[:, None])[cameras])
