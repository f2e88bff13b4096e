"""Removes the steady disagreement between cameras, learned from the people who pass.

Real calibrations are off by half a metre in places, and detectors draw boxes a little long or
short. Each camera gets a small affine correction and a shift of its feet, fitted jointly to soft
pairings of what the cameras saw at once: expectation-maximisation, from coarse to fine.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from reid_app.overlap.evidence import APART, agreement, neighbours, squared_distances
from reid_app.overlap.samples import Samples
from reid_app.overlap.series import renumbered, summed
from reid_app.records import Floats, Ints

_SLACKS_M = (0.5, 0.35, 0.2, 0.1, 0.0, 0.0)  # of doubt about the calibrations, round by round
_FITTED_TICKS = 200
_MIN_TICK_STEP = 5  # nearer ticks repeat each other
_MIN_PAIRS = 30
_STIFFNESS = 0.1  # the cost of moving a sample, against that of missing a partner by as much
_PRIOR_PAIRS = 20  # that say that a camera is right as it is
_PRIOR_M = 0.15
_NOISE_SCALES = (0.4, 4.0)  # the least and most by which a camera's variance is multiplied
_NOISE_MARGIN = 1.4  # the pairings favour pairs that fit, so their misfit understates the noise
_MAX_SQUARED = 12.0  # distance at which a pair is worth weighing at all
_MIN_WEIGHT = 0.02


def aligned(samples: Samples) -> Samples:
    """The samples with corrected places, and with each camera's noise as it was measured."""
    ticks = np.unique(samples.ticks)
    chosen = ticks[:: max(len(ticks) // _FITTED_TICKS, _MIN_TICK_STEP)]
    rows = np.flatnonzero(np.isin(samples.ticks, chosen))
    one, other = neighbours(samples, rows)
    loose = samples.noise[one] + samples.noise[other] + _SLACKS_M[0] ** 2 * np.eye(2)
    near = squared_distances(samples.ground_m[one] - samples.ground_m[other], loose) < _MAX_SQUARED
    one, other = one[near], other[near]
    if len(one) < _MIN_PAIRS or not samples.kind.may_split:
        return samples
    moves, cameras = _moves(samples), samples.cameras
    scales = np.ones(cameras.max() + 1)
    rivalries = renumbered(one, cameras[other]), renumbered(other, cameras[one])
    ground_m, noise = samples.ground_m, samples.noise
    for slack_m in _SLACKS_M:
        joint = noise[one] + noise[other] + slack_m**2 * np.eye(2)
        odds = np.exp(agreement(ground_m[one] - ground_m[other], joint, samples.kind))
        odds -= np.exp(APART)
        weights = odds / (1 + np.maximum(*(np.bincount(r, odds)[r] for r in rivalries)))
        kept = weights > _MIN_WEIGHT
        pairs = one[kept], other[kept]
        amounts = _fit(samples, moves, pairs, joint[kept], weights[kept])
        ground_m = samples.ground_m + (moves @ amounts[cameras, :, None])[..., 0]
        if not slack_m:
            misfits = squared_distances(ground_m[one] - ground_m[other], joint) / 2 * _NOISE_MARGIN
            votes = np.column_stack([weights * misfits, weights])
            sums = sum(summed(cameras[side], votes, len(scales)) for side in (one, other))
            sums = np.asarray(sums) + _PRIOR_PAIRS
            scales = np.clip(scales * sums[:, 0] / sums[:, 1], *_NOISE_SCALES)
            noise = samples.noise * scales[cameras, None, None]
    return replace(samples, ground_m=ground_m, noise=noise)


def _moves(samples: Samples) -> Floats:
    """`(n, 2, parameters)`: how far each sample moves for one unit of each of its camera's."""
    middle = np.median(samples.ground_m, axis=0)
    extent = np.median(np.abs(samples.ground_m - middle)) * 2 + 1
    # Bounded, so that a stray sample near the horizon is not flung further.
    place = np.column_stack(
        [np.ones(len(samples)), np.tanh((samples.ground_m - middle) / extent / 2) * 2]
    )
    affine = (np.eye(2)[None, :, :, None] * place[:, None, None, :]).reshape(len(samples), 2, -1)
    return np.concatenate([affine, samples.foot_shifts_m[..., None] * 0.3], axis=-1)


def _fit(
    samples: Samples, moves: Floats, pairs: tuple[Ints, Ints], noise: Floats, weights: Floats
) -> Floats:
    """Each camera's parameters, by weighted least squares."""
    count, width = samples.cameras.max() + 1, moves.shape[-1]
    whitening = np.linalg.inv(np.linalg.cholesky(noise)) * np.sqrt(weights)[:, None, None]

    def design(rows: Ints) -> sparse.csr_array:
        blocks = whitening @ moves[rows], samples.cameras[rows], np.arange(len(rows) + 1)
        return sparse.bsr_array(
            blocks, (2 * len(rows), count * width), blocksize=(2, width)
        ).tocsr()

    first, second = map(design, pairs)
    misses = whitening @ (samples.ground_m[pairs[0]] - samples.ground_m[pairs[1]])[..., None]
    apart, together = first - second, first + second
    normal = (apart.T @ apart + _STIFFNESS * together.T @ together).toarray()
    normal += np.eye(len(normal)) / _PRIOR_M**2
    return np.asarray(np.linalg.solve(normal, -apart.T @ misses.ravel()).reshape(count, width))
