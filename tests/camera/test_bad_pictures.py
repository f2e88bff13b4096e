"""Real footage, some of it made worse: no extra passages, and no lost ones."""

import logging
from datetime import UTC

import cv2
import numpy as np
import pytest

import reid_app
from benchmarks.tracking_footage import sightings_of
from reid_app.sources.footage import open_footage
from reid_app.vision.images import decode_image, size_of
from tests.media import write_video

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

FPS = 12.5
SIZE = (640, 360)


def frames(video, size, start=0.0, end=np.inf, step=2):
    for frame in open_footage(str(video), None, UTC).frames():
        if frame.seconds >= end:
            return
        if frame.seconds >= start and frame.number % step == 0:
            yield frame.pixels.region((0, 0, *frame.size), size)


@pytest.fixture(scope="module")
def street(real_data):
    """Two parked cars and three that pass; a fourth just shows at the very end."""
    return list(frames(real_data / "clips" / "parked-and-passing.mp4", SIZE))


def filmed(path, images):
    images = list(images)
    return write_video(path, images, seconds=[index / FPS for index in range(len(images))])


def passages_and_parked(source):
    parked = [one.parked for one in sightings_of(source, plates=False)]
    return parked.count(False), parked.count(True)


def moved(image, across, down):
    """A window on the image, as a camera turned that many pixels would show."""
    return cv2.getRectSubPix(image, (576, 320), (320 + across, 180 + down))


def test_a_camera_that_sways(street, tmp_path, caplog):
    def swayed(index, image):
        seconds = index / FPS
        return moved(image, 28 * np.sin(2.6 * seconds), 16 * np.cos(3.4 * seconds))

    video = filmed(tmp_path / "a.mp4", map(swayed, range(len(street)), street))
    assert passages_and_parked(video) == (3, 2)
    assert "the view moved" not in caplog.text


def test_a_knock_is_reported_and_parked_cars_stay_parked(street, tmp_path, caplog):
    images = [moved(one, *((-25, -10) if n < 80 else (25, 15))) for n, one in enumerate(street)]
    assert passages_and_parked(filmed(tmp_path / "a.mp4", images)) == (3, 2)
    (warning,) = (r.getMessage() for r in caplog.records if r.levelno == logging.WARNING)
    assert "the view moved by 5" in warning


def test_rain(street, tmp_path, caplog):
    random = np.random.default_rng(0)

    def rained_on(image):
        streaks = np.zeros_like(image)
        for x, y in random.uniform((0, -20), SIZE, (500, 2)).astype(int).tolist():
            cv2.line(streaks, (x, y), (x + 3, y + 22), (90,) * 3)
        return cv2.add(image, streaks)

    assert passages_and_parked(filmed(tmp_path / "a.mp4", map(rained_on, street))) == (3, 2)
    assert "the view moved" not in caplog.text


def test_parked_cars_stay_the_same_cars_across_motion_triggered_clips(street, tmp_path):
    (tmp_path / "clips").mkdir()
    for time, (start, end) in {"0700": (0, 30), "0725": (40, 80), "0910": (148, 168)}.items():
        filmed(tmp_path / "clips" / f"gate_20260302{time}00.mp4", street[start:end])
    rows = reid_app.run(tmp_path / "clips", db=tmp_path / "a.db").sightings()
    assert sorted(row["parked"] for row in rows) == [False] * 3 + [True] * 2


def test_a_red_car_is_not_followed_by_a_second_wider_box(real_data, tmp_path):
    images = frames(real_data / "staged-road" / "camera1.mp4", (1280, 720), 18.4, 20.8, step=1)
    sightings = sightings_of(write_video(tmp_path / "a.mp4", images, fps=25))
    middle_lane = [one for one in sightings if one.trajectory.boxes[:, 2].max() > 900]
    assert [one.plate and one.plate.text for one in middle_lane] == ["OKS0078"]


def test_a_toll_lane(real_data):
    sightings = sightings_of(real_data / "clips" / "toll-gate.mp4", plates=False)
    assert all(one.trajectory.boxes[0, 0] < 50 for one in sightings if one.parked)  # no posts
    in_lane = [one for one in sightings if one.trajectory.boxes[:, 3].max() > 450]
    first, _, truck = sorted((one for one in in_lane if not one.parked), key=lambda s: s.time)
    assert truck.object_class == "truck"
    width, height = size_of(decode_image(first.picture))
    assert height > 0.7 * width  # once its bonnet has left the frame, it is far flatter


def test_an_articulated_bus_and_motorcycles_at_a_junction(real_data):
    sightings = sightings_of(real_data / "clips" / "detrac-junction.mp4", plates=False)
    wide = [one for one in sightings if np.ptp(one.trajectory.boxes[:, ::2], axis=1).max() > 200]
    assert [one.object_class for one in wide if one.last_time > 4] == ["bus"]
    assert sum(one.object_class == "motorcycle" for one in sightings) >= 3


def test_a_road_that_is_a_small_part_of_the_frame(real_data, tmp_path):
    motorway = frames(real_data / "crossings" / "motorway.avi", (320, 240), 9, 19, step=1)
    images = (cv2.copyMakeBorder(one, 200, 100, 150, 490, cv2.BORDER_CONSTANT) for one in motorway)
    video = write_video(tmp_path / "a.mp4", images, fps=15)
    sightings = sightings_of(video, plates=False, line=[[150, 332], [470, 332]])
    times = np.loadtxt(real_data / "crossings" / "truth.csv", skiprows=1)
    crossed = sum(one.crossing == "backward" for one in sightings)
    assert crossed == pytest.approx(((times > 9) & (times < 19)).sum(), abs=1)
