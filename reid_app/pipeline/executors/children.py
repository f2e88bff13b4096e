"""Starts worker processes. This module is light, so that they can start before the heavy imports.

They are plain child processes rather than `multiprocessing`'s, which would import the caller's
script again and so need a `__main__` guard in it.
"""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

# Every library would otherwise start a thread for each core, in each process.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# Each clip has new decoder threads, and glibc would keep a heap of freed frames for each.
WORKER_ENVIRONMENT = {**ONE_THREAD, "MALLOC_ARENA_MAX": "1"}

_standing_by: list[subprocess.Popen[bytes]] = []


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def take_worker() -> subprocess.Popen[bytes]:
    """A process that waits for its job on standard input."""
    return _standing_by.pop() if _standing_by else _start_worker()


@contextmanager
def workers_standing_by(count: int) -> Iterator[None]:
    """Let some workers do their imports while this process does its own."""
    _standing_by.extend(_start_worker() for _ in range(min(count, available_cores())))
    try:
        yield
    finally:
        while _standing_by:
            with _standing_by.pop() as unused:
                unused.kill()


def _start_worker() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "reid_app.pipeline.executors.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, **WORKER_ENVIRONMENT},
    )
