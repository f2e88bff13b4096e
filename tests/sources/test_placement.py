"""Clips fall where every clue says that they were filmed."""

import re
from datetime import UTC, datetime

import pytest

from reid_app.errors import InputError
from reid_app.sources.footage import list_files, open_footage
from tests.media import position_of, ramp, write_video

IMAGES = list(ramp(80))


def write_clips(folder, *names, tags=(), **metadata):
    """Four seconds each."""
    for index, name in enumerate(names):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        tagged = {"creation_time": f"2026-03-02T{tags[index]}Z", **metadata} if tags else {}
        images, options = IMAGES[index * 20 :][:40], {"movflags": "use_metadata_tags"}
        write_video(folder / name, images, metadata=tagged, options=options)


def clip_starts(source):
    """The second at which each clip begins, in the order that they were written."""
    frames = list(open_footage(str(source), None, UTC).frames())[::40]
    assert [position_of(frame) for frame in frames] == list(range(0, 20 * len(frames), 20))
    return pytest.approx([frame.seconds for frame in frames])


@pytest.mark.parametrize(
    "names",
    [
        (
            "2026-03-02/08.00.00-08.00.04[M][0@0][0].mp4",
            "2026-03-02/08.10.00-08.10.04[A][0@0][0].mp4",
        ),
        ("2026-03-02/001/dav/23/23.55.00.mp4", "2026-03-03/001/dav/00/00.05.00.mp4"),
        ("Gate - 3-2-2026, 12.55.00pm.mp4", "Gate - 3-2-2026, 1.05.00pm.mp4"),
        ("31-03-2026 23.55.00.mp4", "01-04-2026 00.05.00.mp4"),
        ("2026-03-02_08h00.mp4", "2026-03-02_08h10.mp4"),
    ],
)
def test_names_and_folders_give_the_order_and_the_pause(tmp_path, names):
    write_clips(tmp_path, *names)
    assert clip_starts(tmp_path) == [0, 600]


@pytest.mark.parametrize("names", [("MOV_0001.mp4", "MOV_0002.mp4"), ("f3c.mp4", "a91.mp4")])
def test_creation_tags_do_too(tmp_path, names):
    write_clips(tmp_path, *names, tags=("08:00:00", "08:10:00"))
    assert clip_starts(tmp_path) == [0, 600]


def test_tags_that_date_an_export_do_not(tmp_path):
    write_clips(tmp_path, "1.mp4", "2.mp4", "3.mp4", tags=("09:00:01", "09:00:00", "09:00:02"))
    assert clip_starts(tmp_path) == [0, 4, 8]


@pytest.mark.parametrize(
    "names",
    [
        ("GH010042.MP4", "GH020042.MP4", "GH010043.MP4"),
        ("GOPR0042.MP4", "GP010042.MP4", "GOPR0043.MP4"),
    ],
)
@pytest.mark.parametrize(("tags", "last"), [((), 8), (("08:00:00", "08:00:00", "08:01:00"), 60)])
def test_an_action_cameras_chapters(tmp_path, names, tags, last):
    write_clips(tmp_path, *names, tags=tags)
    assert clip_starts(tmp_path) == [0, 4, last]


def test_android_tags_the_end(tmp_path):
    write_clips(tmp_path, "a.mp4", tags=("08:00:04",), **{"com.android.version": "14"})
    [video] = open_footage(str(tmp_path), None, UTC).videos
    assert video.started(UTC) == datetime(2026, 3, 2, 8, tzinfo=UTC)


@pytest.mark.parametrize(
    "names",
    [
        ("ch1_20260302080000.mp4", "ch10_20260302080000.mp4"),
        ("NVR_ch1_main_20260302080000.mp4", "NVR_ch2_main_20260302081000.mp4"),
        ("2026-03-02 08.00.00 Camera 1.mp4", "2026-03-02 08.00.01 Camera 2.mp4"),
        ("Entrada - 2026-03-02 - 08.00.00.mp4", "Saída - 2026-03-02 - 08.00.02.mp4"),
        ("2026_0302_080000_F.mp4", "2026_0302_080000_R.mp4"),
        ("D01_20260302080000.mp4", "D02_20260302080000.mp4"),
        ("2026-03-02/001/08.00.00.mp4", "2026-03-02/002/08.00.00.mp4"),
    ],
)
def test_two_channels_are_refused_with_globs_that_part_them(tmp_path, names):
    write_clips(tmp_path, *names)
    with pytest.raises(InputError, match="two cameras") as refusal:
        open_footage(str(tmp_path), None, UTC)
    globs = re.findall(r'"(.*?)"', str(refusal.value))
    assert [list_files(one) for one in globs] == [[tmp_path / n] for n in names]


@pytest.mark.parametrize(
    "names", [("20260302080000_1.mp4", "20260302080000_2.mp4"), ("entrada.mp4", "saida.mp4")]
)
def test_what_may_be_two_parts_or_two_channels_is_warned_of(tmp_path, caplog, names):
    write_clips(tmp_path, *names, tags=("08:00:00", "08:00:00"))
    assert clip_starts(tmp_path) == [0, 4]
    assert "cover the same time" in caplog.text
