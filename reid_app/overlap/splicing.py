"""Fits what was decided for a window of time into the segments that were stored before.

Groups that are stored are positive, those not yet stored are negative, and 0 is no group.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import inf

import numpy as np

from reid_app.overlap.paths import joined, rows_of, without_embeddings
from reid_app.records import TrackSegment, Trajectory
from reid_app.tracking.assignment import assign

NO_GROUP = 0


def inherited_groups(
    before: Iterable[tuple[Sequence[TrackSegment], Sequence[TrackSegment]]],
) -> dict[int, int]:
    """Which stored group each label continues, from each track's stored and fresh segments."""
    votes: Counter[tuple[int, int]] = Counter()
    for stored, fresh in before:
        for old in (segment for segment in stored if segment.group != NO_GROUP):
            for new in fresh:
                votes[new.group, old.group] += int(np.isin(new.raw.frames, old.raw.frames).sum())
    labels, groups = (sorted({key[side] for key in votes}) for side in (0, 1))
    table = np.array([[votes[label, group] for group in groups] for label in labels], dtype=float)
    return {labels[row]: groups[column] for row, column in assign(-table, 0)}


def within(
    segments: Sequence[TrackSegment], first_seconds: float, end_seconds: float
) -> list[TrackSegment]:
    """What the segments hold from one time up to another."""

    def cut(path: Trajectory) -> Trajectory:
        return rows_of(path, (path.seconds >= first_seconds) & (path.seconds < end_seconds))

    parts = (
        TrackSegment(segment.group, cut(segment.raw), cut(segment.path)) for segment in segments
    )
    return [part for part in parts if len(part.raw) or len(part.path)]


def splice(
    stored: Sequence[TrackSegment],
    fresh: Sequence[TrackSegment],
    first_seconds: float,
    end_seconds: float,
) -> list[TrackSegment]:
    """One track's segments: the fresh ones within the window, and the stored ones around it."""
    inside = within(fresh, first_seconds, end_seconds)
    after = within(stored, end_seconds, inf)
    going_on = [segment for segment in inside if len(segment.raw)][-1:]
    if after and going_on and not any(p.raw.seconds[0] == _start(after[0]) for p in stored):
        # The next window will decide; until then the track is not cut at the boundary.
        after[0] = replace(after[0], group=going_on[0].group)
    return _tidied([*within(stored, -inf, first_seconds), *inside, *after])


def _start(segment: TrackSegment) -> float:
    return float(segment.raw.seconds[0]) if len(segment.raw) else -inf


def _tidied(parts: Sequence[TrackSegment]) -> list[TrackSegment]:
    """Join neighbours of one group. Raw rows that show nothing are kept by a neighbour."""
    segments = _joined_by_group([part for part in parts if len(part.raw)])
    for filling in (part for part in parts if not len(part.raw)):
        begun = [
            place
            for place, segment in enumerate(segments)
            if segment.group == filling.group and segment.raw.frames[0] < filling.path.frames[0]
        ]
        if begun:
            segments[begun[-1]] = _both(segments[begun[-1]], filling)
    showing = [segment for segment in segments if len(segment.path)]
    if not showing:
        raw = joined([segment.raw for segment in segments])
        return [TrackSegment(NO_GROUP, raw, without_embeddings(raw))]
    group = showing[0].group
    for place, segment in enumerate(segments):
        group = segment.group if len(segment.path) else group
        segments[place] = replace(segment, group=group)
    return _joined_by_group(segments)


def _joined_by_group(parts: Sequence[TrackSegment]) -> list[TrackSegment]:
    segments: list[TrackSegment] = []
    for part in parts:
        segments.append(
            _both(segments.pop(), part) if segments and segments[-1].group == part.group else part
        )
    return segments


def _both(one: TrackSegment, other: TrackSegment) -> TrackSegment:
    return TrackSegment(one.group, joined([one.raw, other.raw]), joined([one.path, other.path]))
