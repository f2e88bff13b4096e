"""Offline: finds who is there by appearance, then corrects that by place.

From Huang et al. 2023, sections 3.2 and 3.3: anchors from clustered embeddings, an assignment to
them in each frame, a sliding majority vote, and iterated spatio-temporal re-assignment.

Departures. Few frames are embedded, so a sample has the mean embedding of its stretch of track.
People who are seen apart at one time are kept from sharing an anchor. Misfits are in units of each
sample's own noise. The paper tunes its clustering to give one anchor a person; here a person may
get several, and an unbroken stay then takes the commonest. Labels that follow one another are
joined at the end, as in `one_step`.
"""

from collections import defaultdict

import numpy as np
from scipy.ndimage import gaussian_filter1d, uniform_filter1d

from reid_app.config.overlap import ANCHORS_NEED_PICTURES, OverlapSettings
from reid_app.errors import InputError
from reid_app.geometry.boxes import paired_iou
from reid_app.overlap.clustering import cluster_by_distance, cluster_by_evidence
from reid_app.overlap.consensus import Consensus, Options
from reid_app.overlap.embeddings import SAME_LIKENESS
from reid_app.overlap.evidence import APART, pair_agreement
from reid_app.overlap.returns import join_returns
from reid_app.overlap.samples import Samples
from reid_app.overlap.series import changes, grouped, overlapping, renumbered
from reid_app.records import Floats, Ints
from reid_app.tracking.assignment import assign

_CONFUSABLE_IOU = 0.3
_CONFUSABLE_UNSEEN_SECONDS = 0.3
_MAX_CLUSTERED = 600  # stretches, those with the most embeddings; the rest are only assigned
_MIN_EMBEDDINGS = 2  # of a stretch that is clustered
_MAX_ANCHOR_DISTANCE = 1 - SAME_LIKENESS  # a spare anchor can be mended later, a shared one not
_CHECK_EVERY_TICKS, _MIN_CHECKS_APART = 5, 2
_MAX_BREAK_TICKS = 10
_SAME_TRACK_VOTES = 4  # as much as two seconds in one place
_MIN_LIKENESS = 0.1  # under which a sample would rather have no anchor
_VOTE_TICKS = 15
_SMOOTHING_TICKS = 5.0  # the sigma of the weights over time
_MIN_CONFIDENCES = (0.6, 0.5, 0.4, 0.3)  # for a re-assignment, round by round
_ALONE = APART / 2  # the fit of a label that no other camera has at the time
_BEST_FIT = 3.0  # the log odds of coinciding places, from which a misfit is counted


def associate(samples: Samples, settings: OverlapSettings) -> Ints:
    if not samples.embeddings.exist:
        raise InputError(ANCHORS_NEED_PICTURES)
    stretches = _stretches(samples)
    means = samples.embeddings.means(stretches, samples.embedding_rows, stretches.max() + 1)
    labels = _vote(samples, _assign(samples, stretches, means, _anchors(samples, stretches, means)))
    for min_confidence in _MIN_CONFIDENCES:
        for options in Consensus(samples, labels).options():
            labels[options.rows] = _reassigned(options, labels[options.rows], min_confidence)
        labels = _vote(samples, labels)
    return join_returns(samples, _consistent_in_time(samples, labels), settings.return_seconds)


def _stretches(samples: Samples) -> Ints:
    """A number for each sample. A track is cut wherever its tracker may have changed person."""
    pictures = renumbered(samples.cameras, samples.ticks)
    one, other = overlapping(pictures, pictures)
    confusable = paired_iou(samples.boxes[one], samples.boxes[other]) > _CONFUSABLE_IOU
    is_doubtful = samples.unseen_seconds > _CONFUSABLE_UNSEEN_SECONDS
    is_doubtful[one[confusable]] = is_doubtful[other[confusable]] = True
    begins = ~samples.continues
    for run in samples.runs(changes(is_doubtful.astype(int))):
        begins[(run.start + run.stop) // 2] |= is_doubtful[run.start]
    return np.asarray(np.cumsum(begins) - 1)


def _anchors(samples: Samples, stretches: Ints, means: Floats) -> Floats:
    """The mean embedding of each cluster of stretches."""
    counts = np.bincount(stretches, samples.own_embedding_rows >= 0)
    chosen = np.argsort(-counts, kind="stable")[:_MAX_CLUSTERED]
    chosen = chosen[counts[chosen] >= min(_MIN_EMBEDDINGS, max(counts.max(), 1))]
    if not len(chosen):
        return means[:0]
    distances = 1 - samples.embeddings.likeness(means[chosen] @ means[chosen].T)
    places = np.full(len(counts), -1)
    places[chosen] = np.arange(len(chosen))
    distances[_votes_for_one_person(samples, places[stretches]) <= -_MIN_CHECKS_APART] = np.inf
    anchors = renumbered(
        cluster_by_distance(distances, np.arange(len(chosen)), _MAX_ANCHOR_DISTANCE)
    )
    weights = np.eye(anchors.max() + 1)[anchors] * counts[chosen, None]
    return np.asarray((weights / weights.sum(axis=0)).T @ means[chosen])


def _votes_for_one_person(samples: Samples, parts: Ints) -> Floats:
    """For each two parts: the checks that found them in one place, less those that found two.

    `parts` has a number for each sample, or -1.
    """
    rows = np.flatnonzero((parts >= 0) & (samples.ticks % _CHECK_EVERY_TICKS == 0))
    one, other = (rows[side] for side in overlapping(samples.ticks[rows], samples.ticks[rows]))
    odds = pair_agreement(samples, one, other)
    is_apart = (odds < APART + 1) | (samples.cameras[one] == samples.cameras[other])
    votes = np.zeros((parts.max() + 1,) * 2)
    np.add.at(votes, (parts[one], parts[other]), np.where(is_apart, -1, odds > 0))
    return np.asarray(votes + votes.T)


def _consistent_in_time(samples: Samples, labels: Ints) -> Ints:
    """One person may have two anchors, say front and back. An unbroken stay takes its commonest."""
    bodies = Consensus(samples, labels)
    begins = changes(bodies.labels) | np.r_[False, np.diff(bodies.ticks) > _MAX_BREAK_TICKS]
    spells = np.cumsum(begins)[bodies.body_of]
    votes = _votes_for_one_person(samples, spells)
    turns = np.flatnonzero(samples.continues & changes(spells))
    np.add.at(votes, (spells[turns - 1], spells[turns]), _SAME_TRACK_VOTES)
    np.add.at(votes, (spells[turns], spells[turns - 1]), _SAME_TRACK_VOTES)
    one, other = np.nonzero(np.triu(votes, 1))
    stays = cluster_by_evidence(len(votes), one, other, votes[one, other])[spells]
    steady, taken = labels.copy(), defaultdict[int, set[int]](set)
    for stay, rows in sorted(grouped(stays), key=lambda each: -len(each[1])):
        label, ticks = int(np.bincount(labels[rows]).argmax()), set(samples.ticks[rows].tolist())
        if len(taken[label] & ticks) > _MAX_BREAK_TICKS:
            label = int(labels.max()) + 1 + stay
        steady[rows] = label
        taken[label] |= ticks
    return steady


def _assign(samples: Samples, stretches: Ints, means: Floats, anchors: Floats) -> Ints:
    """In each picture, one sample to an anchor. The rest get a label of their track's own."""
    likeness = samples.embeddings.likeness(means @ anchors.T)
    likeness[~means.any(axis=1)] = -np.inf
    labels = len(anchors) + samples.tracks
    solved: dict[bytes, list[tuple[int, int]]] = {}  # stretches change far less often than frames
    for _, rows in grouped(renumbered(samples.cameras, samples.ticks)):
        shown = stretches[rows]
        if (key := shown.tobytes()) not in solved:
            solved[key] = assign(-likeness[shown], -_MIN_LIKENESS)
        for row, anchor in solved[key]:
            labels[rows[row]] = anchor
    return labels


def _vote(samples: Samples, labels: Ints) -> Ints:
    voted = labels.copy()
    for run in samples.runs():
        names, own = np.unique(labels[run], return_inverse=True)
        votes = uniform_filter1d(np.eye(len(names))[own], _VOTE_TICKS, axis=0)
        voted[run] = names[votes.argmax(axis=1)]
    return voted


def _reassigned(options: Options, labels: Ints, min_confidence: float) -> Ints:
    """Equation 5: one less the ratio of the misfit to another label over that to its own."""
    odds = np.where(options.odds == 0, _ALONE, options.odds)
    misfits = gaussian_filter1d((_BEST_FIT - odds).clip(0.1), _SMOOTHING_TICKS, axis=0)
    own = misfits[np.arange(len(labels)), np.searchsorted(options.labels, labels)]
    confidence = 1 - misfits.min(axis=1) / own
    return np.where(confidence > min_confidence, options.labels[misfits.argmin(axis=1)], labels)
