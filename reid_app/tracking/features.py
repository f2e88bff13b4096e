"""Two ways to remember how an object looks, from unit vectors that come one at a time."""

from typing import Self

import numpy as np

from reid_app.records import Floats


class AccumulatedFeature:
    """The running sum of good views: a mean over the whole track, in the memory of one vector.

    From Tran et al. 2024, section 3.2. Until a good view comes, the best of the poor ones stands
    in, as in the confidence-aware appearance of AILab 2023, section 3.1.2.
    """

    def __init__(self) -> None:
        self.count = 0  # of good views
        self.vector: Floats | None = None  # of unit length
        self._length = 0.0
        self._best_poor_score = -np.inf

    @property
    def mean(self) -> Floats | None:
        """Of the good views. It is the shorter, the more they differ."""
        if self.vector is None or not self.count:
            return None
        return self.vector * (self._length / self.count)

    def add(self, vector: Floats, score: float = 1.0, *, good: bool = True) -> None:
        if good:
            self._accumulate(vector / _length(vector), 1)
        elif not self.count and score > self._best_poor_score:
            self.vector, self._best_poor_score = vector / _length(vector), score

    def absorb(self, other: Self) -> None:
        if other.vector is not None and other.count:
            self._accumulate(other.vector * other._length, other.count)
        elif other.vector is not None:
            self.add(other.vector, other._best_poor_score, good=False)

    def _accumulate(self, total: Floats, count: int) -> None:
        if self.vector is not None:
            total = total + self.vector * self._length
        self._length = _length(total)
        self.vector = total / self._length
        self.count += count


class FeatureBank:
    """A short queue of views that differ from each other, so that any pose finds its like.

    From Xie et al. 2024, section 3.2.3. The caller offers only unoccluded views.
    """

    def __init__(self, capacity: int = 10, max_similarity: float = 0.95) -> None:
        self.vectors: Floats | None = None  # (views, length), oldest first
        self._capacity = capacity
        self._max_similarity = max_similarity

    def add(self, vector: Floats) -> None:
        if self.vectors is None:
            self.vectors = vector[None].copy()
        elif (self.vectors @ vector).max() < self._max_similarity:
            self.vectors = np.vstack([self.vectors, vector])[-self._capacity :]

    def absorb(self, other: Self) -> None:
        for vector in () if other.vectors is None else other.vectors:
            self.add(vector)

    def similarities(self, vectors: Floats) -> Floats:
        """Each vector's cosine with the stored view most like it; -1 while the bank is empty."""
        if self.vectors is None:
            return np.full(len(vectors), -1.0)
        best: Floats = (self.vectors @ vectors.T).max(axis=0)
        return best


def _length(vector: Floats) -> float:
    return max(float(np.sqrt(vector @ vector)), 1e-12)
