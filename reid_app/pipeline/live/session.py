"""What goes on beside the cameras of a live site: matching, health, alerts, pushing and retention.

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
from reid_app.errors import DatabaseError, ReidError
from reid_app.pipeline.alerting import alert_on_outages
from reid_app.pipeline.joining.site import earliest_affected, join_sightings
from reid_app.pipeline.live.health import MAX_SILENCE_SECONDS, HealthRecorder
from reid_app.pipeline.live.metrics import Metrics
from reid_app.pipeline.live.people import LiveIdentities, cameras_sharing_people
from reid_app.pipeline.live.storing import DATABASE_TIMEOUT_SECONDS
from reid_app.pipeline.progress import Event, Heartbeat, Stored
from reid_app.pipeline.pushing import Destination, push_pending
from reid_app.records import PeopleInView
from reid_app.storage import health
from reid_app.storage.database import Database
from reid_app.storage.frames import forget_frames
from reid_app.storage.outbox import count_pending, list_set_aside
from reid_app.storage.retention import apply_retention
from reid_app.storage.summary import count_matches
from reid_app.storage.tables.base import as_datetime

log = logging.getLogger(__name__)

_MATCH_EVERY_SECONDS = 0.5
_IDLE_MATCH_EVERY_SECONDS = 2.0  # with nothing new, only waiting matches can fall due
_IDENTIFY_EVERY_SECONDS = 0.1
_HEALTH_EVERY_SECONDS = 1.0
_PUSH_EVERY_SECONDS = 0.5
_FULL_PUSH_EVERY_SECONDS = 600.0  # finds what a re-match changed further back
_COUNT_EVERY_SECONDS = 10.0
_RETENTION_EVERY_SECONDS = 60.0
_MAX_RETRY_SECONDS = 30.0
_STOPPING_SECONDS = 15.0  # for a chore to end; one that waits on the database may never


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
        self._health = HealthRecorder(database, cameras)
        self._people = LiveIdentities(site, database) if cameras_sharing_people(site) else None
        self._outages_since = time.time()  # those that ended earlier belong to another run
        self._matched_at = 0.0
        self._fully_pushed_at: dict[Destination, float] = {}
        self._unpushed_since = dict.fromkeys(targets, math.inf)  # of what has been matched

    def note(self, event: Event) -> None:
        self.metrics.note(event)
        self._health.note(event)
        if self._people and isinstance(event, PeopleInView):
            self._people.note(event)
        with self._lock:
            if isinstance(event, Stored):
                self._unmatched_since = min(self._unmatched_since, event.earliest_time)
            elif isinstance(event, Heartbeat):
                self._settled[event.camera] = event.settled_time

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
        if self._people:
            chores.append(("live identities", self._people.advance, _IDENTIFY_EVERY_SECONDS))
        threads = [threading.Thread(target=self._repeat, args=c, daemon=True) for c in chores]
        for thread in threads:
            thread.start()
        try:
            yield
        finally:
            self._stop.set()
            deadline = time.monotonic() + _STOPPING_SECONDS
            for thread in threads:
                thread.join(max(deadline - time.monotonic(), 0))
        self._check_database()
        for thread in threads:
            thread.join()
        self._save_health()
        with self._database.writing() as connection:
            forget_frames(connection)
        join_sightings(self._site, self._database, since=min(self._unmatched_since, time.time()))

    def _check_database(self) -> None:
        """Before the last steps, which would wait for it for minutes."""
        location = self._database.location
        try:
            with (
                Database(location, timeout_seconds=DATABASE_TIMEOUT_SECONDS) as database,
                database.writing(),
            ):
                pass
        except DatabaseError as error:
            raise DatabaseError(f"{error}; the next run stores and matches what is left") from None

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
            oldest = (
                now - MAX_SILENCE_SECONDS
            )  # a job that is silent for longer holds no matches back
            settled = {name: max(until, oldest) for name, until in self._settled.items()}
        if since == math.inf and now < self._matched_at + _IDLE_MATCH_EVERY_SECONDS:
            return
        try:
            join_sightings(self._site, self._database, since=min(since, now), settled_until=settled)
        except Exception:
            self.note(Stored("", since))
            raise
        with self._lock:
            for destination, former in self._unpushed_since.items():
                self._unpushed_since[destination] = min(former, since)
        self._matched_at = now
        self.metrics.matched.set(now)

    def _save_health(self) -> None:
        now = time.time()
        self._health.save(now)
        alert_on_outages(self._site, self._database, self._outages_since, now)

    def _push(self, destination: Destination) -> None:
        now = time.time()
        is_full = now > self._fully_pushed_at.get(destination, 0) + _FULL_PUSH_EVERY_SECONDS
        with self._lock:
            matched = min(self._unpushed_since[destination], now)
            self._unpushed_since[destination] = math.inf
        since = None if is_full else as_datetime(earliest_affected(self._site, matched))
        try:
            push_pending(self._database, destination, since, self._stop)
        except Exception:
            with self._lock:
                self._unpushed_since[destination] = min(self._unpushed_since[destination], matched)
            raise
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
