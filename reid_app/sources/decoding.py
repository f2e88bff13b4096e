"""Decodes one video file, as recorders really write them, into numbered and timed frames."""

import heapq
import logging
from collections.abc import Iterator
from itertools import chain
from typing import TypeAlias

import av
from av.container import InputContainer
from av.video.stream import VideoStream

from reid_app.sources.timestamps import MAX_PAUSE_SECONDS, Packet, TimestampRepair, is_raw
from reid_app.sources.video import Decoding, VideoFile, open_video, packets_of, video_stream

log = logging.getLogger(__name__)

_SEEK_MARGIN_SECONDS = 1.0  # an index goes by the order of decoding, not of showing
_MAX_HELD_PACKETS = 3000  # bounds memory in a file that has almost no keyframes
_Timed: TypeAlias = tuple[int, Packet]


class VideoReader:
    """Gives whatever decodes, in order. Frames that do not, or are passed over, take a number.

    `thinned_packets` is how many packets had been read when passing over frames had to stop.
    Given that, a reader that seeks gives the very frames that one from the start gave.
    """

    def __init__(
        self, video: VideoFile, decoding: Decoding, thinned_packets: int | None = None
    ) -> None:
        self._video, self._decoding = video, decoding
        self.thinned_packets = thinned_packets
        self.frame_seconds = 1 / (decoding.fps or video.fps)  # how long the last frame lasts
        self._waiting: list[int] = []  # timestamps of packets whose frames have not come out
        self._origin: int | None = None  # the timestamp of the first frame
        self._packets = self._number = self._damaged_packets = 0
        self._seconds: float | None = None

    def frames(self, from_seconds: float = 0.0) -> Iterator[tuple[int, float, av.VideoFrame]]:
        """The first frames, then all from the last keyframe before `from_seconds`."""
        with open_video(self._video.path) as container:
            self._container: InputContainer = container
            self._stream: VideoStream = video_stream(container, self._video.path)
            codec = self._stream.codec_context
            # Threads delay the frames that show when to stop thinning, which would change results.
            may_thin = self._decoding.max_gap_seconds and codec.has_b_frames
            codec.thread_count = 1 if may_thin else self._decoding.threads
            codec.thread_type = "AUTO"
            self._fps = self._decoding.fps or (self._video.fps if is_raw(self._stream) else None)
            self._tick = float(self._stream.time_base or 0)
            for packet in chain(self._wanted_packets(from_seconds), [None]):
                for frame in self._decode(packet):
                    if (seconds := self._count(frame)) is not None:
                        yield self._number, seconds, frame
        if self._decoding.warns:
            self._warn_of_damage()

    def _wanted_packets(self, from_seconds: float) -> Iterator[Packet]:
        timed = self._timed_packets()
        while self._origin is None and (first := next(timed, None)):
            yield self._admit(first)
        if self._origin is not None and from_seconds > 2 * _SEEK_MARGIN_SECONDS:
            timed = self._seek(from_seconds) or self._from_keyframe(timed, from_seconds)
        yield from map(self._admit, timed)

    def _timed_packets(self) -> Iterator[_Timed]:
        self._repair = TimestampRepair(self._stream, self._video.fps)
        try:
            yield from self._repair.mended(packets_of(self._container, self._stream))
        except av.FFmpegError:
            self._damaged_packets += 1

    def _admit(self, timed: _Timed) -> Packet:
        heapq.heappush(self._waiting, timed[0])
        may_thin = self._decoding.max_gap_seconds and self._repair.has_presentation_times
        if may_thin and self._origin is not None:
            thins = self.thinned_packets is None or self._packets < self.thinned_packets
            self._stream.codec_context.skip_frame = "NONREF" if thins else "DEFAULT"
        self._packets += 1
        return timed[1]

    def _seek(self, seconds: float) -> Iterator[_Timed] | None:
        """Jump by the file's index, if it has one that can be trusted."""
        name, index = self._container.format.name, self._stream.index_entries
        lists_every_frame = name.startswith("mov") and len(index) == self._stream.frames
        will_do = lists_every_frame or ("matroska" in name and not self._decoding.needs_numbers)
        if self._fps or not will_do or (self._video.seconds or 0) > MAX_PAUSE_SECONDS:
            return None
        target = (self._origin or 0) + round((seconds - _SEEK_MARGIN_SECONDS) / self._tick)
        try:
            self._container.seek(target, stream=self._stream)
        except av.FFmpegError:  # the file is cut off before there
            return None
        timed = self._timed_packets()
        if (first := next(timed, None)) is None:
            return timed
        position = index.search_timestamp(first[1].dts or 0, any_frame=True)
        self._restart_at(position if lists_every_frame else self._packets)
        return chain([first], timed)

    def _from_keyframe(self, timed: Iterator[_Timed], seconds: float) -> Iterator[_Timed]:
        """Pass over packets up to the last keyframe before then: reading is cheap, decoding not."""
        held: list[_Timed] = []
        for shown, packet in timed:
            frames_before = self._number + len(self._waiting) + len(held)
            is_past = self._time_of(frames_before + 1, shown) > seconds
            if packet.is_keyframe and not is_past:
                self._restart_at(self._packets + len(held))
                held.clear()
            held.append((shown, packet))
            if is_past or len(held) > _MAX_HELD_PACKETS:
                break
        return chain(held, timed)

    def _restart_at(self, packet_count: int) -> None:
        """Every packet before this one counts as a frame gone by."""
        self._number += len(self._waiting) + packet_count - self._packets
        self._packets, self._waiting, self._seconds = packet_count, [], None
        self._stream.codec_context.flush_buffers()

    def _decode(self, packet: "Packet | None") -> Iterator[av.VideoFrame]:
        try:
            frames = self._stream.codec_context.decode(packet)
        except av.FFmpegError:
            self._damaged_packets += 1
            return
        is_damaged = packet is not None and packet.is_corrupt
        self._damaged_packets += is_damaged or any(frame.is_corrupt for frame in frames)
        yield from frames

    def _count(self, frame: av.VideoFrame) -> float | None:
        """Number the frame, and give its time; None if no packet accounts for it."""
        due = self._take_due(frame)
        if not due:
            return None
        if self._origin is None:
            self._origin, due = due[-1], due[-1:]
        self._number += len(due)
        seconds = self._time_of(self._number, due[-1])
        if self._seconds is not None:
            is_too_thin = len(due) > 1 and seconds - self._seconds > self._decoding.max_gap_seconds
            if is_too_thin and self.thinned_packets is None:
                self.thinned_packets = self._packets
        if self._number > 1 and not self._fps:  # the mean, unless pauses have lengthened that
            self.frame_seconds = min(seconds / (self._number - 1), max(1 / self._video.fps, 1))
        self._seconds = seconds
        return seconds

    def _time_of(self, number: int, shown: int) -> float:
        return (number - 1) / self._fps if self._fps else (shown - (self._origin or 0)) * self._tick

    def _take_due(self, frame: av.VideoFrame) -> list[int]:
        """The timestamps of this frame and of the undecoded ones just before it."""
        if frame.pts is None or not self._repair.has_presentation_times:
            return [heapq.heappop(self._waiting)] if self._waiting else []
        due = []
        while self._waiting and self._waiting[0] <= frame.pts:
            due.append(heapq.heappop(self._waiting))
        return due

    def _warn_of_damage(self) -> None:
        path, promised, seconds = self._video.path, self._video.seconds or 0, self._seconds or 0
        if self._damaged_packets:
            log.warning("%s: damaged in %d places; kept what decodes", path, self._damaged_packets)
        elif not (self._fps or self._repair.jumps) and seconds < promised * 0.95 - 1:
            log.warning(
                "%s: cut off at %.1f s of %.1f s; kept what decodes", path, seconds, promised
            )
        if self._repair.jumps:
            message = "%s: its timestamps jump in %d places; time was carried on across them"
            log.warning(message, path, self._repair.jumps)
