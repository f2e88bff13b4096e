from datetime import UTC
from fractions import Fraction

import av
import cv2
import numpy as np
import pytest

from reid_app.errors import InputError
from reid_app.sources import video
from reid_app.sources.footage import open_footage
from reid_app.sources.video import Decoding
from tests.media import position_of, ramp, write_video

EVEN = [index / 10 for index in range(30)]


def frames_of(source, fps=None, **decoding):
    return list(open_footage(str(source), fps, UTC).frames(Decoding(fps, **decoding)))


def assert_plays(frames, seconds=EVEN):
    assert [frame.number for frame in frames] == list(range(1, len(seconds) + 1))
    assert [position_of(frame) for frame in frames] == list(range(len(seconds)))
    assert [frame.seconds for frame in frames] == pytest.approx(seconds, abs=0.002)


@pytest.mark.parametrize("codec", ["libx264", "libx265"])
@pytest.mark.parametrize("suffix", ["mp4", "mkv", "ts"])
def test_codecs_and_containers(tmp_path, codec, suffix, caplog):
    assert_plays(frames_of(write_video(tmp_path / f"a.{suffix}", ramp(30), codec=codec)))
    assert not caplog.records


@pytest.mark.parametrize(("codec", "tag"), [("libx264", "H264"), ("libx265", "HEVC")])
def test_avi_which_stores_no_presentation_times(tmp_path, codec, tag):
    raw = write_video(tmp_path / f"raw.{tag.lower()}", ramp(30), codec=codec)
    path = tmp_path / "a.avi"
    # FFmpeg reads H.265 in AVI but will not write it, so the codec's tag is put in afterwards.
    with av.open(str(raw)) as source, av.open(str(path), "w") as avi:
        stream = avi.add_stream("mpeg4", 10, width=96, height=64)
        for index, packet in enumerate(p for p in source.demux() if p.size):
            packet.stream, packet.time_base = stream, Fraction(1, 10)
            packet.pts = packet.dts = index
            avi.mux(packet)
    path.write_bytes(path.read_bytes().replace(b"FMP4", tag.encode()))
    assert_plays(frames_of(path))


@pytest.mark.parametrize(("codec", "suffix"), [("libx264", "h264"), ("libx265", "hevc")])
def test_raw_streams_take_their_rate_from_the_bitstream(tmp_path, codec, suffix):
    assert_plays(frames_of(write_video(tmp_path / f"a.{suffix}", ramp(30), codec=codec)))


@pytest.mark.parametrize("suffix", ["mp4", "mkv", "ts"])
def test_variable_rate_under_a_false_header(tmp_path, suffix):
    seconds = np.cumsum([0, *np.random.default_rng(1).choice([0.04, 0.12, 0.5], 29)]).tolist()
    path = write_video(tmp_path / f"a.{suffix}", ramp(30), fps=60, seconds=seconds)
    assert_plays(frames_of(path), seconds)


def test_fps_overrides_wrong_timestamps(tmp_path):
    assert_plays(frames_of(write_video(tmp_path / "a.avi", ramp(30), fps=50), fps=10))


@pytest.mark.parametrize("suffix", ["mp4", "mkv", "ts"])
def test_timestamps_that_start_late(tmp_path, suffix, caplog):
    late = [5000 + second for second in EVEN]
    assert_plays(frames_of(write_video(tmp_path / f"a.{suffix}", ramp(30), seconds=late)))
    assert not caplog.records


@pytest.mark.parametrize("second_start", [0, 9000])
def test_timestamps_that_jump(tmp_path, second_start, caplog):
    images, joined = list(ramp(30)), tmp_path / "joined.ts"
    first = write_video(tmp_path / "1.ts", images[:15], seconds=[50 + s for s in EVEN])
    second = write_video(tmp_path / "2.ts", images[15:], seconds=[second_start + s for s in EVEN])
    joined.write_bytes(first.read_bytes() + second.read_bytes())
    assert_plays(frames_of(joined))
    assert "jump" in caplog.text


def test_a_pause_in_recording_is_time_that_passed(tmp_path):
    seconds = EVEN[:15] + [40 + second for second in EVEN[15:]]
    assert_plays(frames_of(write_video(tmp_path / "a.mkv", ramp(30), seconds=seconds)), seconds)


@pytest.mark.parametrize("turns", [1, 2, 3])
def test_rotation_tags(tmp_path, turns):
    upright = np.zeros((64, 96, 3), np.uint8)
    upright[:16, :32] = (0, 0, 250)
    stored = np.rot90(upright, -turns)
    [frame] = frames_of(write_video(tmp_path / "a.mp4", [stored], rotation=90 * turns))
    assert frame.size == (96, 64)
    assert frame.crop((2, 2, 28, 12)).mean(axis=(0, 1)) == pytest.approx((0, 0, 250), abs=6)


@pytest.mark.parametrize(
    "form",
    [
        {"pixel_format": "gray"},
        {"pixel_format": "yuv420p10le"},
        {"pixel_format": "yuvj420p"},
        {"pixel_format": "yuvj422p", "codec": "mjpeg"},
        {"audio_first": True},
    ],
    ids=str,
)
def test_pixel_formats_and_audio(tmp_path, form):
    assert_plays(frames_of(write_video(tmp_path / "câmera 北 %d [1].mkv", ramp(30), **form)))


@pytest.mark.parametrize(("codec", "pixels"), [("libx264", "yuv444p"), ("mjpeg", "yuvj420p")])
def test_odd_sizes(tmp_path, codec, pixels):
    path = write_video(tmp_path / "a.mkv", ramp(30, (97, 65)), codec=codec, pixel_format=pixels)
    frames = frames_of(path)
    assert_plays(frames)
    assert frames[0].crop((96, 64, 97, 65)).shape == (1, 1, 3)


def test_passing_over_frames_keeps_numbers_and_times(tmp_path):
    frames = frames_of(write_video(tmp_path / "a.mp4", ramp(50), fps=25), max_gap_seconds=0.17)
    assert len(frames) < 50
    assert np.diff([frame.seconds for frame in frames]).max() <= 0.17
    for frame in frames:
        assert frame.number - 1 == position_of(frame) == round(frame.seconds * 25)


def noisy(count):
    return np.random.default_rng(0).integers(0, 255, (count, 64, 96, 3), np.uint8)


@pytest.mark.parametrize("suffix", ["mkv", "mp4"])
def test_a_cut_off_file_keeps_what_decodes(tmp_path, suffix, caplog):
    path = write_video(tmp_path / f"a.{suffix}", noisy(60), options={"movflags": "+faststart"})
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert 20 <= len(frames_of(path)) <= 32
    assert f"a.{suffix}" in caplog.text
    assert "kept what decodes" in caplog.text


@pytest.mark.parametrize("suffix", ["ts", "mp4"])
def test_decoding_goes_on_after_damage(tmp_path, suffix, caplog):
    path = write_video(tmp_path / f"a.{suffix}", noisy(60))
    data = bytearray(path.read_bytes())
    data[len(data) // 3 : len(data) // 3 + 20000] = bytes(20000)
    path.write_bytes(data)
    assert frames_of(path)[-1].seconds == pytest.approx(5.9)
    assert "damaged" in caplog.text


@pytest.mark.parametrize("source", ["", "clip*.mp4"])
def test_consecutive_clips_play_as_one(tmp_path, source, caplog):
    images = list(ramp(30))
    for number, part in ((9, images[:10]), (10, images[10:20]), (11, images[20:])):
        write_video(tmp_path / f"clip{number}.mp4", part)
    (tmp_path / "clip12.mp4").write_bytes(b"lost in a power cut")
    (tmp_path / "notes.txt").write_text("not a clip")
    assert_plays(frames_of(tmp_path / source))
    assert "clip12.mp4" in caplog.text


def test_clip_names_show_a_pause(tmp_path):
    images = list(ramp(30))
    write_video(tmp_path / "2026-03-02_08-00-00.mp4", images[:15])
    write_video(tmp_path / "2026-03-02_08-01-00.mp4", images[15:])
    assert_plays(frames_of(tmp_path), EVEN[:15] + [60 + second for second in EVEN[:15]])


def test_a_folder_of_frames_needs_fps(tmp_path):
    for index, image in enumerate(ramp(30)):
        cv2.imwrite(str(tmp_path / f"{index}.png"), image)
    assert_plays(frames_of(tmp_path, fps=10))
    with pytest.raises(InputError, match="needs `fps`"):
        frames_of(tmp_path)


@pytest.mark.parametrize(
    ("content", "cause"), [(None, "no such file"), (b"", "empty"), (b"text\n" * 99, "not a video")]
)
def test_bad_files_are_named_with_the_cause(tmp_path, content, cause):
    if content is not None:
        (tmp_path / "a.mp4").write_bytes(content)
    with pytest.raises(InputError, match=rf"a\.mp4: .*{cause}"):
        frames_of(tmp_path / "a.mp4")


def test_limits(tmp_path):
    wide = write_video(tmp_path / "wide.mkv", ramp(1, (video.MAX_FRAME_SIDE + 16, 16)))
    with pytest.raises(InputError, match="over the limit of 8192"):
        frames_of(wide)
    with (tmp_path / "huge.ts").open("wb") as sparse:
        sparse.truncate(video.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="over the limit of 1 TiB"):
        frames_of(tmp_path / "huge.ts")


@pytest.mark.parametrize("pixel_format", ["yuv420p", "yuvj420p", "yuv444p", "yuv420p10le"])
def test_colours_survive(tmp_path, pixel_format):
    image = np.full((64, 96, 3), (200, 90, 30), np.uint8)
    [frame] = frames_of(write_video(tmp_path / "a.mkv", [image], pixel_format=pixel_format))
    assert frame.image(48).mean(axis=(0, 1)) == pytest.approx((200, 90, 30), abs=4)


def test_pre_roll_is_played_once(tmp_path):
    images = list(ramp(80))
    write_video(tmp_path / "2026-03-02_08-00-00.mp4", images[:70])
    write_video(tmp_path / "2026-03-02_08-00-04.mp4", images[40:])
    write_video(tmp_path / "2026-annotated.mp4", images)
    assert_plays(frames_of(tmp_path), [index / 10 for index in range(80)])


def test_parts_that_share_a_time_follow_each_other(tmp_path):
    images = list(ramp(80))
    write_video(tmp_path / "2026-03-02_08-00-00 part 1.mp4", images[:40])
    write_video(tmp_path / "2026-03-02_08-00-00 part 2.mp4", images[40:])
    assert_plays(frames_of(tmp_path), [index / 10 for index in range(80)])


def test_timed_photos_are_told_from_frames(tmp_path, caplog):
    (folder := tmp_path / "day").mkdir()
    for second, image in zip((0, 1, 40), ramp(3), strict=True):
        cv2.imwrite(str(folder / f"202603020800{second:02}.jpg"), image)
    for source in (folder, tmp_path):
        with pytest.raises(InputError, match="write `stills`"):
            frames_of(source)
    with pytest.raises(InputError, match="write `stills`"):
        frames_of(folder, fps=1)
    for second, image in enumerate(ramp(8), start=2):  # now they are frames, with one pause
        cv2.imwrite(str(folder / f"202603020800{second:02}.jpg"), image)
    assert len(frames_of(folder, fps=1)) == 11
    assert "write `stills`" in caplog.text
