"""The few crops of a track that are kept until it ends, when the best of them are known."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from reid_app.geometry.boxes import coverage
from reid_app.records import Box, Floats, Image
from reid_app.sources.frames import Bounds, Frame
from reid_app.tracking.geometry import sides
from reid_app.tracking.tracker import TrackedBox
from reid_app.vision.images import crop, pixel_bounds

_MARGIN = 0.08  # a loose box may cut through the bumper, and the plate with it
_MAX_SIDE = 1024
_PERSON_CAPACITIES = 4  # people stay longer and turn round, and their crops are small
# On a vehicle that fills this much of the frame's width, the box often ends above the bumper.
_CLOSE_UP_SHARE = 0.8
_BUMPER_SHARE = 0.2  # of the box's width
_EDGE_SHARE = 0.02  # a box this near the frame's edge is taken as cut off by it
_CORNER_SHARE = 0.6  # shown of one that is cut both ways, whose shape tells little
_OWN_PLATE_SHARE = 0.9
_MIN_GAIN = 1.05  # in size, for which the last snapshot is worth taking again
_PARTIAL_VIEW_FOR_PLATES = 0.75  # a plate often shows when the whole vehicle does not
_PARTIAL_VIEW_FOR_EMBEDDING = 0.4
_WHOLENESS_POWER = 3  # a nearer view does not make up for a missing bonnet


@dataclass(frozen=True, eq=False)
class Snapshot:
    """Boxes are in the pixels of `image`."""

    seconds: float
    image: Image
    box: Box
    neighbours: Floats  # the other vehicles in the frame
    size: float  # of the object in the frame, less if the detector doubted it
    is_whole: bool
    plate: Box | None = None  # if it is known already
    bounds: Bounds = (0, 0, 0, 0)  # of `image`, in the frame
    cut: tuple[bool, bool] = (False, False)  # whether the frame cuts its width, and its height
    shown_share: float = 1.0  # of the object, against the track's fullest view

    @property
    def worth_for_plates(self) -> float:
        return self.size * (1 if self.is_whole else _PARTIAL_VIEW_FOR_PLATES)

    @property
    def worth_for_embedding(self) -> float:
        if self.is_whole:
            return self.size
        return self.size * _PARTIAL_VIEW_FOR_EMBEDDING * self.shown_share**_WHOLENESS_POWER

    def tight(self) -> Image:
        return crop(self.image, self.box)


class CropGallery:
    """Each live track's snapshots: spread over its time in view, and the best of each stretch."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._gallery: dict[int, list[Snapshot]] = {}
        self._first_seconds: dict[int, float] = {}

    def earliest_seconds(self, after: float) -> float:
        """When the oldest track that began after a given time was first seen."""
        return min(
            (first for first in self._first_seconds.values() if first > after), default=np.inf
        )

    def offer(
        self, frame: Frame, tracked: Sequence[TrackedBox], plates: Sequence[Box] = ()
    ) -> None:
        vehicles = [t for t in tracked if t.confirmed and t.object_class != "person"]
        for subject in tracked:
            if subject.score <= 0:
                continue
            self._first_seconds.setdefault(subject.track_id, frame.seconds)
            crops, view = self._gallery.setdefault(subject.track_id, []), _View.of(subject, frame)
            is_person = subject.object_class == "person"
            is_full = len(crops) >= self._capacity * (_PERSON_CAPACITIES if is_person else 1)
            if is_full and _repeats_the_last(view, crops):
                continue
            others = [other.box for other in vehicles if other is not subject]
            crops.append(_take(frame, view, others, plates))
            if is_full:
                _thin(crops)

    def pop(self, track_ids: Sequence[int]) -> list[Snapshot]:
        for track_id in track_ids:
            self._first_seconds.pop(track_id, None)
        shots = [shot for track_id in track_ids for shot in self._gallery.pop(track_id, [])]
        return _with_shown_shares(shots)


class _View(NamedTuple):
    """What is known of a snapshot before its pixels are copied."""

    seconds: float
    box: Box  # in the frame
    size: float
    is_whole: bool
    cut: tuple[bool, bool]

    @classmethod
    def of(cls, subject: TrackedBox, frame: Frame) -> Self:
        (left, top, right, bottom), (width, height) = subject.box, frame.size
        if right - left >= _CLOSE_UP_SHARE * width:
            bottom = min(bottom + _BUMPER_SHARE * (right - left), height)
        cut = (
            min(left, width - right) <= _EDGE_SHARE * width,
            min(top, height - bottom) <= _EDGE_SHARE * height,
        )
        size = math.sqrt(max(right - left, 0) * max(bottom - top, 0)) * subject.score**0.25
        is_whole = not (subject.occluded or any(cut))
        return cls(frame.seconds, (left, top, right, bottom), size, is_whole, cut)


def _repeats_the_last(view: _View, crops: Sequence[Snapshot]) -> bool:
    """Whether it comes too soon to be kept beside the last snapshot, and is hardly better."""
    last = crops[-1]
    shortest = min(later.seconds - earlier.seconds for earlier, later in pairwise(crops))
    is_better = view.size > _MIN_GAIN * last.size or view.is_whole > last.is_whole
    return view.seconds - last.seconds < shortest and not (is_better or view.cut != last.cut)


def _take(frame: Frame, view: _View, neighbours: Sequence[Box], plates: Sequence[Box]) -> Snapshot:
    bounds = pixel_bounds(view.box, frame.size, _MARGIN)
    image = frame.crop(bounds, _MAX_SIDE)
    scale = image.shape[1] / (bounds[2] - bounds[0])
    local = (np.array([view.box, *plates, *neighbours]) - bounds[:2] * 2) * scale
    box, lone, others = local[:1], local[1 : 1 + len(plates)], local[1 + len(plates) :]
    own = lone[coverage(lone, box)[:, 0] > _OWN_PLATE_SHARE] if plates else lone
    return Snapshot(
        view.seconds,
        image,
        tuple(box[0].tolist()),
        others,
        view.size,
        view.is_whole,
        plate=tuple(own[0].tolist()) if len(own) else None,
        bounds=bounds,
        cut=view.cut,
    )


def _with_shown_shares(shots: Sequence[Snapshot]) -> list[Snapshot]:
    """A vehicle keeps its shape, so a box that the frame has made flatter shows less of it."""
    if not any(any(shot.cut) for shot in shots):
        return list(shots)
    width, height = sides(np.array([shot.box for shot in shots])).T
    is_narrowed, is_flattened = np.array([shot.cut for shot in shots]).T
    shares = np.ones(len(shots))
    for aspect, is_cut, is_spoilt in (
        (width / height, is_narrowed, is_flattened),
        (height / width, is_flattened, is_narrowed),
    ):
        fair = aspect[~is_spoilt] if not is_spoilt.all() else aspect
        shares[is_cut] *= np.minimum(aspect[is_cut] / fair.max(), 1)
    shares[is_narrowed & is_flattened] *= _CORNER_SHARE
    return [replace(s, shown_share=share) for s, share in zip(shots, shares.tolist(), strict=True)]


def _thin(crops: list[Snapshot]) -> None:
    """Drop the worse of the two snapshots that are nearest in time, but never the best picture."""
    worths = [shot.worth_for_embedding for shot in _with_shown_shares(crops)]
    gaps = [later.seconds - earlier.seconds for earlier, later in pairwise(crops)]
    best, first = worths.index(max(worths)), gaps.index(min(gaps))
    del crops[min({first, first + 1} - {best}, key=lambda row: (crops[row].worth_for_plates, row))]
