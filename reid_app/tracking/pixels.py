"""What the tracker takes from pictures: appearance features, and the two pixel predictors."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import cv2
import numpy as np

from reid_app.config.tracking import Part
from reid_app.geometry.boxes import iou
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

    def follow(self, track: Track, seconds: float) -> Floats | None:
        """Where the pixels say a track is now, if they can tell."""
        if self._view is None or seconds - track.last.seconds > _MAX_FOLLOW_SECONDS:
            return None
        by_flow = by_filter = None
        seen, guess = track.path[-1], track.state.position
        if "flow" in self._parts and self._previous and seen.frame == self._previous_frame:
            by_flow = median_flow(self._previous, seen.box, self._view, guess)
            if by_flow is None and len(track.path) == 1:
                rough = search(self._previous, seen.box, self._view)
                by_flow = median_flow(self._previous, seen.box, self._view, rough)
        if "correlation" in self._parts:
            by_filter = track.correlation.locate(self._view, guess)
        if by_flow is None or by_filter is None:
            return by_filter if by_flow is None else by_flow
        agree = iou(by_flow[None], by_filter[None])[0, 0] >= _MIN_AGREEMENT_IOU
        return (by_flow + by_filter) / 2 if agree else None
