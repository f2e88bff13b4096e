"""Pairs tracks with a frame's boxes, in the four rounds of Li et al. 2022, section 3.4.3.

Their costs are sums of IoU distances, which say nothing once an object moves its own length between
frames. Here every round uses one cost, in nats, led by the Kalman filter's likelihood; and a lost
track may claim a close box in the first round, before a neighbour can take it. MIoU, boxes that
cover two objects and identity correction are from AILab 2023, section 3.1.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reid_app.config.tracking import Part
from reid_app.geometry.boxes import centres, coverage, enclosing, iou
from reid_app.records import Floats, Mask
from reid_app.tracking.assignment import assign
from reid_app.tracking.geometry import girth, lengths, miou_distance
from reid_app.tracking.levels import Levels
from reid_app.tracking.pixels import NEUTRAL_SIMILARITY
from reid_app.tracking.track import Track

_MAX_CLOSE_COST = 15.0  # round 1
_MAX_FAR_COST = 17.0  # rounds 2 and 3
_MAX_WEAK_COST = 13.0  # round 4
# Allowed on top of these after the first round.
_YOUNG_ALLOWANCE = 9.0  # with no velocity yet, it cannot be expected to overlap its next box
_TENTATIVE_ALLOWANCE = 4.5
_STALE_SECONDS = 0.5  # missed for longer, an unconfirmed track would seize any newcomer
_VEHICLE_ALLOWANCE = 2.5  # its box changes shape as it turns, and it has fewer neighbours

_MAX_SIZES_PER_SECOND = 25.0  # a motorcycle at 120 km/h
_MAX_JUMP_SIZES = 1.5  # on top of that, since a box may grow from a part to the whole
_MAX_SHRINK = 3.0

_OVERLAP_WEIGHT = 5.0
_SCORE_WEIGHT = 3.0  # a score changes slowly, and tells the front object from the hidden one
_LOST_COST = 1.0
_TENTATIVE_COST = 3.0
_APPEARANCE_WEIGHT = 25.0
_MAX_APPEARANCE_COST = 6.0  # headlights and shade can change any object's colours

_PIXEL_BASE_COST = 4.0
_PIXEL_WEIGHT = 15.0  # times the IoU distance from the box that flow or correlation found
_PIXEL_TRUST = 2 / 3  # against the Kalman filter, where the pixels are the more hopeful
_PARTIAL_VIEW_HITS = 3  # a track with no more may have begun on a mere part of its object
_MIN_PARTIAL_VIEW_COVERAGE = 0.8

_FIRST_MIOU = 0.4  # the limit for a track just lost
_MIOU_PER_SECOND = 0.3
_MAX_MIOU = 0.8
_MAX_STANDING_MIOU = 0.3  # a standing object is looked for only where it stood

_MIN_SHARED_IOU = 0.75  # of a box with the outline of two tracks
_MIN_SHARED_GAIN = 0.15  # over its IoU with either
_CORRECTION_MARGIN = 0.08  # by which another track must be the better likeness


@dataclass(frozen=True, slots=True, eq=False)
class AssociationCues:
    """What is known of each track (rows) against each box (columns)."""

    expected: Floats  # each track's box by the Kalman filter
    overlap: Floats  # IoU with that
    motion_nll: Floats
    followed: dict[int, Floats]  # some tracks' boxes by the pixel predictors
    similarity: Floats  # NaN where either has no feature


def associate(
    tracks: Sequence[Track],
    levels: Levels,
    cues: AssociationCues,
    seconds: float,
    parts: frozenset[Part],
) -> tuple[dict[int, int], Mask]:
    """The box of each track that has one, and which boxes are left to start tracks."""
    confirmed, lost, young = np.array([(t.confirmed, t.lost, t.is_young) for t in tracks]).T
    costs = _costs(tracks, levels, cues)
    costs += (_LOST_COST * lost + _TENTATIVE_COST * ~confirmed)[:, None]
    if "miou" in parts and lost.any():
        costs[(lost & ~young)[:, None] & _out_of_reach(tracks, cues, levels, seconds)] = np.inf
    costs[_impossible(tracks, levels, seconds)] = np.inf
    # A faint second box on some object may keep a track alive, but not raise one.
    costs[~confirmed[:, None] & levels.shadowed & ~levels.strong] = np.inf

    rounds = _Rounds(costs)
    everyone = np.ones_like(lost)
    allowance = np.maximum(_YOUNG_ALLOWANCE * young, _TENTATIVE_ALLOWANCE * ~confirmed)
    allowance *= [not _is_stale(track, seconds) for track in tracks]
    allowance += [0.0 if track.is_person else _VEHICLE_ALLOWANCE for track in tracks]
    if "shared_boxes" in parts:
        rounds.free &= ~_shared_boxes(cues, confirmed, levels)
    if "levels" not in parts:
        rounds.play(everyone, levels.strong, _MAX_FAR_COST + allowance)
        return rounds.pairs, rounds.free & levels.strong

    # A track whose own box has turned faint must not reach for a distant strong one.
    faded = (costs[:, ~levels.strong] < _MAX_WEAK_COST).any(axis=1) & confirmed
    rounds.play(everyone, levels.strong, np.full(len(tracks), _MAX_CLOSE_COST))
    rounds.play(~lost & ~faded, levels.strong, _MAX_FAR_COST + allowance)
    if "identity_correction" in parts:
        rounds.undo(_mistaken(tracks, rounds.pairs, cues.similarity, levels))
    rounds.play(~faded, levels.strong, _MAX_FAR_COST + allowance)
    rounds.play(everyone, ~levels.strong, _MAX_WEAK_COST + allowance)
    return rounds.pairs, rounds.free


def _is_stale(track: Track, seconds: float) -> bool:
    unseen = seconds - track.path[-1].seconds
    return not track.confirmed and track.misses > 1 and unseen > _STALE_SECONDS


class _Rounds:
    def __init__(self, costs: Floats) -> None:
        self.pairs: dict[int, int] = {}
        self.free = np.ones(costs.shape[1], dtype=bool)
        self._waiting = np.ones(costs.shape[0], dtype=bool)
        self._costs = costs

    def play(self, tracks: Mask, boxes: Mask, max_costs: Floats) -> None:
        """Pair those of `tracks` and `boxes` that are still single, each track within its limit."""
        rows, columns = (tracks & self._waiting).nonzero()[0], (boxes & self.free).nonzero()[0]
        if len(rows) and len(columns):
            costs, limits = self._costs[rows[:, None], columns], max_costs[rows, None]
            # Costs beyond the usual limit are squeezed in under it, so as to outbid nobody.
            usual = float(max_costs.min())
            costs = np.where(
                costs < limits, np.minimum(costs, usual - (limits - costs) / limits), np.inf
            )
            for row, column in assign(costs, usual):
                self.pairs[int(rows[row])] = int(columns[column])
                self._waiting[rows[row]] = self.free[columns[column]] = False

    def undo(self, rows: list[int]) -> None:
        """Part these tracks from their boxes, for good."""
        for row in rows:
            column = self.pairs.pop(row)
            self._costs[row, column] = np.inf
            self._waiting[row] = self.free[column] = True


def _costs(tracks: Sequence[Track], levels: Levels, cues: AssociationCues) -> Floats:
    boxes = levels.found.boxes
    costs = cues.motion_nll + _OVERLAP_WEIGHT * (1 - cues.overlap)
    by_appearance = _APPEARANCE_WEIGHT * (NEUTRAL_SIMILARITY - cues.similarity)
    scores = np.array([track.last.score for track in tracks])
    extra = np.where(np.isnan(by_appearance), 0, np.minimum(by_appearance, _MAX_APPEARANCE_COST))
    extra += _SCORE_WEIGHT * np.abs(scores[:, None] - levels.found.scores)
    if rows := list(cues.followed):
        followed = np.array(list(cues.followed.values()))
        # The pixels can vouch for a box that the filter did not expect, but slip too often to veto.
        by_pixels = _PIXEL_BASE_COST + _PIXEL_WEIGHT * (1 - iou(followed, boxes))
        vouched = costs[rows] + _PIXEL_TRUST * np.minimum(by_pixels - costs[rows], 0)
        is_part = [tracks[r].misses > 0 and tracks[r].hits <= _PARTIAL_VIEW_HITS for r in rows]
        holds = np.array(is_part)[:, None] & (
            coverage(followed, boxes) > _MIN_PARTIAL_VIEW_COVERAGE
        )
        costs[rows] = np.where(
            holds, np.minimum(vouched, _MAX_WEAK_COST - 1 - extra[rows]), vouched
        )
    costs += extra
    costs[np.array([track.is_person for track in tracks])[:, None] != levels.people] = np.inf
    return costs


def _impossible(tracks: Sequence[Track], levels: Levels, seconds: float) -> Mask:
    """A new track's filter is so vague that it would claim a vehicle across the picture."""
    is_new = np.array([t.hits <= _PARTIAL_VIEW_HITS and not t.is_person for t in tracks])
    elapsed = np.array([seconds - track.path[-1].seconds for track in tracks])[:, None]
    last, boxes = np.array([track.path[-1].box for track in tracks])[:, None], levels.found.boxes
    jumps = lengths(centres(boxes - last)) / np.sqrt(girth(last) * girth(boxes))
    is_too_far = jumps > _MAX_JUMP_SIZES + _MAX_SIZES_PER_SECOND * elapsed
    return np.asarray(is_new[:, None] & (is_too_far | (girth(last) > _MAX_SHRINK * girth(boxes))))


def _out_of_reach(
    tracks: Sequence[Track], cues: AssociationCues, levels: Levels, seconds: float
) -> Mask:
    """The longer a track has been lost, the further from its expected place it may turn up."""
    limits = [
        _MAX_STANDING_MIOU
        if track.standing_seconds
        else min(_FIRST_MIOU + _MIOU_PER_SECOND * (seconds - track.path[-1].seconds), _MAX_MIOU)
        for track in tracks
    ]
    return miou_distance(cues.expected, levels.found.boxes) > np.array(limits)[:, None]


def _shared_boxes(cues: AssociationCues, present: Mask, levels: Levels) -> Mask:
    """Boxes drawn around two tracks at once, neither of which has a better one."""
    overlap, expected = cues.overlap, cues.expected
    shared = np.zeros(overlap.shape[1], dtype=bool)
    rows = np.flatnonzero(present & (overlap.max(axis=1) > 0))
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
    mistaken = []
    for row, column in pairs.items():
        own = similarity[row, column]
        emerges = tracks[row].was_hidden and not levels.occluded[column]
        if emerges and tracks[row].accumulated.count and own < NEUTRAL_SIMILARITY:
            convincing = max(own + _CORRECTION_MARGIN, NEUTRAL_SIMILARITY)
            if (similarity[:, column] > convincing).any():
                mistaken.append(row)
    return mistaken
