"""What the tracker takes from pictures: appearance features, and the two pixel predictors."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import cv2
import numpy as np

from reid_app.config.tracking import Part
from reid_app.geometry.boxes import paired_iou
from reid_app.records import Floats, Mask
from reid_app.tracking.colours import colour_features
from reid_app.tracking.flow import median_flow, search
from reid_app.tracking.levels import Levels
from reid_app.tracking.patches import ScaledImage
from reid_app.tracking.track import Track

Embed: TypeAlias = Callable[[Floats], Floats]

NEUTRAL_SIMILARITY = 0.78  # of two features; speaks neither for one object nor against

_MAX_FOLLOW_SECONDS = 3.0  # without the detector; after that, drift outweighs the help
_MIN_AGREEMENT_IOU = 0.5  # of the two predictors
_RESTING_PATCH_PX = 24
_RESTING_SEARCH_PX = 30  # the camera may have settled a little
_MIN_RESTING_CORRELATION = 0.75  # another car in the same bay scores less


class BoxFeatures(NamedTuple):
    """The appearance of a frame's boxes."""

    features: Floats
    described: Mask  # the other rows of `features` are blank

    def of(self, row: int) -> Floats | None:
        return self.features[row] if self.described[row] else None

    def likeness(self, tracks: Sequence[Track]) -> Floats:
        """Of each track with each box; NaN where either has no feature."""
        table = np.full((len(tracks), len(self.features)), np.nan)
        if self.described.any():
            for row, track in enumerate(tracks):
                if (similarities := track.similarities(self.features)) is not None:
                    table[row] = similarities
            table[:, ~self.described] = np.nan
        return table


class PixelCues:
    def __init__(self, parts: frozenset[Part]) -> None:
        self._parts = parts
        self._view: ScaledImage | None = None
        self._frame = 0
        self._previous: ScaledImage | None = None
        self._previous_frame = 0

    def show(self, frame: int, view: ScaledImage | None) -> None:
        self._previous, self._previous_frame = self._view, self._frame
        self._view, self._frame = view, frame

    def describe(self, levels: Levels, embed: Embed | None) -> BoxFeatures:
        wanted = ~levels.occluded
        if "feature_dropout" not in self._parts:
            wanted = np.ones_like(wanted)
        boxes = levels.found.boxes[wanted]
        if len(boxes) and embed is not None and "network" in self._parts:
            vectors = embed(boxes)
        elif len(boxes) and self._view is not None and "colour" in self._parts:
            vectors = colour_features(self._view, boxes)
        else:
            return BoxFeatures(np.zeros((len(wanted), 0)), np.zeros_like(wanted))
        features = np.zeros((len(wanted), vectors.shape[1]), dtype=np.float32)
        features[wanted] = vectors
        return BoxFeatures(features, wanted)

    def learn(self, track: Track, feature: Floats | None, *, strong: bool) -> None:
        """Remember how a track looks in the box that it has just been given."""
        good = strong or "feature_dropout" not in self._parts
        if feature is not None:
            track.accumulated.add(feature, track.last.score, good=good)
            if good and "feature_bank" in self._parts:
                track.bank.add(feature)
        if self._view is not None and track.is_at_rest and not track.occluded:
            track.resting_patch = self._view.patch(track.anchor, (_RESTING_PATCH_PX,) * 2)
        if self._view is not None and "correlation" in self._parts and not track.occluded:
            track.correlation.learn(self._view, track.last.box)

    def is_still_there(self, track: Track) -> bool:
        """Whether the place where a track stood shows what it showed then."""
        if self._view is None or track.resting_patch is None:
            return False
        context = _RESTING_SEARCH_PX / _RESTING_PATCH_PX
        around = self._view.patch(track.anchor, (_RESTING_SEARCH_PX,) * 2, context)
        correlations = cv2.matchTemplate(around, track.resting_patch, cv2.TM_CCOEFF_NORMED)
        return bool(correlations.max() >= _MIN_RESTING_CORRELATION)

    def follow(self, tracks: Sequence[Track], seconds: float) -> Floats:
        """Where the pixels say each track is now; NaN where they cannot tell."""
        boxes = np.full((len(tracks), 4), np.nan)
        if (view := self._view) is None:
            return boxes
        recent = [
            r for r, t in enumerate(tracks) if seconds - t.last.seconds <= _MAX_FOLLOW_SECONDS
        ]
        unbroken = [row for row in recent if tracks[row].path[-1].frame == self._previous_frame]
        if "flow" in self._parts and self._previous and unbroken:
            boxes[unbroken] = _by_flow(self._previous, view, [tracks[row] for row in unbroken])
        for row in recent if "correlation" in self._parts else ():
            by_filter = tracks[row].correlation.locate(view, tracks[row].state.position)
            if by_filter is not None:
                boxes[row] = _agreed(boxes[row], by_filter)
        return boxes


def _by_flow(before: ScaledImage, after: ScaledImage, tracks: Sequence[Track]) -> Floats:
    last = np.array([track.path[-1].box for track in tracks])
    boxes = median_flow(before, last, after, np.array([track.state.position for track in tracks]))
    retried = np.isnan(boxes[:, 0]) & [len(track.path) == 1 for track in tracks]
    if retried.any():
        rough = np.array([search(before, box, after) for box in last[retried]])
        boxes[retried] = median_flow(before, last[retried], after, rough)
    return boxes


def _agreed(by_flow: Floats, by_filter: Floats) -> Floats:
    if np.isnan(by_flow[0]):
        return by_filter
    agree = paired_iou(by_flow, by_filter) >= _MIN_AGREEMENT_IOU
    return (by_flow + by_filter) / 2 if agree else np.full(4, np.nan)
