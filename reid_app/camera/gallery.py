"""The few crops of a track that are kept until it ends, when the best of them are known."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reid_app.geometry.boxes import areas, coverage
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
            if subject.score > 0:
                others = [other.box for other in vehicles if other is not subject]
                self._first_seconds.setdefault(subject.track_id, frame.seconds)
                crops = self._gallery.setdefault(subject.track_id, [])
                crops.append(_take(frame, subject, others, plates))
                is_person = subject.object_class == "person"
                if len(crops) > self._capacity * (_PERSON_CAPACITIES if is_person else 1):
                    _thin(crops)

    def pop(self, track_ids: Sequence[int]) -> list[Snapshot]:
        for track_id in track_ids:
            self._first_seconds.pop(track_id, None)
        shots = [shot for track_id in track_ids for shot in self._gallery.pop(track_id, [])]
        return _with_shown_shares(shots)


def _take(
    frame: Frame, subject: TrackedBox, neighbours: Sequence[Box], plates: Sequence[Box]
) -> Snapshot:
    box = np.array(subject.box)
    if (width := box[2] - box[0]) >= _CLOSE_UP_SHARE * frame.size[0]:
        box[3] = min(box[3] + _BUMPER_SHARE * width, frame.size[1])
    bounds = pixel_bounds(tuple(box), frame.size, _MARGIN)
    image = frame.crop(bounds, _MAX_SIDE)
    corner, scale = np.tile(bounds[:2], 2), image.shape[1] / (bounds[2] - bounds[0])
    to_edges = np.concatenate([box[:2], frame.size - box[2:]]) / np.tile(frame.size, 2)
    is_cut = to_edges.reshape(2, 2).min(axis=0) <= _EDGE_SHARE

    def local(boxes: Sequence[Box] | Floats) -> Floats:
        return np.asarray((np.reshape(boxes, (-1, 4)) - corner) * scale)

    own_box, lone = local(box), local(plates)
    own = lone[coverage(lone, own_box)[:, 0] > _OWN_PLATE_SHARE]
    return Snapshot(
        frame.seconds,
        image,
        tuple(own_box[0].tolist()),
        local(neighbours),
        size=float(np.sqrt(areas(box)) * subject.score**0.25),
        is_whole=not subject.occluded and not is_cut.any(),
        plate=tuple(own[0].tolist()) if len(own) else None,
        bounds=bounds,
        cut=(bool(is_cut[0]), bool(is_cut[1])),
    )


def _with_shown_shares(shots: Sequence[Snapshot]) -> list[Snapshot]:
    """A vehicle keeps its shape, so a box that the frame has made flatter shows less of it."""
    if not shots:
        return []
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
    best = int(np.argmax([shot.worth_for_embedding for shot in _with_shown_shares(crops)]))
    first = int(np.diff([shot.seconds for shot in crops]).argmin())
    del crops[min({first, first + 1} - {best}, key=lambda row: (crops[row].worth_for_plates, row))]
