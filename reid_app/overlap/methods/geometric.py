"""Online: matches each camera's boxes to targets by geometry, a tick at a time.

From Xie et al. 2024, sections 3.2 and 3.3: box, epipolar and homography affinities, state-aware
re-identification with a feature bank, cycle-consistent initialisation across views, and matching
with missing targets. Keypoints are triangulated in `finishing`, for every method.

Departures. It takes the boxes of the single-camera tracks, though not their ids, so a box is
predicted by its last step and needs no filter. Ground distances are in units of their noise. With
no pictures, a missing target is recovered by where it was lost.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from reid_app.config.overlap import MAX_RETURN_SECONDS, OverlapSettings
from reid_app.geometry.boxes import coverage, iou
from reid_app.overlap.absence import YOUNG_TICKS, Course, reappearances
from reid_app.overlap.embeddings import SAME_LIKENESS
from reid_app.overlap.evidence import ray_agreement, squared_distances
from reid_app.overlap.partition import FORBIDDEN, partition
from reid_app.overlap.recall import are_recalled
from reid_app.overlap.samples import Samples
from reid_app.overlap.series import grouped
from reid_app.overlap.stepping import RecentSamples, Step, replayed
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
    is_confirmed: bool
    # In each camera:
    views: Ints  # the serial number of its latest sample; -1 if it never had one
    box_steps: Floats  # how that box had moved in a tick
    is_occluded: Mask
    bank: FeatureBank = field(default_factory=FeatureBank)


def associate(samples: Samples, settings: OverlapSettings) -> Ints:
    return replayed(Matcher(settings, int(samples.cameras.max()) + 1), samples)


class Matcher:
    # Of the current tick:
    _now: Samples
    _serials: Ints
    _labels: Ints
    _is_occluded: Mask

    def __init__(
        self,
        settings: OverlapSettings,
        camera_count: int,
        verdict_ticks: Sequence[int] = (YOUNG_TICKS,),
    ) -> None:
        """A new target is compared with the missing ones at each age in `verdict_ticks`."""
        self._settings, self._verdict_ticks = settings, verdict_ticks
        self._camera_count = camera_count
        self._recent = RecentSamples(_FRESH_TICKS)
        self._tracked: list[_Target] = []
        self._missing: list[_Target] = []
        self._count = 0

    def step(self, now: Samples) -> Step:
        tick = int(now.ticks[0])
        self._now, self._serials = now, self._recent.add(now)
        self._labels = np.full(len(now), -1)
        covered = coverage(now.boxes, now.boxes) * (now.cameras[:, None] == now.cameras)
        self._is_occluded = (covered - np.eye(len(now))).max(axis=1) > _OCCLUDED_COVERAGE
        self._retire(tick)
        for camera, rows in grouped(now.cameras) if self._tracked else ():
            self._match(tick, camera, rows)
        self._initialise(np.flatnonzero(self._labels < 0))
        for target in self._tracked:
            if len(seen := np.flatnonzero(self._labels == target.label)):
                self._update(target, tick, seen)
        renamed = self._recover(tick)
        return Step(np.array([renamed.get(one, one) for one in self._labels.tolist()]), renamed)

    def _retire(self, tick: int) -> None:
        for target in list(self._tracked):
            if tick - target.course.last_tick > (_FRESH_TICKS if target.is_confirmed else 1):
                self._tracked.remove(target)
                self._missing += [target] * target.is_confirmed
        self._missing = [
            one
            for one in self._missing
            if one.course.is_remembered(tick, is_described=one.bank.vectors is not None)
        ]

    def _match(self, tick: int, camera: int, rows: Ints) -> None:
        past, boxes = self._recent.samples, self._now.boxes[rows]
        serials = np.array([target.views for target in self._tracked])
        views = self._recent.rows(serials)
        is_fresh, own = views >= 0, views[:, camera]
        ages = tick - past.ticks[own]
        steps = np.array([target.box_steps[camera] for target in self._tracked])
        expected = past.boxes[own] + steps * ages[:, None]
        affinities: Floats = _BOX_WEIGHT * (iou(boxes, expected) - _EVEN_IOU) * is_fresh[:, camera]
        elsewhere = is_fresh & (np.arange(self._camera_count) != camera)
        ours = self._recent.rows(self._serials[rows])
        affinities += (_across(past, ours[:, None, None], views[None]) * elsewhere).sum(axis=-1)
        is_occluded = np.array([target.is_occluded for target in self._tracked])
        is_hidden = np.asarray(((serials >= 0) & (~is_fresh | is_occluded)).any(axis=1))
        affinities += self._embedding_affinities(rows, is_hidden)
        for row, column in assign(-affinities, 0):
            target, moved = self._tracked[column], boxes[row] - past.boxes[own[column]]
            target.box_steps[camera] = moved / ages[column] if is_fresh[column, camera] else 0
            self._give(target, rows[[row]])

    def _give(self, target: _Target, rows: Ints) -> None:
        cameras = self._now.cameras[rows]
        target.views[cameras] = self._serials[rows]
        target.is_occluded[cameras] = self._is_occluded[rows]
        self._labels[rows] = target.label

    def _embedding_affinities(self, rows: Ints, is_hidden: Mask) -> Floats:
        """Only for targets that some camera has hidden or lost: there geometry may mislead."""
        embeddings, own = self._now.embeddings, self._now.own_embedding_rows[rows]
        affinities = np.zeros((len(rows), len(self._tracked)))
        described = np.flatnonzero(own >= 0)
        for column in np.flatnonzero(is_hidden) if embeddings.can_tell and len(described) else ():
            if (bank := self._tracked[column].bank).vectors is not None:
                cosines = bank.similarities(embeddings.vectors[own[described]])
                likeness = embeddings.likeness(cosines).clip(0, 1)
                affinities[described, column] = _EMBEDDING_WEIGHT * (likeness - SAME_LIKENESS)
        return affinities

    def _initialise(self, rows: Ints) -> None:
        if not len(rows):
            return
        cameras, count = self._now.cameras[rows], self._camera_count
        affinities = _across(self._now, rows[:, None], rows[None])
        affinities[cameras[:, None] == cameras] = FORBIDDEN
        for _, places in grouped(partition(affinities)):
            course = Course.begun(self._now, rows[places[0]])
            unseen = np.full(count, -1), np.zeros((count, 4)), np.zeros(count, dtype=bool)
            self._tracked.append(_Target(self._count, course, len(places) > 1, *unseen))
            self._give(self._tracked[-1], rows[places])
            self._count += 1

    def _update(self, target: _Target, tick: int, rows: Ints) -> None:
        now = self._now
        target.course.extend(now, rows)
        target.is_confirmed |= len(rows) > 1 or tick - target.course.first_tick >= _CONFIRMING_TICKS
        is_clear = ~self._is_occluded[rows] & (now.scores[rows] >= _MIN_BANKED_SCORE)
        for embedding in now.own_embedding_rows[rows[is_clear]]:
            if embedding >= 0:
                target.bank.add(now.embeddings.vectors[embedding])

    def _recover(self, tick: int) -> dict[int, int]:
        """Give a new target the label of the missing one that it is, and say which changed."""
        seen = (one for one in self._tracked if one.course.last_tick == tick)
        new = [one for one in seen if one.course.is_due(self._verdict_ticks)]
        if not (new and (missing := list(self._missing))):
            return {}
        courses = ([one.course for one in side] for side in (new, missing))
        seconds, _, odds = reappearances(self._now, *courses)
        likeness = np.array([[self._likeness(one, old) for old in missing] for one in new])
        is_near = (odds > 0) & (seconds <= max(self._settings.return_seconds, 1))
        is_near &= ~(likeness < _MIN_NEAR_LIKENESS)
        means = ([_mean(one.bank) for one in side] for side in (new, missing))
        is_known = np.where(
            seconds <= MAX_RETURN_SECONDS,
            (likeness > _MIN_BANK_LIKENESS) & (seconds > 0),
            are_recalled(self._now.embeddings, *means),
        )
        gains = is_near * odds.clip(0) + (is_near | is_known) * np.nan_to_num(likeness)
        renamed = {}
        for row, column in assign(-gains, 0):
            target, old = new[row], missing[column]
            self._missing.remove(old)
            renamed[target.label] = old.label
            old.bank.absorb(target.bank)
            old.course.continue_as(target.course)
            target.label, target.bank, target.course = old.label, old.bank, old.course
        return renamed

    def _likeness(self, one: _Target, other: _Target) -> float:
        embeddings = self._now.embeddings
        if not embeddings.can_tell or one.bank.vectors is None or other.bank.vectors is None:
            return np.nan
        return float(embeddings.likeness(other.bank.similarities(one.bank.vectors)).max())


def _mean(bank: FeatureBank) -> Floats | None:
    return None if bank.vectors is None else bank.vectors.mean(axis=0)


def _across(samples: Samples, one: Ints, other: Ints) -> Floats:
    """The homography and epipolar affinities of samples from different cameras."""
    offsets = samples.ground_m[one] - samples.ground_m[other]
    sigmas = np.sqrt(squared_distances(offsets, samples.noise[one] + samples.noise[other]))
    on_ground = np.maximum(1 - sigmas / _EVEN_SIGMAS, _WORST_VIEW)
    return np.asarray(on_ground + _RAY_WEIGHT * ray_agreement(samples, one, other))
