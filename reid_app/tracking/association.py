"""Pairs tracks with a frame's boxes, in the four rounds of Li et al. 2022, section 3.4.3.

Their costs are sums of IoU distances, which say nothing once an object moves its own length between
frames. Here the Kalman filter's likelihood takes the place of its IoU, in every round. MIoU, boxes
that cover two objects and identity correction are from AILab 2023, section 3.1.

Costs are in nats.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reid_app.boxes import iou
from reid_app.config.tracking import Part
from reid_app.records import Floats, Mask
from reid_app.tracking.assignment import assign
from reid_app.tracking.geometry import enclosing, miou_distance
from reid_app.tracking.levels import Levels
from reid_app.tracking.track import Track

_MAX_CLOSE_COST = 12.0  # round 1
_MAX_COST = 18.0  # round 2
_MAX_LOST_COST = 18.0  # round 3
_MAX_WEAK_COST = 13.0  # round 4
_MAX_TENTATIVE_COST = 16.0

_OVERLAP_WEIGHT = 3.0
_SCORE_WEIGHT = 3.0  # a score changes slowly, and tells the front object from the hidden one
_LOST_COST = 1.0
_TENTATIVE_COST = 3.0
_PIXEL_WEIGHT = 15.0  # times the IoU distance from the box that flow or correlation found
_PIXEL_BASE_COST = 4.0
_APPEARANCE_WEIGHT = 25.0
_NEUTRAL_SIMILARITY = 0.88  # speaks neither for nor against
_MAX_APPEARANCE_COST = 6.0  # headlights and shade can change any object's colours

_FIRST_MIOU = 0.4  # the limit for a track just lost
_MIOU_PER_SECOND = 0.3
_MAX_MIOU = 0.8
_MAX_STANDING_MIOU = 0.3  # a standing object is looked for only where it stood

_MIN_SHARED_IOU = 0.75  # of a box with the outline of two tracks
_MIN_SHARED_GAIN = 0.15  # over its IoU with either
_CORRECTION_MARGIN = 0.08  # by which another track must be the better likeness


@dataclass(frozen=True, slots=True, eq=False)
class Evidence:
    """What is known of each track (rows) against each box (columns)."""

    expected: Floats  # (tracks, 4)
    surprise: Floats
    pixel_iou: Floats  # with what the pixel predictors found; NaN where they did not
    similarity: Floats  # NaN where either has no feature


def associate(
    tracks: Sequence[Track],
    levels: Levels,
    evidence: Evidence,
    seconds: float,
    parts: frozenset[Part],
) -> tuple[dict[int, int], Mask]:
    """The box of each track that has one, and which boxes are left to start tracks."""
    overlap = iou(evidence.expected, levels.found.boxes)
    confirmed = np.array([track.confirmed for track in tracks])
    recent = np.array([track.misses == 0 or track.path[-1] is not track.last for track in tracks])
    costs = _costs(tracks, levels, evidence, overlap)
    costs += (_LOST_COST * ~recent + _TENTATIVE_COST * ~confirmed)[:, None]
    if "miou" in parts:
        costs[~recent[:, None] & _out_of_reach(tracks, evidence.expected, levels, seconds)] = np.inf
    else:
        costs[~recent[:, None] & (overlap == 0)] = np.inf

    rounds = _Rounds(costs)
    if "shared_boxes" in parts:
        rounds.free &= ~_shared_boxes(evidence.expected, overlap, confirmed & recent, levels)
    if "levels" not in parts:
        rounds.play(np.ones_like(recent), levels.strong, _MAX_COST)
        return rounds.pairs, rounds.free & levels.strong

    rounds.play(np.ones_like(recent), levels.strong, _MAX_CLOSE_COST)
    rounds.play(recent & confirmed, np.ones_like(levels.strong), _MAX_CLOSE_COST * _X)
    rounds.play(recent, levels.strong, _MAX_COST)
    if "identity_correction" in parts:
        rounds.undo(_mistaken(tracks, rounds.pairs, evidence.similarity, levels))
    rounds.play(np.ones_like(recent), levels.strong, _MAX_LOST_COST)
    rounds.play(confirmed, ~levels.strong, _MAX_WEAK_COST)
    rounds.play(recent | ~confirmed, ~levels.shadowed, _MAX_TENTATIVE_COST + _TENTATIVE_COST)
    return rounds.pairs, rounds.free


_X = 0.8


class _Rounds:
    def __init__(self, costs: Floats) -> None:
        self.pairs: dict[int, int] = {}
        self.free = np.ones(costs.shape[1], dtype=bool)
        self._waiting = np.ones(costs.shape[0], dtype=bool)
        self._costs = costs

    def play(self, tracks: Mask, boxes: Mask, max_cost: float) -> None:
        rows, columns = (tracks & self._waiting).nonzero()[0], (boxes & self.free).nonzero()[0]
        if len(rows) and len(columns):
            for row, column in assign(self._costs[rows[:, None], columns], max_cost):
                self.pairs[int(rows[row])] = int(columns[column])
                self._waiting[rows[row]] = self.free[columns[column]] = False

    def undo(self, rows: list[int]) -> None:
        """Part these tracks from their boxes, for good."""
        for row in rows:
            column = self.pairs.pop(row)
            self._costs[row, column] = np.inf
            self._waiting[row] = self.free[column] = True


def _costs(tracks: Sequence[Track], levels: Levels, evidence: Evidence, overlap: Floats) -> Floats:
    by_motion = evidence.surprise + _OVERLAP_WEIGHT * (1 - overlap)
    by_pixels = _PIXEL_BASE_COST + _PIXEL_WEIGHT * (1 - evidence.pixel_iou)
    # The pixels can vouch for a box that the filter did not expect, but they slip too often to veto.
    costs: Floats = np.where(by_pixels < by_motion, (by_pixels * 2 + by_motion) / 3, by_motion)
    by_looks = _APPEARANCE_WEIGHT * (_NEUTRAL_SIMILARITY - evidence.similarity)
    costs += np.where(np.isnan(by_looks), 0, np.minimum(by_looks, _MAX_APPEARANCE_COST))
    scores = np.array([track.last.score for track in tracks])
    costs += _SCORE_WEIGHT * np.abs(scores[:, None] - levels.found.scores)
    costs[np.array([track.is_person for track in tracks])[:, None] != levels.people] = np.inf
    return costs


def _out_of_reach(
    tracks: Sequence[Track], expected: Floats, levels: Levels, seconds: float
) -> Mask:
    """The longer a track has been lost, the further from its expected place it may turn up."""
    limits = [
        _MAX_STANDING_MIOU
        if track.standing_seconds
        else min(_FIRST_MIOU + _MIOU_PER_SECOND * (seconds - track.last.seconds), _MAX_MIOU)
        for track in tracks
    ]
    return miou_distance(expected, levels.found.boxes) > np.array(limits)[:, None]


def _shared_boxes(expected: Floats, overlap: Floats, followed: Mask, levels: Levels) -> Mask:
    """Boxes drawn around two tracks at once, neither of which has a better one."""
    shared = np.zeros(overlap.shape[1], dtype=bool)
    rows = np.flatnonzero(followed & (overlap.max(axis=1) > 0))
    choices = overlap[rows].argmax(axis=1)
    for column in np.flatnonzero(np.bincount(choices) == 2):
        pair = rows[choices == column]
        outline = enclosing(expected[pair[:1]], expected[pair[1:]])
        fit = iou(outline, levels.found.boxes[column, None])[0, 0]
        shared[column] = fit > max(_MIN_SHARED_IOU, overlap[pair, column].max() + _MIN_SHARED_GAIN)
    return shared


def _mistaken(
    tracks: Sequence[Track], pairs: dict[int, int], similarity: Floats, levels: Levels
) -> list[int]:
    """Tracks that come out of hiding with a box that looks more like another track."""
    return [
        row
        for row, column in pairs.items()
        if tracks[row].was_hidden
        and tracks[row].accumulated.count
        and not levels.occluded[column]
        and similarity[row, column] < _NEUTRAL_SIMILARITY
        and (
            similarity[:, column]
            > max(similarity[row, column] + _CORRECTION_MARGIN, _NEUTRAL_SIMILARITY)
        ).any()
    ]
