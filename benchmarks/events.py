"""Posts events at a steady rate, and kills the receiver midway: `python -m benchmarks.events`."""

import argparse
import base64
import json
import os
import re
import secrets
import statistics
import subprocess
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import UTC, datetime
from http.client import HTTPConnection, HTTPException
from pathlib import Path

import cv2
import numpy as np
import psutil

from benchmarks.measuring import python
from reid_app import Results

TARGET_EVENTS_PER_SECOND = 100
_SENDERS = 16
_PATIENCE_SECONDS = 120
_TRAVEL_SECONDS = 3.0
_SITE = """
[cameras.a]
events = "json"
token = "${TOKEN}"
[cameras.b]
events = "json"
token = "${TOKEN}"
[[links]]
from = "a"
to = "b"
min_seconds = 2
max_seconds = 5
"""


class Receiver:
    """`reid run --listen` on a port of loopback that the system chooses."""

    def __init__(self, folder: Path, token: str) -> None:
        self._log = folder / f"{time.monotonic_ns()}.log"
        command = python("-m", "reid_app", "run", "site.toml", "--listen", "127.0.0.1:0")
        with self._log.open("w") as log:
            environment = {**os.environ, "TOKEN": token}
            self.run = subprocess.Popen(
                command, cwd=folder, env=environment, stdout=log, stderr=log
            )
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while not (found := re.search(r":(\d+)/events/", self._log.read_text())):
            if self.run.poll() is not None or time.monotonic() > deadline:
                self.run.kill()
                raise SystemExit(self._log.read_text())
            time.sleep(0.1)
        self.port = int(found[1])
        run = psutil.Process(self.run.pid)
        self._processes = [run, *run.children(recursive=True)]
        self._server = next(one for one in self._processes if one.net_connections("tcp"))
        self._idle_cpu_seconds = self._cpu_seconds()

    @property
    def serving_cpu_seconds(self) -> float:
        """Of the process that receives and stores, since it began to listen."""
        return self._cpu_seconds() - self._idle_cpu_seconds

    def kill(self) -> None:
        for process in (self._server, *self._processes):
            with suppress(psutil.NoSuchProcess):
                process.kill()
        self.run.wait()

    def _cpu_seconds(self) -> float:
        return sum(self._server.cpu_times()[:2])


class Cameras:
    """Each vehicle passes `a`, then `b`. An event that gets no answer is kept for later."""

    def __init__(self, count: int, picture_kb: int, token: str) -> None:
        self._token, self._start, self._local = token, time.time(), threading.local()
        random = np.random.default_rng(17)
        letters, digits = (
            random.integers(*span, (count, n)) for span, n in (((65, 91), 3), ((48, 58), 4))
        )
        self._plates = [bytes(row.tolist()).decode() for row in np.hstack([letters, digits])]
        side = round((picture_kb * 1024 / 1.2) ** 0.5)  # noise takes about 1.2 bytes a pixel
        noise = random.integers(0, 256, (side or 1, side or 1, 3), np.uint8)
        self._picture = base64.b64encode(cv2.imencode(".jpg", noise)[1]).decode() if side else ""
        self.unsent = list(range(count))
        self.acknowledged: dict[int, float] = {}  # the seconds that each took

    def send(self, port: int, rate: float, halt: threading.Event) -> None:
        began = time.monotonic()

        def in_turn(turn: int, number: int) -> None:
            if not halt.wait(max(began + turn / rate - time.monotonic(), 0)):
                self._post(port, number, rate)

        with ThreadPoolExecutor(_SENDERS) as pool:
            list(pool.map(in_turn, range(len(self.unsent)), self.unsent))
        self.unsent = [number for number in self.unsent if number not in self.acknowledged]

    def _post(self, port: int, number: int, rate: float) -> None:
        vehicle, is_second = divmod(number, 2)
        passed = self._start + 2 * vehicle / rate - _TRAVEL_SECONDS * (not is_second)
        event = {
            "id": str(number),
            "time": datetime.fromtimestamp(passed, UTC).isoformat(),
            "plate": self._plates[vehicle],
            "picture": self._picture,
        }
        if not hasattr(self._local, "connection"):
            self._local.connection = HTTPConnection("127.0.0.1", port, timeout=_PATIENCE_SECONDS)
        began, connection = time.monotonic(), self._local.connection
        try:
            connection.request(
                "POST", f"/events/{'ab'[is_second]}/{self._token}", json.dumps(event)
            )
            response = connection.getresponse()
            response.read()
        except (OSError, HTTPException):
            connection.close()
            return
        if response.status == 200:
            self.acknowledged[number] = time.monotonic() - began


def run(folder: Path, count: int, rate: float, picture_kb: int) -> dict[str, float]:
    (folder / "site.toml").write_text(_SITE)
    token, halt = secrets.token_urlsafe(), threading.Event()
    cameras, receiver = Cameras(count, picture_kb, token), Receiver(folder, token)
    try:
        began = time.monotonic()
        sender = threading.Thread(target=cameras.send, args=(receiver.port, rate, halt))
        sender.start()
        while len(cameras.acknowledged) < count / 2 and sender.is_alive():
            time.sleep(0.01)
        taken, seconds = len(cameras.acknowledged), time.monotonic() - began
        cpu_seconds = receiver.serving_cpu_seconds
    finally:
        receiver.kill()
        halt.set()
    sender.join()
    lost = set(cameras.acknowledged) - set(_stored(folder))
    receiver = Receiver(folder, token)
    try:
        cameras.send(receiver.port, rate, threading.Event())
        receiver.run.terminate()
        receiver.run.wait(_PATIENCE_SECONDS)
    finally:
        receiver.kill()
    stored, waits = _stored(folder), list(cameras.acknowledged.values())
    matches = Results(folder / "reid.db").matches()
    return {
        "events a second until the kill": round(taken / seconds, 1),
        "events a CPU second of the receiver": round(taken / cpu_seconds),
        "median answer, ms": round(1000 * statistics.median(waits)),
        "99th percentile, ms": round(1000 * statistics.quantiles(waits, n=100)[-1]),
        "acknowledged, yet lost in the kill": len(lost),
        "missing at the end": count - len(stored),
        "stored twice": stored.total() - len(stored),
        "vehicles matched": sum(match["status"] == "accepted" for match in matches),
    }


def _stored(folder: Path) -> Counter[int]:
    rows = Results(folder / "reid.db").sightings()
    return Counter(int(row["ref"].partition("@")[0]) for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--events", type=int, default=4000)
    parser.add_argument("--rate", type=float, default=TARGET_EVENTS_PER_SECOND)
    parser.add_argument("--picture-kb", type=int, default=100, help="0 for none")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        figures = run(Path(scratch), options.events, options.rate, options.picture_kb)
    print(*(f"{label}: {value}" for label, value in figures.items()), sep="\n")


if __name__ == "__main__":
    main()
