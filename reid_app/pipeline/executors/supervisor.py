"""Sees jobs through to their end, restarting those whose process dies."""

import logging
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import closing

from reid_app.errors import InputError, ReidError
from reid_app.pipeline.executors.jobs import Ended, Executor, Job
from reid_app.pipeline.executors.local import LocalExecutor
from reid_app.pipeline.progress import Listener

log = logging.getLogger(__name__)

EXECUTORS = ("local", "ray")
_MAX_RECORDING_CRASHES = 3  # a stream is restarted for ever
_MAX_RESTART_PAUSE_SECONDS = 30.0
_STOPPING_SECONDS = 20.0  # for jobs to store what they hold
_WAKE_SECONDS = 0.5


def check_executor(name: str) -> None:
    if name not in EXECUTORS:
        raise InputError(f"no executor named {name!r} (known: {', '.join(EXECUTORS)})")


def supervise(jobs: Sequence[Job], executor_name: str, listener: Listener) -> None:
    """Returns when all have ended. A job's error kills the rest and is raised.

    On Ctrl-C the jobs first store what they hold, and then the interruption goes on.
    """
    if not jobs:
        return
    with closing(_executor(executor_name)) as executor:
        supervisor = _Supervisor(jobs, executor, listener)
        try:
            supervisor.run()
        except KeyboardInterrupt:
            supervisor.stop()
            raise


def _executor(name: str) -> Executor:
    if name == "ray":
        from reid_app.pipeline.executors.cluster import RayExecutor

        return RayExecutor()
    return LocalExecutor()


class _Supervisor:
    def __init__(self, jobs: Sequence[Job], executor: Executor, listener: Listener) -> None:
        self._jobs = {job.camera: job for job in jobs}
        self._executor, self._listener = executor, listener
        self._due = dict.fromkeys(self._jobs, 0.0)  # when to start each job that is not running
        self._running: set[str] = set()
        self._crashes: Counter[str] = Counter()

    def run(self) -> None:
        while self._due or self._running:
            for camera in [name for name, due in self._due.items() if due <= time.monotonic()]:
                del self._due[camera]
                self._running.add(camera)
                self._executor.start(self._jobs[camera])
            if (ended := self._take_message()) and ended.crash:
                self._plan_restart(ended)

    def stop(self) -> None:
        self._executor.ask_to_stop()
        deadline = time.monotonic() + _STOPPING_SECONDS
        while self._running and time.monotonic() < deadline:
            self._take_message()

    def _take_message(self) -> Ended | None:
        match message := self._executor.receive(_WAKE_SECONDS):
            case Ended(camera):
                self._running.discard(camera)
                return message
            case ReidError():
                raise message
            case logging.LogRecord():
                logging.getLogger(message.name).handle(message)
            case None:
                pass
            case _:
                self._listener(message)
        return None

    def _plan_restart(self, ended: Ended) -> None:
        self._crashes[ended.camera] += 1
        crashes, problem = self._crashes[ended.camera], f"its process died ({ended.crash})"
        if crashes >= _MAX_RECORDING_CRASHES and not self._jobs[ended.camera].is_live:
            raise ReidError(f"camera {ended.camera}: {problem} {crashes} times")
        log.warning("camera %s: %s; starting it again", ended.camera, problem)
        self._due[ended.camera] = time.monotonic() + min(crashes - 1, _MAX_RESTART_PAUSE_SECONDS)
