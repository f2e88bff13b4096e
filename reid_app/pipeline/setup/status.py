"""How a background run is getting on, and the file through which it tells the page."""

import json
import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias, TypeVar

from reid_app.errors import InputError
from reid_app.pipeline.progress import Event, Progress
from reid_app.writing import replacing

State: TypeAlias = Literal["running", "finished", "stopped", "failed"]
_Result = TypeVar("_Result")

_VERSION = 1
_KEPT_MESSAGES = 20
_MIN_TIMED_SECONDS = 3.0  # a pace taken over less is mostly noise
_TRIES, _RETRY_SECONDS = 40, 0.05


@dataclass
class Status:
    state: State = "running"
    cameras: dict[str, Progress] = field(default_factory=dict)
    messages: list[str] = field(default_factory=list)
    error: str | None = None
    task: str = "run"
    remaining_seconds: float | None = None  # for the slowest camera, at its pace so far
    imported: int | None = None  # the sightings that a log added


def read_status(path: Path) -> Status | None:
    stored = json.loads(_patiently(path.read_bytes))
    if stored.pop("version") != _VERSION:
        return None
    cameras = {name: Progress(**one) for name, one in stored.pop("cameras").items()}
    return Status(**stored, cameras=cameras)


class Reporter(logging.Handler):
    """Gathers a run's progress and messages."""

    def __init__(self, path: Path, task: str, clock: Callable[[], float] = time.monotonic) -> None:
        super().__init__()
        self.status = Status(task=task)
        self._path, self._clock = path, clock
        self._first: dict[str, tuple[float, float]] = {}  # by camera: the clock, and seconds done
        self._guard = threading.RLock()
        _patiently(self._write)

    def hear(self, event: Event) -> None:
        if isinstance(event, Progress):
            with self._guard:
                self.status.cameras[event.camera] = event
                # Timed from here, since a resumed run did the rest earlier.
                self._first.setdefault(event.camera, (self._clock(), event.seconds_done))
                estimates = [self._remaining(one) for one in self.status.cameras.values()]
                known = [seconds for seconds in estimates if seconds is not None]
                self.status.remaining_seconds = max(known) if known == estimates else None

    def emit(self, record: logging.LogRecord) -> None:
        with self._guard:
            self.status.messages = [*self.status.messages, record.getMessage()][-_KEPT_MESSAGES:]

    def save(self) -> None:
        """If the file cannot be replaced just now, the next call will do it."""
        with suppress(OSError, InputError):
            self._write()

    def end(self, state: State, error: str | None = None) -> None:
        with self._guard:
            self.status.state, self.status.error = state, error
            _patiently(self._write)

    def _remaining(self, progress: Progress) -> float | None:
        if progress.total_seconds is None:
            return None
        if (left := progress.total_seconds - progress.seconds_done) <= 0:
            return 0.0
        began, done_before = self._first[progress.camera]
        elapsed, done = self._clock() - began, progress.seconds_done - done_before
        return left * elapsed / done if done > 0 and elapsed >= _MIN_TIMED_SECONDS else None

    def _write(self) -> None:
        with self._guard, replacing(self._path) as partial:
            content = {"version": _VERSION, **asdict(self.status)}
            partial.write_text(json.dumps(content, default=float), encoding="utf-8")


def _patiently(use_file: Callable[[], _Result]) -> _Result:
    """Windows refuses to replace a file that is being read, and to open one being replaced."""
    for _ in range(_TRIES):
        with suppress(PermissionError):
            return use_file()
        time.sleep(_RETRY_SECONDS)
    return use_file()
