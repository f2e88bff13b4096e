"""A camera's recorded pictures: one video, consecutive clips, or a folder of frames."""

import glob
import hashlib
import logging
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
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
_PICTURE_SUFFIXES = frozenset((".bmp", ".jpeg", ".jpg", ".png", ".tif", ".tiff", ".webp"))
_TIME_IN_NAME = re.compile(
    r"(?<!\d)(20\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?:[-_T ]| at )?"
    r"(\d\d)[-_.:h]?(\d\d)[-_.:m]?(\d\d)(?:\d{3})?(?!\d)(Z)?"
)
_CLIP_JOIN_SECONDS = 2.0  # names give whole seconds, so clips this close are taken as continuous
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
        frames_before, offset = 0, 0.0
        for video in self.videos:
            offset = self.clip_offset(video, offset)
            number, seconds = 0, 0.0
            for frame in decode(video, decoding or Decoding(), self.size):
                number, seconds = frame.number, frame.seconds
                yield replace(frame, number=frames_before + number, seconds=offset + seconds)
            frames_before += number
            offset += seconds + (seconds / (number - 1) if number > 1 else 1 / video.fps)

    def clip_offset(self, video: VideoFile, previous_end: float) -> float:
        """Where a clip starts: straight after the last, unless its name shows a pause."""
        first, named = (time_in_name(v.path, self.timezone) for v in (self.videos[0], video))
        if first is None or named is None:
            return previous_end
        offset = named.timestamp() - first.timestamp()
        return offset if offset > previous_end + _CLIP_JOIN_SECONDS else previous_end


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


def fingerprint(files: Sequence[Path]) -> str:
    """Tells files apart by their size, start and end, without reading hours of video."""
    digest = hashlib.sha256()
    for path in files:
        size = path.stat().st_size
        digest.update(size.to_bytes(8, "big"))
        with path.open("rb") as file:
            digest.update(file.read(_FINGERPRINT_BYTES))
            file.seek(max(size - _FINGERPRINT_BYTES, 0))
            digest.update(file.read())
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
