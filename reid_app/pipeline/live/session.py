"""What goes on beside the cameras of a live site: matching, health, pushing and retention.

Each has its own thread and outlasts a failure, so a slow webhook never delays a match and a
database that restarts loses nothing.
"""

import logging
import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from reid_app.config.site import Site
from reid_app.errors import ReidError
from reid_app.pipeline.joining.site import join_sightings
from reid_app.pipeline.live.metrics import Metrics
from reid_app.pipeline.progress import Event, Heartbeat, Outage, Snapshot, Stored
from reid_app.pipeline.pushing import Destination, push_pending
from reid_app.storage import health
from reid_app.storage.database import Database
from reid_app.storage.frames import forget_frames, save_frame
from reid_app.storage.outbox import count_pending, list_set_aside
from reid_app.storage.retention import apply_retention
from reid_app.storage.summary import count_matches
from reid_app.storage.tables.base import as_datetime

log = logging.getLogger(__name__)

_MATCH_EVERY_SECONDS = 0.5
_IDLE_MATCH_EVERY_SECONDS = 2.0  # with nothing new, only waiting matches can fall due
_HEALTH_EVERY_SECONDS = 1.0
_PUSH_EVERY_SECONDS = 0.5
_FULL_PUSH_EVERY_SECONDS = 600.0  # finds what a re-match changed further back
_RECENT_SECONDS = 600.0
_COUNT_EVERY_SECONDS = 10.0
_RETENTION_EVERY_SECONDS = 60.0
_MAX_RETRY_SECONDS = 30.0
_MAX_SILENCE_SECONDS = 60.0  # a camera job that is silent for longer holds no matches back


class LiveSession:
    def __init__(
        self, site: Site, database: Database, targets: list[Destination], cameras: list[str]
    ) -> None:
        """`cameras` are those that are followed until the run is stopped, and send heartbeats."""
        self._site, self._database, self._targets = site, database, targets
        self.metrics = Metrics()
        self._lock, self._stop = threading.Lock(), threading.Event()
        with database.writing() as connection:
            self._unmatched_since = health.note_restart(connection, cameras, time.time())
        self._settled = dict.fromkeys(cameras, self._unmatched_since)
        self._heartbeats: list[tuple[float, Heartbeat]] = []  # not yet in the database
        self._snapshots: dict[str, Snapshot] = {}  # likewise; only each camera's latest
        self._outages: dict[str, Outage | None] = {}  # as the database has them
        self._matched_at = 0.0
        self._fully_pushed_at: dict[Destination, float] = {}

    def note(self, event: Event) -> None:
        self.metrics.note(event)
        with self._lock:
            if isinstance(event, Stored):
                self._unmatched_since = min(self._unmatched_since, event.earliest_time)
            elif isinstance(event, Snapshot):
                self._snapshots[event.camera] = event
            elif isinstance(event, Heartbeat):
                self._settled[event.camera] = event.settled_time
                self._heartbeats.append((time.time(), event))

    @contextmanager
    def running(self) -> Iterator[None]:
        chores: list[tuple[str, Callable[[], object], float]] = [
            ("matching", self._match, _MATCH_EVERY_SECONDS),
            ("recording health", self._save_health, _HEALTH_EVERY_SECONDS),
            ("counting", self._count, _COUNT_EVERY_SECONDS),
            ("retention", self._forget, _RETENTION_EVERY_SECONDS),
            *(
                (to.receiver.address, partial(self._push, to), _PUSH_EVERY_SECONDS)
                for to in self._targets
            ),
        ]
        threads = [threading.Thread(target=self._repeat, args=c, daemon=True) for c in chores]
        for thread in threads:
            thread.start()
        try:
            yield
        finally:
            self._stop.set()
            for thread in threads:
                thread.join()
        self._save_health()
        with self._database.writing() as connection:
            forget_frames(connection)
        join_sightings(self._site, self._database, since=min(self._unmatched_since, time.time()))

    def _repeat(self, name: str, chore: Callable[[], object], every_seconds: float) -> None:
        failures = 0
        while True:
            try:
                chore()
                failures = 0
            except Exception as error:  # whatever went wrong, the cameras go on
                if not failures:
                    is_bug = not isinstance(error, ReidError)
                    log.warning("%s: %s; trying again", name, error, exc_info=is_bug)
                failures += 1
            retry_seconds = min(2 ** min(failures, 10) - 1, _MAX_RETRY_SECONDS)
            if self._stop.wait(max(every_seconds, retry_seconds)):
                return

    def _match(self) -> None:
        now = time.time()
        with self._lock:
            since, self._unmatched_since = self._unmatched_since, math.inf
            oldest = now - _MAX_SILENCE_SECONDS
            settled = {name: max(until, oldest) for name, until in self._settled.items()}
        if since == math.inf and now < self._matched_at + _IDLE_MATCH_EVERY_SECONDS:
            return
        try:
            join_sightings(self._site, self._database, since=min(since, now), settled_until=settled)
        except Exception:
            self.note(Stored("", since))
            raise
        self._matched_at = now
        self.metrics.matched.set(now)

    def _save_health(self) -> None:
        with self._lock:
            beats = list(self._heartbeats)
            snapshots, self._snapshots = self._snapshots, {}
        outages = dict(self._outages)
        with self._database.writing() as connection:
            for snapshot in snapshots.values():
                save_frame(connection, snapshot.camera, snapshot.time, snapshot.jpeg)
            for now, beat in beats:
                frames = beat.frames_received, beat.frames_dropped
                health.save_health(connection, beat.camera, now, beat.settled_time, frames)
                if beat.outage != outages.get(beat.camera):
                    outages[beat.camera] = outage = beat.outage
                    if outage:
                        health.begin_outage(
                            connection, beat.camera, outage.start_time, outage.cause
                        )
                    else:
                        health.end_outage(connection, beat.camera, now)
        self._outages = outages
        with self._lock:
            del self._heartbeats[: len(beats)]

    def _push(self, destination: Destination) -> None:
        now = time.time()
        is_full = now > self._fully_pushed_at.get(destination, 0) + _FULL_PUSH_EVERY_SECONDS
        longest = max((link.max_seconds for link in self._site.links), default=0)
        since = None if is_full else as_datetime(now - 2 * abs(longest) - _RECENT_SECONDS)
        push_pending(self._database, destination, since, self._stop)
        if is_full:
            self._fully_pushed_at[destination] = now

    def _count(self) -> None:
        with self._database.reading() as connection:
            counts, waiting = count_matches(connection), count_pending(connection)
            set_aside = sum(group.messages for group in list_set_aside(connection))
        self.metrics.outbox.set(waiting)
        self.metrics.set_aside.set(set_aside)
        self.metrics.matches.clear()
        for (method, status), count in counts.items():
            self.metrics.matches.labels(method, status).set(count)

    def _forget(self) -> None:
        apply_retention(self._database, self._site.retention, time.time())
