"""HOTA, IDF1 and MOTA, with the conventions of TrackEval, the benchmarks' own scorer.

HOTA: Luiten et al., "HOTA: A Higher Order Metric for Evaluating Multi-Object Tracking", 2021.
IDF1: Ristani et al., "Performance Measures and a Data Set for Multi-Target, Multi-Camera
Tracking", 2016. MOTA: Bernardin and Stiefelhagen, "The CLEAR MOT Metrics", 2008.

Several cameras are scored as their recordings played one after another, so an identity must hold
across cameras as well as within one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, NamedTuple, Self

import numpy as np
from scipy.optimize import linear_sum_assignment

from reid_app.evaluation.tracks import MIN_IOU, ROUNDING, Tracks, overlaps
from reid_app.records import Floats, Ints

_HOTA_IOUS = np.arange(0.05, 0.99, 0.05)
_CONTINUITY_BONUS = 1000  # outweighs any IoU: CLEAR keeps the last frame's pairs while they hold


@dataclass(frozen=True, slots=True, eq=False)
class TrackScore:
    """Counts, which add up over sequences, and the figures that follow from them."""

    true_boxes: int
    our_boxes: int
    matched_boxes: int
    identity_switches: int
    boxes_with_right_identity: int
    matches_by_iou: Floats  # at each of HOTA's thresholds
    association_by_iou: Floats  # summed over those matches

    @classmethod
    def total(cls, scores: Sequence[Self]) -> Self:
        sums: list[Any] = [sum(getattr(score, f.name) for score in scores) for f in fields(cls)]
        return cls(*sums)

    @property
    def hota(self) -> float:
        return float(np.sqrt(self._detection() * self._association()).mean())

    @property
    def detection_accuracy(self) -> float:
        return float(self._detection().mean())

    @property
    def association_accuracy(self) -> float:
        return float(self._association().mean())

    @property
    def idf1(self) -> float:
        return 2 * self.boxes_with_right_identity / max(self.true_boxes + self.our_boxes, 1)

    @property
    def mota(self) -> float:
        false_boxes = self.our_boxes - self.matched_boxes
        return (self.matched_boxes - false_boxes - self.identity_switches) / max(self.true_boxes, 1)

    def _detection(self) -> Floats:
        either = self.true_boxes + self.our_boxes - self.matches_by_iou
        return self.matches_by_iou / np.maximum(either, 1)

    def _association(self) -> Floats:
        return self.association_by_iou / np.maximum(self.matches_by_iou, 1)


class _Picture(NamedTuple):
    true_ids: Ints  # numbered from 0, as are ours
    our_ids: Ints
    iou: Floats


def score_tracks(truth: Tracks, ours: Tracks) -> TrackScore:
    _, true_ids, true_lengths = np.unique(truth.identities, return_inverse=True, return_counts=True)
    _, our_ids, our_lengths = np.unique(ours.identities, return_inverse=True, return_counts=True)
    pictures = [
        _Picture(true_ids[true_rows], our_ids[our_rows], overlap)
        for true_rows, our_rows, overlap in overlaps(truth, ours)
        if overlap.size
    ]
    joint_lengths = true_lengths[:, None] + our_lengths
    return TrackScore(
        len(truth),
        len(ours),
        *_clear_counts(pictures, len(true_lengths)),
        _identity_count(pictures, joint_lengths.shape),
        *_hota_counts(pictures, joint_lengths),
    )


def _clear_counts(pictures: list[_Picture], true_objects: int) -> tuple[int, int]:
    """Matched boxes and identity switches."""
    latest = np.full(true_objects, -1)  # our id at each true object's last match, however old
    current = latest.copy()  # and in the previous picture alone
    matched = switches = 0
    for true_ids, our_ids, overlap in pictures:
        gains = overlap + _CONTINUITY_BONUS * (current[true_ids, None] == our_ids)
        close = overlap >= MIN_IOU
        rows, columns = linear_sum_assignment(-(gains * close))
        kept = close[rows, columns]
        objects, tracks = true_ids[rows[kept]], our_ids[columns[kept]]
        matched += len(objects)
        switches += int(((latest[objects] >= 0) & (latest[objects] != tracks)).sum())
        current[:] = -1
        current[objects] = latest[objects] = tracks
    return matched, switches


def _identity_count(pictures: list[_Picture], shape: tuple[int, ...]) -> int:
    """Boxes that agree under the best one-to-one map of true identities to ours."""
    together = np.zeros(shape, dtype=np.int64)
    for true_ids, our_ids, overlap in pictures:
        rows, columns = np.nonzero(overlap >= MIN_IOU + ROUNDING)
        together[true_ids[rows], our_ids[columns]] += 1
    return int(together[linear_sum_assignment(together, maximize=True)].sum())


def _hota_counts(pictures: list[_Picture], joint_lengths: Ints) -> tuple[Floats, Floats]:
    shared = np.zeros(joint_lengths.shape)
    for true_ids, our_ids, overlap in pictures:
        rivals = overlap.sum(axis=0) + overlap.sum(axis=1, keepdims=True) - overlap
        shared[true_ids[:, None], our_ids] += overlap / np.maximum(rivals, ROUNDING)
    alignment = shared / (joint_lengths - shared)

    pairs, pair_ious = [np.zeros(0, dtype=np.int64)], [np.zeros(0)]
    for true_ids, our_ids, overlap in pictures:
        rows, columns = linear_sum_assignment(-alignment[true_ids[:, None], our_ids] * overlap)
        pairs.append(true_ids[rows] * len(shared.T) + our_ids[columns])
        pair_ious.append(overlap[rows, columns])
    every_pair, every_iou = np.concatenate(pairs), np.concatenate(pair_ious)

    matches, association = np.zeros((2, len(_HOTA_IOUS)))
    for step, min_iou in enumerate(_HOTA_IOUS):
        pair, counts = np.unique(every_pair[every_iou >= min_iou - ROUNDING], return_counts=True)
        matches[step] = counts.sum()
        association[step] = (counts**2 / (joint_lengths.ravel()[pair] - counts)).sum()
    return matches, association
