"""Offline: clusters the tracks of all cameras at once.

From AILab 2023 (the AI City Challenge entry), section 3.2: matrices for appearance, homography
distance, same-frame conflict and speed, weighted by confidence, then clustering and re-clustering.
Its post-processing is in `finishing`, where every method uses it.

Departures. The matrices hold log odds, so they add up and need no threshold. Tracks are first cut
wherever their tracker might have changed person. Re-clustering is tick by tick, not of whole
clusters, so it also finds the changes that no cut foresaw.
"""

import numpy as np
from scipy.ndimage import minimum_filter1d

from reid_app.config.overlap import OverlapSettings
from reid_app.geometry.boxes import paired_iou
from reid_app.overlap.clustering import cluster_by_evidence
from reid_app.overlap.consensus import Consensus
from reid_app.overlap.crossings import uncross
from reid_app.overlap.embeddings import SAME_LIKENESS
from reid_app.overlap.evidence import APART, TICK_WEIGHT, neighbours, pair_agreement, ray_agreement
from reid_app.overlap.returns import join_returns
from reid_app.overlap.samples import TICK_SECONDS, Samples
from reid_app.overlap.series import overlapping, renumbered
from reid_app.records import Floats, Ints, Mask

_MEETING_HALF_TICKS = (5, 10, 5)  # short and long meetings are looked at in turn
# The log odds that a track is the same person from one tick to the next.
_CLEAR_TIE = 8.0
_DOUBTFUL_TIE = 2.0
_CONFUSABLE_IOU = 0.45
_FRAGMENT_TICKS = 10  # a doubtful stretch is cut this often; re-clustering finds the very tick
_CONFLICT = 3 * APART  # for each second that one camera sees both
_TOO_FAST = 2 * APART
_RAY_ODDS = 2.0
_EMBEDDING_ODDS = 3.0  # for one unit of likeness between two single embeddings
_NOBODY = -1.0  # the log odds, each second, of a person whom no other camera has


def associate(samples: Samples, settings: OverlapSettings) -> Ints:
    one, other = neighbours(samples)
    odds = pair_agreement(samples, one, other)
    likely = odds > APART + 1
    odds[likely] += _RAY_ODDS * ray_agreement(samples, one[likely], other[likely])
    ties = _ties(samples)
    labels = _cluster(samples, ties, (one, other, odds))
    labels = _recluster(samples, labels, ties)
    for half_ticks in _MEETING_HALF_TICKS:
        labels = _recluster(samples, uncross(samples, labels, ties, half_ticks), ties)
    return join_returns(samples, labels, settings.return_seconds)


def _ties(samples: Samples) -> Floats:
    """How surely each sample is the same person as the one before it on its track."""
    pictures = renumbered(samples.cameras, samples.ticks)
    one, other = overlapping(pictures, pictures)
    confusable = paired_iou(samples.boxes[one], samples.boxes[other]) > _CONFUSABLE_IOU
    doubtful = samples.unseen_seconds > 0
    doubtful[one[confusable]] = doubtful[other[confusable]] = True
    return np.where(doubtful | np.roll(doubtful, 1), _DOUBTFUL_TIE, _CLEAR_TIE)


def _cluster(samples: Samples, ties: Floats, near: tuple[Ints, Ints, Floats]) -> Ints:
    ties = minimum_filter1d(ties, _FRAGMENT_TICKS)
    begins = ~samples.continues | ((ties < _CLEAR_TIE) & (samples.ticks % _FRAGMENT_TICKS == 0))
    fragments = np.cumsum(begins) - 1
    firsts = np.flatnonzero(begins)
    lasts = np.r_[firsts[1:], len(samples)] - 1
    count = len(firsts)
    one, other = overlapping(samples.ticks[firsts], samples.ticks[lasts] + 1)
    shared = np.minimum(samples.ticks[lasts[one]], samples.ticks[lasts[other]])
    shared = np.maximum(shared - samples.ticks[firsts[other]] + 1, 0) * TICK_WEIGHT
    same_camera = samples.cameras[firsts[one]] == samples.cameras[firsts[other]]
    odds = shared * np.where(same_camera, _CONFLICT, APART)
    odds += _TOO_FAST * ((shared == 0) & _too_fast(samples, lasts[one], firsts[other]))
    odds += np.minimum(shared, 1) * _embedding_odds(samples, firsts, lasts, one, other)
    # Every tick so far counted as apart; the near ones are now put right.
    ends = np.sort([fragments[near[0]], fragments[near[1]]], axis=0)
    pairs, own = np.unique(ends[0] * count + ends[1], return_inverse=True)
    nearness = np.bincount(own, near[2] - APART) * TICK_WEIGHT
    tied = np.flatnonzero(samples.continues[firsts])
    clusters = cluster_by_evidence(
        count,
        np.r_[one[odds != 0], pairs // count, tied - 1],
        np.r_[other[odds != 0], pairs % count, tied],
        np.r_[odds[odds != 0], nearness, ties[firsts[tied]]],
    )
    return np.asarray(clusters[fragments])


def _too_fast(samples: Samples, earlier: Ints, later: Ints) -> Mask:
    seconds = (samples.ticks[later] - samples.ticks[earlier]) * TICK_SECONDS
    way_m = np.linalg.norm(samples.ground_m[later] - samples.ground_m[earlier], axis=1)
    noise = samples.noise[earlier] + samples.noise[later]
    slack_m = 3 * np.sqrt(noise[:, 0, 0] + noise[:, 1, 1])
    return np.asarray(way_m - slack_m > samples.kind.max_speed_m_s * seconds)


def _embedding_odds(samples: Samples, firsts: Ints, lasts: Ints, one: Ints, other: Ints) -> Floats:
    """Trusted as far as the detector trusted the worse of the two: the paper's adaptive weight."""
    if not samples.embeddings.can_tell:
        return np.zeros(len(one))
    rows = samples.embedding_rows[(firsts + lasts) // 2]
    likeness = samples.embeddings.between(rows[one], rows[other]).clip(0, 1)
    confidences = np.maximum.reduceat(samples.scores, firsts)
    weights = np.minimum(confidences[one], confidences[other])
    return np.asarray(np.nan_to_num(weights * _EMBEDDING_ODDS * (likeness - SAME_LIKENESS)))


def _recluster(samples: Samples, labels: Ints, ties: Floats) -> Ints:
    """Give each track the labels that fit it best, paying its ties for each change."""
    better = labels.copy()
    for number, options in enumerate(Consensus(samples, labels).options()):
        rows = options.rows
        is_current = options.labels == labels[rows, None]
        odds = np.column_stack(
            [options.odds + 0.01 * is_current, np.full(len(is_current), _NOBODY)]
        )
        choices = np.r_[options.labels, labels.max() + 1 + number]
        better[rows] = choices[_best_path(odds * TICK_WEIGHT, ties[rows])]
    return better


def _best_path(gains: Floats, change_costs: Floats) -> Ints:
    """Viterbi, for a chain in which every change of column at a row costs the same."""
    totals = gains.copy()
    for row in range(1, len(gains)):
        before = totals[row - 1]
        totals[row] += np.maximum(before, before.max() - change_costs[row])
    leaders = totals.argmax(axis=1)
    path: Ints = leaders.copy()
    for row in range(len(gains) - 1, 0, -1):
        stays = totals[row - 1, path[row]] >= totals[row - 1, leaders[row - 1]] - change_costs[row]
        path[row - 1] = path[row] if stays else leaders[row - 1]
    return path
