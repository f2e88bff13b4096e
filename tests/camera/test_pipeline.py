"""Scenes that the detector alone gets wrong, with the real networks."""

from datetime import UTC
from pathlib import Path

import cv2
import numpy as np

import reid_app
from reid_app.camera import pipeline
from reid_app.camera.describing import Origin
from reid_app.camera.networks import Networks
from reid_app.camera.pipeline import CameraPipeline
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.loading import parse_site
from reid_app.demo.plates import draw_plate
from reid_app.sources.footage import open_footage
from reid_app.sources.frames import Frame
from tests.media import read_images, split_video, write_video


def test_a_plate_in_the_dark_makes_a_sighting(tmp_path):
    plate = draw_plate("RIO2A18")

    def night():
        for step in range(-5, 30):
            image = np.full((540, 960, 3), 8, np.uint8)
            if 0 <= step < 20:
                width = 130 + 3 * step
                patch = cv2.resize(plate, (width, width // 3), interpolation=cv2.INTER_AREA)
                top, left = 60 + 20 * step, 400 + 4 * step
                image[top : top + patch.shape[0], left : left + width] = patch
            yield image

    video = write_video(tmp_path / "night.mp4", night())
    [sighting] = reid_app.run(video, region="br", db=tmp_path / "a.db").sightings()
    assert (sighting["plate"], sighting["parked"]) == ("RIO2A18", False)


def test_tracks_carry_across_clips_and_a_folder_may_grow(demo_road, tmp_path):
    clips = split_video(demo_road / "front.mp4", tmp_path / "clips", keyframes_a_clip=1)
    assert len(clips) > 1
    last = max(clips, key=lambda path: int(path.stem.removeprefix("clip")))
    last.rename(tmp_path / last.name)
    before = list(reid_app.run(tmp_path / "clips", region="br", db=tmp_path / "a.db").sightings())
    (tmp_path / last.name).rename(last)
    after = list(reid_app.run(tmp_path / "clips", region="br", db=tmp_path / "a.db").sightings())

    whole = reid_app.Results(demo_road / "reid.db").sightings()
    plates = [row["plate"] for row in whole if row["camera"] == "demo-front"]
    assert [row["plate"] for row in after] == plates
    assert after[0]["id"] == before[0]["id"]


def test_a_folder_of_frames_with_one_damaged(demo_road, tmp_path, caplog):
    for index, image in enumerate(read_images(demo_road / "front.mp4", range(60, 200, 4))):
        cv2.imwrite(str(tmp_path / f"{index}.jpg"), image)
    for index in (20, 21):
        (tmp_path / f"{index}.jpg").write_bytes(b"")
    site = '[tracking]\nenable = ["network"]\n[cameras.a]\nsource = "."\nfps = 5'
    (tmp_path / "site.toml").write_text(site)
    assert list(reid_app.run(tmp_path / "site.toml", db=tmp_path / "a.db").sightings())
    assert ".jpg: not a picture that can be read; skipped" in caplog.text


def test_real_close_ups_are_all_read(real_data):
    site = parse_site({"plates": {"region": "br"}, "cameras": {"a": {}}}, folder=Path(), origin="")
    origin, misread = Origin("a", site.cameras["a"], 0, ""), []
    networks = Networks(site, origin.settings, threads=1)
    folders = sorted((real_data / "vehicle-rear").glob("*/*/"))
    for folder in folders:
        footage = open_footage(str(folder), 10, UTC)
        camera = CameraPipeline(site, origin, footage.size, networks, Stopwatch())
        seen = [one for frame in footage.frames() for one in camera.feed(frame)] + camera.finish()
        if [one.plate and one.plate.text for one in seen] != [folder.name]:
            misread.append(folder.name)
    assert (len(folders), misread) == (20, [])


def test_a_parked_cars_stay_is_reported_every_few_hours_and_only_then(demo_road, monkeypatch):
    monkeypatch.setattr(pipeline, "_MAX_STAY_SECONDS", 100)
    truth = np.loadtxt(demo_road / "truth.txt")
    number = truth[(truth[:, 0] == 1) & (truth[:, 4] > 200)][0, 2]
    footage = open_footage(str(demo_road / "front.mp4"), None, UTC)
    still = next(frame for frame in footage.frames() if frame.number == number)
    content = {"plates": {"enabled": False}, "cameras": {"a": {}}}
    site = parse_site(content, folder=Path(), origin="")
    origin = Origin("a", site.cameras["a"], 0, "")
    camera = CameraPipeline(
        site, origin, footage.size, Networks(site, origin.settings, 1), Stopwatch()
    )

    frames = (Frame(second, second, still.pixels) for second in range(130, 320))
    stays = [one for frame in frames for one in camera.feed(frame)]
    assert all(one.parked for one in stays)
    assert {round(one.last_time, -1) for one in stays} == {200, 300}


def test_a_live_camera_that_lags_detects_less_often_and_reads_the_same_plates(demo_road):
    site = parse_site({"plates": {"region": "br"}, "cameras": {"a": {}}}, folder=Path(), origin="")
    footage = open_footage(str(demo_road / "front.mp4"), None, UTC)
    origin, networks = Origin("a", site.cameras["a"], 0, ""), Networks(site, site.cameras["a"], 1)
    cameras = {
        lag: CameraPipeline(site, origin, footage.size, networks, Stopwatch())
        for lag in (None, 0.3)
    }
    seen, passes = {lag: [] for lag in cameras}, {lag: set() for lag in cameras}
    for frame in footage.frames():
        for lag, camera in cameras.items():
            seen[lag] += camera.feed(frame, lag)
            passes[lag].add(camera.latest_pass[0])
    whole, paced = (
        {one.plate.text for one in seen[lag] + camera.finish() if one.plate}
        for lag, camera in cameras.items()
    )
    assert len(passes[0.3]) < 0.8 * len(passes[None])
    assert paced == whole != set()
