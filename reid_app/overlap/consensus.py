"""Where each label is at each tick, by all its views together, and how samples fit that."""

from dataclasses import dataclass

import numpy as np

from reid_app.overlap.evidence import APART, agreement, space_time, squared_distances
from reid_app.overlap.samples import Samples
from reid_app.overlap.series import grouped, renumbered, summed
from reid_app.records import Floats, Ints

_OUTLIER_SQUARED_DISTANCE = 6.0  # a view this far from the rest counts half


class Consensus:
    """A body is one label at one tick. Bodies are in order of label, then of tick."""

    def __init__(self, samples: Samples, labels: Ints) -> None:
        self._samples = samples
        self.body_of = bodies = renumbered(labels, samples.ticks)
        count = bodies.max() + 1
        self.labels, self.ticks = np.zeros((2, count), dtype=np.int64)
        self.labels[bodies], self.ticks[bodies] = labels, samples.ticks
        self.views = np.bincount(bodies)
        sharp = samples.information
        information = sharp
        for _ in range(2):
            self._information, self._pull = information, information @ samples.ground_m[..., None]
            self.noise = np.linalg.inv(summed(bodies, information, count))
            self.ground_m = (self.noise @ summed(bodies, self._pull, count))[..., 0]
            misses = squared_distances(samples.ground_m - self.ground_m[bodies], samples.noise)
            information = sharp / (1 + (misses / _OUTLIER_SQUARED_DISTANCE) ** 2)[:, None, None]

    def find(self, labels: Ints, ticks: Ints) -> Ints:
        """The body of each label at each tick; -1 where there is none."""
        stride = 1 << 36  # more than any tick
        known, wanted = self.labels * stride + self.ticks, labels * stride + ticks
        places = np.searchsorted(known, wanted).clip(max=len(known) - 1)
        return np.where(known[places] == wanted, places, -1)

    def without(self, camera: int) -> tuple[Ints, Floats, Floats]:
        """The bodies that other cameras see, with their places and noise by those alone."""
        rows = np.flatnonzero(self._samples.cameras != camera)
        bodies, own = np.unique(self.body_of[rows], return_inverse=True)
        noise = np.linalg.inv(summed(own, self._information[rows], len(bodies)))
        return bodies, (noise @ summed(own, self._pull[rows], len(bodies)))[..., 0], noise

    def options(self) -> list["Options"]:
        """For each stretch of track, how well it fits each label that it comes near."""
        samples, found = self._samples, []
        runs = samples.runs()
        for camera, rows in grouped(samples.cameras):
            near_rows, near_bodies, fits = self._fits(camera, rows)
            for run in (run for run in runs if samples.cameras[run.start] == camera):
                near = slice(*np.searchsorted(near_rows, (run.start, run.stop)))
                places = near_rows[near] - run.start, near_bodies[near]
                found.append(self._table(run, places, fits[near]))
        return found

    def _fits(self, camera: int, rows: Ints) -> tuple[Ints, Ints, Floats]:
        """Near pairs of one of this camera's rows and a body, and their log odds."""
        samples, kind = self._samples, self._samples.kind
        bodies, ground_m, noise = self.without(camera)
        ours = space_time(samples.ticks[rows], samples.ground_m[rows], kind)
        theirs = space_time(self.ticks[bodies], ground_m, kind)
        near = ours.sparse_distance_matrix(theirs, kind.reach_m, output_type="ndarray")
        near = near[np.argsort(near["i"], kind="stable")]
        one, other = rows[near["i"]], near["j"]
        offsets = samples.ground_m[one] - ground_m[other]
        fits = agreement(offsets, samples.noise[one] + noise[other], kind)
        # A camera sees a body once: the row that holds it yields only to one that fits better.
        holds = self.body_of[one] == bodies[other]
        held = np.full(len(self.labels), APART)
        np.maximum.at(held, bodies[other][holds], fits[holds])
        rival = held[bodies[other]]
        fits = np.where(fits >= rival, fits, np.maximum(fits - np.maximum(rival, 0), APART))
        return one, bodies[other], fits

    def _table(self, run: slice, near: tuple[Ints, Ints], fits: Floats) -> "Options":
        steps, bodies = near
        own = self.body_of[run]
        labels = np.unique(np.r_[self.labels[own], self.labels[bodies[fits > 0]]])
        ticks = self._samples.ticks[run]
        odds = np.zeros((len(ticks), len(labels)))
        for column, label in enumerate(labels):
            present = self.ticks[slice(*np.searchsorted(self.labels, (label, label + 1)))]
            odds[np.isin(ticks, present) & (self.labels[own] != label), column] = APART
        witnessed = self.views[own] > 1
        odds[witnessed, np.searchsorted(labels, self.labels[own])[witnessed]] = APART
        wanted = np.isin(self.labels[bodies], labels)
        odds[steps[wanted], np.searchsorted(labels, self.labels[bodies[wanted]])] = fits[wanted]
        return Options(run, labels, odds)


@dataclass(frozen=True, eq=False)
class Options:
    """The labels that one stretch of track might have."""

    rows: slice
    labels: Ints  # in order
    odds: Floats  # (rows, labels) log odds by the other cameras; 0 where none of them can say
