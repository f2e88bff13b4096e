"""The camera job for a folder of stills: reads the photos that are new, once or for ever."""

import logging
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from reid_app.camera.networks import Networks
from reid_app.camera.stills.backdrop import APART_SECONDS, KEPT_VIEWS, Outline
from reid_app.camera.stills.bursts import BURST_SECONDS, Burst
from reid_app.camera.stills.pipeline import StillsPipeline
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.site import Site
from reid_app.errors import DatabaseError, InputError
from reid_app.pipeline.captures.arrivals import Arrivals
from reid_app.pipeline.captures.passages import Passage, store_passage
from reid_app.pipeline.captures.refs import ref_of
from reid_app.pipeline.progress import Heartbeat, Listener, Outage, Profile, Progress, Stored
from reid_app.sources.photos import Photo
from reid_app.sources.stills.folder import Still, TimeSource
from reid_app.storage import captures
from reid_app.storage.captures import Capture, Feed
from reid_app.storage.database import Database

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.5
_REST_RATIO = 10  # a large folder is listed less often, so that listing takes a tenth of a core
_UPLOAD_SECONDS = 5.0  # a photo is taken to be in the folder this soon after it was shot
_DATABASE_RETRY_SECONDS = 5.0
_TIME_NOTES: dict[TimeSource, tuple[int, str]] = {
    "name": (logging.INFO, "%s: the photos' times are taken from their names"),
    "tag": (logging.INFO, "%s: the photos' times are taken from their EXIF data"),
    "file_time": (
        logging.WARNING,
        "%s: photos have no time in their names or EXIF data, so each file's modification time "
        "is taken. An upload delays that time, and copying may lose it",
    ),
}


@dataclass(frozen=True)
class StillsJob:
    site: Site
    camera: str
    database: str = field(repr=False)  # it may hold a password
    is_live: bool = False  # with --watch
    threads: int = 1

    def run(self, report: Listener, stop: threading.Event) -> None:
        while not stop.is_set():
            try:
                with Database(self.database) as database:
                    _StillsCamera(self, database, report, stop).run()
                return
            except DatabaseError as error:
                if not self.is_live:
                    raise
                log.warning("camera %s: %s; waiting for it", self.camera, error)
                stop.wait(_DATABASE_RETRY_SECONDS)


class _StillsCamera:
    def __init__(
        self, job: StillsJob, database: Database, report: Listener, stop: threading.Event
    ) -> None:
        self._job, self._database, self._report, self._stop = job, database, report, stop
        self._settings = job.site.cameras[job.camera]
        self._feed = Feed(job.camera, "stills", str(self._settings.stills))
        self._arrivals = Arrivals(job.site, job.camera, database, waits=job.is_live)
        self._watch = Stopwatch()
        self._unstored: dict[Burst, TimeSource] = {}
        self._empty: list[Still] = []  # likewise not stored yet
        self._told: set[TimeSource] = set()
        self._seen = 0
        self._began = time.monotonic()
        self._outage: Outage | None = None

    def run(self) -> None:
        if self._job.is_live:
            self._follow()
        elif stills := self._arrivals.take():
            self._read(stills)
        elif self._arrivals.listed:
            log.info("%s is already in the database", self._job.camera)
        else:
            log.warning("%s: there are no photos in %s", self._job.camera, self._feed.source)
        self._report(Profile(self._job.camera, dict(self._watch.seconds)))

    @cached_property
    def _networks(self) -> Networks:
        return Networks(self._job.site, self._settings, self._job.threads)

    @cached_property
    def _pipeline(self) -> StillsPipeline:
        return StillsPipeline(self._job.site, self._job.camera, self._networks, self._watch)

    def _follow(self) -> None:
        with self._database.reading() as connection:
            if since := captures.earliest_unmatched_time(connection, self._job.camera):
                self._report(Stored(self._job.camera, since))
        while not self._stop.is_set():
            began, stills = time.process_time(), []
            try:
                stills, self._outage = self._arrivals.take(), None
            except InputError as error:  # a share that has gone away, say
                if self._outage is None:
                    self._outage = Outage(time.time(), str(error))
                    log.warning("camera %s is down: %s; trying again", self._job.camera, error)
            rest_seconds = max(_POLL_SECONDS, _REST_RATIO * (time.process_time() - began))
            self._read(stills)
            self._beat(time.time() - _UPLOAD_SECONDS, photos=0)
            self._stop.wait(rest_seconds)

    def _read(self, stills: Sequence[Still]) -> None:
        if not stills:
            return
        self._look_ahead(stills)
        by_key = {still.key: still for still in stills}
        missed: list[Still] = []  # empty, and of no burst
        for photo, burst in self._pipeline.read(self._watch.timing("decode", self._open(stills))):
            still = by_key[photo.key]
            self._tell_time_source(still.time_source)
            if burst:
                self._unstored[burst] = still.time_source
                while missed and burst.gap_seconds(missed[-1].time) <= BURST_SECONDS:
                    missed.pop()
            else:
                self._empty.append(still)
                missed += [] if self._pipeline.is_during_burst(still.time) else [still]
            self._store([b for b in self._unstored if b.gap_seconds(photo.time) > BURST_SECONDS])
            self._note_progress(photo.time, stills)
        self._store(list(self._unstored))
        self._note_progress(stills[-1].time, stills, photos=0)
        if missed:
            log.warning(
                "%s: no passing vehicle was found in %s (photos affected: %d)",
                *(self._job.camera, missed[0].file.path, len(missed)),
            )

    def _look_ahead(self, stills: Sequence[Still]) -> None:
        """So that what is parked is known from the first photo on."""
        backdrop, tried, last_time = self._pipeline.backdrop, 0, stills[0].time
        for still in stills:
            if len(backdrop) + 1 >= KEPT_VIEWS or tried == KEPT_VIEWS:
                return
            if still.time >= last_time + APART_SECONDS:
                tried, last_time = tried + 1, still.time
                with suppress(InputError):  # it is reported in its turn
                    if photo := self._arrivals.folder.open(still):
                        backdrop.note(Outline.of(photo))

    def _open(self, stills: Sequence[Still]) -> Iterator[Photo]:
        for still in stills:
            if self._stop.is_set():
                return
            if photo := self._arrivals.open(still):
                yield photo

    def _store(self, bursts: list[Burst]) -> None:
        """A burst that a later photo adds to is stored again, over its sighting."""
        if not bursts and not self._empty:
            return
        with self._watch.stage("describe"):
            passages = [(self._passage(burst), self._unstored.pop(burst)) for burst in bursts]
        empty = [Capture(still.key, still.time) for still in self._empty]
        outcomes = []
        with self._watch.stage("store"), self._database.writing() as connection:
            for passage, timed_by in passages:
                recording = captures.open_feed(
                    connection, self._feed, passage.sighting.time, timed_by
                )
                if passage.sighting.object_class in (None, *self._settings.classes):
                    outcomes.append(store_passage(connection, recording, passage))
                else:
                    empty += passage.captures
            if self._empty:
                captures.open_feed(
                    connection, self._feed, empty[0].time, self._empty[0].time_source
                )
            captures.record_captures(connection, self._job.camera, empty, None, is_empty=True)
        self._empty = []
        self._seen += sum(one.is_new for one in outcomes)
        if times := [one.changed_time for one in outcomes if one.changed_time is not None]:
            self._report(Stored(self._job.camera, min(times)))

    def _passage(self, burst: Burst) -> Passage:
        taken = sorted((Capture(*photo) for photo in burst.photos), key=lambda one: one.time)
        sighting = burst.sighting(self._job.camera, ref_of(taken[0]), self._networks)
        return Passage(sighting, taken, is_tracked=True, is_revision=True)

    def _tell_time_source(self, source: TimeSource) -> None:
        if source not in self._told:
            self._told.add(source)
            log.log(*_TIME_NOTES[source], self._job.camera)

    def _note_progress(self, now: float, stills: Sequence[Still], photos: int = 1) -> None:
        if self._job.is_live:
            waiting = min([now, *(burst.shots[0].time for burst in self._unstored)])
            self._beat(waiting + self._settings.clock_offset_seconds, photos)
        else:
            seconds, total = now - stills[0].time, stills[-1].time - stills[0].time
            self._report(Progress(self._job.camera, seconds, total, self._seen))

    def _beat(self, settled_time: float, photos: int) -> None:
        self._report(Heartbeat(self._job.camera, settled_time, photos, 0, self._outage))
        seconds = time.monotonic() - self._began
        self._report(Progress(self._job.camera, seconds, None, self._seen))
