"""A camera's recorded pictures: one video, consecutive clips, or a folder of frames."""

import glob
import hashlib
import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import tzinfo
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

from reid_app.errors import InputError
from reid_app.records import Size
from reid_app.sources.frames import FilePixels, Frame, View, turned
from reid_app.sources.named_times import times_in_paths
from reid_app.sources.placement import Placement, natural_order, place_clips
from reid_app.sources.playback import Cue, Playback
from reid_app.sources.video import Decoding, VideoFile, check_frame_size, probe
from reid_app.vision.images import read_image, size_of

log = logging.getLogger(__name__)

VIDEO_SUFFIXES = frozenset(
    (
        *(".3gp", ".asf", ".avi", ".dav", ".flv", ".m2ts", ".m4v", ".mkv", ".mov", ".mp4", ".mpeg"),
        *(".mpg", ".mts", ".ts", ".webm", ".wmv", ".264", ".265", ".h264", ".h265", ".hevc"),
    )
)
ANNOTATED_ENDING = "-annotated.mp4"
_PICTURE_SUFFIXES = frozenset((".bmp", ".jpeg", ".jpg", ".png", ".tif", ".tiff", ".webp"))
_HEADER_SLACK_SECONDS = 2.0
_SAMPLED_PICTURES = 200
_MAX_FRAME_JITTER_SECONDS = 2.0
_STILLS_PAUSE_SHARE = 0.2  # with a pause after every few pictures, no vehicle can be tracked
_FINGERPRINT_BYTES = 1 << 20


@dataclass(frozen=True)
class Footage:
    """Files in playing order, each of which has been opened."""

    files: tuple[Path, ...]
    placement: Placement | None  # None for a folder of frames
    size: Size  # upright
    fps: float
    rotate: int = 0
    pixel_aspect: Fraction = Fraction(1)  # width to height, upright
    cues: tuple[Cue, ...] = ()  # where an earlier run found its clips to fall

    @property
    def videos(self) -> tuple[VideoFile, ...]:
        return self.placement.clips if self.placement else ()

    @property
    def seconds(self) -> float | None:
        """From its first frame to its last, pauses included, as far as headers tell."""
        return self.spans()[-1][1] or None

    def spans(self) -> list[tuple[float, float]]:
        """The seconds that each clip covers, as far as headers tell."""
        if self.placement is None:
            return [(0.0, len(self.files) / self.fps)]
        shift = self.cues[0].zero_seconds if self.cues else 0.0
        return [(shift + cue.from_seconds, shift + end) for cue, end in self.estimated_cues()]

    def estimated_cues(self) -> list[tuple[Cue, float]]:
        """Each clip's cue and the second at which it ends, by the headers alone."""
        cues, frames, end = [], 0, 0.0
        for index, video in enumerate(self.videos):
            assert self.placement
            zero = self.placement.start_seconds(self.placement.stated_seconds(index), end)
            rate = video.fps if self.fps == self.videos[0].fps else self.fps
            count = (video.seconds or 0) * video.fps
            cue = Cue(zero, max(zero, end), frames - round(max(end - zero, 0) * rate), zero)
            frames, end = cue.frames_before + round(count), max(end, zero + count / rate)
            cues.append((cue, end))
        return cues

    def shows(self, number: int, seconds: float) -> bool:
        """Whether, as the clips are placed now, that frame could fall at that second."""
        begun = [cue for cue, _ in self.estimated_cues() if cue.frames_before < number]
        return (
            not begun
            or seconds >= begun[-1].zero_seconds - _HEADER_SLACK_SECONDS * len(begun) ** 0.5
        )

    def without_pauses(self) -> "Footage":
        if self.placement is None:
            return self
        return replace(self, placement=Placement(self.videos, (None,) * len(self.videos), None))

    def play(self, decoding: Decoding | None = None) -> "Playback | Slideshow":
        if self.placement is None:
            return Slideshow(self)
        view = View(self.size, self.rotate)
        return Playback(self.placement, view, decoding or Decoding(), self.cues)

    def frames(self, decoding: Decoding | None = None, from_seconds: float = 0) -> Iterator[Frame]:
        return self.play(decoding).frames(from_seconds)


@dataclass(frozen=True)
class Slideshow:
    """Plays a folder of frames."""

    footage: Footage
    cues: Sequence[Cue] = ()

    def frames(self, from_seconds: float = 0.0) -> Iterator[Frame]:
        footage = self.footage
        for index, path in enumerate(footage.files):
            if (seconds := index / footage.fps) >= from_seconds:
                yield Frame(index + 1, seconds, FilePixels(path, footage.size, footage.rotate))


def open_footage(
    source: str, fps: float | None, timezone: tzinfo, rotate: int = 0, month_first: bool = False
) -> Footage:
    """`timezone` and `month_first` say how to read the times in the clips' names."""
    files = list_files(source)
    if videos := [path for path in files if is_video(path)]:
        placement = place_clips(_probe_clips(videos), timezone, month_first)
        first, paths = placement.clips[0], tuple(clip.path for clip in placement.clips)
        aspect = 1 / first.pixel_aspect if rotate % 180 else first.pixel_aspect
        return Footage(
            paths, placement, turned(first.size, rotate), fps or first.fps, rotate, aspect
        )
    if pauses := _pause_share(files, timezone):
        if fps is None or pauses >= _STILLS_PAUSE_SHARE:
            raise InputError(
                f"{source}: by their names these are photos of passing vehicles, so write `stills` "
                "in place of `source`. The frames of a video need `fps`, and few pauses"
            )
        log.warning(
            "%s: the times in these pictures' names are uneven, but they are played at `fps`. "
            "If they are photos of passing vehicles, write `stills` in place of `source`",
            source,
        )
    if fps is None:
        raise InputError(f"{source}: pictures carry no times, so this camera needs `fps`")
    size = size_of(read_image(files[0]))
    check_frame_size(size, str(files[0]))
    return Footage(tuple(files), None, turned(size, rotate), fps, rotate)


def fingerprint(files: Sequence[Path], cut_to: int | None = None) -> str:
    """Tells files apart by their size, start and end, without reading hours of video.

    With `cut_to`, it is the fingerprint that a growing file had at that size.
    """
    digest = hashlib.sha256()
    for path in files:
        size = path.stat().st_size if cut_to is None else cut_to
        length = min(size, _FINGERPRINT_BYTES)
        digest.update(size.to_bytes(8, "big"))
        with path.open("rb") as file:
            digest.update(file.read(length))
            file.seek(size - length)
            digest.update(file.read(length))
    return digest.hexdigest()


def list_files(source: str) -> list[Path]:
    """The videos and pictures that a source names, in natural order."""
    path = Path(source)
    if path.is_file():
        return [path]
    if path.is_dir():
        # A camera's memory card keeps its clips in folders by day and hour.
        files = _media(path.iterdir()) or [f for f in _media(path.rglob("*")) if is_video(f)]
    elif glob.has_magic(source):
        folder = next(parent for parent in path.parents if parent.is_dir())
        files = _media(folder.glob(str(path.relative_to(folder))))
    else:
        raise InputError(f"{source}: {'not a regular file' if path.exists() else 'no such file'}")
    if not files and path.is_dir() and _media(path.rglob("*")):
        raise InputError(
            f"{source}: it has pictures only in its folders. If they are photos of passing "
            "vehicles, write `stills` in place of `source`"
        )
    if not files:
        raise InputError(f"{source}: no videos or pictures there")
    return sorted(files, key=natural_order)


def _pause_share(pictures: Sequence[Path], timezone: tzinfo) -> float:
    """Of the gaps between the times in their names, those too long for the frames of a video."""
    named = times_in_paths(pictures[:_SAMPLED_PICTURES], timezone)
    times = sorted(one.time.timestamp() for one in named if one)
    gaps = [later - earlier for earlier, later in pairwise(times)]
    if len(times) < len(named) or not gaps:
        return 0.0
    longest = (min(gaps) if len(gaps) > 1 else 0) + _MAX_FRAME_JITTER_SECONDS
    return sum(gap > longest for gap in gaps) / len(gaps)


def _media(found: Iterable[Path]) -> list[Path]:
    known = VIDEO_SUFFIXES | _PICTURE_SUFFIXES
    files = [f for f in found if f.suffix.lower() in known and not f.name.startswith(".")]
    return [file for file in files if not file.name.endswith(ANNOTATED_ENDING)]  # our own output


def is_video(path: Path) -> bool:
    return path.suffix.lower() not in _PICTURE_SUFFIXES


def _probe_clips(paths: Sequence[Path]) -> tuple[VideoFile, ...]:
    """One bad clip, such as the last before a power cut, does not lose the rest."""
    clips, errors = [], []
    for path in paths:
        try:
            clips.append(probe(path))
        except InputError as error:
            errors.append(error)
    if not clips:
        raise errors[0]
    for skipped in errors:
        log.warning("%s; skipped", skipped)
    return tuple(clips)
