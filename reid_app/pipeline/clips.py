"""Cuts the few seconds of video around a sighting, with its box drawn, for a browser to play."""

import io
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import tzinfo
from fractions import Fraction
from itertools import chain, takewhile
from pathlib import Path

import av
import cv2
import numpy as np
from sqlalchemy import URL, Connection

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.inputs import marks_of
from reid_app.records import Floats, Image, Trajectory
from reid_app.sources.footage import Footage, fingerprint, is_video, list_files, open_footage
from reid_app.sources.frames import Frame, square_pixel_size
from reid_app.sources.placement import Placement
from reid_app.sources.video import Decoding
from reid_app.storage.recordings import FileMark, Recording, load_recordings
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.tables.sightings import recordings, sightings

_MARGIN_SECONDS = 1.0
_MAX_SECONDS = 20.0  # of a long stay, the middle is shown
_MAX_SIDE = 960
_MILLISECOND = Fraction(1, 1000)
_BOX_COLOUR = (0, 215, 255)


@dataclass(frozen=True, eq=False)
class Filmed:
    """Where a sighting is in its recording."""

    source: str  # where the recording is now
    recording: Recording
    trajectory: Trajectory


def load_filmed(connection: Connection, sighting_id: int, site: Site | None) -> Filmed | None:
    """None for a sighting that came from a log, or whose path was erased."""
    for row, trajectory in load_trajectories(connection, sightings.c.id == sighting_id):
        for recording in load_recordings(connection, recordings.c.id == row.recording_id):
            places = _places(recording, connection.engine.url, site)
            source = next((one for one in places if _holds(one, recording)), None)
            return Filmed(source or recording.analysis.source, recording, trajectory)
    return None


def cut_clip(
    filmed: Filmed, timezone: tzinfo, fps: float | None, may_read: Callable[[Path], bool]
) -> bytes:
    """An MP4. `fps` is the camera's own setting, if it has one."""
    path, playback = filmed.trajectory, filmed.recording.playback
    fps = playback.fps if playback.cues else fps
    files = list_files(filmed.source)
    if not all(map(may_read, files)):
        raise InputError(f"{filmed.source}: outside the folders that may be read")
    rate = fps if any(map(is_video, files)) else _rate(path)
    footage = _as_read(open_footage(filmed.source, rate, timezone, playback.rotate), filmed)
    middle = float(path.seconds[0] + path.seconds[-1]) / 2
    start = max(float(path.seconds[0]) - _MARGIN_SECONDS, middle - _MAX_SECONDS / 2, 0)
    end = min(float(path.seconds[-1]) + _MARGIN_SECONDS, middle + _MAX_SECONDS / 2)
    try:
        played = footage.frames(Decoding(fps, needs_numbers=False, warns=False), start)
        frames = takewhile(lambda frame: frame.seconds <= end, played)
        if (first := next(frames, None)) is None:
            raise InputError(f"{filmed.source}: it no longer holds the moment of this sighting")
        return _encode(chain([first], frames), footage, path)
    except (av.FFmpegError, OSError) as error:
        raise InputError(f"{filmed.source}: {error.strerror}") from error


def _places(recording: Recording, database: URL, site: Site | None) -> Iterator[str]:
    """Where to look: a study's folder may have been copied or moved since it was run."""
    source = recording.analysis.source
    if not recording.analysis.files:  # a stream
        return
    camera = site.cameras.get(recording.analysis.camera) if site else None
    if camera and camera.source and not camera.is_live:
        yield camera.source
    if database.get_backend_name() == "sqlite":
        folder, parts = Path(database.database or "").parent, source.replace("\\", "/").split("/")
        for depth in range(1, len(parts)):
            yield str(folder.joinpath(*parts[-depth:]))
    yield source


def _holds(source: str, recording: Recording) -> bool:
    try:
        files = list_files(source)
        sizes = {mark.size for mark in recording.analysis.files}
        marks = (marks_of([path])[0] for path in files if path.stat().st_size in sizes)
        return any(mark in recording.analysis.files for mark in marks)
    except (InputError, OSError):
        return False


def _as_read(footage: Footage, filmed: Filmed) -> Footage:
    """Only the clips that the run read, each at the second that it had then."""
    if footage.placement is None:
        return footage
    marks, cues = filmed.recording.analysis.files, filmed.recording.playback.cues
    path = filmed.trajectory
    if not cues:  # release 1.0 stored none
        if not _is_same(footage.files[0], marks[0]):
            raise InputError(f"{filmed.source}: this is no longer the video that was run")
        if not footage.shows(int(path.frames[0]), float(path.seconds[0])):
            footage = footage.without_pauses()
        return replace(footage, cues=tuple(cue for cue, _ in footage.estimated_cues()))
    ends = [*(cue.from_seconds for cue in cues[1:]), math.inf]
    first, last = path.seconds[0] - _MARGIN_SECONDS, path.seconds[-1] + _MARGIN_SECONDS
    found = {
        cue: video
        for mark, cue, end in zip(marks, cues, ends, strict=False)
        if cue.from_seconds <= last and end > first
        if (video := next((one for one in footage.videos if _is_same(one.path, mark)), None))
    }
    if not found:
        raise InputError(f"{filmed.source}: this is no longer the video that was run")
    placement = Placement(tuple(found.values()), (None,) * len(found), None)
    return replace(footage, placement=placement, cues=tuple(found))


def _is_same(path: Path, mark: FileMark) -> bool:
    """It may have grown since."""
    return path.stat().st_size >= mark.size and fingerprint([path], mark.size) == mark.digest


def _rate(path: Trajectory) -> float:
    """Frames a second, for a folder of frames: the run numbered and timed them evenly."""
    return float((path.frames[-1] - 1) / path.seconds[-1]) if path.seconds[-1] else 1.0


def _encode(frames: Iterable[Frame], footage: Footage, path: Trajectory) -> bytes:
    shape = square_pixel_size(footage.size, footage.pixel_aspect)
    width, height = (max(round(side * min(_MAX_SIDE / max(shape), 1) / 2), 1) * 2 for side in shape)
    scale = np.tile(np.divide((width, height), footage.size), 2)
    buffer, origin, last_pts = io.BytesIO(), None, -1
    with av.open(buffer, "w", format="mp4") as container:
        rate = Fraction(footage.fps).limit_denominator(1001)
        stream = container.add_stream("libx264", rate, {"preset": "ultrafast", "crf": "26"})
        assert isinstance(stream, av.VideoStream)
        stream.width, stream.height, stream.pix_fmt = width, height, "yuv420p"
        stream.codec_context.time_base = _MILLISECOND
        for frame in frames:
            image = frame.pixels.region((0, 0, *frame.size), (width, height))
            _draw_box(image, path, frame.seconds, scale)
            origin = frame.seconds if origin is None else origin
            picture = av.VideoFrame.from_ndarray(image, format="bgr24")
            last_pts = picture.pts = max(round((frame.seconds - origin) * 1000), last_pts + 1)
            picture.time_base = _MILLISECOND
            container.mux(stream.encode(picture))
        container.mux(stream.encode())
    return buffer.getvalue()


def _draw_box(image: Image, path: Trajectory, seconds: float, scale: Floats) -> None:
    if path.seconds[0] <= seconds <= path.seconds[-1]:
        box = [round(np.interp(seconds, path.seconds, side)) for side in (path.boxes * scale).T]
        cv2.rectangle(image, box[:2], box[2:], _BOX_COLOUR, 2)
