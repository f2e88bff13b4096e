"""Online: matches each camera's boxes to targets by geometry, a tick at a time.

From Xie et al. 2024, sections 3.2 and 3.3: box, epipolar and homography affinities, state-aware
re-identification with a feature bank, cycle-consistent initialisation across views, and matching
with missing targets. Keypoints are triangulated in `finishing`, for every method.

Departures. It takes the boxes of the single-camera tracks, though not their ids, so a box is
predicted by its last step and needs no filter. Ground distances are in units of their noise. With
no pictures, a missing target is recovered by where it was lost.
"""

from dataclasses import dataclass, field

import numpy as np

from reid_app.config.overlap import OverlapSettings
from reid_app.geometry.boxes import coverage, iou
from reid_app.overlap.absence import LONG_LOST_SECONDS, YOUNG_TICKS, Course, reappearances
from reid_app.overlap.embeddings import SAME_LIKENESS
from reid_app.overlap.evidence import ray_agreement, squared_distances
from reid_app.overlap.partition import FORBIDDEN, partition
from reid_app.overlap.samples import TICK_SECONDS, Samples
from reid_app.overlap.series import grouped
from reid_app.records import Floats, Ints, Mask
from reid_app.tracking.assignment import assign
from reid_app.tracking.features import FeatureBank

# Each affinity is its weight times how far a measure is on the good side of its threshold.
_BOX_WEIGHT, _EVEN_IOU = 1.5, 0.3
_EVEN_SIGMAS = 3.0  # of ground distance; its weight is 1
_RAY_WEIGHT = 1.0
_EMBEDDING_WEIGHT = 1.0
_WORST_VIEW = -1.0  # so that one wrong view cannot outvote the rest
_FRESH_TICKS = 5  # a view older than this says nothing; a target with no other is missing
_CONFIRMING_TICKS = 5  # that a target seen by one camera must last
_OCCLUDED_COVERAGE = 0.4
_MIN_BANKED_SCORE = 0.5
_MIN_NEAR_LIKENESS = 0.25  # of a recovery that the place supports
_MIN_BANK_LIKENESS = 0.9  # of one by embeddings alone: the best of many pairs flatters


@dataclass(eq=False)
class _Target:
    label: int
    course: Course
    views: Ints  # its latest sample in each camera; -1 if it never had one
    is_confirmed: bool
    bank: FeatureBank = field(default_factory=FeatureBank)
    first_rows: list[int] = field(default_factory=list)  # those of its youth


def associate(samples: Samples, settings: OverlapSettings) -> Ints:
    matcher = _Matcher(samples, settings)
    for tick, rows in samples.by_tick():
        matcher.step(tick, rows)
    return matcher.labels


class _Matcher:
    def __init__(self, samples: Samples, settings: OverlapSettings) -> None:
        self.labels = np.full(len(samples), -1)
        self._samples, self._settings = samples, settings
        self._camera_count = int(samples.cameras.max()) + 1
        self._box_steps = np.zeros_like(samples.boxes)  # each from the target's box before
        self._is_occluded = np.zeros(len(samples), dtype=bool)
        self._tracked: list[_Target] = []
        self._missing: list[_Target] = []

    def step(self, tick: int, rows: Ints) -> None:
        self._retire(tick)
        for camera, places in grouped(self._samples.cameras[rows]):
            self._match(tick, camera, rows[places])
        self._initialise(rows[self.labels[rows] < 0])
        for target in self._tracked:
            if len(seen := rows[self.labels[rows] == target.label]):
                self._update(target, tick, seen)
        self._recover(tick)

    def _retire(self, tick: int) -> None:
        for target in list(self._tracked):
            if tick - target.course.last_tick > (_FRESH_TICKS if target.is_confirmed else 1):
                self._tracked.remove(target)
                self._missing += [target] * target.is_confirmed
        earliest = tick - LONG_LOST_SECONDS / TICK_SECONDS
        self._missing = [one for one in self._missing if one.course.last_tick >= earliest]

    def _match(self, tick: int, camera: int, rows: Ints) -> None:
        samples = self._samples
        boxes = samples.boxes[rows]
        covered = coverage(boxes, boxes) - np.eye(len(rows))
        self._is_occluded[rows] = covered.max(axis=1) > _OCCLUDED_COVERAGE
        if not self._tracked:
            return
        views = np.array([target.views for target in self._tracked])
        ages = np.where(views >= 0, tick - samples.ticks[views], np.inf)
        is_fresh, own = ages <= _FRESH_TICKS, views[:, camera]
        expected = samples.boxes[own] + self._box_steps[own] * ages[:, [camera]].clip(
            0, _FRESH_TICKS
        )
        affinities = _BOX_WEIGHT * (iou(boxes, expected) - _EVEN_IOU) * is_fresh[:, camera]
        elsewhere = is_fresh & (np.arange(self._camera_count) != camera)
        affinities += (self._across(rows[:, None, None], views[None]) * elsewhere).sum(axis=-1)
        is_hidden = ((views >= 0) & (~is_fresh | self._is_occluded[views])).any(axis=1)
        affinities += self._embedding_affinities(rows, is_hidden)
        for row, column in assign(-affinities, 0):
            if is_fresh[column, camera]:
                moved = boxes[row] - samples.boxes[own[column]]
                self._box_steps[rows[row]] = moved / ages[column, camera]
            self._tracked[column].views[camera] = rows[row]
            self.labels[rows[row]] = self._tracked[column].label

    def _across(self, one: Ints, other: Ints) -> Floats:
        """The homography and epipolar affinities of samples from different cameras."""
        samples = self._samples
        offsets = samples.ground_m[one] - samples.ground_m[other]
        sigmas = np.sqrt(squared_distances(offsets, samples.noise[one] + samples.noise[other]))
        on_ground = np.maximum(1 - sigmas / _EVEN_SIGMAS, _WORST_VIEW)
        return np.asarray(on_ground + _RAY_WEIGHT * ray_agreement(samples, one, other))

    def _embedding_affinities(self, rows: Ints, is_hidden: Mask) -> Floats:
        """Only for targets that some camera has hidden or lost: there geometry may mislead."""
        embeddings, embedding_rows = (
            self._samples.embeddings,
            self._samples.own_embedding_rows[rows],
        )
        affinities = np.zeros((len(rows), len(self._tracked)))
        described = np.flatnonzero(embedding_rows >= 0)
        for column in np.flatnonzero(is_hidden) if embeddings.can_tell and len(described) else ():
            if (bank := self._tracked[column].bank).vectors is not None:
                likeness = embeddings.likeness(
                    bank.similarities(embeddings.vectors[embedding_rows[described]])
                )
                affinities[described, column] = _EMBEDDING_WEIGHT * (
                    likeness.clip(0, 1) - SAME_LIKENESS
                )
        return affinities

    def _initialise(self, rows: Ints) -> None:
        if not len(rows):
            return
        cameras = self._samples.cameras[rows]
        affinities = self._across(rows[:, None], rows[None])
        affinities[cameras[:, None] == cameras] = FORBIDDEN
        for _, places in grouped(partition(affinities)):
            views = np.full(self._camera_count, -1)
            views[cameras[places]] = rows[places]
            label = int(rows[places[0]])
            course = Course.begun(self._samples, label)
            self._tracked.append(_Target(label, course, views, is_confirmed=len(places) > 1))
            self.labels[rows[places]] = label

    def _update(self, target: _Target, tick: int, rows: Ints) -> None:
        samples, age = self._samples, tick - target.course.first_tick
        target.course.extend(samples, rows)
        target.is_confirmed |= len(rows) > 1 or age >= _CONFIRMING_TICKS
        if age <= YOUNG_TICKS:
            target.first_rows += rows.tolist()
        is_clear = ~self._is_occluded[rows] & (samples.scores[rows] >= _MIN_BANKED_SCORE)
        for embedding in samples.own_embedding_rows[rows[is_clear]]:
            if embedding >= 0:
                target.bank.add(samples.embeddings.vectors[embedding])

    def _recover(self, tick: int) -> None:
        """Give a new target the label of the missing one that it is."""
        new = [one for one in self._tracked if tick - one.course.first_tick == YOUNG_TICKS]
        if not (new and (missing := list(self._missing))):
            return
        courses = ([one.course for one in side] for side in (new, missing))
        seconds, _, odds = reappearances(self._samples, *courses)
        likeness = np.array([[self._likeness(one, old) for old in missing] for one in new])
        is_near = (odds > 0) & (seconds <= max(self._settings.return_seconds, 1))
        is_near &= ~(likeness < _MIN_NEAR_LIKENESS)
        is_known = (likeness > _MIN_BANK_LIKENESS) & (seconds > 0)
        gains = is_near * odds.clip(0) + (is_near | is_known) * np.nan_to_num(likeness)
        for row, column in assign(-gains, 0):
            target, old = new[row], missing[column]
            self._missing.remove(old)
            self.labels[target.first_rows] = target.label = old.label
            old.bank.absorb(target.bank)
            old.course.continue_as(target.course)
            target.bank, target.course = old.bank, old.course

    def _likeness(self, one: _Target, other: _Target) -> float:
        embeddings = self._samples.embeddings
        if not embeddings.can_tell or one.bank.vectors is None or other.bank.vectors is None:
            return np.nan
        return float(embeddings.likeness(other.bank.similarities(one.bank.vectors)).max())
