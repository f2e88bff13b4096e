"""The one interface to every method: tracks in, segments of track with labels out."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf

import numpy as np

from reid_app.config.overlap import Method, OverlapSettings
from reid_app.geometry.ground_points import foot_pixels, ground_positions
from reid_app.overlap.alignment import Alignment
from reid_app.overlap.finishing import finish
from reid_app.overlap.methods import anchors, geometric, merging, one_step
from reid_app.overlap.paths import without_embeddings
from reid_app.overlap.samples import KINDS, CameraTrack, CameraView, Samples, sample
from reid_app.records import ClassGroup, Ints, TrackSegment

METHODS: dict[Method, Callable[[Samples, OverlapSettings], Ints]] = {
    "one_step": one_step.associate,
    "anchors": anchors.associate,
    "merging": merging.associate,
    "geometric": geometric.associate,
}


def associate(
    tracks: Sequence[CameraTrack],
    views: Sequence[CameraView],
    settings: OverlapSettings,
    group: ClassGroup = "person",
    span: tuple[float, float] = (-inf, inf),
) -> list[list[TrackSegment]]:
    """Each track's segments, in order, judged by what happened within the span of time."""
    views = [_facing(view, camera, tracks) for camera, view in enumerate(views)]
    if tracks and settings.method != "off":
        samples = sample(tracks, views, KINDS[group], span)
        if len(samples):
            samples = Alignment.fit(samples, len(views)).applied(samples)
            # Vehicles have no embeddings of their own frames, and the other methods are for people.
            method = METHODS[settings.method if group == "person" else "one_step"]
            return finish(tracks, views, samples, method(samples, settings))
    return [[_alone(label, track, views[track.camera])] for label, track in enumerate(tracks)]


def _facing(view: CameraView, camera: int, tracks: Sequence[CameraTrack]) -> CameraView:
    feet = [foot_pixels(track.path) for track in tracks if track.camera == camera]
    return replace(view, calibration=view.calibration.facing(np.vstack([np.zeros((0, 2)), *feet])))


def _alone(label: int, track: CameraTrack, view: CameraView) -> TrackSegment:
    ground_m = ground_positions(track.path, view.calibration)
    path = replace(without_embeddings(track.path), ground_m=ground_m)
    return TrackSegment(label, track.path, path)
