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
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Literal

from filelock import FileLock, Timeout

from reid_app.errors import InputError, ReidError
from reid_app.pipeline.setup.status import Reporter, State, Status, read_status
from reid_app.writing import make_folder

_REPORT_SECONDS = 0.5
_LOCK_WAIT_SECONDS = 1.0  # a page that asks whether the run lives holds the lock for a moment


@dataclass(frozen=True)
class Task:
    """What `reid run`, `reid match`, or `reid import` and then `reid match` would do."""

    kind: Literal["run", "match", "import"] = "run"
    log: str = ""
    log_options: Mapping[str, Any] = field(default_factory=dict)  # the fields of `LogOptions`
    folders: Sequence[str] = ()  # from which a log's pictures may be read


class BackgroundRun:
    """The one run that a site file may have at a time."""

    def __init__(self, site_file: Path) -> None:
        self._site_file = site_file
        self._folder = site_file.with_name(f".{site_file.name}.run")
        self._status_file = self._folder / "status.json"
        self._stop_file = self._folder / "stop"
        self.log_file = self._folder / "errors.log"
        self.inbox = self._folder / "inbox"  # for an uploaded log, which is deleted once read

    def start(self, database: str, task: Task = Task()) -> None:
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
        with process.stdin:  # not as arguments: the database's name may hold a password
            process.stdin.write(json.dumps([database, asdict(task)]).encode())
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
        status = read_status(self._status_file)
        if status and status.state == "running" and not is_alive:
            status.state = "stopped"
        return status

    def is_running(self) -> bool:
        status = self.status()
        return status is not None and status.state == "running"

    def forget(self) -> None:
        """The last run's outcome is no longer shown."""
        self._status_file.unlink(missing_ok=True)

    def work(self, database: str, task: Task) -> None:
        """The run's own side."""
        try:
            lock = self._lock().acquire(timeout=_LOCK_WAIT_SECONDS)
        except Timeout:
            print("busy", flush=True)
            return
        with lock:
            self._stop_file.unlink(missing_ok=True)
            reporter = Reporter(self._status_file, task.kind)
            signal.signal(signal.SIGINT, signal.default_int_handler)
            print("started", flush=True)
            os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
            try:
                threading.Thread(target=self._watch, args=(reporter,), daemon=True).start()
                self._do(task, database, reporter)
                _end(reporter, "stopped" if self._stop_file.exists() else "finished")
            except KeyboardInterrupt:
                _end(reporter, "stopped")
            except ReidError as error:
                _end(reporter, "failed", str(error).replace(f"{self.inbox}{os.sep}", ""))
            except Exception as error:
                _end(reporter, "failed", f"{type(error).__name__}; see {self.log_file}")
                raise

    def _do(self, task: Task, location: str, reporter: Reporter) -> None:
        from reid_app.config.loading import load_site
        from reid_app.pipeline.importing import import_log
        from reid_app.pipeline.joining.site import join_sightings
        from reid_app.pipeline.site_run import run_site
        from reid_app.sources.logs.options import LogOptions
        from reid_app.storage.database import Database

        logger = logging.getLogger("reid_app")
        logger.setLevel(logging.INFO)
        logger.handlers, logger.propagate = [reporter], False
        site = load_site(self._site_file)
        if task.kind == "run":
            run_site(site, location, reporter.hear).close()
            return
        with Database(location) as database:
            if task.kind == "import":
                log, options = Path(task.log), LogOptions(**task.log_options)
                try:
                    result = import_log(
                        log,
                        site,
                        database,
                        options,
                        may_read=lambda path: any(map(path.is_relative_to, task.folders)),
                    )
                finally:
                    if log.parent == self.inbox:
                        log.unlink()
                reporter.status.imported = result.added
            join_sightings(site, database)

    def _watch(self, reporter: Reporter) -> None:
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


def _end(reporter: Reporter, state: State, error: str | None = None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    reporter.end(state, error)


if __name__ == "__main__":
    database, fields = json.load(sys.stdin.buffer)
    BackgroundRun(Path(sys.argv[1])).work(database, Task(**fields))
