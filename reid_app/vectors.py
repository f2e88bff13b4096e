"""Arithmetic on embeddings that matching over links and overlapping cameras share."""

import numpy as np

from reid_app.records import Floats, Ints

_TINY = 1e-12
_PRIOR_TRACKS = 4  # with few tracks, a camera's mean embedding is its people's and not its own tint


def unit(vectors: Floats) -> Floats:
    """Each row scaled to length one. A row of zeros stays so."""
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), _TINY))


def camera_tints(sums: Floats, counts: Ints) -> Floats:
    """What each camera adds to every embedding, from the sum and count of its tracks' means."""
    overall = sums.sum(axis=0) / (counts.sum() + 1)
    return np.asarray((sums + _PRIOR_TRACKS * overall) / (counts + _PRIOR_TRACKS)[:, None])
