"""Cuts the few seconds of video around a sighting, with its box drawn, for a browser to play."""

import io
from collections.abc import Callable, Iterable, Iterator
from datetime import tzinfo
from fractions import Fraction
from itertools import chain, takewhile
from pathlib import Path
from typing import TypeAlias

import av
import cv2
import numpy as np
from av.container import InputContainer
from av.video.stream import VideoStream

from reid_app.errors import InputError
from reid_app.records import Image, Trajectory
from reid_app.review.journeys import Filmed
from reid_app.sources.footage import Footage, fingerprint, open_footage
from reid_app.sources.frames import DecodedPixels, Frame
from reid_app.sources.timestamps import TimestampRepair, is_raw
from reid_app.sources.video import VideoFile

_MARGIN_SECONDS = 1.0
_MAX_SECONDS = 20.0  # of a long visit, the middle is shown
_MAX_SIDE = 960
_INDEXED_FORMATS = ("mov", "matroska")  # these can be trusted to seek to a timestamp
_MILLISECOND = Fraction(1, 1000)
_BOX_COLOUR = (0, 215, 255)
_Packet: TypeAlias = "av.Packet[VideoStream]"


def cut_clip(
    filmed: Filmed, timezone: tzinfo, fps: float | None, may_read: Callable[[Path], bool]
) -> bytes:
    """An MP4. `fps` is the camera's own setting, if it has one."""
    path = filmed.trajectory
    footage = open_footage(filmed.source, fps or _rate(path), timezone)
    if not all(map(may_read, footage.files)):
        raise InputError(f"{filmed.source}: outside the folders that may be read")
    if footage.videos and fingerprint(footage.files[:1]) != filmed.fingerprint:
        raise InputError(f"{filmed.source}: this is no longer the video that was run")
    middle = float(path.seconds[0] + path.seconds[-1]) / 2
    start = max(float(path.seconds[0]) - _MARGIN_SECONDS, middle - _MAX_SECONDS / 2, 0)
    end = min(float(path.seconds[-1]) + _MARGIN_SECONDS, middle + _MAX_SECONDS / 2)
    try:
        frames = (frame for frame in _frames_from(footage, start, fps) if frame.seconds >= start)
        first = next(frames, None)
        if first is None:
            raise InputError(f"{filmed.source}: it ends before this sighting")
        return _encode(takewhile(lambda f: f.seconds <= end, chain([first], frames)), footage, path)
    except (av.FFmpegError, OSError) as error:
        raise InputError(f"{filmed.source}: {error.strerror}") from error


def _rate(path: Trajectory) -> float:
    """Frames a second, for a folder of frames: the run numbered and timed them evenly."""
    return float((path.frames[-1] - 1) / path.seconds[-1]) if path.seconds[-1] else 1.0


def _frames_from(footage: Footage, start: float, fps: float | None) -> Iterator[Frame]:
    """From a little before `start`, on the clock of `Footage.frames`."""
    if not footage.videos:
        yield from footage.frames()
        return
    offset = 0.0
    for video in footage.videos:
        offset = footage.clip_offset(video, offset)
        length = video.seconds * (video.fps / fps if fps else 1) if video.seconds else None
        if length is None or offset + length > start or video is footage.videos[-1]:
            seconds = 0.0
            for seconds, frame in _decoded_from(video, start - offset, fps):
                yield Frame(0, offset + seconds, DecodedPixels(frame, footage.size))
            length = length or seconds + 1 / video.fps
        offset += length


def _decoded_from(
    video: VideoFile, start: float, fps: float | None
) -> Iterator[tuple[float, av.VideoFrame]]:
    with av.open(f"file:{video.path}", options={"protocol_whitelist": "file"}) as container:
        stream = max(container.streams.video, key=lambda s: s.width * s.height)
        fps = fps or (video.fps if is_raw(stream) else None)
        timed = _timed_packets(container, stream, video, start, fps)
        waiting: list[float] = []  # frames come out in the order of their packets' times
        for seconds, packet in chain(_from_keyframe(timed, start), [(np.inf, None)]):
            try:
                frames = stream.codec_context.decode(packet)
            except av.FFmpegError:
                continue
            waiting = sorted([*waiting, seconds])
            for frame in frames:
                yield waiting.pop(0), frame


def _timed_packets(
    container: InputContainer,
    stream: VideoStream,
    video: VideoFile,
    start: float,
    fps: float | None,
) -> Iterator[tuple[float, _Packet]]:
    tick, repair = float(stream.time_base or 1), TimestampRepair(stream, video.fps)
    origin = None
    if fps is None and container.format.name.startswith(_INDEXED_FORMATS):
        origin = stream.start_time or 0
        container.seek(origin + round(max(start, 0) / tick), stream=stream)
    for number, packet in enumerate(each for each in container.demux(stream) if each.size):
        shown = repair.mend(packet)
        origin = shown if origin is None else origin
        yield number / fps if fps else (shown - origin) * tick, packet


def _from_keyframe(
    timed: Iterator[tuple[float, _Packet]], start: float
) -> Iterator[tuple[float, _Packet]]:
    """Passes over all before the last keyframe ahead of `start`: reading is cheap, decoding not."""
    held: list[tuple[float, _Packet]] = []
    for seconds, packet in timed:
        if packet.is_keyframe and seconds <= start:
            held.clear()
        held.append((seconds, packet))
        if seconds >= start:
            break
    return chain(held, timed)


def _encode(frames: Iterable[Frame], footage: Footage, path: Trajectory) -> bytes:
    scale = min(_MAX_SIDE / max(footage.size), 1)
    width, height = (max(round(side * scale / 2), 1) * 2 for side in footage.size)
    buffer, origin, last_pts = io.BytesIO(), None, -1
    with av.open(buffer, "w", format="mp4") as container:
        rate = Fraction(footage.fps).limit_denominator(1001)
        stream = container.add_stream("libx264", rate, {"preset": "ultrafast", "crf": "26"})
        assert isinstance(stream, av.VideoStream)
        stream.width, stream.height, stream.pix_fmt = width, height, "yuv420p"
        stream.codec_context.time_base = _MILLISECOND
        for frame in frames:
            image = frame.pixels.region((0, 0, *frame.size), (width, height))
            _draw_box(image, path, frame.seconds, scale)
            origin = frame.seconds if origin is None else origin
            picture = av.VideoFrame.from_ndarray(image, format="bgr24")
            last_pts = picture.pts = max(round((frame.seconds - origin) * 1000), last_pts + 1)
            picture.time_base = _MILLISECOND
            container.mux(stream.encode(picture))
        container.mux(stream.encode())
    return buffer.getvalue()


def _draw_box(image: Image, path: Trajectory, seconds: float, scale: float) -> None:
    if path.seconds[0] <= seconds <= path.seconds[-1]:
        box = [round(np.interp(seconds, path.seconds, side) * scale) for side in path.boxes.T]
        cv2.rectangle(image, box[:2], box[2:], _BOX_COLOUR, 2)
