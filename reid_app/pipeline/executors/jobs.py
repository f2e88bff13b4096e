"""What executors run, and how a job speaks from inside its process."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass
from logging.handlers import QueueHandler
from typing import Protocol, TypeAlias

import cv2

from reid_app.errors import ReidError
from reid_app.pipeline.progress import Event, Listener


class Job(Protocol):
    """Self-contained, and safe to kill and run again."""

    @property
    def camera(self) -> str: ...

    @property
    def is_live(self) -> bool: ...

    def run(self, report: Listener, stop: threading.Event) -> None: ...


@dataclass(frozen=True)
class Ended:
    camera: str
    crash: str | None = None  # how its process died, if it did not return


JobMessage: TypeAlias = Event | logging.LogRecord | ReidError | Ended
Send: TypeAlias = Callable[[JobMessage], None]


class Executor(Protocol):
    def start(self, job: Job) -> None:
        """Run the job as soon as there is room for it."""

    def receive(self, timeout_seconds: float) -> JobMessage | None:
        """The next message of any job. A job's last message is `Ended`."""

    def ask_to_stop(self) -> None:
        """Let every job store what it holds and end."""

    def close(self) -> None:
        """Kill whatever still runs."""


def run_job(job: Job, send: Send, stop: threading.Event) -> None:
    """Run the job here, sending its events, its log records and, if it fails, its error."""
    cv2.setNumThreads(1)
    logger = logging.getLogger("reid_app")
    logger.setLevel(logging.INFO)
    logger.handlers, logger.propagate = [_Forwarder(send)], False
    try:
        job.run(send, stop)
    except ReidError as error:
        send(error)


class _Forwarder(QueueHandler):
    def __init__(self, send: Send) -> None:
        logging.Handler.__init__(self)
        self._send = send

    def enqueue(self, record: logging.LogRecord) -> None:
        self._send(record)
