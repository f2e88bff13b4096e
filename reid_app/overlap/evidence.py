"""How well places agree, as log odds that they are one object and not two."""

from typing import Any

import numpy as np
from scipy.spatial import KDTree

from reid_app.geometry.calibration import ray_gaps_m
from reid_app.overlap.samples import TICK_SECONDS, Kind, Samples
from reid_app.records import Floats, Ints

# One view in fifty is simply wrong, so no distance is worse evidence than this.
APART = float(np.log(0.02))
# A camera's error lasts about a second, so a second of ticks is worth one measurement.
TICK_WEIGHT = TICK_SECONDS / 1.0

_MIN_SHARED_JOINTS = 4
_MIN_BASELINE_M = 1.0  # the rays of two cameras on one pole all meet, at the pole
_EVEN_RAY_GAP_M = 0.12  # between the rays to one joint: nearer speaks for one person


def squared_distances(offsets: Floats, noise: Floats) -> Floats:
    """Mahalanobis, for `(..., 2)` offsets under `(..., 2, 2)` covariances."""
    x, y = offsets[..., 0], offsets[..., 1]
    form = noise[..., 1, 1] * x * x - 2 * noise[..., 0, 1] * x * y + noise[..., 0, 0] * y * y
    return np.asarray(form / _determinants(noise))


def agreement(offsets: Floats, noise: Floats, kind: Kind) -> Floats:
    """The log odds from one measurement; never under APART."""
    peak = np.log(kind.area_m2 / (2 * np.pi * np.sqrt(_determinants(noise))))
    # However vague two places are, coinciding is no evidence against them.
    fit = np.maximum(peak, 0.5) - squared_distances(offsets, noise) / 2
    return np.asarray(np.logaddexp(fit, APART))


def pair_agreement(samples: Samples, one: Ints, other: Ints) -> Floats:
    offsets = samples.ground_m[one] - samples.ground_m[other]
    return agreement(offsets, samples.noise[one] + samples.noise[other], samples.kind)


def ray_agreement(samples: Samples, one: Ints, other: Ints) -> Floats:
    """From 1 where the rays to two samples' joints meet, down to -1; 0 without joints."""
    if not samples.rays.shape[1]:
        return np.zeros(np.broadcast_shapes(one.shape, other.shape))
    origins = samples.origins_m[:, None]
    gaps = ray_gaps_m(origins[one], samples.rays[one], origins[other], samples.rays[other])
    counts = np.isfinite(gaps).sum(axis=-1)
    each = np.maximum(1 - gaps / _EVEN_RAY_GAP_M, -1)
    baselines_m = np.linalg.norm(samples.origins_m[one] - samples.origins_m[other], axis=-1)
    mean = np.nansum(each, axis=-1) / np.maximum(counts, _MIN_SHARED_JOINTS)
    return np.where(baselines_m > _MIN_BASELINE_M, mean, 0)


def neighbours(samples: Samples, rows: Ints | None = None) -> tuple[Ints, Ints]:
    """The pairs of samples that different cameras saw at one tick, within reach of each other."""
    rows = np.arange(len(samples)) if rows is None else rows
    tree = space_time(samples.ticks[rows], samples.ground_m[rows], samples.kind)
    one, other = rows[tree.query_pairs(samples.kind.reach_m, output_type="ndarray").T]
    crossing = samples.cameras[one] != samples.cameras[other]
    return one[crossing], other[crossing]


def space_time(ticks: Ints, ground_m: Floats, kind: Kind) -> Any:
    """A search tree in which different ticks are out of each other's reach."""
    return KDTree(np.column_stack([ticks * 2 * kind.reach_m, ground_m]))


def _determinants(noise: Floats) -> Floats:
    return np.asarray(noise[..., 0, 0] * noise[..., 1, 1] - noise[..., 0, 1] ** 2)
