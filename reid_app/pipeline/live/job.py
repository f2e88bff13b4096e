"""The camera job for a stream: connects, watches, and connects again, until it is told to stop."""

import logging
import threading
import time
import uuid
from contextlib import closing
from dataclasses import dataclass, field

from reid_app.camera.describing import Origin
from reid_app.camera.networks import Networks
from reid_app.camera.pipeline import CameraPipeline
from reid_app.camera.square_pixels import SquarePixels
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.secrets import redact
from reid_app.config.site import Site
from reid_app.pipeline.live.people import PassReporter, cameras_sharing_people
from reid_app.pipeline.live.storing import SightingStore
from reid_app.pipeline.progress import (
    Heartbeat,
    Listener,
    LiveFrame,
    Outage,
    Profile,
    Progress,
)
from reid_app.records import Sighting
from reid_app.sources.frames import DecodedPixels, Frame
from reid_app.sources.streams import Connection, StreamError
from reid_app.storage.recordings import Analysis
from reid_app.vision.images import encode_jpeg

log = logging.getLogger(__name__)

_HEARTBEAT_SECONDS = 0.5
_SNAPSHOT_SECONDS, _SNAPSHOT_SIDE = 4.0, 640  # each is a write of some 40 kB to the database
_FIRST_PAUSE_SECONDS = 0.5  # before connecting again; it doubles with each failure
_MAX_PAUSE_SECONDS = 15.0
_BEHIND_SECONDS = 0.3  # of lag; by then the detector runs less often than the preset asks
_OVERLOAD_SECONDS, _OVERLOAD_REMINDER_SECONDS = 15.0, 3600.0


@dataclass(frozen=True)
class LiveJob:
    site: Site
    camera: str
    url: str = field(repr=False)  # with its password filled in
    database: str = field(repr=False)
    threads: int = 1
    is_live = True

    def run(self, report: Listener, stop: threading.Event) -> None:
        _LiveCamera(self, report, stop).run()


class _LiveCamera:
    def __init__(self, job: LiveJob, report: Listener, stop: threading.Event) -> None:
        self._job, self._report, self._stop = job, report, stop
        settings = job.site.cameras[job.camera]
        self._networks = Networks(job.site, settings, job.threads)
        analysis = Analysis(job.camera, redact(job.url), uuid.uuid4().hex, "live")
        self._origin = Origin(job.camera, settings, round(time.time(), 3), analysis.key)
        self._store = SightingStore(
            job.site, job.database, analysis, self._origin.start_time, report
        )
        self._clock_offset = settings.clock_offset_seconds  # stored times include it
        self._size = settings.size  # kept when the camera returns at another, so zones still fit
        self._watch = Stopwatch()
        self._people = None
        if job.camera in cameras_sharing_people(job.site):
            start_time = self._origin.start_time + self._clock_offset
            self._people = PassReporter(job.camera, start_time, self._networks.embedders["person"])
        self._outage: Outage | None = None
        self._frames_before = self._seen = 0
        self._overload_seconds = _OVERLOAD_SECONDS  # when to warn, if it lags until then
        self._seconds = self._next_heartbeat = self._next_snapshot = 0.0

    def run(self) -> None:
        with closing(self._store):
            self._keep_connecting()
        self._report(
            Profile(self._job.camera, {**self._watch.seconds, **self._store.watch.seconds})
        )

    def _keep_connecting(self) -> None:
        pause = _FIRST_PAUSE_SECONDS
        while not self._stop.is_set():
            seconds_before = self._seconds
            try:
                with Connection(self._job.url, self._origin.settings.verify_tls) as connection:
                    self._follow(connection)
            except StreamError as error:
                self._note_outage(str(error))
            has_answered = self._seconds > seconds_before
            pause = _FIRST_PAUSE_SECONDS if has_answered else min(pause * 2, _MAX_PAUSE_SECONDS)
            self._wait(pause)

    def _follow(self, connection: Connection) -> None:
        watcher, reported = None, (0, 0)
        try:
            for taken, picture in connection.frames():
                if self._stop.is_set():
                    break
                pixels = DecodedPixels(picture, self._size, self._origin.settings.rotate)
                if watcher is None:
                    self._size, aspect = pixels.size, connection.pixel_aspect(picture)
                    aspect = 1 / aspect if pixels.is_sideways else aspect
                    square = SquarePixels(self._origin, pixels.size, aspect)
                    watcher = CameraPipeline(
                        self._job.site, square.origin, square.size, self._networks, self._watch
                    )
                    self._note_recovery()
                    self._overload_seconds = taken - self._origin.start_time + _OVERLOAD_SECONDS
                self._seconds = max(taken - self._origin.start_time, self._seconds + 1e-3)
                number = self._frames_before + connection.received
                frame = square.frame(Frame(number, self._seconds, pixels))
                self._keep(square.sightings(watcher.feed(frame, connection.lag_seconds)))
                if self._people and (seen := self._people.after(frame, watcher, pixels.size)):
                    self._report(seen)
                self._snapshot(frame, taken)
                self._note_lag(connection.lag_seconds)
                if time.monotonic() >= self._next_heartbeat:
                    counts = connection.received, connection.dropped
                    self._beat(
                        watcher.settled_seconds, counts[0] - reported[0], counts[1] - reported[1]
                    )
                    reported = counts
        finally:
            self._frames_before += connection.received
            self._keep(square.sightings(watcher.finish()) if watcher else [])

    def _keep(self, new: list[Sighting]) -> None:
        self._seen += len(new)
        self._store.add(new)

    def _snapshot(self, frame: Frame, taken: float) -> None:
        if self._job.site.retention.pictures_days != 0 and time.monotonic() >= self._next_snapshot:
            self._next_snapshot = time.monotonic() + _SNAPSHOT_SECONDS
            jpeg = encode_jpeg(frame.image(_SNAPSHOT_SIDE), _SNAPSHOT_SIDE)
            self._report(LiveFrame(self._job.camera, taken, jpeg))

    def _beat(self, settled_seconds: float, received: int = 0, dropped: int = 0) -> None:
        self._next_heartbeat = time.monotonic() + _HEARTBEAT_SECONDS
        tracked = self._origin.start_time + settled_seconds + self._clock_offset
        settled = min(tracked, self._store.earliest_time)
        self._report(Heartbeat(self._job.camera, settled, received, dropped, self._outage))
        self._report(Progress(self._job.camera, self._seconds, None, self._seen))

    def _wait(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        while time.monotonic() < until and not self._stop.is_set():
            self._keep([])
            self._beat(time.time() - self._origin.start_time)
            self._stop.wait(_HEARTBEAT_SECONDS)

    def _note_lag(self, lag_seconds: float) -> None:
        if lag_seconds < _BEHIND_SECONDS:
            self._overload_seconds = max(self._overload_seconds, self._seconds + _OVERLOAD_SECONDS)
        elif self._seconds > self._overload_seconds:
            self._overload_seconds = self._seconds + _OVERLOAD_REMINDER_SECONDS
            log.warning(
                "camera %s cannot keep up, so it detects less often and may miss small or fast "
                'vehicles. Give it more of a core, or set preset = "fast"',
                self._job.camera,
            )

    def _note_outage(self, cause: str) -> None:
        if self._outage is None:
            self._outage = Outage(self._origin.start_time + self._seconds, cause)
            log.warning("camera %s is down: %s; trying again", self._job.camera, cause)

    def _note_recovery(self) -> None:
        if self._outage is not None:
            self._outage = None
            log.info("camera %s is back", self._job.camera)
