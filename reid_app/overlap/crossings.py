"""Decides who went which way after two labels met.

Views that agree at each tick cannot tell, because swapping both labels from then on changes no
agreement. What tells is how each camera's own tracks ran through the meeting, that people keep
their course, and their appearance before and after.
"""

import numpy as np
from scipy import sparse
from scipy.ndimage import minimum_filter1d, uniform_filter1d

from reid_app.overlap.consensus import Consensus
from reid_app.overlap.evidence import space_time
from reid_app.overlap.returns import EMBEDDING_ODDS
from reid_app.overlap.samples import TICK_SECONDS, Samples
from reid_app.overlap.series import changes, grouped
from reid_app.records import Floats, Ints

_REACH_M = 3.0
_VELOCITY_TICKS = 6
_PLACE_ERROR_M_A_SECOND = 0.3  # of a course carried on through the meeting
_VELOCITY_ERROR_M_S = 0.6
_COURSE_ODDS = 6.0  # for a course that is kept exactly
_MAX_EMBEDDING_GAIN = 8.0  # so appearance cannot rescue a swap that is worse than this
_EMBEDDING_TICKS = 100  # on each side of the meeting


def uncross(samples: Samples, labels: Ints, ties: Floats, half_ticks: int) -> Ints:
    """Swap two labels from a tick on, wherever what is `half_ticks` before and after says so."""
    swaps: list[tuple[int, int, int]] = []
    for _, tick, one, other in sorted(_proposals(samples, labels, ties, half_ticks), reverse=True):
        # Swaps that rest on the same evidence cannot both be believed: by labels in common.
        reach = (
            -1,
            2 * half_ticks,
            _EMBEDDING_TICKS if samples.embeddings.can_tell else 2 * half_ticks,
        )
        if all(abs(tick - when) > reach[len({one, other} & {a, b})] for when, a, b in swaps):
            swaps.append((tick, one, other))
    labels = labels.copy()
    for tick, one, other in sorted(swaps, reverse=True):
        later = (samples.ticks >= tick) & np.isin(labels, (one, other))
        labels[later] = one + other - labels[later]
    return labels


def _proposals(
    samples: Samples, labels: Ints, ties: Floats, half_ticks: int
) -> list[tuple[float, int, int, int]]:
    """The gain, tick and labels of the best swap in each meeting, if it gains anything."""
    bodies = Consensus(samples, labels)
    before, after, odds = _continuations(samples, bodies, ties, half_ticks)
    size = len(bodies.labels) + 1  # the last stands for a body that is not there
    table = sparse.csr_array((odds, (before, after)), shape=(size, size))
    differs = (bodies.labels[before] != bodies.labels[after]) & (odds > 0)
    if not differs.any():
        return []
    pairs = np.sort([bodies.labels[before[differs]], bodies.labels[after[differs]]], axis=0)
    ones, others, ticks = np.unique([*pairs, bodies.ticks[before[differs]] + half_ticks], axis=1)
    one_in, other_in, one_out, other_out = (
        bodies.find(side, ticks + shift) % size
        for shift in (-half_ticks, half_ticks)
        for side in (ones, others)
    )
    gains = table[one_in, other_out] + table[other_in, one_out]
    gains -= table[one_in, one_out] + table[other_in, other_out]
    meetings = np.cumsum(changes(ones) | changes(others) | changes(ticks - np.arange(len(ticks))))
    proposals = []
    for _, rows in grouped(meetings):
        best = rows[uniform_filter1d(gains[rows], 3, mode="constant").argmax()]  # one tick is noisy
        swap, gain = (int(ticks[best]), int(ones[best]), int(others[best])), float(gains[best])
        if samples.embeddings.can_tell and gain > -_MAX_EMBEDDING_GAIN:
            gain += _embedding_gain(samples, labels, *swap)
        if gain > 0:
            proposals.append((gain, *swap))
    return proposals


def _continuations(
    samples: Samples, bodies: Consensus, ties: Floats, half_ticks: int
) -> tuple[Ints, Ints, Floats]:
    """Log odds, to be summed, that a body is the one that another is `2 * half_ticks` later."""
    span = 2 * half_ticks
    weakest = minimum_filter1d(ties * samples.continues, span, mode="constant")
    middles = np.flatnonzero(weakest > 0)
    middles = middles[middles > half_ticks]
    early = space_time(bodies.ticks + span, bodies.ground_m, samples.kind)
    late = space_time(bodies.ticks, bodies.ground_m, samples.kind)
    near = early.sparse_distance_matrix(late, _REACH_M, output_type="ndarray")
    before, after = near["i"], near["j"]
    coming, going = _velocities(bodies, -1)[before], _velocities(bodies, 1)[after]
    seconds = span * TICK_SECONDS
    miss_m = bodies.ground_m[after] - bodies.ground_m[before] - (coming + going) / 2 * seconds
    noise = np.trace(bodies.noise[before] + bodies.noise[after], axis1=1, axis2=2) / 2
    strain = (miss_m**2).sum(axis=1) / ((_PLACE_ERROR_M_A_SECOND * seconds) ** 2 + noise)
    strain += ((going - coming) ** 2).sum(axis=1) / (_VELOCITY_ERROR_M_S**2 * seconds + noise)
    return (
        np.r_[bodies.body_of[middles - half_ticks - 1], before],
        np.r_[bodies.body_of[middles + half_ticks - 1], after],
        np.r_[weakest[middles], np.maximum(_COURSE_ODDS - strain / 2, 0)],
    )


def _velocities(bodies: Consensus, direction: int) -> Floats:
    """Of each body, over the ticks just before it (-1) or just after it (1); 0 if unknown."""
    others = bodies.find(bodies.labels, bodies.ticks + direction * _VELOCITY_TICKS)
    moved_m = (bodies.ground_m[others] - bodies.ground_m) * (others >= 0)[:, None]
    return np.asarray(moved_m / (direction * _VELOCITY_TICKS * TICK_SECONDS))


def _embedding_gain(samples: Samples, labels: Ints, tick: int, one: int, other: int) -> float:
    rows = np.flatnonzero((labels == one) | (labels == other))
    rows = rows[np.abs(samples.ticks[rows] - tick) <= _EMBEDDING_TICKS]
    parts = (labels[rows] == other) + 2 * (samples.ticks[rows] >= tick)
    embeddings = samples.embeddings.means(parts, samples.own_embedding_rows[rows], 4)
    likeness = np.nan_to_num(samples.embeddings.compare(embeddings[:2], embeddings[2:]), nan=0.5)
    gain = EMBEDDING_ODDS * (likeness.sum() - 2 * likeness.trace())
    return float(np.clip(gain, -_MAX_EMBEDDING_GAIN, _MAX_EMBEDDING_GAIN))
