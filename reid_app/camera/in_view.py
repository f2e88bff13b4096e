"""Tells who is in view after each detector pass, for identities that cannot wait for a track."""

from collections.abc import Sequence

import numpy as np

from reid_app.camera.people import VIEW_EVERY_SECONDS
from reid_app.records import Floats, PeopleInView, Size
from reid_app.sources.frames import Frame
from reid_app.tracking.tracklets import TrackedBox
from reid_app.vision.embedders import FEATURES, Embedder
from reid_app.vision.images import pixel_bounds

_EDGE_PX = 2  # a box this near a side of the picture shows only part of the person


def people_in_view(
    camera: str, time: float, size: Size, tracked: Sequence[TrackedBox]
) -> PeopleInView:
    """All that the tracker tells without pictures."""
    people = [one for one in tracked if _is_person(one)]
    boxes = {one.track_id: np.array(one.box) for one in people}
    return PeopleInView(camera, time, size, boxes, {one.track_id: one.score for one in people}, {})


class ViewTaker:
    """Embeds each person who is clearly seen, about once a step."""

    def __init__(self, embedder: Embedder) -> None:
        self._embedder = embedder
        self._taken: dict[int, float] = {}  # when last, by track id

    def embeddings(self, frame: Frame, tracked: Sequence[TrackedBox]) -> dict[int, Floats]:
        since = frame.seconds - VIEW_EVERY_SECONDS
        self._taken = {track: when for track, when in self._taken.items() if when > since}
        due = [one for one in tracked if one.track_id not in self._taken and _is_clear(one, frame)]
        self._taken |= {one.track_id: frame.seconds for one in due}
        crops = {one.track_id: frame.crop(pixel_bounds(one.box, frame.size)) for one in due}
        return {n: self._embedder.describe([crop]).vector[FEATURES] for n, crop in crops.items()}


def _is_person(one: TrackedBox) -> bool:
    return one.object_class == "person" and one.confirmed and not one.faint


def _is_clear(one: TrackedBox, frame: Frame) -> bool:
    is_cut = one.box[0] < _EDGE_PX or one.box[2] > frame.size[0] - _EDGE_PX
    return _is_person(one) and one.score > 0 and not (one.occluded or is_cut)
