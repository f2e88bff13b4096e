"""Offline: finds who is there by appearance, then corrects that by place.

From Huang et al. 2023, sections 3.2 and 3.3: anchors from clustered embeddings, an assignment
in each frame, a sliding majority vote, and iterated spatio-temporal re-assignment.

Departures. A sample's embedding is the nearest that its track has, since few frames are described.
People in one picture are kept from sharing an anchor. Misfits are in units of each sample's own
noise. Labels that follow one another are joined at the end, as in `one_step`.
"""

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.ndimage import gaussian_filter1d, uniform_filter1d
from scipy.spatial.distance import squareform

from reid_app.config.overlap import ANCHORS_NEED_PICTURES, OverlapSettings
from reid_app.errors import InputError
from reid_app.overlap.consensus import Consensus, Options
from reid_app.overlap.evidence import APART
from reid_app.overlap.returns import join_returns
from reid_app.overlap.samples import Samples
from reid_app.overlap.series import grouped, renumbered
from reid_app.records import Ints
from reid_app.tracking.assignment import assign

_MAX_ANCHOR_EMBEDDINGS = 2000  # clustered; the rest are only assigned
_MAX_ANCHOR_DISTANCE = 0.85  # of likeness, between two clusters of embeddings
_TWO_AT_ONCE = 60.0  # the distance between embeddings that cannot be one person's
_MIN_LIKENESS = 0.1  # under which a sample would rather have no anchor
_VOTE_TICKS = 60  # long, because a track has a new embedding only every few seconds
_SMOOTHING_TICKS = 5.0  # the sigma of the weights over time
_MIN_CONFIDENCES = (0.6, 0.5, 0.4, 0.3)  # for a re-assignment, round by round
_ALONE = APART / 2  # the fit of a label that no other camera has at the time
_BEST_FIT = 3.0  # the log odds of coinciding places, from which a misfit is counted


def associate(samples: Samples, settings: OverlapSettings) -> Ints:
    if not samples.embeddings.exist:
        raise InputError(ANCHORS_NEED_PICTURES)
    labels = _vote(samples, _assign(samples, _anchors(samples)))
    for min_confidence in _MIN_CONFIDENCES:
        for options in Consensus(samples, labels).options():
            labels[options.rows] = _reassigned(options, labels[options.rows], min_confidence)
        labels = _vote(samples, labels)
    return join_returns(samples, labels, settings.return_seconds)


def _anchors(samples: Samples) -> Ints:
    """For each embedding, its anchor from 0; -1 for those that were not clustered."""
    embeddings = samples.embeddings
    anchors = np.full(len(embeddings.vectors), -1)
    chosen = np.unique(samples.embedding_rows[samples.embedding_rows >= 0])
    chosen = chosen[:: len(chosen) // _MAX_ANCHOR_EMBEDDINGS + 1]
    if len(chosen) < 2:
        anchors[chosen] = 0
        return anchors
    distances = (
        1 - embeddings.likeness(embeddings.vectors[chosen] @ embeddings.vectors[chosen].T)
    ).clip(0)
    described = np.flatnonzero(np.isin(samples.embedding_rows, chosen))
    places = np.searchsorted(chosen, samples.embedding_rows[described])
    is_taken = samples.own_embedding_rows[described] >= 0
    for _, rows in grouped(renumbered(samples.cameras[described], samples.ticks[described])):
        if is_taken[rows].any():
            now, beside = places[rows[is_taken[rows]]], places[rows]
            distances[np.ix_(now, beside)] = distances[np.ix_(beside, now)] = _TWO_AT_ONCE
    tree = linkage(squareform(distances, checks=False), "average")
    anchors[chosen] = fcluster(tree, _MAX_ANCHOR_DISTANCE, "distance") - 1
    return anchors


def _assign(samples: Samples, anchors: Ints) -> Ints:
    """In each picture, one sample to an anchor. The rest get a label of their track's own."""
    embeddings, clustered = samples.embeddings, np.flatnonzero(anchors >= 0)
    centres = embeddings.means(anchors[clustered], clustered, anchors.max() + 1)
    # An anchor of a few stray embeddings would win those very ones, so it is held to be less alike.
    sizes = np.bincount(anchors[clustered])
    likeness = embeddings.likeness(embeddings.vectors @ centres.T) * sizes / (sizes + 2)
    likeness[-1] = -np.inf
    labels = len(centres) + samples.tracks
    solved: dict[bytes, list[tuple[int, int]]] = {}  # embeddings change far less often than frames
    for _, rows in grouped(renumbered(samples.cameras, samples.ticks)):
        shown = samples.embedding_rows[rows]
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
