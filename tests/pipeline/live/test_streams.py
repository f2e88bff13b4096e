"""Live sites against a real RTSP server and an HTTP camera."""

import re
import signal
import time
from urllib.parse import quote
from urllib.request import urlopen

import cv2
import numpy as np
import pytest

import reid_app
from reid_app.errors import InputError
from reid_app.sources import streams
from reid_app.sources.streams import Connection, first_frame
from reid_app.storage.database import Database
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.operations import latest_frames, outages
from reid_app.storage.tables.sightings import sightings
from reid_app.vision.images import decode_image
from tests.databases import free_port
from tests.media import ramp, read_images, write_video
from tests.pipeline.live.cameras import frames_received, mjpeg_camera, rows
from tests.servers import PASSWORD, live_run, rtsp_server, rtsp_url, wait_for

pytestmark = pytest.mark.realtime


def test_a_replay_gives_the_batch_runs_matches_as_it_plays(demo_road, tmp_path):
    port, metrics_port = free_port(), free_port()
    site = re.sub(r"start = .*\n", "", (demo_road / "site.toml").read_text())
    site = site.replace("front.mp4", rtsp_url(port, 0)).replace("rear.mp4", rtsp_url(port, 1))
    (tmp_path / "site.toml").write_text(site)
    with (
        Database(tmp_path / "reid.db") as database,
        rtsp_server(port, demo_road / "front.mp4", demo_road / "rear.mp4"),
        live_run(tmp_path, "site.toml", "--metrics", metrics_port),
    ):
        wait_for(lambda: rows(database, matches))
        assert not rows(database, outages), "the first match came only after the videos ended"
        wait_for(lambda: len(rows(database, outages)) == 2)
        metrics = urlopen(f"http://127.0.0.1:{metrics_port}/metrics").read().decode()

    def accepted(folder):
        found = reid_app.Results(folder / "reid.db").matches()
        return {match["plate"] for match in found if match["status"] == "accepted"}

    assert len(accepted(tmp_path) ^ accepted(demo_road)) <= 2 < len(accepted(tmp_path))
    assert float(re.search(r'reid_frames_received_total\S+"demo-rear"} (\S+)', metrics)[1]) > 400
    assert 'reid_camera_up{camera="demo-rear"} 0' in metrics
    for path in tmp_path.iterdir():
        assert PASSWORD[:4].encode() not in path.read_bytes(), path


def test_a_camera_hangs_drops_and_returns_at_another_size(tmp_path):
    port = free_port()
    small, large = (write_video(tmp_path / f"{w}.mp4", ramp(900, (w, 64))) for w in (96, 160))
    with mjpeg_camera(ramp(5)) as steady, Database(tmp_path / "reid.db") as database:
        cameras = rtsp_url(port, 0), f"http://{steady}/video"
        with live_run(tmp_path, *cameras):
            with rtsp_server(port, small) as server:
                wait_for(lambda: sum(n > 10 for n in frames_received(database).values()) == 2)
                wait_for(lambda: len(rows(database, latest_frames)) == 2)
                assert decode_image(rows(database, latest_frames)[0].jpeg).shape == (64, 96, 3)
                server.send_signal(signal.SIGSTOP)
                before = frames_received(database)
                wait_for(lambda: "stopped answering" in str(rows(database, outages)))
                assert frames_received(database)["camera2"] > before["camera2"] + 20
            before = frames_received(database)
            with rtsp_server(port, large):
                wait_for(lambda: frames_received(database)["camera1"] > before["camera1"] + 20)
                assert all(
                    row.end_time and row.camera == "camera1" for row in rows(database, outages)
                )
        assert not rows(database, latest_frames)
    assert "camera1 is back" in (tmp_path / "run.log").read_text()


def test_sightings_wait_while_the_database_restarts(demo_road, tmp_path, postgres):
    images = [image[::2, ::2] for image in read_images(demo_road / "front.mp4", range(60, 260, 2))]
    url = postgres.new_database()
    with (
        mjpeg_camera(images) as camera,
        Database(url) as database,
        live_run(tmp_path, f"http://{camera}/video", "--db", url, "--preset", "fast"),
    ):
        wait_for(lambda: frames_received(database).get("camera1"))
        postgres.stop()
        try:
            wait_for(lambda: "holding its sightings" in (tmp_path / "run.log").read_text())
            restarted = time.time()
        finally:
            postgres.start()
        during = sightings.select().where(sightings.c.last_time <= as_datetime(restarted))
        wait_for(lambda: rows(database, during.subquery()))


def test_a_slow_reader_drops_frames_instead_of_lagging():
    with mjpeg_camera(ramp(5), fps=25) as camera, Connection(f"http://{camera}/") as connection:
        for _, (taken, _) in zip(range(8), connection.frames(), strict=False):
            lag = time.time() - taken
            time.sleep(0.5)
    assert lag < 2  # it would be 3.2 s with no frame dropped
    assert connection.dropped > 30


def test_a_reader_that_is_held_up_leaves_a_queue_of_bounded_length(monkeypatch):
    monkeypatch.setattr(streams, "_MAX_QUEUED_PACKETS", 5)
    monkeypatch.setattr(streams, "_MAX_FRAME_LAG_SECONDS", 1e9)
    monkeypatch.setattr(streams, "_MAX_DECODE_LAG_SECONDS", 1e9)
    with mjpeg_camera(ramp(5), fps=50) as camera, Connection(f"http://{camera}/") as connection:
        frames = connection.frames()
        while connection.dropped < 20:
            time.sleep(0.5)
            next(frames)
            assert connection.received - connection.dropped < 100, "nothing is ever dropped"


def test_a_wrong_password_is_not_repeated(tmp_path):
    port = free_port()
    with rtsp_server(port, write_video(tmp_path / "a.mp4", ramp(30))):
        with pytest.raises(InputError, match="401") as raised:
            first_frame(f"rtsp://admin:hunter2@127.0.0.1:{port}/0")
        assert "hunter2" not in str(raised.value)
        url = f"rtsp://admin:{quote(PASSWORD, safe='')}@127.0.0.1:{port}/0"
        assert first_frame(url).size == (96, 64)


def test_keyframes_sent_in_slices_decode_whole(tmp_path):
    images = np.random.default_rng(0).integers(0, 255, (1, 16, 16, 3), np.uint8)
    still = cv2.resize(images[0], (256, 256))
    port, video = free_port(), write_video(tmp_path / "a.mp4", [still] * 30, slices=4)
    url = f"rtsp://admin:{quote(PASSWORD, safe='')}@127.0.0.1:{port}/0"
    with rtsp_server(port, video), Connection(url) as connection:
        for _, (_, frame) in zip(range(15), connection.frames(), strict=False):
            assert cv2.absdiff(frame.to_ndarray(format="bgr24"), still).mean() < 8
