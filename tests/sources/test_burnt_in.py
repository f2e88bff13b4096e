import logging
from datetime import UTC, datetime, timedelta

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.config.site import Site
from reid_app.pipeline.clocks import start_times
from reid_app.pipeline.inputs import open_inputs
from reid_app.sources.burnt_in import parse_clock
from tests.media import write_video

START = datetime(2026, 3, 2, 8, 0, 57, 300_000, UTC)


@given(
    st.integers(1_600_000_000, 1_990_000_000).map(lambda at: datetime.fromtimestamp(at, UTC)),
    st.sampled_from(["", "CAM01 ", "CAM01", "Sunset Road "]),
    st.sampled_from(["%d/%m/%Y", "%Y-%m-%d", "%d.%m.%Y", "%Y/%m/%d", "%d-%m-%Y"]),
    st.sampled_from([" ", "", " %a ", "%a"]),
    st.sampled_from(["%H:%M:%S", "%I:%M:%S %p", "%H: %M :%S"]),
    st.booleans(),
)
def test_any_time_survives_a_recogniser_that_loses_spaces(time, name, day, between, clock, reads_o):
    written = time.strftime(day + between + clock)
    text = name + (written.replace(":0", ":O") if reads_o else written)
    assert parse_clock(text).starts(UTC, month_first=False)[0] == time


@given(st.text("0123456789-/.: OAPM", max_size=40))
def test_no_text_breaks_it(text):
    clock = parse_clock(text)
    assert clock is None or clock.starts(UTC, month_first=False)


def film(path, spelling, start=START, pace=1.0, seconds=4):
    """A clock over a textured road, with a vehicle passing below it."""
    road = cv2.resize(np.random.default_rng(0).integers(60, 150, (9, 16, 3), np.uint8), (640, 360))
    images = []
    for index in range(10 * seconds):
        image, shown = (
            road.copy(),
            start + timedelta(seconds=pace * index / 10 + 900 * (index >= 50)),
        )
        image[150:250, 12 * index : 12 * index + 130] = 230
        cv2.putText(
            image,
            shown.strftime(spelling),
            (20, 30),
            cv2.FONT_HERSHEY_SIMPLEX,
            0.6,
            (255,) * 3,
            1,
            cv2.LINE_AA,
        )
        images.append(image)
    return write_video(path, images)


def starts(*videos, region="br", **first_camera):
    cameras = {name: {"source": str(video)} for name, video in zip("ab", videos, strict=False)}
    cameras["a"] |= first_camera
    site = Site(cameras=cameras, plates={"region": region})
    return list(start_times(site, open_inputs(site), {}).values())


@pytest.mark.parametrize(
    ("spelling", "region"),
    [
        ("CAM 1  %d/%m/%Y %H:%M:%S", "br"),
        ("%m/%d/%Y %I:%M:%S %p", "us"),
        ("%m-%d-%Y %a %H:%M:%S", "br"),  # Hikvision's default: the weekday settles it
        ("%H:%M:%S  %Y-%m-%d", "any"),
    ],
)
def test_the_start_is_read_to_the_frame(tmp_path, caplog, spelling, region):
    caplog.set_level(logging.INFO)
    assert starts(film(tmp_path / "a.mp4", spelling), region=region) == [(START, "picture")]
    assert "from the clock in its picture, which reads" in caplog.text


def test_another_cameras_day_settles_day_and_month(tmp_path):
    video = film(tmp_path / "a.mp4", "%m/%d/%Y %H:%M:%S")
    assert starts(video, video, start="2026-03-02T08:00:00Z")[1] == (START, "picture")


@pytest.mark.parametrize(
    ("spelling", "pace"), [("%Y-%m-%d %H:%M:%S", 0), ("%Y-%m-%d %H:%M:%S", 2), ("%H:%M:%S", 1)]
)
def test_a_clock_that_stands_races_or_has_no_date_is_not_believed(tmp_path, spelling, pace):
    assert starts(film(tmp_path / "a.mp4", spelling, pace=pace))[0].source == "file_time"


def test_a_splice_is_warned_of(tmp_path, caplog):
    assert starts(film(tmp_path / "a.mp4", "%Y-%m-%d %H:%M:%S", seconds=12))[0].time == START
    assert "+900 s from the recording's own time" in caplog.text


@pytest.mark.parametrize(
    ("video", "start"),
    [
        ("staged-road/camera2.mp4", "2026-03-02T08:00:00"),
        ("clips/toll-gate.mp4", "2020-05-22T08:04:34"),
        ("clips/parked-and-passing.mp4", "2012-04-16T15:34:18"),
        ("clips/otc-truck.mp4", "2020-02-20T12:04:56"),
    ],
)
def test_real_clocks(real_data, video, start):
    assert starts(real_data / video)[0].time.isoformat().startswith(start)
