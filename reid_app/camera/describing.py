"""Makes a sighting of a tracklet: its plate, class, embedding and its pictures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reid_app.camera.gallery import Snapshot
from reid_app.camera.people import with_views
from reid_app.camera.plate_search import PlateSearch, PlateSearcher
from reid_app.camera.presets import Budget
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.camera import Camera
from reid_app.geometry.boxes import centres
from reid_app.geometry.calibration import Calibration
from reid_app.geometry.fitting import calibration_of
from reid_app.geometry.ground_points import ground_positions, spot_speed_kmh
from reid_app.records import MOTOR_VEHICLES, Box, ClassGroup, Sighting, class_group
from reid_app.tracking.tracker import Tracklet
from reid_app.vision.descriptions import describe_crops
from reid_app.vision.embedders import Embedder
from reid_app.vision.images import encode_jpeg

_PICTURE_SIDE = 640
_PLATE_PICTURE_SIDE = 320
_MIN_RESCUING_CONFIDENCE = 0.5  # a plate, even with an O that may be a D, shows it was no phantom


@dataclass(frozen=True)
class Origin:
    """The camera and recording that tracklets belong to."""

    camera: str
    settings: Camera
    start_time: float
    key: str  # short, and the same whenever this recording is read with these settings

    @cached_property
    def calibration(self) -> Calibration | None:
        return calibration_of(self.camera, self.settings)


def bare_sighting(tracklet: Tracklet, origin: Origin) -> Sighting:
    """All that a tracklet tells without pictures."""
    path, speed_kmh = tracklet.trajectory, None
    if calibration := origin.calibration:
        path = replace(path, ground_m=ground_positions(path, calibration))
        if tracklet.object_class != "person" and not tracklet.parked:
            speed_kmh = spot_speed_kmh(path, calibration)
    x, y = centres(path.boxes[0])
    return Sighting(
        origin.camera,
        ref=f"{origin.key}-{path.frames[0]}-{x:.0f}-{y:.0f}",
        time=origin.start_time + tracklet.reference_seconds,
        first_time=origin.start_time + float(path.seconds[0]),
        last_time=origin.start_time + float(path.seconds[-1]),
        object_class=tracklet.object_class,
        entry_zone=tracklet.entry_zone,
        exit_zone=tracklet.exit_zone,
        heading_deg=tracklet.heading_deg,
        parked=tracklet.parked and not tracklet.noise,  # noise is too short to tell
        speed_kmh=speed_kmh,
        trajectory=path,
        class_probabilities=tracklet.class_shares or None,
        crossing=tracklet.crossing,
    )


@dataclass(frozen=True)
class Describer:
    plates: PlateSearcher | None
    embedders: Mapping[ClassGroup, Embedder]
    budget: Budget
    watch: Stopwatch

    def describe(
        self, tracklet: Tracklet, shots: Sequence[Snapshot], origin: Origin
    ) -> Sighting | None:
        """None for noise."""
        search = PlateSearch(None, None, {})
        if self.plates and tracklet.object_class in MOTOR_VEHICLES:
            with self.watch.stage("read plates"):
                search = self.plates.search(tracklet, shots)
        confidence = (search.plate.confidence or 0) if search.plate else 0
        if tracklet.noise and confidence < _MIN_RESCUING_CONFIDENCE:
            return None
        if not shots:
            return bare_sighting(tracklet, origin)
        best = sorted(shots, key=lambda shot: -shot.worth_for_embedding)
        best = best[: self.budget.described_snapshots]
        with self.watch.stage("describe"):
            embedder = self.embedders[class_group(tracklet.object_class)]
            if tracklet.object_class == "person":
                tracklet = replace(
                    tracklet, trajectory=with_views(tracklet.trajectory, shots, embedder)
                )
            plate_boxes = [_plate_in_tight_crop(shot, search.boxes) for shot in best]
            crops = [shot.tight() for shot in best]
            votes = tracklet.class_shares or {tracklet.object_class: 1.0}
            description = describe_crops(embedder, crops, plate_boxes, votes=votes)
            return replace(
                description.applied_to(bare_sighting(tracklet, origin)),
                plate=search.plate,
                picture=encode_jpeg(best[0].image, _PICTURE_SIDE),
                plate_picture=None
                if search.picture is None
                else encode_jpeg(search.picture, _PLATE_PICTURE_SIDE),
            )


def _plate_in_tight_crop(shot: Snapshot, found: Mapping[Snapshot, Box]) -> Box | None:
    """Where the plate is; in a snapshot that was not searched, where it was in the nearest."""
    if not found:
        return None
    known = min(found, key=lambda other: abs(other.seconds - shot.seconds))
    here, there = np.array(shot.box), np.array(known.box)
    scale = (here[2:] - here[:2]) / (there[2:] - there[:2])
    return tuple(((found[known] - np.tile(there[:2], 2)) * np.tile(scale, 2)).tolist())
