"""Decodes one video file, as recorders really write them, into numbered and timed frames."""

import heapq
import logging
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import av
from av.container import InputContainer
from av.video.stream import VideoStream

from reid_app.errors import InputError
from reid_app.records import Size
from reid_app.sources.frames import DecodedPixels, Frame
from reid_app.sources.timestamps import TimestampRepair, is_raw

log = logging.getLogger(__name__)

MAX_FRAME_SIDE = 8192  # 8K video fits
MAX_FILE_BYTES = 2**40
_DEFAULT_FPS = 25.0
_PROBED_PACKETS = 600  # a file may begin in the middle of a group of pictures
_EARLIEST_PLAUSIBLE_YEAR = 2000  # a recorder whose clock was never set writes 1904 or 1970
_STILL_CODECS = ("ansi", "bintext", "xbin", "idf")  # FFmpeg would play a text file
# A playlist must not make FFmpeg open anything but files.
_OPTIONS = {"protocol_whitelist": "file", "max_pixels": str(MAX_FRAME_SIDE**2)}


@dataclass(frozen=True)
class VideoFile:
    """What opening a video and decoding its first frame shows."""

    path: Path
    size: Size
    fps: float
    seconds: float | None  # by its header, which may be wrong
    created: datetime | None


@dataclass(frozen=True)
class Decoding:
    fps: float | None = None  # overrides the file's timestamps
    threads: int = 1
    # Frames that no other frame depends on are left undecoded, while that keeps gaps this short.
    max_gap_seconds: float = 0.0


def probe(path: Path) -> VideoFile:
    with _open(path) as container:
        stream = _video_stream(container, path)
        frame = _first_frame(container, stream)
        if frame is None:
            raise InputError(f"{path}: no frame of it can be decoded")
        size, seconds = DecodedPixels(frame).size, _stated_seconds(container)
        return VideoFile(path, size, nominal_fps(stream), seconds, _creation_time(container))


def decode(video: VideoFile, decoding: Decoding, size: Size) -> Iterator[Frame]:
    """Whatever decodes, in order. Frames that do not, or are passed over, still take a number."""
    with _open(video.path) as container:
        stream = _video_stream(container, video.path)
        stream.codec_context.thread_count = decoding.threads
        stream.codec_context.thread_type = "AUTO"
        reader = _Reader(container, stream, video, decoding)
        for number, seconds, frame in reader.frames():
            yield Frame(number, seconds, DecodedPixels(frame, size))
        reader.warn_of_damage()


def nominal_fps(stream: VideoStream) -> float:
    """The frame rate that the headers claim; used only where there are no timestamps."""
    in_container = stream.average_rate or stream.guessed_rate
    rate = stream.codec_context.framerate if is_raw(stream) else in_container
    return float(rate) if rate and 0 < rate <= 1000 else _DEFAULT_FPS


class _Reader:
    def __init__(
        self, container: InputContainer, stream: VideoStream, video: VideoFile, decoding: Decoding
    ) -> None:
        self._container, self._stream, self._video = container, stream, video
        self._fps = decoding.fps or (video.fps if is_raw(stream) else None)
        self._max_gap_seconds = decoding.max_gap_seconds
        self._repair = TimestampRepair(stream, video.fps)
        self._waiting: list[int] = []  # timestamps of packets whose frames have not come out
        self._damaged_packets = 0
        self._seconds = 0.0

    def frames(self) -> Iterator[tuple[int, float, av.VideoFrame]]:
        codec, tick = self._stream.codec_context, float(self._stream.time_base or 0)
        number, origin = 0, None
        for frame in self._decoded():
            due = self._take_due(frame)
            if not due:
                continue
            if origin is None:
                origin, due = due[-1], due[-1:]
                if self._max_gap_seconds and self._repair.has_presentation_times:
                    codec.skip_frame = "NONREF"
            number += len(due)
            seconds = (number - 1) / self._fps if self._fps else (due[-1] - origin) * tick
            if len(due) > 1 and seconds - self._seconds > self._max_gap_seconds:
                codec.skip_frame = "DEFAULT"
            self._seconds = seconds
            yield number, seconds, frame

    def warn_of_damage(self) -> None:
        path, promised = self._video.path, self._video.seconds or 0
        if self._damaged_packets:
            log.warning("%s: damaged in %d places; kept what decodes", path, self._damaged_packets)
        elif not (self._fps or self._repair.jumps) and self._seconds < promised * 0.95 - 1:
            message = "%s: cut off at %.1f s of %.1f s; kept what decodes"
            log.warning(message, path, self._seconds, promised)
        if self._repair.jumps:
            message = "%s: its timestamps jump in %d places; time was carried on across them"
            log.warning(message, path, self._repair.jumps)

    def _take_due(self, frame: av.VideoFrame) -> list[int]:
        """The timestamps of this frame and of the undecoded ones just before it."""
        if frame.pts is None or not self._repair.has_presentation_times:
            return [heapq.heappop(self._waiting)] if self._waiting else []
        due = []
        while self._waiting and self._waiting[0] <= frame.pts:
            due.append(heapq.heappop(self._waiting))
        return due

    def _decoded(self) -> Iterator[av.VideoFrame]:
        try:
            for packet in self._container.demux(self._stream):
                if packet.size:
                    heapq.heappush(self._waiting, self._repair.mend(packet))
                    yield from self._decode(packet)
        except av.FFmpegError:
            self._damaged_packets += 1
        yield from self._decode(None)

    def _decode(self, packet: "av.Packet[VideoStream] | None") -> list[av.VideoFrame]:
        try:
            frames = self._stream.codec_context.decode(packet)
        except av.FFmpegError:
            self._damaged_packets += 1
            return []
        is_damaged = packet is not None and packet.is_corrupt
        self._damaged_packets += is_damaged or any(frame.is_corrupt for frame in frames)
        return frames


def _open(path: Path) -> InputContainer:
    try:
        if (size := path.stat().st_size) == 0:
            raise InputError(f"{path}: the file is empty")
        if size > MAX_FILE_BYTES:
            raise InputError(f"{path}: over the limit of {MAX_FILE_BYTES >> 40} TiB for one file")
        return av.open(f"file:{path}", options=_OPTIONS, metadata_errors="replace")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    except av.FFmpegError as error:
        cause = "not a video, or cut off before its index was written"
        raise InputError(f"{path}: {cause} ({error.strerror})") from error


def _video_stream(container: InputContainer, path: Path) -> VideoStream:
    cover = av.stream.Disposition.attached_pic
    streams = [s for s in container.streams.video if s.codec_context and not s.disposition & cover]
    if not streams or streams[0].codec_context.name in _STILL_CODECS:
        raise InputError(f"{path}: it holds no video that can be decoded")
    stream = max(streams, key=lambda s: s.width * s.height)
    check_frame_size((stream.width, stream.height), str(path))
    return stream


def check_frame_size(size: Size, name: str) -> None:
    if max(size) > MAX_FRAME_SIDE:
        limit = f"the limit of {MAX_FRAME_SIDE} pixels a side"
        raise InputError(f"{name}: its {size[0]}x{size[1]} frames are over {limit}")


def _first_frame(container: InputContainer, stream: VideoStream) -> av.VideoFrame | None:
    stream.codec_context.thread_count = 1
    packets = container.demux(stream)
    for _ in range(_PROBED_PACKETS):
        try:
            for frame in next(packets).decode():
                return frame
        except av.FFmpegError:
            continue
        except StopIteration:
            break
    return None


def _stated_seconds(container: InputContainer) -> float | None:
    duration, start = container.duration or 0, container.start_time or 0
    if "matroska" in container.format.name and duration > start:  # it states where it ends
        duration -= start
    return duration / av.time_base or None


def _creation_time(container: InputContainer) -> datetime | None:
    tags = {name.lower(): value for name, value in container.metadata.items()}
    try:
        created = datetime.fromisoformat(tags.get("creation_time", ""))
    except ValueError:
        return None
    if created.year < _EARLIEST_PLAUSIBLE_YEAR:
        return None
    return created if created.tzinfo else created.replace(tzinfo=UTC)
