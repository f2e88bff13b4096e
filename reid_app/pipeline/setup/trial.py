"""Runs a camera for a moment and stores nothing, to see whether it reads plates.

If it does not, the camera's pipeline warns why, as it does in a run.
"""

import time
from collections.abc import Iterator
from contextlib import closing, suppress
from typing import NamedTuple

from reid_app.camera.describing import Origin
from reid_app.camera.networks import Networks
from reid_app.camera.pipeline import CameraPipeline
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.camera import Camera
from reid_app.config.secrets import expand
from reid_app.config.site import Site
from reid_app.pipeline.readings import FootageReading, Step
from reid_app.records import MOTOR_VEHICLES, Sighting
from reid_app.sources.footage import open_footage
from reid_app.sources.frames import DecodedPixels, Frame
from reid_app.sources.streams import Connection, StreamError

RECORDED_SECONDS = 90.0
LIVE_SECONDS = 10.0  # someone is waiting
_ENOUGH_VEHICLES = 5


class Trial(NamedTuple):
    seconds: float
    passed: int
    read: int


def reads_plates(site: Site, camera: Camera) -> bool:
    has_vehicles = bool(set(camera.classes) & set(MOTOR_VEHICLES))
    return site.plates.enabled and has_vehicles and bool(camera.source) and not camera.detections


def try_camera(site: Site, name: str, max_seconds: float | None = None) -> Trial:
    """From the source's start, until a few vehicles have passed or the time is up."""
    camera = site.cameras[name]
    assert camera.source
    origin = Origin(name, camera, 0.0, "trial")
    reading: FootageReading | _LiveReading
    if camera.is_live:
        reading, limit = _LiveReading(site, origin, camera.source), max_seconds or LIVE_SECONDS
    else:
        footage = open_footage(camera.source, camera.fps, site.zone_info, camera.rotate)
        reading = FootageReading(site, origin, footage.without_pauses(), 1, Stopwatch())
        limit = max_seconds or RECORDED_SECONDS
    passing: list[Sighting] = []
    seconds = 0.0
    for seconds, sightings in reading.steps(0.0):
        passing += _passing(sightings)
        if seconds >= limit or len(passing) >= _ENOUGH_VEHICLES:
            break
    passing += _passing(reading.finish())
    return Trial(seconds, len(passing), sum(one.plate is not None for one in passing))


def _passing(sightings: list[Sighting]) -> list[Sighting]:
    return [one for one in sightings if one.object_class in MOTOR_VEHICLES and not one.parked]


class _LiveReading:
    def __init__(self, site: Site, origin: Origin, url: str) -> None:
        self._site, self._origin, self._url = site, origin, url
        self._networks = Networks(site, origin.settings, threads=1)
        self._pipeline: CameraPipeline | None = None

    def steps(self, from_seconds: float) -> Iterator[Step]:
        """A stream that ends or fails only shortens the trial: it has been opened already."""
        size, began = None, time.monotonic()
        with suppress(StreamError), closing(Connection(expand(self._url))) as connection:
            for _, picture in connection.frames():
                pixels = DecodedPixels(picture, size, self._origin.settings.rotate)
                size, seconds = pixels.size, time.monotonic() - began
                self._pipeline = self._pipeline or CameraPipeline(
                    self._site, self._origin, size, self._networks, Stopwatch()
                )
                yield seconds, self._pipeline.feed(Frame(connection.received, seconds, pixels))

    def finish(self) -> list[Sighting]:
        return self._pipeline.finish() if self._pipeline else []
