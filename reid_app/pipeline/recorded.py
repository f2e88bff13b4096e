"""The camera job for a recording: reads it to its end, storing sightings as they finish."""

import logging
import math
import threading
import time
from dataclasses import dataclass, field

from reid_app.camera.describing import Origin
from reid_app.camera.saved_state import StateError
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.site import Site
from reid_app.pipeline.inputs import RecordedInput
from reid_app.pipeline.progress import Listener, Profile, Progress, Stored
from reid_app.pipeline.readings import DetectionsReading, FootageReading, InputReading
from reid_app.records import Sighting
from reid_app.sources.footage import Footage
from reid_app.storage.database import Database
from reid_app.storage.recording_writer import CameraCheckpoint, ReadingPosition, RecordingWriter
from reid_app.storage.recordings import Analysis, Start

log = logging.getLogger(__name__)

MIN_PAUSE_SECONDS = 5.0  # a shorter gap between frames still counts as filmed
_REPORT_EVERY_SECONDS = 1.0  # of video
_POSITION_EVERY_SECONDS = 10.0
_CHECKPOINT_EVERY_SECONDS = 45.0  # while the road is never empty; under a minute is then redone
_MAX_CHECKPOINT_SHARE = 0.1  # of the run's time: the tracks of long-parked cars are slow to save
_MAX_CHECKPOINT_BYTES = 256 << 20
_JUST_AFTER_SECONDS = 0.002


@dataclass(frozen=True)
class RecordedJob:
    site: Site
    camera: str
    input: RecordedInput
    start: Start
    analysis: Analysis
    database: str = field(repr=False)  # it may hold a password
    threads: int = 1
    is_live = False

    def run(self, report: Listener, stop: threading.Event) -> None:
        watch = Stopwatch()
        with Database(self.database) as database:
            writer = RecordingWriter(database, self.analysis, self.start)
            reading = self._reading(writer, watch)
            bookmark = _Bookmark(self.camera, reading, writer)
            reported, count = -math.inf, 0
            for seconds, sightings in reading.steps(bookmark.resume()):
                is_stopping = stop.is_set()
                with watch.stage("store"):
                    position = bookmark.advance(seconds, is_stopping)
                    if sightings or position:
                        writer.add(sightings, position)
                if is_stopping:
                    return
                count += self._announce(sightings, report)
                if seconds >= reported + _REPORT_EVERY_SECONDS:
                    reported = seconds
                    report(Progress(self.camera, seconds, self.input.seconds, count))
            count += self._announce(bookmark.finish(self.input.may_grow), report)
        report(Progress(self.camera, bookmark.seconds, bookmark.seconds, count))
        report(Profile(self.camera, dict(watch.seconds)))

    def _reading(self, writer: RecordingWriter, watch: Stopwatch) -> InputReading:
        playback, settings = writer.recording.playback, self.site.cameras[self.camera]
        origin = Origin(self.camera, settings, self.start.time.timestamp(), playback.key)
        content = self.input.with_cues(playback.cues).content
        if isinstance(content, Footage):
            return FootageReading(self.site, origin, content, self.threads, watch)
        return DetectionsReading(self.site, origin, content, watch)

    def _announce(self, stored: list[Sighting], report: Listener) -> int:
        if stored:
            offset = self.site.cameras[self.camera].clock_offset_seconds
            report(Stored(self.camera, min(one.time for one in stored) + offset))
        return len(stored)


class _Bookmark:
    """Keeps a reading's place: the last moment with nothing in view, or else a checkpoint."""

    def __init__(self, camera: str, reading: InputReading, writer: RecordingWriter) -> None:
        self._camera, self._reading, self._writer = camera, reading, writer
        self._filmed = list(writer.recording.filmed)
        self._idle_seconds = self.seconds = writer.recording.seconds_done
        self._saved_seconds = self._checkpoint_seconds = self._next_checkpoint_cpu = 0.0

    def resume(self) -> float:
        """Restore what can be, and give the second to read from."""
        cues = self._reading.cues
        first = cues[0].from_seconds if cues else 0.0  # earlier clips have been deleted
        checkpoint = self._writer.checkpoint()
        if checkpoint and checkpoint.seconds >= first and self._restore(checkpoint):
            self.seconds = self._checkpoint_seconds = checkpoint.seconds
            start = checkpoint.seconds + _JUST_AFTER_SECONDS
        else:
            checkpoint = None
            start = self.seconds = self._checkpoint_seconds = max(self._idle_seconds, first)
        self._writer.resume(self.seconds, checkpoint)
        read_to = self.seconds + 1 / self._reading.fps
        self._filmed = [(begin, min(end, read_to)) for begin, end in self._filmed if begin < start]
        if start > first:
            log.info("%s: going on from %.0f s", self._camera, start)
        return start

    def advance(self, seconds: float, is_stopping: bool) -> ReadingPosition | None:
        """Note a frame, and give the position if it is time to store it."""
        self.seconds, frame_seconds = seconds, 1 / self._reading.fps
        self._idle_seconds = max(self._idle_seconds, self._reading.idle_seconds)
        start = seconds
        if self._filmed and seconds - self._filmed[-1][1] < MIN_PAUSE_SECONDS + frame_seconds:
            start = self._filmed.pop()[0]
        self._filmed.append((start, seconds + frame_seconds))
        at_stake = seconds - max(self._idle_seconds, self._checkpoint_seconds)
        is_affordable = time.process_time() >= self._next_checkpoint_cpu
        if (at_stake >= _CHECKPOINT_EVERY_SECONDS and is_affordable) or (is_stopping and at_stake):
            return self._position(self._checkpoint())
        if is_stopping or seconds >= self._saved_seconds + _POSITION_EVERY_SECONDS:
            return self._position(None)
        return None

    def finish(self, may_grow: bool) -> list[Sighting]:
        """Store the last sightings, and what reading on would need."""
        is_wanted = may_grow and self.seconds - self._idle_seconds >= _CHECKPOINT_EVERY_SECONDS
        checkpoint = self._checkpoint() if is_wanted else None
        last = self._reading.finish()
        checkpoint = checkpoint and checkpoint._replace(cut_short=[one.ref for one in last])
        self._writer.finish(last, self._position(checkpoint))
        return last

    def _position(self, checkpoint: CameraCheckpoint | None) -> ReadingPosition:
        self._saved_seconds = self.seconds
        return ReadingPosition(self._idle_seconds, self._filmed, self._reading.cues, checkpoint)

    def _checkpoint(self) -> CameraCheckpoint | None:
        self._checkpoint_seconds, began = self.seconds, time.process_time()
        try:
            state = self._reading.state.save()
        except StateError as error:
            log.warning("%s: a stopped run will have more to redo, as %s", self._camera, error)
            self._next_checkpoint_cpu = math.inf
            return None
        self._next_checkpoint_cpu = began + (time.process_time() - began) / _MAX_CHECKPOINT_SHARE
        return (
            CameraCheckpoint(self.seconds, state)
            if sum(map(len, state)) <= _MAX_CHECKPOINT_BYTES
            else None
        )

    def _restore(self, checkpoint: CameraCheckpoint) -> bool:
        try:
            self._reading.state.restore(checkpoint.state)
        except StateError as error:
            log.info("%s: its checkpoint cannot be used: %s", self._camera, error)
            return False
        return True
