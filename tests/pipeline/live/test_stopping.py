"""Whole live runs that are stopped at a bad moment."""

import re
from contextlib import ExitStack
from urllib.request import urlopen

import pytest

from reid_app.storage.database import Database
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.spool import Spool
from reid_app.storage.tables.sightings import sightings
from tests.databases import free_port
from tests.media import read_images, write_video
from tests.pipeline.live.cameras import frames_received, mjpeg_camera, rows
from tests.servers import live_run, rtsp_server, rtsp_url, wait_for

pytestmark = pytest.mark.realtime


@pytest.fixture
def waiting_car(demo_road):
    """A picture of the staged road with a vehicle in full view."""
    with Database(demo_road / "reid.db") as database, database.reading() as connection:
        paths = load_trajectories(connection, sightings.c.camera == "demo-front")
        path = max((path for _, path in paths), key=lambda path: path.scores.max())
    [image] = read_images(demo_road / "front.mp4", [int(path.frames[path.scores.argmax()])])
    return image[::2, ::2]


def test_sigterm_on_ray_stores_the_vehicles_in_view(waiting_car, tmp_path, monkeypatch):
    monkeypatch.delenv("RAY_ADDRESS", raising=False)  # so it starts its own, on loopback
    with mjpeg_camera([waiting_car], fps=5) as camera, Database(tmp_path / "reid.db") as database:
        with live_run(tmp_path, f"http://{camera}/", "--executor", "ray", "--preset", "fast"):
            wait_for(lambda: frames_received(database).get("camera1", 0) > 75, seconds=300)
            before = len(rows(database, sightings))
        assert len(rows(database, sightings)) > before


@pytest.mark.slow
def test_a_camera_sees_through_a_silent_database_and_a_stop(
    waiting_car, tmp_path, postgres, monkeypatch
):
    monkeypatch.setenv("REID_SPOOL", str(tmp_path / "spool"))
    url, port, metrics_port = postgres.new_database(), free_port(), free_port()
    video = write_video(tmp_path / "a.mp4", [waiting_car] * 300)
    command = tmp_path, rtsp_url(port, 0), "--db", url, "--preset", "fast"

    def is_down():
        served = urlopen(f"http://127.0.0.1:{metrics_port}/metrics").read().decode()
        return re.search(r"(?m)^reid_camera_up\S+ 0", served)

    with Database(url) as database, rtsp_server(port, video):
        with ExitStack() as outage, live_run(*command, "--metrics", metrics_port, status=1):
            wait_for(lambda: frames_received(database).get("camera1"), seconds=300)
            outage.enter_context(postgres.frozen())
            spooled = wait_for(Spool(url).times)
            wait_for(is_down)  # it has gone on to notice that the video ended
        assert "the next run stores" in (tmp_path / "run.log").read_text()
        with live_run(*command):
            wait_for(lambda: len(rows(database, sightings)) >= len(spooled), seconds=300)
    assert not Spool(url).times()
