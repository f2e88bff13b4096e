"""Stores a live camera's sightings on a thread of their own, so that the camera never waits."""

import logging
import math
import threading
import time
from collections.abc import Sequence
from itertools import groupby, islice

from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.site import Site
from reid_app.errors import InputError, ReidError
from reid_app.pipeline.progress import Listener, Stored
from reid_app.records import Sighting
from reid_app.storage.database import Database
from reid_app.storage.recording_writer import RecordingWriter
from reid_app.storage.recordings import Analysis, Start
from reid_app.storage.retention import expire_spool
from reid_app.storage.spool import Held, Spool
from reid_app.storage.tables.base import as_datetime

log = logging.getLogger(__name__)

DATABASE_TIMEOUT_SECONDS = 10.0
_SPOOL_AFTER_SECONDS = 5.0  # a sighting that has waited this long goes to disk
_RETRY_SECONDS = 2.0
_CLOSING_SECONDS = 8.0  # well within the time that a job is given to stop
_EXPIRE_EVERY_SECONDS = 60.0
_BATCH_SIGHTINGS = 50
_MAX_SPOOLED = 40_000  # about 2 GB: four days of a busy road
_MAX_IN_MEMORY = 2000  # about 200 MB, where the disk takes no more


class SightingStore:
    """It starts with whatever an earlier run of the camera left in the spool."""

    def __init__(
        self, site: Site, location: str, analysis: Analysis, start_time: float, report: Listener
    ) -> None:
        self._site, self._location, self._report = site, location, report
        self._analysis, self._start_time, self._camera = analysis, start_time, analysis.camera
        self.watch = Stopwatch()
        self._spool = Spool(location)
        self._lock, self._wake = threading.Lock(), threading.Event()
        self._in_memory: dict[str, tuple[float, Held]] = {}  # by ref, with when each is due on disk
        self._on_disk = self._spool.times(self._camera)
        self._database: Database | None = None
        self._writers: dict[Analysis, RecordingWriter] = {}
        self._is_closing = self._is_failing = self._is_disk_failing = False
        self._lost = 0
        self._thread = threading.Thread(target=self._keep_storing, daemon=True)
        self._thread.start()

    @property
    def earliest_time(self) -> float:
        """Of all that is not stored yet, with the clock offset."""
        with self._lock:
            waiting = [held.time for _, held in self._in_memory.values()]
            return min([*waiting, *self._on_disk.values()], default=math.inf)

    def add(self, new: Sequence[Sighting]) -> None:
        """Call it often, with none if need be: it also moves to disk what has waited too long."""
        now, offset = time.monotonic(), self._site.cameras[self._camera].clock_offset_seconds
        with self._lock:
            for sighting in new:
                held = Held(sighting, self._analysis, self._start_time, sighting.time + offset)
                self._in_memory[sighting.ref] = now + _SPOOL_AFTER_SECONDS, held
            while len(self._in_memory) > _MAX_IN_MEMORY:
                del self._in_memory[next(iter(self._in_memory))]
                self._lost += 1
        if new and not self._is_failing:
            self._wake.set()
        self._move_to_disk(now)

    def close(self) -> None:
        self._is_closing = True
        self._wake.set()
        self._thread.join(_CLOSING_SECONDS)
        self._move_to_disk(math.inf)
        if self._on_disk:
            log.warning(
                "camera %s: sightings that wait in %s for the next run: %d",
                *(self._camera, self._spool.folder, len(self._on_disk)),
            )
        if lost := self._lost + len(self._in_memory):
            log.warning("camera %s: %d sightings were never stored", self._camera, lost)

    def _move_to_disk(self, now: float) -> None:
        with self._lock:
            due = [held for due_at, held in self._in_memory.values() if due_at <= now]
        for held in due:
            try:
                key = self._put(held)
            except (InputError, OSError) as error:
                self._note_disk_failure(error)
                return
            with self._lock:
                self._on_disk[key] = held.time
                self._in_memory.pop(held.sighting.ref, None)
            self._is_disk_failing = False

    def _put(self, held: Held) -> str:
        if len(self._on_disk) >= _MAX_SPOOLED:
            raise InputError(f"{self._spool.folder} already holds {_MAX_SPOOLED} of its sightings")
        try:
            return self._spool.put(held)
        except InputError:  # another camera may have just tidied the folder away
            return self._spool.put(held)

    def _note_disk_failure(self, error: Exception) -> None:
        if not self._is_disk_failing:
            message = "camera %s: %s; only its latest %d sightings are held, in memory"
            log.warning(message, self._camera, error, _MAX_IN_MEMORY)
        self._is_disk_failing, again = True, time.monotonic() + _SPOOL_AFTER_SECONDS
        with self._lock:
            self._in_memory = {ref: (again, held) for ref, (_, held) in self._in_memory.items()}

    def _keep_storing(self) -> None:
        next_expiry, is_last = 0.0, False
        while not is_last:
            self._wake.clear()
            is_last = self._is_closing
            try:
                if self._on_disk and time.monotonic() >= next_expiry:
                    next_expiry = time.monotonic() + _EXPIRE_EVERY_SECONDS
                    expire_spool(self._spool, self._site.retention, time.time())
                self._store_all()
            except Exception as error:  # whatever went wrong, nothing is let go
                self._note_failure(error)
            self._wake.wait(0 if is_last else _RETRY_SECONDS)
        if self._database:
            self._database.close()

    def _store_all(self) -> None:
        self._writer(self._analysis, self._start_time)  # lists the recording from its start
        while self._on_disk:
            with self._lock:
                keys = list(islice(self._on_disk, _BATCH_SIGHTINGS))
            self._store([held for key in keys if (held := self._spool.read(key))])
            for key in keys:
                self._spool.remove(key)
                with self._lock:
                    del self._on_disk[key]
            self._spool.tidy()
        with self._lock:
            waiting = [held for _, held in self._in_memory.values()]
        for start in range(0, len(waiting), _BATCH_SIGHTINGS):
            self._store(batch := waiting[start : start + _BATCH_SIGHTINGS])
            with self._lock:
                for held in batch:
                    self._in_memory.pop(held.sighting.ref, None)
        if self._is_failing:
            self._is_failing = False
            log.info("camera %s: the database is back", self._camera)

    def _store(self, batch: Sequence[Held]) -> None:
        """Storing a sighting twice leaves one."""
        for recording, same in groupby(batch, lambda held: (held.analysis, held.start_time)):
            group = list(same)
            with self.watch.stage("store"):
                self._writer(*recording).add([held.sighting for held in group])
            self._report(Stored(self._camera, min(held.time for held in group)))

    def _writer(self, analysis: Analysis, start_time: float) -> RecordingWriter:
        if self._database is None:
            self._database = Database(self._location, timeout_seconds=DATABASE_TIMEOUT_SECONDS)
        if analysis not in self._writers:
            start = Start(as_datetime(start_time), None)
            self._writers[analysis] = RecordingWriter(self._database, analysis, start)
        return self._writers[analysis]

    def _note_failure(self, error: Exception) -> None:
        self._writers.clear()  # someone may have removed the recording
        if not self._is_failing:
            self._is_failing, is_bug = True, not isinstance(error, ReidError | OSError)
            message = "camera %s: %s; holding its sightings"
            log.warning(message, self._camera, error, exc_info=is_bug)
