"""Carries appearance from one camera's view to the other's.

`Metric` whitens features by the differences within known pairs, the first half of Köstinger et
al., "Large Scale Metric Learning from Equivalence Constraints" (2012), shrunk so that a few pairs
help. It also regresses one view on the other, for a front and a rear that share no features.
`Shift` does the same for a few plain measurements, such as paint, and knows how rare each is.
"""

from typing import Self

import numpy as np
from scipy.linalg import eigh

from reid_app.matching.columns import evenly
from reid_app.matching.learned import Array, Learned
from reid_app.records import CLASSES, Floats, Ints
from reid_app.vectors import unit

_MAX_DIMENSIONS = 128
_PRIOR_CLASS_MEMBERS = 30
_PRIOR_DIFFERENCES = 150  # the plain cosine counts as this many known pairs
_REGRESSION_RIDGE = 30
_PRIOR_SHIFT_PAIRS = 6
_PRIOR_CROWD = 30  # with this many sightings, half of the difference between cameras is believed
_COHORT = 200
_DEGREES_OF_FREEDOM = 3  # glare, shade and a passing lorry spoil some measurements
_TINY = 1e-12


class Space(Learned):
    """Features centred on each camera's and class's mean, and reduced. It needs no pairs."""

    means: Array  # (camera, class, dimension), already projected
    basis: Array

    @classmethod
    def learn(
        cls, features: tuple[Floats, Floats], classes: tuple[Ints, Ints], whitened: int
    ) -> Self:
        """Directions with under one part in `whitened` of all variance are not boosted."""
        means = np.array([_class_means(*side) for side in zip(features, classes, strict=True)])
        centred = np.concatenate([features[side] - means[side][classes[side]] for side in (0, 1)])
        variances, directions = _principal_axes(centred)
        basis = directions / np.sqrt(variances + variances.sum() / whitened + _TINY)
        return cls(means=means @ basis, basis=basis)

    def project(self, side: int, features: Floats, classes: Ints) -> Floats:
        return unit(features @ self.basis - self.means[side][classes])


class Metric(Learned):
    whitening: Array
    regression: Array

    @classmethod
    def learn(cls, first: Floats, second: Floats) -> Self:
        """From the two views of each known pair, as `Space` projects them."""
        identity = np.eye(first.shape[1])
        differences = first - second
        # Pairs that barely differ, such as one photograph shown twice, change little.
        scatter = differences.T @ differences * len(identity) + _PRIOR_DIFFERENCES * identity
        variances, directions = np.linalg.eigh(scatter / (len(first) + _PRIOR_DIFFERENCES))
        ridge = _REGRESSION_RIDGE / len(identity) * identity
        regression = np.linalg.solve(first.T @ first + ridge, first.T @ second)
        return cls(whitening=directions / np.sqrt(variances), regression=regression)

    def views(self, side: int, projected: Floats) -> Floats:
        """(sighting, way of comparing, dimension): dot products across sides are similarities."""
        carried = projected if side else unit(projected @ self.regression)
        return np.stack([projected, unit(projected @ self.whitening), carried], axis=1)


class Shift(Learned):
    """An affine map of a few measurements between the cameras, and the error that remains."""

    gain: Array
    offset: Array
    whitening: Array  # of the remaining error
    cohort: Array  # some departures' measurements, mapped

    @classmethod
    def learn(
        cls, pairs: tuple[Floats, Floats], crowds: tuple[Floats, Floats], usual_error: Floats
    ) -> Self:
        """From the two views of each known pair, and from all that each camera saw.

        Both see the same traffic, so their means differ by exposure and cast; pairs refine that.
        """
        everyone, others = crowds
        members = min(len(everyone), len(others))
        start = (others.mean(axis=0) - everyone.mean(axis=0)) * members / (members + _PRIOR_CROWD)
        first, second = pairs[0], pairs[1] - start
        count, usual = len(first), np.diag(usual_error**2)
        inputs = np.column_stack([first - everyone.mean(axis=0), np.ones(count)])
        ridge = np.diag([*(_PRIOR_SHIFT_PAIRS * (everyone.var(axis=0) + usual_error**2) / 4), 1])
        weights = np.ones((count, 1))
        for _ in range(4):  # reweighted, so that spoiled measurements count for little
            weighted = (weights * inputs).T
            change = np.linalg.solve(weighted @ inputs + ridge, weighted @ (second - first))
            errors = second - first - inputs @ change
            scatter = (weights * errors).T @ errors + _PRIOR_SHIFT_PAIRS * usual
            whitening = np.linalg.cholesky(np.linalg.inv(scatter / (count + _PRIOR_SHIFT_PAIRS)))
            distances = ((errors @ whitening) ** 2).sum(axis=1, keepdims=True)
            weights = (_DEGREES_OF_FREEDOM + len(usual)) / (_DEGREES_OF_FREEDOM + distances)
        gain = np.eye(len(usual)) + change[:-1]
        offset = start + change[-1] - everyone.mean(axis=0) @ change[:-1]
        cohort = everyone[evenly(len(everyone), _COHORT)] @ gain + offset
        return cls(gain=gain, offset=offset, whitening=whitening, cohort=cohort)

    def expected(self, first: Floats) -> Floats:
        return np.asarray(first @ self.gain + self.offset)

    def closeness(self, expected: Floats, second: Floats) -> Floats:
        distances = (((second - expected) @ self.whitening) ** 2).sum(axis=-1)
        power = -(_DEGREES_OF_FREEDOM + len(self.gain)) / 2
        return np.asarray((1 + distances / _DEGREES_OF_FREEDOM) ** power)

    def commonness(self, second: Floats) -> Floats:
        """How close any departure comes by chance: white is common, and so says little."""
        total = sum(self.closeness(member, second) for member in self.cohort)
        return np.asarray((total + 0.1) / (len(self.cohort) + 1))


def _class_means(features: Floats, classes: Ints) -> Floats:
    mean = features.mean(axis=0)
    members = np.eye(len(CLASSES) + 1, dtype=features.dtype)[classes]
    counts = members.sum(axis=0)[:, None] + _PRIOR_CLASS_MEMBERS
    return np.asarray(mean + members.T @ (features - mean) / counts)


def _principal_axes(centred: Floats) -> tuple[Floats, Floats]:
    count, width = centred.shape
    if count < width:
        _, singular, axes = np.linalg.svd(centred, full_matrices=False)
        return singular[:_MAX_DIMENSIONS] ** 2 / count, axes[:_MAX_DIMENSIONS].T
    largest = (max(width - _MAX_DIMENSIONS, 0), width - 1)
    variances, directions = eigh(centred.T @ centred / count, subset_by_index=largest)
    return np.maximum(variances, 0), directions
