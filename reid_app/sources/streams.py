"""Reads RTSP and HTTP cameras: on the wall clock, dropping frames rather than falling behind."""

import errno
import queue
import ssl
import threading
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Self, cast

import av
from av.container import InputContainer
from av.video.stream import VideoStream

from reid_app.config.secrets import expand, redact
from reid_app.errors import InputError, ReidError
from reid_app.sources.frames import DecodedPixels, Frame
from reid_app.sources.timestamps import WallClock, is_raw
from reid_app.sources.video import MAX_FRAME_SIDE, packets_of, pixel_aspect

_OPEN_SECONDS = 15.0
SILENCE_SECONDS = 5.0  # with nothing for this long, the camera has hung
_MAX_FRAME_LAG_SECONDS = 1.0  # older frames are decoded but not passed on
_MAX_DECODE_LAG_SECONDS = 3.0  # older ones are not even decoded, up to the next keyframe
_MAX_UNDECODED_SECONDS = 30.0
_MAX_QUEUED_PACKETS = 400  # 3 s at over 100 fps, so any before these would be skipped anyway
_OPTIONS = {
    "rtsp_transport": "tcp",  # UDP loses packets, and with them plates
    "allowed_media_types": "video",
    "analyzeduration": "500000",
    "protocol_whitelist": "rtsp,rtsps,rtp,udp,tcp,tls,http,https,httpproxy,crypto",
}
_UNTIMED_FORMATS = ("mpjpeg", "mjpeg")  # their timestamps only count frames
_SEGMENTED_FORMATS = ("hls", "dash")  # they arrive in bursts, and are played at their own pace


class StreamError(ReidError):
    """The connection failed or ended. The message never holds the URL."""


@dataclass(frozen=True)
class _Arrival:
    packet: "av.Packet[VideoStream]"
    monotonic: float
    number: int  # from 1


class Connection:
    """One connection. A thread takes packets as they come, so their age is always known."""

    def __init__(self, url: str, verify_tls: bool | Path = False) -> None:
        timeouts, options = (_OPEN_SECONDS, SILENCE_SECONDS), _OPTIONS | _tls_options(verify_tls)
        try:
            container = av.open(url, options=options, timeout=timeouts, metadata_errors="replace")
        except (av.FFmpegError, ValueError) as error:
            if verify_tls and getattr(error, "errno", None) == errno.EIO:  # all that FFmpeg says
                raise StreamError(
                    "its certificate is not trusted, is out of date or names another host, "
                    "or it does not speak TLS"
                ) from None
            raise StreamError(_cause(error)) from None
        if verify_tls and container.format.name in _SEGMENTED_FORMATS:
            container.close()
            raise StreamError("FFmpeg cannot check the certificates of an HLS or DASH stream")
        if not container.streams.video or container.streams.video[0].codec_context is None:
            container.close()
            raise StreamError("it sends no video that can be decoded")
        self._decoder = _decoder_for(container.streams.video[0])
        self._stated_aspect = container.streams.video[0].sample_aspect_ratio
        self._arrivals: queue.SimpleQueue[_Arrival | str] = queue.SimpleQueue()
        self._closed = threading.Event()
        self.received = self.dropped = 0
        self.lag_seconds = 0.0  # since the latest frame arrived
        threading.Thread(target=self._receive, args=(container,), daemon=True).start()

    def frames(self) -> Iterator[tuple[float, av.VideoFrame]]:
        """Fresh frames and the times they were taken, until a `StreamError`."""
        is_skipping, decoded_at = False, time.monotonic()
        while isinstance(arrival := self._arrivals.get(), _Arrival):
            if unread := arrival.number - self.received - 1:
                self.dropped += unread
                is_skipping = True
            self.received = arrival.number
            self.lag_seconds = lag = time.monotonic() - arrival.monotonic
            is_skipping &= not arrival.packet.is_keyframe
            if is_skipping := is_skipping or lag > _MAX_DECODE_LAG_SECONDS:
                self.dropped += 1
                decoded_at = time.monotonic()
                continue
            for frame in self._decode(arrival.packet):
                decoded_at = time.monotonic()
                if lag > _MAX_FRAME_LAG_SECONDS or frame.pts is None:
                    self.dropped += 1
                else:
                    yield frame.pts / av.time_base, frame
            if time.monotonic() - decoded_at > _MAX_UNDECODED_SECONDS:
                raise StreamError("what it sends cannot be decoded")
        raise StreamError(arrival)

    def pixel_aspect(self, frame: av.VideoFrame) -> Fraction:
        """Width to height, before the frame is turned."""
        stated = self._stated_aspect or self._decoder.sample_aspect_ratio
        return pixel_aspect(stated, (frame.width, frame.height))

    def close(self) -> None:
        self._closed.set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _decode(self, packet: "av.Packet[VideoStream]") -> list[av.VideoFrame]:
        try:
            return self._decoder.decode(packet)
        except av.FFmpegError:
            return []  # a damaged picture; the next keyframe mends it

    def _receive(self, container: InputContainer) -> None:
        cause = "the stream ended"
        try:
            for arrival in self._timed_packets(container):
                if self._closed.is_set():
                    break
                self._arrivals.put(arrival)
                if self._arrivals.qsize() > _MAX_QUEUED_PACKETS:  # the reader is held up
                    with suppress(queue.Empty):
                        self._arrivals.get_nowait()
        except av.FFmpegError as error:
            cause = _cause(error)
        finally:
            self._arrivals.put(cause)
            container.close()

    def _timed_packets(self, container: InputContainer) -> Iterator[_Arrival]:
        """Each packet's `pts` becomes its time in microseconds, which the decoder hands on."""
        stream, clock = container.streams.video[0], WallClock()
        is_timed = not (is_raw(stream) or container.format.name in _UNTIMED_FORMATS)
        tick = float(stream.time_base or 0)
        packets = packets_of(container, stream)
        for number, packet in enumerate(_with_whole_keyframes(packets) if is_timed else packets, 1):
            shown = packet.pts * tick if is_timed and packet.pts is not None else None
            if shown is not None and container.format.name in _SEGMENTED_FORMATS:
                self._closed.wait(clock.early_seconds(shown, time.time()))
            packet.pts = round(clock.time_of(shown, time.time()) * av.time_base)
            packet.dts = None
            yield _Arrival(packet, time.monotonic(), number)


def first_frame(url: str, rotate: int = 0, verify_tls: bool | Path = False) -> Frame:
    """One picture from a camera, for checking its settings."""
    try:
        with closing(Connection(expand(url), verify_tls)) as connection:
            return Frame(1, 0.0, DecodedPixels(next(connection.frames())[1], rotate=rotate))
    except StreamError as error:
        raise InputError(f"{redact(url)}: {error}") from None


def _tls_options(verify_tls: bool | Path) -> dict[str, str]:
    """Most cameras sign their own certificates, so none is checked unless the site asks."""
    if isinstance(verify_tls, Path):
        try:
            ssl.create_default_context(cafile=verify_tls)
        except OSError as error:
            raise InputError(
                f"{verify_tls}: not a PEM file of certificates that can be read"
            ) from error
        return {"tls_verify": "1", "ca_file": str(verify_tls)}
    if not verify_tls:
        return {"tls_verify": "0"}
    import certifi

    # The FFmpeg in PyAV's wheels does not know where this system keeps its authorities.
    return {"tls_verify": "1", "ca_file": ssl.get_default_verify_paths().cafile or certifi.where()}


def _with_whole_keyframes(
    packets: "Iterator[av.Packet[VideoStream]]",
) -> "Iterator[av.Packet[VideoStream]]":
    """Some servers repeat the codec's headers before each slice of a keyframe.

    FFmpeg then cuts it into packets, and decodes each as a picture with the rest smeared over.
    """
    held = None
    for packet in packets:
        is_timed_key = packet.is_keyframe and packet.pts is not None
        if held is not None and is_timed_key and held.pts in (packet.pts, None):
            whole = cast("av.Packet[VideoStream]", av.Packet(bytes(held) + bytes(packet)))
            whole.pts, whole.is_keyframe = packet.pts, True
            held = whole
            continue
        if held is not None:
            yield held
        held = packet if packet.is_keyframe else None
        if held is None:
            yield packet


def _decoder_for(stream: VideoStream) -> av.VideoCodecContext:
    """Not the stream's own, which the receiving thread frees when it closes the connection."""
    decoder = av.CodecContext.create(stream.codec_context.name, "r")
    assert isinstance(decoder, av.VideoCodecContext)
    decoder.extradata = stream.codec_context.extradata
    decoder.thread_count = 1
    decoder.options = {"max_pixels": str(MAX_FRAME_SIDE**2)}
    return decoder


def _cause(error: Exception) -> str:
    if isinstance(error, av.ExitError):
        return "it stopped answering"
    return (error.strerror if isinstance(error, av.FFmpegError) else None) or "not a usable URL"
