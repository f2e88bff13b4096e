"""Pauses, late streams and seeking, in the containers that recorders write."""

import struct
from datetime import UTC, datetime
from fractions import Fraction

import av
import numpy as np
import pytest

from reid_app.sources import decoding
from reid_app.sources.footage import open_footage
from reid_app.sources.video import Decoding
from tests.media import position_of, ramp, write_late_audio, write_video

PAUSED = [index / 10 + 120 * (index >= 20) for index in range(40)]


def played(frames):
    return [(frame.number, frame.seconds, position_of(frame)) for frame in frames]


def write_dav(path, seconds):
    """Dahua's own container: each frame has a header with the time of day, from 08:00:00."""
    raw = write_video(
        path.with_suffix(".mkv"), ramp(len(seconds)), codec="mjpeg", pixel_format="yuvj420p"
    )
    with av.open(str(raw)) as source, path.open("wb") as file:
        packets = (bytes(packet) for packet in source.demux() if packet.size)
        for number, (jpeg, second) in enumerate(zip(packets, seconds, strict=True)):
            minute, whole = divmod(int(second), 60)
            date = 26 << 26 | 3 << 22 | 2 << 17 | 8 << 12 | minute << 6 | whole
            extras = bytes([0x80, 0, 96 // 8, 64 // 8, 0x81, 0, 3, 10])  # size, codec and rate
            length, millis = 24 + len(extras) + len(jpeg) + 8, round(second * 1000) % 65536
            fields = 0xFD, 0, 0, 0, number, length, date, millis, len(extras), 0
            file.write(b"DHAV" + struct.pack("<4B3IH2B", *fields) + extras + jpeg)
            file.write(b"dhav" + struct.pack("<I", length))
    return path


def test_a_pause_in_a_program_stream_is_time_that_passed(tmp_path, caplog):
    noise = np.random.default_rng(0).integers(0, 255, (40, 64, 96, 3), np.uint8)
    path = write_video(tmp_path / "a.mpg", noise, seconds=PAUSED, format="vob")
    seconds = [frame.seconds for frame in open_footage(str(path), None, UTC).frames()]
    assert seconds == pytest.approx(PAUSED, abs=0.01)
    assert not caplog.records


def test_a_dav_file_knows_its_start_and_its_pauses(tmp_path):
    footage = open_footage(str(write_dav(tmp_path / "a.dav", PAUSED)), None, UTC)
    assert [frame.seconds for frame in footage.frames()] == pytest.approx(PAUSED, abs=0.01)
    assert footage.videos[0].started(UTC) == datetime(2026, 3, 2, 8, tzinfo=UTC)


def test_one_garbled_timestamp_is_no_pause(tmp_path):
    seconds = [index / 10 + 900 * (index == 20) for index in range(40)]
    footage = open_footage(str(write_dav(tmp_path / "a.dav", seconds)), None, UTC)
    assert list(footage.frames())[-1].seconds == pytest.approx(3.9, abs=0.2)


def test_sound_that_starts_late(tmp_path):
    footage = open_footage(str(write_late_audio(tmp_path / "a.mpg")), None, UTC)
    assert len(list(footage.frames())) == 400


def test_latin_1_metadata(tmp_path):
    path = write_video(tmp_path / "a.mkv", ramp(10), metadata={"title": "Port_o"})
    path.write_bytes(path.read_bytes().replace(b"Port_o", "Portão".encode("latin-1")))
    assert len(list(open_footage(str(path), None, UTC).frames())) == 10


@pytest.mark.parametrize("name", ["a.mp4", "a.mkv", "a.ts", "a.avi", "a.h264"])
@pytest.mark.parametrize(
    "how", [{}, {"max_gap_seconds": 0.25}, {"max_gap_seconds": 0.5}, {"fps": 8}], ids=str
)
def test_seeking_gives_the_same_frames_and_decodes_few_others(tmp_path, monkeypatch, name, how):
    footage = open_footage(str(write_video(tmp_path / name, ramp(80))), how.get("fps"), UTC)
    playback = footage.play(Decoding(**how))
    whole = played(playback.frames())
    decoded, decode = [], decoding.VideoReader._decode
    monkeypatch.setattr(
        decoding.VideoReader, "_decode", lambda *both: decoded.append(1) or decode(*both)
    )
    rest = [frame for frame in whole if frame[0] >= 66]
    assert played(playback.frames(rest[0][1])) == rest
    assert len(decoded) < 40


def test_it_seeks_across_clips_that_pause_and_overlap(tmp_path):
    images = list(ramp(80))
    for name, part in (("00-00", images[:60]), ("00-04", images[40:]), ("09-00", images[:30])):
        write_video(tmp_path / f"2026-03-02_08-{name}.mp4", part, fps=Fraction(10))
    footage = open_footage(str(tmp_path), None, UTC)
    playback = footage.play()
    whole = played(playback.frames())
    for index in (5, 59, 60, 75, 80, 105):
        assert played(playback.frames(whole[index][1])) == whole[index:]
        assert played(footage.frames(None, whole[index][1])) == whole[index:]  # with no cues
