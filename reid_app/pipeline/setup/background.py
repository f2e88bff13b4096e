"""Runs a site in a process of its own, which outlives the page that started it.

The two sides share a hidden folder beside the site file. The run holds a lock there for as long as
it lives, rewrites its status, and stops when a file asks it to.
"""

import json
import logging
import os
import signal
import subprocess
import sys
import threading
import time
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal

from filelock import FileLock, Timeout

from reid_app.errors import InputError, ReidError
from reid_app.pipeline.progress import Event, Progress
from reid_app.writing import make_folder, replacing

_REPORT_SECONDS = 0.5
_LOCK_WAIT_SECONDS = 1.0  # a page that asks whether the run lives holds the lock for a moment
_KEPT_MESSAGES = 20
_VERSION = 1


@dataclass
class Status:
    state: Literal["running", "finished", "stopped", "failed"] = "running"
    cameras: dict[str, Progress] = field(default_factory=dict)
    messages: list[str] = field(default_factory=list)
    error: str | None = None


class BackgroundRun:
    """The one run that a site file may have at a time."""

    def __init__(self, site_file: Path) -> None:
        self._site_file = site_file
        self._folder = site_file.with_name(f".{site_file.name}.run")
        self._status_file = self._folder / "status.json"
        self._stop_file = self._folder / "stop"
        self.log_file = self._folder / "errors.log"

    def start(self, database: str) -> None:
        """Returns once the run is under way."""
        make_folder(self._folder)
        with self.log_file.open("ab") as errors:
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, str(self._site_file)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                start_new_session=True,
            )
        assert process.stdin and process.stdout
        with process.stdin:
            process.stdin.write(database.encode())  # not an argument: it may hold a password
        with process.stdout:
            answer = process.stdout.readline().strip()
        threading.Thread(target=process.wait, daemon=True).start()
        if answer == b"busy":
            raise InputError(f"{self._site_file.name} is already being run")
        if answer != b"started":
            raise ReidError(f"the run did not start; see {self.log_file}")

    def stop(self) -> None:
        """What is stored stays, and the next run carries on from there."""
        self._stop_file.touch()

    def status(self) -> Status | None:
        """Of the run that is going on, or else of the last one."""
        if not self._status_file.exists():
            return None
        is_alive = self._is_alive()  # asked first: a run writes its last status and then lets go
        stored = json.loads(self._status_file.read_bytes())
        if stored.pop("version") != _VERSION:
            return None
        status = Status(**stored)
        status.cameras = {name: Progress(**one) for name, one in stored["cameras"].items()}
        if status.state == "running" and not is_alive:
            status.state = "stopped"
        return status

    def work(self, database: str) -> None:
        """The run's own side."""
        try:
            lock = self._lock().acquire(timeout=_LOCK_WAIT_SECONDS)
        except Timeout:
            print("busy", flush=True)
            return
        with lock:
            self._stop_file.unlink(missing_ok=True)
            reporter = _Reporter(self._status_file)
            signal.signal(signal.SIGINT, signal.default_int_handler)
            print("started", flush=True)
            os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
            try:
                threading.Thread(target=self._watch, args=(reporter,), daemon=True).start()
                self._run(database, reporter)
                reporter.end("stopped" if self._stop_file.exists() else "finished")
            except KeyboardInterrupt:
                reporter.end("stopped")
            except ReidError as error:
                reporter.end("failed", str(error))
            except Exception as error:
                reporter.end("failed", f"{type(error).__name__}; see {self.log_file}")
                raise

    def _run(self, database: str, reporter: "_Reporter") -> None:
        from reid_app.config.loading import load_site
        from reid_app.pipeline.site_run import run_site

        logger = logging.getLogger("reid_app")
        logger.setLevel(logging.INFO)
        logger.handlers, logger.propagate = [reporter], False
        run_site(load_site(self._site_file), database, reporter.hear).close()

    def _watch(self, reporter: "_Reporter") -> None:
        while not self._stop_file.exists():
            time.sleep(_REPORT_SECONDS)
            reporter.save()
        if sys.platform == "win32":
            signal.raise_signal(signal.SIGINT)
        else:  # only a signal to the main thread itself ends its wait
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)

    def _lock(self) -> FileLock:
        return FileLock(self._folder / "lock")

    def _is_alive(self) -> bool:
        try:
            with self._lock().acquire(timeout=0.1):
                return False
        except Timeout:
            return True


class _Reporter(logging.Handler):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self._status = Status()
        self._guard = threading.RLock()
        self.save()

    def hear(self, event: Event) -> None:
        if isinstance(event, Progress):
            with self._guard:
                self._status.cameras[event.camera] = event

    def emit(self, record: logging.LogRecord) -> None:
        with self._guard:
            self._status.messages = [*self._status.messages, record.getMessage()][-_KEPT_MESSAGES:]

    def end(
        self, state: Literal["finished", "stopped", "failed"], error: str | None = None
    ) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        with self._guard:
            self._status.state, self._status.error = state, error
            self.save()

    def save(self) -> None:
        with self._guard, replacing(self._path) as partial:
            content = {"version": _VERSION, **asdict(self._status)}
            partial.write_text(json.dumps(content, default=float), encoding="utf-8")


if __name__ == "__main__":
    BackgroundRun(Path(sys.argv[1])).work(sys.stdin.buffer.read().decode())
