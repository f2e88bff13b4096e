"""Gathers the cameras' heartbeats and latest frames, and writes them to the database."""

import threading
import time
from dataclasses import replace

from reid_app.pipeline.progress import Event, Heartbeat, LiveFrame, Outage
from reid_app.storage import health
from reid_app.storage.database import Connection, Database
from reid_app.storage.frames import save_frame

MAX_SILENCE_SECONDS = 60.0  # a job that reports nothing for longer has hung, or keeps dying


class HealthRecorder:
    def __init__(self, database: Database, cameras: list[str]) -> None:
        self._database, self._lock = database, threading.Lock()
        self._heard = dict.fromkeys(cameras, time.time())
        self._beats: dict[str, list[tuple[float, Heartbeat]]] = {}  # not yet in the database
        self._snapshots: dict[str, LiveFrame] = {}  # likewise; only each camera's latest
        self._outages: dict[str, Outage | None] = {}  # as the database has them

    def note(self, event: Event) -> None:
        with self._lock:
            if isinstance(event, LiveFrame):
                self._snapshots[event.camera] = event
            elif isinstance(event, Heartbeat):
                self._heard[event.camera] = now = time.time()
                _append(self._beats.setdefault(event.camera, []), now, event)

    def save(self, now: float) -> None:
        """What fails to be saved is kept for the next call."""
        with self._lock:
            beats, self._beats = self._beats, {}
            snapshots, self._snapshots = self._snapshots, {}
            silent = {n: at for n, at in self._heard.items() if now - at > MAX_SILENCE_SECONDS}
        outages = dict(self._outages)
        try:
            with self._database.writing() as connection:
                for snapshot in snapshots.values():
                    save_frame(connection, snapshot.camera, snapshot.time, snapshot.jpeg)
                for heard, beat in (one for own in beats.values() for one in own):
                    frames = beat.frames_received, beat.frames_dropped
                    health.save_health(connection, beat.camera, heard, beat.settled_time, frames)
                    _change(connection, outages, beat.camera, beat.outage, heard)
                for camera, heard in silent.items():
                    outage = outages.get(camera) or Outage(heard, "its process does not report")
                    _change(connection, outages, camera, outage, now)
        except Exception:
            with self._lock:
                for camera, own in beats.items():
                    for heard, beat in self._beats.get(camera, ()):
                        _append(own, heard, beat)
                    self._beats[camera] = own
            raise
        self._outages = outages


def _append(beats: list[tuple[float, Heartbeat]], heard: float, beat: Heartbeat) -> None:
    """Of a run of beats in one state only the first and the last stay, however long they wait."""
    if len(beats) > 1 and beats[-2][1].outage == beats[-1][1].outage == beat.outage:
        _, last = beats.pop()
        beat = replace(
            beat,
            frames_received=last.frames_received + beat.frames_received,
            frames_dropped=last.frames_dropped + beat.frames_dropped,
        )
    beats.append((heard, beat))


def _change(
    connection: Connection,
    outages: dict[str, Outage | None],
    camera: str,
    outage: Outage | None,
    now: float,
) -> None:
    if outage == outages.get(camera):
        return
    outages[camera] = outage
    if outage:
        health.begin_outage(connection, camera, outage.start_time, outage.cause)
    else:
        health.end_outage(connection, camera, now)
