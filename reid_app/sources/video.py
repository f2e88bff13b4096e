"""Opens one video file, and finds out what it holds."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from fractions import Fraction
from itertools import chain
from pathlib import Path

import av
from av.container import InputContainer
from av.video.stream import VideoStream

from reid_app.errors import InputError
from reid_app.records import Size
from reid_app.sources.frames import DecodedPixels
from reid_app.sources.timestamps import Packet, is_raw

MAX_FRAME_SIDE = 8192  # 8K video fits
MAX_FILE_BYTES = 2**40
_DEFAULT_FPS = 25.0
_PROBED_PACKETS = 600  # a file may begin in the middle of a group of pictures
_EARLIEST_PLAUSIBLE_YEAR = 2000  # a recorder whose clock was never set writes 1904 or 1970
_MIN_STRETCH = 1.15  # the 12:11 pixels of CIF video trouble neither detector nor reader
# The "1080N" and "Lite" modes of DVRs store every other column, and often do not say so.
_HALF_WIDTH_SIZES = ((944, 1080), (960, 1080), (1280, 1440), (1296, 1944))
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
    tagged_start: datetime | None  # with no zone if it is local time
    pixel_aspect: Fraction  # width to height, upright

    def started(self, zone: tzinfo) -> datetime | None:
        start = self.tagged_start
        return start if start is None or start.tzinfo else start.replace(tzinfo=zone)


@dataclass(frozen=True)
class Decoding:
    fps: float | None = None  # overrides the file's timestamps
    threads: int = 1
    # Frames that no other frame depends on are left undecoded, while that keeps gaps this short.
    max_gap_seconds: float = 0.0
    needs_numbers: bool = True  # if not, seeking is quicker in more kinds of file
    warns: bool = True


def probe(path: Path) -> VideoFile:
    with open_video(path) as container:
        stream = video_stream(container, path)
        frame = _first_frame(container, stream)
        if frame is None:
            raise InputError(f"{path}: no frame of it can be decoded")
        pixels, seconds = DecodedPixels(frame), _stated_seconds(container)
        aspect = pixel_aspect(stream.sample_aspect_ratio, (frame.width, frame.height))
        aspect = 1 / aspect if pixels.is_sideways else aspect
        start = _tagged_start(container, seconds)
        return VideoFile(path, pixels.size, nominal_fps(stream), seconds, start, aspect)


def pixel_aspect(stated: Fraction | None, size: Size) -> Fraction:
    """The shape of the stored pixels, or 1 if they are nearly square."""
    aspect = stated or Fraction(2 if size in _HALF_WIDTH_SIZES else 1)
    return aspect if _MIN_STRETCH <= max(aspect, 1 / aspect) <= 4 else Fraction(1)


def packets_of(container: InputContainer, stream: VideoStream) -> Iterator[Packet]:
    # At the end, PyAV trips over a stream that began after the file was opened, such as late sound.
    with suppress(IndexError):
        yield from (packet for packet in container.demux(stream) if packet.size)


def nominal_fps(stream: VideoStream) -> float:
    """The frame rate that the headers claim; used only where there are no timestamps."""
    in_container = stream.average_rate or stream.guessed_rate
    rate = stream.codec_context.framerate if is_raw(stream) else in_container
    return float(rate) if rate and 0 < rate <= 1000 else _DEFAULT_FPS


def open_video(path: Path) -> InputContainer:
    try:
        if (size := path.stat().st_size) == 0:
            raise InputError(f"{path}: the file is empty")
        if size > MAX_FILE_BYTES:
            raise InputError(f"{path}: over the limit of {MAX_FILE_BYTES >> 40} TiB for one file")
        return av.open(f"file:{path}", options=_OPTIONS, metadata_errors="replace")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    except av.FFmpegError as error:
        raise InputError(
            f"{path}: not a video, or cut off before its index was written ({error.strerror})"
        ) from error


def video_stream(container: InputContainer, path: Path) -> VideoStream:
    cover = av.stream.Disposition.attached_pic
    streams = [s for s in container.streams.video if s.codec_context and not s.disposition & cover]
    if not streams or streams[0].codec_context.name in _STILL_CODECS:
        raise InputError(f"{path}: it holds no video that can be decoded")
    stream = max(streams, key=lambda s: s.width * s.height)
    check_frame_size((stream.width, stream.height), str(path))
    return stream


def check_frame_size(size: Size, name: str) -> None:
    if max(size) > MAX_FRAME_SIDE:
        raise InputError(
            f"{name}: its {size[0]}x{size[1]} frames are over the limit of "
            f"{MAX_FRAME_SIDE} pixels a side"
        )


def _first_frame(container: InputContainer, stream: VideoStream) -> av.VideoFrame | None:
    stream.codec_context.thread_count = 1
    packets = chain(packets_of(container, stream), [None])
    for _ in range(_PROBED_PACKETS):
        try:
            for frame in stream.codec_context.decode(next(packets)):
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


def _tagged_start(container: InputContainer, seconds: float | None) -> datetime | None:
    if container.format.name == "dhav":  # Dahua stamps each frame with the local time
        first = (container.streams.video[0].start_time or 0) / 1000
        start = datetime.fromtimestamp(first, UTC).replace(tzinfo=None)
        return start if start.year > _EARLIEST_PLAUSIBLE_YEAR else None
    tags = {name.lower(): value for name, value in container.metadata.items()}
    # An iPhone's own tag survives the edits and exports that renew the usual one.
    written = tags.get("com.apple.quicktime.creationdate") or tags.get("creation_time", "")
    try:
        created = datetime.fromisoformat(written)
    except ValueError:
        return None
    if created.year < _EARLIEST_PLAUSIBLE_YEAR:
        return None
    is_android = any(name.startswith("com.android.") for name in tags)  # it tags the end
    return created - timedelta(seconds=round(seconds or 0, 3)) if is_android else created
