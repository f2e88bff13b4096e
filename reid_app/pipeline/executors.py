"""Runs camera jobs in local processes, one for each core.

They are plain child processes rather than `multiprocessing`'s, which would import the caller's
script again and so need a `__main__` guard in it.
"""

import logging
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from typing import Protocol

from reid_app.errors import ReidError
from reid_app.pipeline.events import Listener

# Every library would otherwise start a thread for each core, in each process.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Job(Protocol):
    @property
    def camera(self) -> str: ...

    def run(self, report: Listener) -> None: ...


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_in_processes(jobs: Sequence[Job], listener: Listener) -> None:
    """Returns when all have finished. The first failure stops the rest, and is raised."""
    inbox: queue.Queue[object] = queue.Queue()
    waiting, running = list(jobs), set[_Worker]()
    try:
        while waiting or running:
            while waiting and len(running) < available_cores():
                running.add(_Worker(waiting.pop(0), inbox))
            match inbox.get():
                case _Worker() as worker:
                    running.remove(worker)
                    worker.check_exit()
                case ReidError() as error:
                    raise error
                case logging.LogRecord() as record:
                    logging.getLogger(record.name).handle(record)
                case event:
                    listener(event)  # type: ignore[arg-type]
    finally:
        for worker in running:
            worker.stop()


class _Worker:
    """Puts its child's messages in the inbox, and last of all itself."""

    def __init__(self, job: Job, inbox: queue.Queue[object]) -> None:
        self._camera = job.camera
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "reid_app.pipeline.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **_ONE_THREAD},
        )
        threading.Thread(target=self._relay, args=(job, inbox), daemon=True).start()

    def check_exit(self) -> None:
        status = self._process.wait()
        self.stop()
        if status:
            raise ReidError(f"camera {self._camera}: its process ended with status {status}")

    def stop(self) -> None:
        self._process.kill()  # safe at any moment: what it stores, it stores in transactions
        self._process.wait()
        with suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()

    def _relay(self, job: Job, inbox: queue.Queue[object]) -> None:
        assert self._process.stdin and self._process.stdout
        try:
            with self._process.stdout as messages, suppress(EOFError, OSError, pickle.PickleError):
                pickle.dump(job, self._process.stdin)
                self._process.stdin.flush()
                while True:
                    inbox.put(pickle.load(messages))
        finally:
            inbox.put(self)
