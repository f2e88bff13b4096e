"""However a run is cut short, running again ends with what one whole run gives."""

import random
import resource
import signal
import sqlite3
import subprocess
import time
from contextlib import closing

import psutil
import pytest

import reid_app
from reid_app.storage.database import Database
from tests.commands import REID
from tests.servers import process, wait_for

CARS = 150


def outcome(location):
    """Everything but the ids, which follow the order that cameras happened to store in."""
    results = reid_app.Results(location)
    rows = [*results.sightings(), *results.matches()]
    return [
        {k: v for k, v in row.items() if k not in ("id", "identity", "from_id", "to_id")}
        for row in rows
    ]


def stored(location):
    return sum(1 for _ in reid_app.Results(location).sightings())


@pytest.fixture(scope="module")
def boxes_site(tmp_path_factory):
    """A long road of ready-made detections, and the outcome of one whole run of it."""
    folder = tmp_path_factory.mktemp("boxes")
    lines = [
        f"{100 * car + step + 1},-1,{step * 28},{100 + car % 3 * 120},90,70,0.9,-1,-1,-1\n"
        for car in range(CARS)
        for step in range(20)
    ]
    (folder / "boxes.txt").write_text("".join(lines))
    camera = 'detections = "boxes.txt"\nfps = 5\nsize = [640, 480]\nstart = 2026-03-02T08:00:0'
    link = 'from = "a"\nto = "b"\nmin_seconds = 2\nmax_seconds = 15'
    (folder / "site.toml").write_text(
        f"[cameras.a]\n{camera}0Z\n[cameras.b]\n{camera}6Z\n[[links]]\n{link}"
    )
    reid_app.run(folder / "site.toml", db=folder / "whole.db")
    assert stored(folder / "whole.db") == 2 * CARS
    return folder / "site.toml", outcome(folder / "whole.db")


def test_kills_at_random_moments(reid, demo_road, tmp_path):
    chance, location = random.Random(8), tmp_path / "a.db"
    arguments = ["run", demo_road / "site.toml", "--db", location]
    Database(location).close()
    for interruption in (signal.SIGKILL, signal.SIGINT, signal.SIGTERM):
        enough = stored(location) + chance.randint(1, 3)
        with process([*REID, *arguments], stderr=subprocess.PIPE) as run:
            wait_for(lambda enough=enough: stored(location) >= enough)
            time.sleep(chance.uniform(0, 0.2))
            workers = psutil.Process(run.pid).children()
            run.send_signal(interruption)
            errors = run.communicate(timeout=60)[1]  # the workers hold this pipe until they end
        assert workers
        assert "Traceback" not in errors
        assert run.returncode == (-9 if interruption == signal.SIGKILL else 1)
        with closing(sqlite3.connect(location)) as check:
            assert check.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    reid(*arguments)
    assert outcome(location) == outcome(demo_road / "reid.db")


def test_a_full_disk(reid, boxes_site, tmp_path):
    site, whole = boxes_site
    Database(tmp_path / "a.db").close()

    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (900_000, 900_000))

    command = [*REID, "run", site, "--db", tmp_path / "a.db"]
    cut = subprocess.run(command, preexec_fn=limit_file_size, capture_output=True, text=True)
    assert cut.returncode == 1
    assert "a.db: disk" in cut.stderr.splitlines()[-1]
    assert 0 < stored(tmp_path / "a.db") < 2 * CARS
    reid("run", site, "--db", "a.db")
    assert outcome(tmp_path / "a.db") == whole


def test_a_database_restart(reid, boxes_site, postgres):
    (site, whole), url = boxes_site, postgres.new_database()
    Database(url).close()
    with process([*REID, "run", site, "--db", url], stderr=subprocess.PIPE) as run:
        wait_for(lambda: stored(url))
        postgres.stop()
        try:
            assert "Traceback" not in run.communicate(timeout=60)[1]
        finally:
            postgres.start()
    assert run.returncode == 1
    reid("run", site, "--db", url)
    assert outcome(url) == whole


def worker_of(run, marker):
    for child in psutil.Process(run.pid).children(recursive=True):
        if marker in " ".join(child.cmdline()):
            return child
    return None


def test_a_local_worker_that_dies_is_started_again(boxes_site, tmp_path):
    (site, whole), location = boxes_site, tmp_path / "a.db"
    Database(location).close()
    with process([*REID, "run", site, "--db", location], stderr=subprocess.PIPE) as run:
        wait_for(lambda: stored(location))
        worker_of(run, "executors.worker").kill()
        assert "starting it again" in run.communicate(timeout=120)[1]
    assert (run.returncode, outcome(location)) == (0, whole)


def test_ray_with_a_killed_worker_equals_the_local_run(demo_road, postgres, monkeypatch):
    monkeypatch.delenv("RAY_ADDRESS", raising=False)  # so it starts its own, on loopback
    url = postgres.new_database()
    Database(url).close()
    command = [*REID, "run", demo_road / "site.toml", "--db", url, "--executor", "ray"]
    with process(command, stderr=subprocess.PIPE) as run:
        wait_for(lambda: stored(url), seconds=240)
        worker_of(run, "ray::_run_remotely").kill()
        assert "starting it again" in run.communicate(timeout=300)[1]
    assert (run.returncode, outcome(url)) == (0, outcome(demo_road / "reid.db"))
