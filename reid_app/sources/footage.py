"""A camera's recorded pictures: one video, consecutive clips, or a folder of frames."""

import glob
import hashlib
import logging
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path

from reid_app.errors import InputError
from reid_app.records import Size
from reid_app.sources.frames import FilePixels, Frame
from reid_app.sources.video import Decoding, VideoFile, check_frame_size, decode, probe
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
_TIME_IN_NAME = re.compile(
    r"(?<!\d)(20\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?:[-_T ]| at )?"
    r"(\d\d)[-_.:h]?(\d\d)[-_.:m]?(\d\d)(?:\d{3})?(?!\d)(Z)?"
)
_CLIP_JOIN_SECONDS = 2.0  # names give whole seconds, so clips this close are taken as continuous
_SAME_MOMENT_SECONDS = 0.001
_MAX_CLIP_OVERLAP_SECONDS = 30.0  # a recorder's pre-roll
_FINGERPRINT_BYTES = 1 << 20


@dataclass(frozen=True)
class Footage:
    """Files in playing order, each of which has been opened."""

    files: tuple[Path, ...]
    videos: tuple[VideoFile, ...]  # empty for a folder of frames
    size: Size
    fps: float
    timezone: tzinfo  # of times in file names

    @property
    def seconds(self) -> float | None:
        if not self.videos:
            return len(self.files) / self.fps
        return sum(video.seconds or 0 for video in self.videos) or None

    def frames(self, decoding: Decoding | None = None) -> Iterator[Frame]:
        if not self.videos:
            for index, path in enumerate(self.files):
                yield Frame(index + 1, index / self.fps, FilePixels(path, self.size))
            return
        frames_before, end = 0, 0.0
        for video in self.videos:
            offset = self.clip_offset(video, end)
            repeated, number, seconds = 0, 0, 0.0  # frames that the previous clip held too
            for frame in decode(video, decoding or Decoding(), self.size):
                number, seconds = frame.number, frame.seconds
                if offset + seconds < end - _SAME_MOMENT_SECONDS:
                    repeated = number
                    continue
                yield Frame(frames_before + number - repeated, offset + seconds, frame.pixels)
            frames_before += number - repeated
            last_frame_lasts = seconds / (number - 1) if number > 1 else 1 / video.fps
            end = max(end, offset + seconds + last_frame_lasts)

    def clip_offset(self, video: VideoFile, previous_end: float) -> float:
        """Where a clip starts: straight after the last, unless its name shows otherwise."""
        first, named = (time_in_name(v.path, self.timezone) for v in (self.videos[0], video))
        if first is None or named is None:
            return previous_end
        offset = named.timestamp() - first.timestamp()
        # A name that is far too early does not give this clip's time: parts may share one name.
        max_overlap = min(_MAX_CLIP_OVERLAP_SECONDS, (self.videos[0].seconds or 0) / 2)
        is_plausible = offset > previous_end - max_overlap
        is_distinct = abs(offset - previous_end) > _CLIP_JOIN_SECONDS
        return offset if is_plausible and is_distinct else previous_end


def open_footage(source: str, fps: float | None, timezone: tzinfo) -> Footage:
    files = _list_files(source)
    videos = [path for path in files if path.suffix.lower() not in _PICTURE_SUFFIXES]
    if videos:
        clips = _probe_clips(videos)
        paths = tuple(clip.path for clip in clips)
        return Footage(paths, clips, clips[0].size, fps or clips[0].fps, timezone)
    if fps is None:
        raise InputError(f"{source}: pictures carry no times, so this camera needs `fps`")
    size = size_of(read_image(files[0]))
    check_frame_size(size, str(files[0]))
    return Footage(tuple(files), (), size, fps, timezone)


def time_in_name(path: Path, timezone: tzinfo) -> datetime | None:
    """The time in a name such as `gate_2026-03-02_08-00-00.mp4` or `20260302080000.ts`."""
    found = _TIME_IN_NAME.search(path.stem)
    if found is None:
        return None
    try:
        time = datetime.fromisoformat("{}-{}-{}T{}:{}:{}{}".format(*found.groups("")))
    except ValueError:
        return None
    return time if time.tzinfo else time.replace(tzinfo=timezone)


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


def _list_files(source: str) -> list[Path]:
    path = Path(source)
    if path.is_file():
        return [path]
    if path.is_dir():
        found = list(path.iterdir())
    elif glob.has_magic(source):
        folder = next(parent for parent in path.parents if parent.is_dir())
        found = list(folder.glob(str(path.relative_to(folder))))
    else:
        raise InputError(f"{source}: {'not a regular file' if path.exists() else 'no such file'}")
    known = VIDEO_SUFFIXES | _PICTURE_SUFFIXES
    files = [f for f in found if f.suffix.lower() in known and not f.name.startswith(".")]
    files = [file for file in files if not file.name.endswith(ANNOTATED_ENDING)]  # our own output
    if not files:
        raise InputError(f"{source}: no videos or pictures there")
    return sorted(files, key=_natural_order)


def _natural_order(path: Path) -> list[str]:
    return [part.zfill(24) if part.isdigit() else part for part in re.split(r"(\d+)", str(path))]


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
