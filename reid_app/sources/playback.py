"""Plays consecutive clips as one recording, from its start or from any moment of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from reid_app.sources.decoding import VideoReader
from reid_app.sources.frames import DecodedPixels, Frame, View
from reid_app.sources.placement import Placement
from reid_app.sources.video import Decoding, VideoFile

_SAME_MOMENT_SECONDS = 0.001


class Cue(NamedTuple):
    """Where a clip fell in its recording, so that it can be played without the ones before."""

    zero_seconds: float  # of its first frame
    from_seconds: float  # later than that if it begins by repeating the previous clip
    frames_before: int  # added to its frames' own numbers
    stated_seconds: float  # by its name or tag, which may be a little out
    thinned_packets: int | None = None  # see `VideoReader`


class Playback:
    """`cues` are those that an earlier playback found, for the first clips or for all."""

    def __init__(
        self, placement: Placement, view: View, decoding: Decoding, cues: Sequence[Cue] = ()
    ) -> None:
        self._placement, self._view, self._decoding = placement, view, decoding
        self.cues = list(cues)

    def frames(self, from_seconds: float = 0.0) -> Iterator[Frame]:
        begun = [index for index, cue in enumerate(self.cues) if cue.from_seconds <= from_seconds]
        frames_played, end = 0, 0.0
        for index in range(max(begun, default=0), len(self._placement.clips)):
            video = self._placement.clips[index]
            if index == len(self.cues):
                self.cues.append(self._cue(index, frames_played, end))
            cue, start = self.cues[index], max(from_seconds, self.cues[index].from_seconds)
            reader = VideoReader(video, self._decoding, cue.thinned_packets)
            number, seconds = 0, 0.0
            for number, seconds, picture in reader.frames(start - cue.zero_seconds):
                if reader.thinned_packets != cue.thinned_packets:
                    cue = self.cues[index] = cue._replace(thinned_packets=reader.thinned_packets)
                if cue.zero_seconds + seconds >= start - _SAME_MOMENT_SECONDS:
                    pixels = DecodedPixels(picture, *self._view)
                    yield Frame(cue.frames_before + number, cue.zero_seconds + seconds, pixels)
            frames_played = max(frames_played, cue.frames_before + number)
            end = max(end, cue.zero_seconds + seconds + reader.frame_seconds)

    def _cue(self, index: int, frames_played: int, previous_end: float) -> Cue:
        stated = self._placement.stated_seconds(index)
        if stated is not None and self.cues:  # clips before the first may have been deleted
            stated += self.cues[0].stated_seconds
        zero = self._placement.start_seconds(stated, previous_end)
        repeated = self._frames_within(self._placement.clips[index], previous_end - zero)
        stated = zero if stated is None else stated
        return Cue(zero, max(zero, previous_end), frames_played - repeated, stated)

    def _frames_within(self, video: VideoFile, seconds: float) -> int:
        count = 0
        if seconds > 0:
            reader = VideoReader(video, replace(self._decoding, max_gap_seconds=0, warns=False))
            for number, shown, _ in reader.frames(seconds):
                if shown >= seconds - _SAME_MOMENT_SECONDS:
                    return number - 1
                count = number
        return count
