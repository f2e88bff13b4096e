"""Mends packet timestamps that are missing, run backwards or leap, before they are decoded."""

import av
from av.format import Flags
from av.video.stream import VideoStream

# A shorter gap is time that really passed: dropped frames, or recording on motion only.
_MAX_GAP_SECONDS = 3600.0
_MAX_TRANSPORT_GAP_SECONDS = 60.0  # transport streams restart their clock wherever they are joined
_DECODE_ORDER_ONLY = ("avi",)


def is_raw(stream: VideoStream) -> bool:
    """Whether this is a bare H.264 or H.265 stream, which has no timestamps."""
    return Flags.no_timestamps in Flags(stream.container.format.flags)


class TimestampRepair:
    def __init__(self, stream: VideoStream, fps: float) -> None:
        tick = float(stream.time_base or 1)
        is_transport = Flags.ts_discont in Flags(stream.container.format.flags)
        self._max_gap = (_MAX_TRANSPORT_GAP_SECONDS if is_transport else _MAX_GAP_SECONDS) / tick
        self._step = max(round(1 / fps / tick), 1)
        self._shift = 0
        self._last_decoded: int | None = None
        self._last_shown = 0
        self.jumps = 0
        self.has_presentation_times = not (
            stream.container.format.name in _DECODE_ORDER_ONLY or is_raw(stream)
        )

    def mend(self, packet: "av.Packet[VideoStream]") -> int:
        """Put the packet on one continuous clock, and return its time on it."""
        decoded = packet.dts
        shown = packet.pts if self.has_presentation_times else decoded
        if shown is None:
            shown = self._last_shown + self._step - self._shift
        if decoded is not None:
            if self._is_jump(decoded + self._shift):
                self._shift = self._last_shown + self._step - shown
                self.jumps += 1
            self._last_decoded = packet.dts = decoded + self._shift
        packet.pts = shown + self._shift
        self._last_shown = max(self._last_shown, packet.pts)
        return packet.pts

    def _is_jump(self, decoded: int) -> bool:
        if self._last_decoded is None:
            return False
        return not -self._step <= decoded - self._last_decoded <= self._max_gap
