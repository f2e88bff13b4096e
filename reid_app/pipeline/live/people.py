"""Identities of the people in view of a live site's overlapping cameras, within two seconds."""

import logging
import math
import threading
from collections import deque
from dataclasses import replace

import numpy as np

from reid_app.camera.in_view import ViewTaker, people_in_view
from reid_app.camera.pipeline import CameraPipeline
from reid_app.config.site import Site
from reid_app.geometry.fitting import calibrations_of
from reid_app.overlap.feed import MAX_PASS_AGE_SECONDS
from reid_app.overlap.online import MAX_WAIT_SECONDS, OnlineAssociation
from reid_app.records import PeopleInView, Position, Size
from reid_app.sources.frames import Frame
from reid_app.storage.database import Database
from reid_app.storage.positions import add_positions, next_person
from reid_app.vision.embedders import Embedder

log = logging.getLogger(__name__)

_ROW_EVERY_SECONDS = 0.45  # of one person in one camera
_MAX_WAITING = 20_000  # passes or rows, held while the database is away


def cameras_sharing_people(site: Site) -> list[str]:
    """The live, calibrated cameras that follow people, if there are two or more."""
    names = [
        name
        for name, camera in site.cameras.items()
        if camera.is_live and camera.is_calibrated and "person" in camera.classes
    ]
    return names if len(names) > 1 and site.overlap.method != "off" else []


class PassReporter:
    """In a camera's job: makes an event of each detector pass."""

    def __init__(self, camera: str, start_time: float, embedder: Embedder) -> None:
        self._camera, self._start_time = camera, start_time
        self._views = ViewTaker(embedder)

    def after(
        self, frame: Frame, pipeline: CameraPipeline, stored_size: Size
    ) -> PeopleInView | None:
        """None if the frame had no pass. Boxes are in stored pixels, as calibrations are."""
        seconds, tracked = pipeline.latest_pass
        if seconds != frame.seconds:
            return None
        seen = people_in_view(self._camera, self._start_time + seconds, stored_size, tracked)
        scale = np.tile(np.divide(stored_size, frame.size), 2)
        boxes = {track_id: box * scale for track_id, box in seen.boxes.items()}
        return replace(seen, boxes=boxes, embeddings=self._views.embeddings(frame, tracked))


class LiveIdentities:
    """Beside the cameras: `note` takes their events at once, and `advance` does the work."""

    def __init__(self, site: Site, database: Database) -> None:
        self._database = database
        known = calibrations_of(site)
        calibrations = {name: known[name] for name in cameras_sharing_people(site)}
        with database.reading() as connection:
            self._association = OnlineAssociation(
                calibrations, site.overlap, next_person(connection)
            )
        self._lock = threading.Lock()
        self._passes: deque[PeopleInView] = deque(maxlen=_MAX_WAITING)
        self._unstored: deque[Position] = deque(maxlen=_MAX_WAITING)
        self._row_times: dict[tuple[int, str], float] = {}
        self._latest_time = -math.inf
        self._warned: set[str] = set()

    def note(self, seen: PeopleInView) -> None:
        with self._lock:
            self._passes.append(seen)

    def advance(self) -> None:
        with self._lock:
            passes = list(self._passes)
            self._passes.clear()
        for seen in passes:
            self._warn_if_late(seen)
            self._association.add(seen)
        self._unstored.extend(filter(self._is_due, self._association.advance()))
        if self._unstored:
            with self._database.writing() as connection:
                add_positions(connection, self._unstored)
            since = self._unstored[-1].time - 10 * _ROW_EVERY_SECONDS
            self._row_times = {key: when for key, when in self._row_times.items() if when > since}
            self._unstored.clear()

    def _is_due(self, position: Position) -> bool:
        key = position.identity, position.camera
        if position.time < self._row_times.get(key, -math.inf) + _ROW_EVERY_SECONDS:
            return False
        self._row_times[key] = position.time
        return True

    def _warn_if_late(self, seen: PeopleInView) -> None:
        self._latest_time = max(self._latest_time, seen.time)
        late_seconds = self._latest_time - seen.time
        is_missed = seen.boxes and late_seconds > MAX_WAIT_SECONDS + MAX_PASS_AGE_SECONDS
        if is_missed and seen.camera not in self._warned:
            self._warned.add(seen.camera)
            log.warning(
                "camera %s is %.1f s behind another, so live identities miss its people; "
                "check the load and clock_offset_seconds",
                seen.camera,
                late_seconds,
            )
