"""Embeds people: several views of each finished track, and each pass's boxes for the tracker."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.config.camera import Camera
from reid_app.config.site import Site
from reid_app.config.tracking import TrackingSettings
from reid_app.geometry.boxes import iou
from reid_app.records import Floats, Trajectory
from reid_app.sources.frames import Frame
from reid_app.vision.embedders import FEATURES, Embedder, is_osnet
from reid_app.vision.images import pixel_bounds

VIEW_EVERY_SECONDS = 0.6  # about a step: nearer views repeat each other

_SAME_BOX_IOU = 0.4  # between two passes
# The tracker's thresholds are for colour histograms. OSNet's distances are half as long again.
_OSNET_DISTANCE_SCALE = 0.65


def with_views(path: Trajectory, shots: Sequence[Snapshot], embedder: Embedder) -> Trajectory:
    """With embeddings of its clear snapshots, to know the person again from any side."""
    clear = sorted([shot for shot in shots if shot.is_whole] or shots, key=lambda s: s.seconds)
    views = [
        max(near, key=lambda shot: shot.worth_for_embedding)
        for _, near in groupby(clear, lambda shot: shot.seconds // VIEW_EVERY_SECONDS)
    ]
    frames = np.interp([shot.seconds for shot in views], path.seconds, path.frames)
    embeddings = [embedder.describe([shot.tight()]).vector[FEATURES] for shot in views]
    return replace(
        path, embedding_frames=np.rint(frames).astype(np.int64), embeddings=np.array(embeddings)
    )


def tracks_with_osnet(site: Site, camera: Camera) -> bool:
    is_chosen = "person" in camera.classes and is_osnet(site.models.person.embedder)
    return is_chosen and "network" not in site.tracking.disable


def with_network(settings: TrackingSettings) -> TrackingSettings:
    return settings.model_copy(update={"enable": (*settings.enable, "network")})


class OsnetForTracking:
    """Embeds a pass's boxes. One that is clear of all others keeps its embedding for a moment."""

    def __init__(self, embedder: Embedder) -> None:
        self._embedder = embedder
        self._boxes: Floats = np.zeros((0, 4))
        self._latest: list[tuple[float, Floats]] = []  # for each box: when embedded, and as what

    def __call__(self, frame: Frame, boxes: Floats) -> Floats:
        overlaps = iou(boxes, self._boxes)
        is_alone = (iou(boxes, boxes) > 0).sum(axis=1) == 1
        latest = []
        for box, overlap, alone in zip(boxes, overlaps, is_alone, strict=True):
            is_known = alone and np.count_nonzero(overlap) == 1 and overlap.max() > _SAME_BOX_IOU
            known = self._latest[overlap.argmax()] if is_known else None
            if known is None or frame.seconds - known[0] >= VIEW_EVERY_SECONDS:
                known = frame.seconds, self._embed(frame, box)
            latest.append(known)
        self._boxes, self._latest = boxes, latest
        return np.array([vector for _, vector in latest])

    def _embed(self, frame: Frame, box: Floats) -> Floats:
        """One more value, the same for all, shortens every cosine distance by one factor."""
        crop = frame.crop(pixel_bounds(tuple(box), frame.size))
        vector = self._embedder.describe([crop]).vector[FEATURES]
        return np.asarray(
            np.r_[vector * _OSNET_DISTANCE_SCALE**0.5, (1 - _OSNET_DISTANCE_SCALE) ** 0.5]
        )
