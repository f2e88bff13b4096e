"""Removes the steady disagreement between cameras, learned from the people who pass.

Real calibrations are off by half a metre in places, clocks by tenths of a second, and detectors
draw boxes a little long or short. Each camera gets a small affine correction, a lag that may drift
and a shift of its feet. They are fitted jointly to soft pairings of what the cameras saw at once:
expectation-maximisation, from coarse to fine.
"""

from dataclasses import dataclass, field, replace
from typing import Self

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
_NOISE_SCALES = (0.6, 4.0)  # the least and most by which a camera's variance is multiplied
_NOISE_MARGIN = 1.4  # the pairings favour pairs that fit, so their misfit understates the noise
_FOOT_SHIFT_HEIGHTS = 0.3  # that are as likely as a metre of shift
_MIN_DRIFT_TICKS = 300  # a clock does not drift within seconds
_CLOCK_ERRORS_SECONDS = (0.03, 0.1, 0.2, 0.3)  # what is left after the lags; one is chosen
_USUAL_CLOCK_ERROR_SECONDS = 0.2
_MAX_SQUARED = 12.0  # distance at which a pair is worth weighing at all
_MIN_WEIGHT = 0.02


@dataclass(frozen=True, eq=False)
class Alignment:
    """What was learned of each camera. It also applies to samples that came after the fit."""

    basis: "_Basis | None" = None  # None if too few people were seen by two cameras
    amounts: Floats = field(default_factory=lambda: np.zeros(0))  # (cameras, parameters)
    noise_scales: Floats = field(default_factory=lambda: np.zeros(0))
    clock_error_seconds: float = _USUAL_CLOCK_ERROR_SECONDS

    @classmethod
    def fit(cls, samples: Samples, camera_count: int) -> Self:
        fitted = cls()
        now = fitted.applied(samples)
        pairs = _Pairs(samples, now.noise)
        if len(pairs.one) < _MIN_PAIRS or not samples.kind.may_split:
            return fitted
        basis, scales = _Basis.of(samples), np.ones(camera_count)
        moves, ground_m, noise = basis.moves(samples), now.ground_m, now.noise
        for slack_m in _SLACKS_M:
            joint = pairs.joint(noise) + slack_m**2 * np.eye(2)
            weights = pairs.weights(ground_m, joint)
            kept = weights > _MIN_WEIGHT
            ends = pairs.one[kept], pairs.other[kept]
            amounts = _fit(samples, camera_count, moves, ends, joint[kept], weights[kept])
            ground_m = _moved(samples, moves, amounts)
            if not slack_m:
                misfits = pairs.misfits(ground_m, joint, weights, camera_count)
                scales = np.clip(scales * misfits, *_NOISE_SCALES)
                noises = [_noise(samples, scales, seconds) for seconds in _CLOCK_ERRORS_SECONDS]
                best = int(np.argmax([pairs.likelihood(ground_m, each) for each in noises]))
                noise = noises[best]
                fitted = cls(basis, amounts, scales, _CLOCK_ERRORS_SECONDS[best])
        return fitted

    def applied(self, samples: Samples) -> Samples:
        """The samples with corrected places, and with each camera's noise as it was measured."""
        if self.basis is None:
            return replace(samples, noise=_noise(samples, None, self.clock_error_seconds))
        return replace(
            samples,
            ground_m=_moved(samples, self.basis.moves(samples), self.amounts),
            noise=_noise(samples, self.noise_scales, self.clock_error_seconds),
        )


def _moved(samples: Samples, moves: Floats, amounts: Floats) -> Floats:
    return np.asarray(samples.ground_m + (moves @ amounts[samples.cameras, :, None])[..., 0])


def _noise(samples: Samples, scales: Floats | None, clock_error_seconds: float) -> Floats:
    """A clock's error smears a place along the way that the person goes."""
    own = samples.noise if scales is None else samples.noise * scales[samples.cameras, None, None]
    smear = samples.velocities[:, :, None] * samples.velocities[:, None]
    return np.asarray(own + clock_error_seconds**2 * smear)


class _Pairs:
    """The samples, at a choice of ticks, that two cameras might have of one object."""

    def __init__(self, samples: Samples, noise: Floats) -> None:
        self._samples = samples
        ticks = np.unique(samples.ticks)
        chosen = ticks[:: max(len(ticks) // _FITTED_TICKS, _MIN_TICK_STEP)]
        self.one, self.other = neighbours(samples, np.flatnonzero(np.isin(samples.ticks, chosen)))
        loose = self.joint(noise) + _SLACKS_M[0] ** 2 * np.eye(2)
        near = squared_distances(self._offsets(samples.ground_m), loose) < _MAX_SQUARED
        self.one, self.other = self.one[near], self.other[near]
        # A sample has one partner at most in each other camera.
        self._rivalries = (
            renumbered(self.one, samples.cameras[self.other]),
            renumbered(self.other, samples.cameras[self.one]),
        )

    def joint(self, noise: Floats) -> Floats:
        return noise[self.one] + noise[self.other]

    def weights(self, ground_m: Floats, joint: Floats) -> Floats:
        """The probability that each pair is one object."""
        odds = self._odds(ground_m, joint)
        rivals = [np.bincount(rivalry, odds)[rivalry] for rivalry in self._rivalries]
        return np.asarray(odds / (1 + np.max(rivals, axis=0)))

    def likelihood(self, ground_m: Floats, noise: Floats) -> float:
        odds = self._odds(ground_m, self.joint(noise))
        return float(np.log1p(np.bincount(self._rivalries[0], odds)).sum())

    def misfits(self, ground_m: Floats, joint: Floats, weights: Floats, count: int) -> Floats:
        """For each camera, the variance that was measured over the one that was expected."""
        ratios = squared_distances(self._offsets(ground_m), joint) / 2 * _NOISE_MARGIN
        votes = np.tile(np.column_stack([weights * ratios, weights]), (2, 1))
        cameras = self._samples.cameras
        sums = summed(cameras[np.r_[self.one, self.other]], votes, count) + _PRIOR_PAIRS
        return sums[:, 0] / sums[:, 1]

    def _odds(self, ground_m: Floats, joint: Floats) -> Floats:
        odds = np.exp(agreement(self._offsets(ground_m), joint, self._samples.kind))
        return np.asarray(odds - np.exp(APART))

    def _offsets(self, ground_m: Floats) -> Floats:
        return ground_m[self.one] - ground_m[self.other]


@dataclass(frozen=True, eq=False)
class _Basis:
    """The ground and the time that a fit covers, over which the corrections vary."""

    middle_m: Floats
    extent_m: float
    middle_tick: float
    ticks: int
    last_tick: int

    @classmethod
    def of(cls, samples: Samples) -> Self:
        middle_m, ticks = np.median(samples.ground_m, axis=0), samples.ticks
        extent_m = float(np.median(np.abs(samples.ground_m - middle_m))) * 2 + 1
        span = int(np.ptp(ticks)) + _MIN_DRIFT_TICKS
        return cls(middle_m, extent_m, float(ticks.mean()), span, int(ticks.max()))

    def moves(self, samples: Samples) -> Floats:
        """`(n, 2, parameters)`: how far each sample moves for one unit of each of its camera's."""
        # Bounded, so that a stray sample near the horizon is not flung further.
        bounded = np.tanh((samples.ground_m - self.middle_m) / self.extent_m / 2) * 2
        place = np.column_stack([np.ones(len(samples)), bounded])
        affine = (np.eye(2)[None, :, :, None] * place[:, None, None]).reshape(len(samples), 2, -1)
        elapsed = (np.minimum(samples.ticks, self.last_tick) - self.middle_tick) / self.ticks
        lags = samples.velocities, samples.velocities * 4 * elapsed[:, None]
        others = np.stack([samples.foot_shifts_m * _FOOT_SHIFT_HEIGHTS, *lags], axis=-1)
        return np.concatenate([affine, others], axis=-1)


def _fit(
    samples: Samples,
    count: int,
    moves: Floats,
    pairs: tuple[Ints, Ints],
    noise: Floats,
    weights: Floats,
) -> Floats:
    """Each camera's parameters, by weighted least squares."""
    width = moves.shape[-1]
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
