"""A camera's process: takes one job on standard input, and reports on standard output."""

import logging
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from logging.handlers import QueueHandler

import cv2
from sqlalchemy.exc import DBAPIError

from reid_app.errors import ReidError
from reid_app.pipeline.executors import Job
from reid_app.storage.database import first_line

Send = Callable[[object], None]


def run_job(job: Job, send: Send) -> None:
    """Run the job, sending its events, its log records and, if it fails, its error."""
    cv2.setNumThreads(1)
    logger = logging.getLogger("reid_app")
    logger.setLevel(logging.INFO)
    logger.handlers, logger.propagate = [_Forwarder(send)], False
    try:
        job.run(send)
    except ReidError as error:
        send(error)
    except DBAPIError as error:
        send(ReidError(f"the database failed: {first_line(error)}; run again to resume"))


class _Forwarder(QueueHandler):
    def __init__(self, send: Send) -> None:
        logging.Handler.__init__(self)
        self._send = send

    def enqueue(self, record: logging.LogRecord) -> None:
        self._send(record)


def _main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # libraries print
    lock = threading.Lock()

    def send(message: object) -> None:
        with lock:
            pickle.dump(message, channel)
            channel.flush()

    job = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    run_job(job, send)
    os._exit(0)  # all is committed, and unloading the networks only takes time


def _exit_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns when the pipe closes, even after kill -9
    os._exit(1)


if __name__ == "__main__":
    _main()
