"""The camera job for a recording: reads it to its end, storing sightings as they finish."""

import logging
import math
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime

from reid_app.camera.describing import Origin, bare_sighting
from reid_app.camera.networks import Networks
from reid_app.camera.pipeline import CameraPipeline
from reid_app.camera.presets import BUDGETS
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.site import Site
from reid_app.pipeline.inputs import RecordedInput
from reid_app.pipeline.progress import Listener, Profile, Progress, Stored
from reid_app.records import Detections, Sighting
from reid_app.sources.footage import Footage
from reid_app.sources.frames import UnreadablePictureError
from reid_app.sources.video import Decoding
from reid_app.storage.database import Database
from reid_app.storage.recordings import Analysis, Recording, RecordingWriter
from reid_app.tracking.tracker import Tracker

log = logging.getLogger(__name__)

_REPORT_EVERY_SECONDS = 1.0  # of video
_CHECKPOINT_EVERY_SECONDS = 10.0
_MAX_GAP_IN_INTERVALS = 1.35  # between decoded frames, in the shortest intervals between looks


@dataclass(frozen=True)
class _Step:
    seconds: float
    resumable_seconds: float
    sightings: list[Sighting]


@dataclass(frozen=True)
class RecordedJob:
    site: Site
    camera: str
    input: RecordedInput
    start: datetime
    analysis: Analysis
    database: str = field(repr=False)  # it may hold a password
    threads: int = 1
    is_live = False

    def run(self, report: Listener, stop: threading.Event) -> None:
        watch = Stopwatch()
        with Database(self.database) as database:
            writer = RecordingWriter(database, self.analysis, self.start)
            recording = writer.recording
            reported, count, step = -math.inf, 0, _Step(0, recording.seconds_done, [])
            for step in self._steps(recording, watch):
                if stop.is_set():
                    return
                is_due = step.resumable_seconds >= writer.seconds_done + _CHECKPOINT_EVERY_SECONDS
                if step.sightings or is_due:
                    with watch.stage("store"):
                        writer.add(step.sightings, step.resumable_seconds)
                if step.sightings:
                    count += len(step.sightings)
                    offset = self.site.cameras[self.camera].clock_offset_seconds
                    report(Stored(self.camera, min(one.time for one in step.sightings) + offset))
                if step.seconds >= reported + _REPORT_EVERY_SECONDS:
                    reported = step.seconds
                    report(Progress(self.camera, step.seconds, self.input.seconds, count))
            writer.finish(step.resumable_seconds)
        report(Progress(self.camera, step.seconds, step.seconds, count))
        report(Profile(self.camera, dict(watch.seconds)))

    def _steps(self, recording: Recording, watch: Stopwatch) -> Iterator[_Step]:
        settings = self.site.cameras[self.camera]
        origin = Origin(self.camera, settings, self.start.timestamp(), self.analysis.key)
        if isinstance(self.input.content, Footage):
            return self._watch_footage(self.input.content, origin, recording.seconds_done, watch)
        return self._follow_detections(self.input.content, origin, watch)

    def _watch_footage(
        self, footage: Footage, origin: Origin, from_seconds: float, watch: Stopwatch
    ) -> Iterator[_Step]:
        camera = origin.settings
        with watch.stage("load models"):
            networks = Networks(self.site, camera, self.threads)
        watcher = CameraPipeline(self.site, origin, footage.size, networks, watch)
        max_gap = BUDGETS[self.site.preset].unsure_interval_seconds * _MAX_GAP_IN_INTERVALS
        frames = footage.frames(Decoding(camera.fps, self.threads, max_gap))
        seconds = from_seconds
        for frame in watch.timing("decode", frames):
            if (seconds := frame.seconds) >= from_seconds:
                try:
                    finished = watcher.feed(frame)
                except UnreadablePictureError as error:
                    log.warning("%s; skipped", error)
                    continue
                yield _Step(seconds, watcher.resumable_seconds, finished)
        yield _Step(seconds, watcher.resumable_seconds, watcher.finish())

    def _follow_detections(
        self, by_frame: dict[int, Detections], origin: Origin, watch: Stopwatch
    ) -> Iterator[_Step]:
        camera = origin.settings
        assert camera.fps and camera.size  # the site file's check requires both
        tracker = Tracker(self.site.tracking, camera.size, zones=camera.zones, line=camera.line)
        last = max(by_frame, default=0)
        for number in range(min(by_frame, default=1), last + 1):
            seconds = (number - 1) / camera.fps
            with watch.stage("track"):
                tracker.update(number, seconds, by_frame.get(number, Detections.empty()))
                tracklets = tracker.finish() if number == last else tracker.pop_finished()
            yield _Step(seconds, 0.0, [bare_sighting(v, origin) for v in tracklets if not v.noise])
