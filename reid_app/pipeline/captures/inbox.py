"""Stores events from many requests in one transaction, since a commit waits for the disk."""

import hashlib
import queue
import threading
import zlib
from collections import Counter
from concurrent.futures import Future
from typing import NamedTuple

from sqlalchemy import Connection

from reid_app.camera.stills.bursts import PLATE_PICTURE_SIDE_PX
from reid_app.config.site import Site
from reid_app.errors import DatabaseError
from reid_app.pipeline.captures.passages import Outcome, Passage, store_passage
from reid_app.pipeline.captures.refs import ref_of
from reid_app.pipeline.progress import Listener, Stored
from reid_app.records import Sighting
from reid_app.sources.events import PlateEvent
from reid_app.sources.photos import decode_photo
from reid_app.storage import captures
from reid_app.storage.captures import Capture, Feed, PendingPicture
from reid_app.storage.database import Database
from reid_app.vision.images import encode_jpeg

_MAX_PLATE_PICTURE_PIXELS = 2_000_000  # it is decoded before the camera gets its answer
_WAKE_SECONDS = 0.2


class _Delivery(NamedTuple):
    camera: str
    events: list[PlateEvent]
    stored: Future[None]


class Inbox:
    def __init__(self, site: Site, database: Database, report: Listener) -> None:
        self._site, self._database, self._report = site, database, report
        self._queue: queue.SimpleQueue[_Delivery] = queue.SimpleQueue()
        self.sightings: Counter[str] = Counter()  # new ones, by camera

    def put(self, camera: str, events: list[PlateEvent]) -> Future[None]:
        """The future is done when they are committed."""
        delivery = _Delivery(camera, events, Future())
        self._queue.put(delivery)
        return delivery.stored

    def work(self, stop: threading.Event) -> None:
        while not stop.is_set():
            try:
                waiting = [self._queue.get(timeout=_WAKE_SECONDS)]
            except queue.Empty:
                continue
            while not self._queue.empty():
                waiting.append(self._queue.get())
            if wanted := [one for one in waiting if one.stored.set_running_or_notify_cancel()]:
                self._deliver(wanted)

    def _deliver(self, batch: list[_Delivery]) -> None:
        try:
            with self._database.writing() as connection:
                outcomes = self._store(connection, batch)
        except Exception as error:  # each sender must hear, whatever it was
            if len(batch) > 1 and not isinstance(error, DatabaseError):
                for delivery in batch:  # so that one bad event refuses no other
                    self._deliver([delivery])
                return
            for delivery in batch:
                delivery.stored.set_exception(error)
            return
        for delivery in batch:
            delivery.stored.set_result(None)
        for camera, own in outcomes.items():
            self.sightings[camera] += sum(one.is_new for one in own)
            if times := [one.changed_time for one in own if one.changed_time is not None]:
                self._report(Stored(camera, min(times)))

    def _store(self, connection: Connection, batch: list[_Delivery]) -> dict[str, list[Outcome]]:
        outcomes = {}
        for camera in {delivery.camera for delivery in batch}:
            events = [event for one in batch if one.camera == camera for event in one.events]
            feed = Feed(camera, "events", f"{self._site.cameras[camera].events} events")
            recording = captures.open_feed(connection, feed, min(e.time for e in events), None)
            outcomes[camera] = [_store_event(connection, recording, camera, one) for one in events]
        return outcomes


def _store_event(connection: Connection, recording: int, camera: str, event: PlateEvent) -> Outcome:
    capture = Capture(_key(event), round(event.time, 3))
    plate_picture = decode_photo(event.plate_picture or b"", _MAX_PLATE_PICTURE_PIXELS)
    sighting = Sighting(
        *(camera, event.ref or ref_of(capture), capture.time, capture.time, capture.time),
        object_class=event.vehicle_type.object_class,
        plate=event.plate,
        plate_picture=None
        if plate_picture is None
        else encode_jpeg(plate_picture, PLATE_PICTURE_SIDE_PX),
        body=event.vehicle_type.body,
        colour=event.colour,
    )
    passage = Passage(sighting, [capture], bool(event.track_id), event.is_revision)
    outcome = store_passage(connection, recording, passage)
    stored_id = outcome.sighting_id
    if not (event.picture and stored_id):
        return outcome
    if outcome.is_new or not captures.has_appearance(connection, stored_id):
        captures.queue_picture(
            connection, PendingPicture(stored_id, event.plate_box, event.picture)
        )
    return outcome


def _key(event: PlateEvent) -> str:
    """The same for a repeat. It takes too little from the plate to give an erased one away."""
    if event.track_id:
        name = f"track/{event.track_id}"
    elif event.event_id:
        name = f"event/{event.event_id}"
    elif event.plate:
        name = f"plate/{zlib.crc32(event.plate.text.encode()) & 0xFFFF}"
    else:
        name = f"unread/{zlib.crc32(event.picture or b'')}/{event.colour}"
    return hashlib.sha256(name.encode()).hexdigest()[:24]
