"""Knows someone again by appearance alone, after too long an absence for the place to tell."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reid_app.config.overlap import MAX_RETURN_SECONDS, MEMORY_SECONDS
from reid_app.overlap.embeddings import TrackEmbeddings
from reid_app.records import Floats, Mask

_MIN_EMBEDDINGS = 3  # of each of the two: a glimpse resembles too many
_MIN_LIKENESS = 0.6  # with one candidate
_RIVALS_LIKENESS = 0.05  # added for each e-fold of candidates, as the best of many flatters
_MIN_LEAD = 0.1  # over the next candidate, unless that one is likely the same person too


@dataclass(frozen=True, eq=False)
class SeenSegment:
    """One segment of track."""

    group: int  # negative if it is new
    camera: int
    first_time: float
    last_time: float
    embeddings: Floats | None


def are_recalled(
    embeddings: TrackEmbeddings, new: Sequence[Floats | None], gone: Sequence[Floats | None]
) -> Mask:
    """Whether each newcomer is clearly each one who left, by their mean embeddings."""
    ours, theirs = (
        np.array([embeddings.vectors[-1] if mean is None else mean for mean in side])
        for side in (new, gone)
    )
    likeness = np.nan_to_num(embeddings.compare(ours, theirs), nan=-np.inf)
    needed = _MIN_LIKENESS + _RIVALS_LIKENESS * np.log(max(theirs.any(axis=1).sum(), 1))
    best = likeness.argmax(axis=1)
    is_best = np.arange(len(gone)) == best[:, None]
    is_rival = ~is_best & (embeddings.compare(theirs[best], theirs) < needed)
    rival = np.where(is_rival, likeness, -np.inf).max(axis=1, keepdims=True)
    return np.asarray(is_best & (likeness >= np.maximum(needed, rival + _MIN_LEAD)))


def recalled(segments: Sequence[SeenSegment]) -> dict[int, int]:
    """For each new group that is someone back, the earlier group."""
    embeddings = TrackEmbeddings.of(
        [(s.camera, s.first_time, s.last_time, s.embeddings) for s in segments]
    )
    if not embeddings.can_tell:
        embeddings = TrackEmbeddings.without_strangers([one.embeddings for one in segments])
    if not embeddings.can_tell:
        return {}
    rows, times = defaultdict[int, list[int]](list), defaultdict[int, list[float]](list)
    for one, first_row in zip(segments, embeddings.first_rows, strict=True):
        count = 0 if one.embeddings is None else len(one.embeddings)
        rows[one.group] += range(first_row, first_row + count)
        times[one.group] += [one.first_time, one.last_time]
    means = {
        group: embeddings.vectors[own].mean(axis=0)
        for group, own in rows.items()
        if len(own) >= _MIN_EMBEDDINGS
    }
    same = {}
    for group in sorted((one for one in means if one < 0), key=lambda one: min(times[one])):
        away = {other: min(times[group]) - max(times[other]) for other in means}
        gone = [other for other, seconds in away.items() if 0 < seconds <= MEMORY_SECONDS]
        if not gone:
            continue
        (is_back,) = are_recalled(embeddings, [means[group]], [means[other] for other in gone])
        earlier = gone[is_back.argmax()]
        # After a shorter absence the method has judged already, with the place to help it.
        if is_back.any() and away[earlier] > MAX_RETURN_SECONDS:
            same[group] = earlier
            rows[earlier] += rows[group]
            times[earlier] += times[group]
            means[earlier] = embeddings.vectors[rows[earlier]].mean(axis=0)
            del means[group]
    return same
