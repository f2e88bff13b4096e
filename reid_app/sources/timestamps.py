"""Turns packet timestamps, which may be missing, run backwards or leap, into a sound clock."""

import math
from collections.abc import Iterator
from typing import TypeAlias

import av
from av.format import Flags
from av.video.stream import VideoStream

Packet: TypeAlias = "av.Packet[VideoStream]"

# A shorter gap is time that really passed: dropped frames, or recording on motion only.
MAX_PAUSE_SECONDS = 86_400.0
_MAX_TRANSPORT_GAP_SECONDS = 60.0  # transport streams restart their clock wherever they are joined
_MAX_SURE_GAP_SECONDS = 10.0
_DECODE_ORDER_ONLY = ("avi",)
_MAX_DRIFT = 0.005  # seconds a second by which a camera's clock may run slow
_MAX_NETWORK_DELAY_SECONDS = 12.0  # a frame that seems later than this shows a clock that jumped


def is_raw(stream: VideoStream) -> bool:
    """Whether this is a bare H.264 or H.265 stream, which has no timestamps."""
    return Flags.no_timestamps in Flags(stream.container.format.flags)


class TimestampRepair:
    def __init__(self, stream: VideoStream, fps: float) -> None:
        tick = float(stream.time_base or 1)
        is_transport = stream.container.format.name == "mpegts"
        self._max_gap = (_MAX_TRANSPORT_GAP_SECONDS if is_transport else MAX_PAUSE_SECONDS) / tick
        self._max_sure_gap = _MAX_SURE_GAP_SECONDS / tick
        self._step = max(round(1 / fps / tick), 1)
        self._shift = 0
        self._last_decoded: int | None = None
        self._last_shown = 0
        self.jumps = 0
        self.has_presentation_times = not (
            stream.container.format.name in _DECODE_ORDER_ONLY or is_raw(stream)
        )

    def mended(self, packets: Iterator[Packet]) -> Iterator[tuple[int, Packet]]:
        """The packets, put on one continuous clock, and the time of each on it."""
        for packet in packets:
            # A pause is believed only if the next packet agrees: damage can garble one timestamp.
            following = next(packets, None) if self._gap(packet) > self._max_sure_gap else None
            is_stray = following is not None and self._gap(following) < self._gap(packet) / 2
            yield self._mend(packet, is_stray), packet
            if following is not None:
                yield self._mend(following, is_stray=False), following

    def _mend(self, packet: Packet, is_stray: bool) -> int:
        decoded = packet.dts
        shown = packet.pts if self.has_presentation_times else decoded
        if shown is None:
            shown = self._last_shown + self._step - self._shift
        if decoded is not None:
            if is_stray or not -self._step <= self._gap(packet) <= self._max_gap:
                self._shift = self._last_shown + self._step - shown
                self.jumps += 1
            self._last_decoded = packet.dts = decoded + self._shift
        packet.pts = shown + self._shift
        self._last_shown = max(self._last_shown, packet.pts)
        return packet.pts

    def _gap(self, packet: Packet) -> int:
        if self._last_decoded is None or packet.dts is None:
            return 0
        return packet.dts + self._shift - self._last_decoded


class WallClock:
    """Puts a live stream's timestamps on this machine's clock.

    The network only ever delays a frame, so the least delayed ones show the offset between the
    two clocks. The timestamps then keep the spacing that the network's jitter loses.
    """

    def __init__(self) -> None:
        self._offset = math.inf
        self._last_arrival = 0.0

    def time_of(self, shown: float | None, arrival: float) -> float:
        if shown is None:
            return arrival
        allowed = self._offset + _MAX_DRIFT * max(arrival - self._last_arrival, 0)
        seen = arrival - shown
        self._offset = seen if seen > allowed + _MAX_NETWORK_DELAY_SECONDS else min(seen, allowed)
        self._last_arrival = arrival
        return shown + self._offset

    def early_seconds(self, shown: float, now: float) -> float:
        """How long before its time a frame has come; 0 if the stream's clock has jumped."""
        early = shown + self._offset - now
        return early if 0 < early < _MAX_NETWORK_DELAY_SECONDS else 0.0
