"""A constant-velocity Kalman filter in any number of dimensions, driven by elapsed time.

A state is `d` positions followed by their `d` velocities, in units a second. Every function takes
one state or a stack of them along leading axes, and returns new arrays.
"""

from typing import NamedTuple

import numpy as np

from reid_app.records import Floats


class State(NamedTuple):
    mean: Floats  # (..., 2d)
    covariance: Floats  # (..., 2d, 2d)

    @property
    def position(self) -> Floats:
        return self.mean[..., : self.mean.shape[-1] // 2]

    @property
    def velocity(self) -> Floats:
        return self.mean[..., self.mean.shape[-1] // 2 :]

    @property
    def position_covariance(self) -> Floats:
        d = self.mean.shape[-1] // 2
        return self.covariance[..., :d, :d]


def start(position: Floats, position_covariance: Floats, velocity_covariance: Floats) -> State:
    """At rest, as far as is known."""
    d = position.shape[-1]
    covariance = np.zeros((*position.shape[:-1], 2 * d, 2 * d))
    covariance[..., :d, :d] = position_covariance
    covariance[..., d:, d:] = velocity_covariance
    return State(np.concatenate([position, np.zeros_like(position)], axis=-1), covariance)


def predict(state: State, elapsed_seconds: float | Floats, acceleration: Floats) -> State:
    """The state later on. `acceleration` is the covariance that a second adds to the velocity.

    The noise is integrated over the interval, so two short steps equal one long one.
    """
    d = state.mean.shape[-1] // 2
    elapsed = np.asarray(elapsed_seconds)[..., None, None]
    mean, covariance = state.mean.copy(), state.covariance.copy()
    mean[..., :d] += elapsed[..., 0] * mean[..., d:]
    covariance[..., :d, :] += elapsed * covariance[..., d:, :]
    covariance[..., :, :d] += elapsed * covariance[..., :, d:]
    added = acceleration * elapsed
    crossed = added * (elapsed / 2)
    covariance[..., :d, :d] += added * (elapsed**2 / 3)
    covariance[..., :d, d:] += crossed
    covariance[..., d:, :d] += crossed
    covariance[..., d:, d:] += added
    return State(mean, covariance)


def correct(state: State, measured: Floats, noise: Floats) -> State:
    """The state given a measured position, whose error has the covariance `noise`."""
    observed = state.covariance[..., : measured.shape[-1], :]
    gain = np.linalg.solve(state.position_covariance + noise, observed).mT
    mean = state.mean + (gain @ (measured - state.position)[..., None])[..., 0]
    covariance = state.covariance - gain @ observed
    return State(mean, (covariance + covariance.mT) / 2)


def squared_distances(residuals: Floats, covariance: Floats) -> Floats:
    """Squared Mahalanobis lengths of `(..., n, d)` residuals under `(..., d, d)` covariances."""
    lengths: Floats = ((residuals @ np.linalg.inv(covariance)) * residuals).sum(axis=-1)
    return lengths
