"""Mends packet timestamps that are missing, run backwards or leap, before they are decoded."""

import av
from av.video.stream import VideoStream

# A shorter gap is time that really passed: dropped frames, or recording on motion only.
_MAX_GAP_SECONDS = 3600.0
_MAX_TRANSPORT_GAP_SECONDS = 60.0  # transport streams restart their clock wherever they are joined
_DECODE_ORDER_ONLY = ("avi",)


class TimestampRepair:
    def __init__(self, stream: VideoStream, fps: float) -> None:
        form, flags = stream.container.format, av.format.Flags
        tick = float(stream.time_base or 1)
        is_transport = form.flags & flags.ts_discont.value
        self._max_gap = (_MAX_TRANSPORT_GAP_SECONDS if is_transport else _MAX_GAP_SECONDS) / tick
        self._step = max(round(1 / fps / tick), 1)
        self._shift = 0
        self._last_decoded: int | None = None
        self._last_shown = 0
        self.jumps = 0
        self.has_presentation_times = not (
            form.name in _DECODE_ORDER_ONLY or form.flags & flags.no_timestamps.value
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
