"""A camera's process: takes one job on standard input, and reports on standard output."""

import gc
import os
import pickle
import signal
import sys
import threading
from importlib import import_module
from typing import BinaryIO


def _main() -> None:
    for interruption in (signal.SIGINT, signal.SIGTERM):
        signal.signal(interruption, signal.SIG_IGN)  # the parent decides when to stop
    # Only copies of the pipes are used. Libraries print; and on Windows, loading one or starting
    # pip waits for ever while a thread is reading standard input.
    orders = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    lock, stop = threading.Lock(), threading.Event()

    from reid_app.pipeline.executors.jobs import JobMessage, run_job

    def send(message: JobMessage) -> None:
        with lock:
            try:
                pickle.dump(message, channel)
                channel.flush()
            except BrokenPipeError:  # the parent is gone
                os._exit(1)

    import_module("reid_app.pipeline.recorded")  # now, while the parent is still planning the job
    gc.freeze()  # what imports made lives for ever, so no collection need walk it
    try:
        job = pickle.load(orders)
    except (EOFError, pickle.UnpicklingError):  # the parent is gone
        os._exit(1)
    threading.Thread(target=_obey_parent, args=(orders, stop), daemon=True).start()
    run_job(job, send, stop)
    os._exit(0)  # all is committed, and unloading the networks only takes time


def _obey_parent(orders: BinaryIO, stop: threading.Event) -> None:
    """A byte asks for a stop. The pipe closes when the parent dies, even by kill -9."""
    while orders.read(1):
        stop.set()
    os._exit(1)


if __name__ == "__main__":
    _main()
