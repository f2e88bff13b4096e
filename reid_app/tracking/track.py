"""What the tracker knows of one object."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Self

import numpy as np

from reid_app.geometry.boxes import areas
from reid_app.records import CLASSES, Floats, Image, Mask, ObjectClass
from reid_app.tracking.correlation import CorrelationFilter
from reid_app.tracking.features import AccumulatedFeature, FeatureBank
from reid_app.tracking.kalman import State
from reid_app.tracking.levels import GLARE_SCORE, STRONG_SCORE

_GROWN_BOXES = 3
_MIN_NESTED_SHARE = 0.5  # of its hits; someone who walks past a vehicle has far fewer
_MIN_GLARE_SHARE = 1 / 3  # of a very faint track's path; far off, its vehicle is as faint as it is
_MIN_STANDING_SECONDS = 1.5
# A car parked for a day must not fill the memory: after this long, few of its boxes are kept.
_THIN_AFTER_SECONDS = 60.0
_THINNED_GAP_SECONDS = 2.0


class Observation(NamedTuple):
    frame: int
    seconds: float
    box: Floats
    score: float  # 0 if found from pixels, without the detector
    keypoints: Floats | None = None
    sway: tuple[float, float] = (0.0, 0.0)  # how far the whole picture had moved by then


def steadied(path: Sequence[Observation], sway: tuple[float, float]) -> Floats:
    """The boxes as a camera held still at `sway` would have seen them."""
    offsets = np.subtract(sway, [seen.sway for seen in path])
    boxes: Floats = np.array([seen.box for seen in path]) + np.tile(offsets, 2)
    return boxes


@dataclass(slots=True, eq=False)
class Track:
    ids: list[int]  # the live one first, then those merged into it
    state: State
    last: Observation  # the latest detection
    cut: Mask  # which of its edges were the frame's
    origin_cut: Mask  # likewise, of its first box
    origin: Floats  # the first box, and
    anchor: Floats  # the box where it came to rest; both follow the camera
    anchor_seconds: float
    path: list[Observation] = field(default_factory=list)
    votes: Floats = field(default_factory=lambda: np.zeros(len(CLASSES)))
    object_class: ObjectClass = "car"
    hits: int = 0
    score_sum: float = 0.0
    misses: int = 0  # detector runs since the last hit
    lost: bool = False  # neither the detector nor the pixels found it at the last detector run
    evidence: float = 0.0  # that it is an object at all
    faint_below: float = 0.0  # the score that counted as low among the tracks around it
    travel: float = 0.0  # the furthest it has been from its origin, in its own sizes
    shadowed_hits: int = 0  # on what may have been a second box of another object
    nested_hits: int = 0  # as a track nested in a vehicle's: a rider, a driver or a part
    reflection_boxes: int = 0  # of its path, that lay where a vehicle's lights shine back
    confirmed: bool = False
    occluded: bool = False
    was_hidden: bool = False  # occluded or missed since its last clear view
    has_left: bool = False  # by an exit or over the frame's edge
    resting_patch: Image | None = None  # how its place looked when it was last seen at rest
    unwatched_seconds: float = 0.0  # of breaks in the recording, since its last detection
    settled: bool = False  # it has had its chance to be joined to an earlier track
    accumulated: AccumulatedFeature = field(default_factory=AccumulatedFeature)
    bank: FeatureBank = field(default_factory=FeatureBank)
    correlation: CorrelationFilter = field(default_factory=CorrelationFilter)

    @property
    def is_person(self) -> bool:
        return self.object_class == "person"

    @property
    def is_long(self) -> bool:
        return self.object_class in ("bus", "truck")

    @property
    def is_two_wheeler(self) -> bool:
        return self.object_class in ("motorcycle", "bicycle")

    @property
    def is_young(self) -> bool:
        """Its velocity is still a guess."""
        return len(self.path) < _GROWN_BOXES

    @property
    def is_nested(self) -> bool:
        return self.nested_hits > _MIN_NESTED_SHARE * self.hits

    @property
    def is_reflection(self) -> bool:
        is_faint = self.mean_score < STRONG_SCORE
        share = _MIN_GLARE_SHARE if self.mean_score < GLARE_SCORE else _MIN_NESTED_SHARE
        return is_faint and self.reflection_boxes > share * len(self.path)

    @property
    def mean_score(self) -> float:
        return self.score_sum / self.hits

    @property
    def is_at_rest(self) -> bool:
        """It has not moved since the detection before last."""
        return len(self.path) > 1 and self.anchor_seconds <= self.path[-2].seconds

    @property
    def standing_seconds(self) -> float:
        """How long it had stood when last detected; 0 if it was moving."""
        stood = self.last.seconds - self.anchor_seconds
        if self.unwatched_seconds:  # a short clip gives it no time to show more
            return max(stood, _MIN_STANDING_SECONDS)
        return stood if stood >= _MIN_STANDING_SECONDS else 0.0

    def record(self, seen: Observation, class_shares: Floats, *, occluded: bool) -> None:
        """Add a detection."""
        if (
            self.standing_seconds > _THIN_AFTER_SECONDS
            and len(self.path) > 1
            and seen.seconds - self.path[-2].seconds < _THINNED_GAP_SECONDS
        ):
            self.path.pop()
        self.extend(seen)
        self.last = seen
        self.hits += 1
        self.misses = 0
        self.unwatched_seconds = 0.0
        self.occluded = self.was_hidden = occluded
        self.score_sum += seen.score
        self.votes += class_shares * seen.score * areas(seen.box)  # a near view tells more
        self.object_class = CLASSES[self.votes.argmax()]

    def extend(self, seen: Observation) -> None:
        self.path.append(seen)
        self.lost = self.has_left = False

    def miss(self) -> None:
        self.misses += 1
        self.lost = self.was_hidden = True

    def similarities(self, features: Floats) -> Floats | None:
        """How much each feature is like this track: its mean feature, or a view in its bank."""
        if self.accumulated.vector is None:
            return None
        return np.maximum(features @ self.accumulated.vector, self.bank.similarities(features))

    def continue_from(self, earlier: Self) -> None:
        """Become the second half of `earlier`, which is then dropped."""
        began = self.path[0].frame
        self.absorb(earlier, [seen for seen in earlier.path if seen.frame < began] + self.path)

    def absorb(self, other: Self, path: list[Observation]) -> None:
        """Take in a track of the same object. `path` is that of both together."""
        if other.path[0].frame < self.path[0].frame:
            self.origin, self.origin_cut = other.origin, other.origin_cut
        self.path = path
        self.ids += other.ids
        self.votes += other.votes
        self.object_class = CLASSES[self.votes.argmax()]
        self.hits += other.hits
        self.score_sum += other.score_sum
        self.shadowed_hits += other.shadowed_hits
        self.reflection_boxes += other.reflection_boxes
        self.nested_hits += other.nested_hits
        self.evidence += other.evidence
        self.travel = max(self.travel, other.travel)
        self.confirmed |= other.confirmed
        self.accumulated.absorb(other.accumulated)
        self.bank.absorb(other.bank)
