"""The two ways in which a recorded input becomes sightings: from pictures, or from given boxes."""

import logging
from collections.abc import Iterator, Sequence
from typing import Protocol, TypeAlias

from reid_app.camera.describing import Origin, bare_sighting
from reid_app.camera.networks import Networks
from reid_app.camera.pipeline import CameraPipeline
from reid_app.camera.presets import BUDGETS
from reid_app.camera.saved_state import SavedState
from reid_app.camera.square_pixels import SquarePixels
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.site import Site
from reid_app.records import Detections, Sighting
from reid_app.sources.footage import Footage
from reid_app.sources.frames import UnreadablePictureError
from reid_app.sources.playback import Cue
from reid_app.sources.read_ahead import read_ahead
from reid_app.sources.video import Decoding
from reid_app.tracking.tracker import Tracker, Tracklet

log = logging.getLogger(__name__)

_FRAMES_AHEAD = 6  # a little more than lie between two detector passes

Step: TypeAlias = tuple[float, list[Sighting]]  # a frame's seconds, and what ended in it


class InputReading(Protocol):
    state: SavedState
    fps: float

    @property
    def idle_seconds(self) -> float:
        """A new reading that starts here reports just what this one will."""

    @property
    def cues(self) -> Sequence[Cue]: ...

    def steps(self, from_seconds: float) -> Iterator[Step]: ...

    def finish(self) -> list[Sighting]:
        """What was still in view at the end."""


class FootageReading:
    def __init__(
        self, site: Site, origin: Origin, footage: Footage, threads: int, watch: Stopwatch
    ) -> None:
        with watch.stage("load models"):
            networks = Networks(site, origin.settings, threads)
        self._square = square = SquarePixels(origin, footage.size, footage.pixel_aspect)
        self._pipeline = CameraPipeline(site, square.origin, square.size, networks, watch)
        self.state = SavedState(self._pipeline, shared=(networks, square.origin, watch))
        max_gap = BUDGETS[site.preset].max_frame_gap_seconds
        self._playback = footage.play(Decoding(origin.settings.fps, threads, max_gap))
        self._watch, self.fps, self._has_spare_core = watch, footage.fps, threads > 1

    @property
    def idle_seconds(self) -> float:
        return self._pipeline.resumable_seconds

    @property
    def cues(self) -> Sequence[Cue]:
        return tuple(self._playback.cues)  # the thread that reads ahead adds to them

    def steps(self, from_seconds: float) -> Iterator[Step]:
        frames = self._playback.frames(from_seconds)
        if self._has_spare_core:
            frames = read_ahead(frames, _FRAMES_AHEAD)
        for frame in self._watch.timing("decode", frames):
            try:
                finished = self._pipeline.feed(self._square.frame(frame))
            except UnreadablePictureError as error:
                log.warning("%s; skipped", error)
                continue
            yield frame.seconds, self._square.sightings(finished)

    def finish(self) -> list[Sighting]:
        return self._square.sightings(self._pipeline.finish())


class DetectionsReading:
    idle_seconds = 0.0
    cues: Sequence[Cue] = ()

    def __init__(
        self, site: Site, origin: Origin, by_frame: dict[int, Detections], watch: Stopwatch
    ) -> None:
        camera = origin.settings
        assert camera.fps and camera.size  # the site file's check requires both
        self._tracker = Tracker(site.tracking, camera.size, zones=camera.zones, line=camera.line)
        self.state = SavedState(self._tracker)
        self._origin, self._by_frame, self._watch, self.fps = origin, by_frame, watch, camera.fps

    def steps(self, from_seconds: float) -> Iterator[Step]:
        for number in range(min(self._by_frame, default=1), max(self._by_frame, default=0) + 1):
            if (seconds := (number - 1) / self.fps) >= from_seconds:
                with self._watch.stage("track"):
                    found = self._by_frame.get(number, Detections.empty())
                    self._tracker.update(number, seconds, found)
                yield seconds, self._sightings(self._tracker.pop_finished())

    def finish(self) -> list[Sighting]:
        return self._sightings(self._tracker.finish())

    def _sightings(self, tracklets: list[Tracklet]) -> list[Sighting]:
        return [bare_sighting(one, self._origin) for one in tracklets if not one.noise]
