"""Scores pairs: which passage at one camera was joined to which at another."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import TypeAlias

from reid_app.evaluation.tracks import Tracks, overlaps
from reid_app.tracking.assignment import assign

TrackKey: TypeAlias = tuple[int, int]  # camera, identity

# Looser than the 0.5 of box metrics: the question is which object, not how tight the box.
_MIN_IOU = 0.3
_MIN_SHARE_OF_TRACK = 0.25  # of its boxes on one object, or the track is of nothing


@dataclass(frozen=True, slots=True)
class PairScore:
    correct: int
    found: int
    true: int

    @property
    def precision(self) -> float:
        return self.correct / max(self.found, 1)

    @property
    def recall(self) -> float:
        return self.correct / max(self.true, 1)

    @property
    def f1(self) -> float:
        return 2 * self.correct / max(self.found + self.true, 1)


def score_pairs(found: Iterable[Hashable], true: Iterable[Hashable]) -> PairScore:
    """A true pair that is found twice is right once and wrong once."""
    ours, truth = list(found), set(true)
    return PairScore(len(truth.intersection(ours)), len(ours), len(truth))


def true_objects(truth: Tracks, ours: Tracks) -> dict[TrackKey, int | None]:
    """The true identity that each of our tracks follows longest; None if it follows none."""
    votes: dict[TrackKey, Counter[int]] = defaultdict(Counter)
    keys = _keys(ours)
    for true_rows, our_rows, overlap in overlaps(truth, ours):
        for row, column in assign(1 - overlap, 1 - _MIN_IOU):
            votes[keys[our_rows[column]]][int(truth.identities[true_rows[row]])] += 1
    objects: dict[TrackKey, int | None] = {}
    for key, length in Counter(keys).items():
        identity, count = max(votes[key].items(), key=lambda vote: vote[1], default=(None, 0))
        objects[key] = identity if count >= _MIN_SHARE_OF_TRACK * length else None
    return objects


def score_track_pairs(truth: Tracks, ours: Tracks) -> PairScore:
    """Pair score of tracks: each two cameras that share an identity make one pair."""
    objects = true_objects(truth, ours)
    found = [
        ((first[0], objects[first]), (second[0], objects[second]))
        for first, second in _camera_pairs(ours)
    ]
    return score_pairs(found, _camera_pairs(truth))


def _keys(tracks: Tracks) -> list[TrackKey]:
    return list(zip(tracks.cameras.tolist(), tracks.identities.tolist(), strict=True))


def _camera_pairs(tracks: Tracks) -> list[tuple[TrackKey, TrackKey]]:
    by_identity: dict[int, list[TrackKey]] = defaultdict(list)
    for key in sorted(set(_keys(tracks))):
        by_identity[key[1]].append(key)
    return [pair for keys in by_identity.values() for pair in combinations(keys, 2)]
