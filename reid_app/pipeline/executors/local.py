"""Runs each camera job in a process on this machine: recordings one to a core, streams at once."""

import pickle
import queue
import threading
from contextlib import suppress

from reid_app.pipeline.executors.children import available_cores, take_worker
from reid_app.pipeline.executors.jobs import Ended, Job, JobMessage


class LocalExecutor:
    def __init__(self) -> None:
        self._inbox: queue.SimpleQueue[JobMessage] = queue.SimpleQueue()
        self._waiting: list[Job] = []
        self._running: dict[str, _Process] = {}

    def start(self, job: Job) -> None:
        if job.is_live or len(self._running) < available_cores() or self._only_streams_run():
            self._running[job.camera] = _Process(job, self._inbox)
        else:
            self._waiting.append(job)

    def receive(self, timeout_seconds: float) -> JobMessage | None:
        try:
            message = self._inbox.get(timeout=timeout_seconds)
        except queue.Empty:
            return None
        if isinstance(message, Ended) and message.camera in self._running:
            self._running.pop(message.camera).kill()
            if self._waiting:
                self.start(self._waiting.pop(0))
        return message

    def ask_to_stop(self) -> None:
        while self._waiting:
            self._inbox.put(Ended(self._waiting.pop().camera))
        for process in self._running.values():
            process.ask_to_stop()

    def close(self) -> None:
        for process in self._running.values():
            process.kill()

    def _only_streams_run(self) -> bool:
        """They never end, so a recording cannot wait for them."""
        return all(process.job.is_live for process in self._running.values())


class _Process:
    def __init__(self, job: Job, inbox: queue.SimpleQueue[JobMessage]) -> None:
        self.job = job
        self._child = take_worker()
        assert self._child.stdin and self._child.stdout
        self._orders, self._messages = self._child.stdin, self._child.stdout
        self._has_answered = threading.Event()
        threading.Thread(target=self._relay, args=(inbox,), daemon=True).start()

    def ask_to_stop(self) -> None:
        if not self._has_answered.is_set():  # still starting, so it holds nothing
            self._child.kill()
            return
        with suppress(OSError):
            self._orders.write(b".")
            self._orders.flush()

    def kill(self) -> None:
        self._child.kill()  # safe at any moment: what it stores, it stores in transactions
        self._child.wait()
        with suppress(OSError):
            self._orders.close()

    def _relay(self, inbox: queue.SimpleQueue[JobMessage]) -> None:
        try:
            with self._messages, suppress(EOFError, OSError, pickle.PickleError):
                pickle.dump(self.job, self._orders)
                self._orders.flush()
                while True:
                    inbox.put(pickle.load(self._messages))
                    self._has_answered.set()
        finally:
            status = self._child.wait()
            inbox.put(Ended(self.job.camera, f"exit status {status}" if status else None))
