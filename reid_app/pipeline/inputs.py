"""Opens every recorded input before any long work, so that a bad one is reported at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Self

from reid_app.config.camera import Camera
from reid_app.config.overlap import ANCHORS_NEED_PICTURES
from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.geometry.fitting import calibrations_of
from reid_app.overlap.body_parts import vouched_for
from reid_app.records import Detections
from reid_app.sources import keypoints
from reid_app.sources.footage import Footage, fingerprint, open_footage
from reid_app.sources.mot import read_detections
from reid_app.sources.named_times import NamedTime, time_in_path, times_in_paths, writes_month_first
from reid_app.sources.playback import Cue
from reid_app.storage.recordings import FileMark, Span

_FINGERPRINTED_PICTURES = 25


@dataclass(frozen=True)
class RecordedInput:
    """A camera's footage, or its ready-made detections by frame."""

    content: Footage | dict[int, Detections]
    files: tuple[Path, ...]
    fingerprint: str  # of how it begins, so that a folder that has grown is still the same input
    marks: tuple[FileMark, ...]  # of `marked_files`
    spans: Sequence[Span]  # that it covers, as far as headers tell
    named: NamedTime | None  # of its first file
    tagged: datetime | None = None

    @property
    def seconds(self) -> float | None:
        return self.spans[-1][1] or None

    @property
    def is_video(self) -> bool:
        return isinstance(self.content, Footage) and bool(self.content.videos)

    @property
    def is_frames(self) -> bool:
        return isinstance(self.content, Footage) and not self.content.videos

    @property
    def may_grow(self) -> bool:
        """Whether a later run may find more after its end. An MP4 is closed by its index."""
        return self.is_video and (len(self.files) > 1 or self.files[0].suffix.lower() != ".mp4")

    @property
    def deleted_seconds(self) -> float:
        """How long the recording had run before the oldest clip that is still there."""
        cues = self.content.cues if isinstance(self.content, Footage) else ()
        return cues[0].stated_seconds if cues else 0.0

    @property
    def marked_files(self) -> Sequence[Path]:
        """Of a folder of frames only the last: it changes when the folder grows."""
        return self.files[-1:] if self.is_frames else self.files

    def with_cues(self, cues: tuple[Cue, ...]) -> Self:
        if not isinstance(self.content, Footage):
            return self
        footage = replace(self.content, cues=cues)
        return replace(self, content=footage, spans=footage.spans())


def open_inputs(site: Site) -> dict[str, RecordedInput]:
    sources = [site.cameras[name].source for name in calibrations_of(site)]
    if site.overlap.method == "anchors" and len(sources) > 1 and not any(sources):
        raise InputError(ANCHORS_NEED_PICTURES)
    inputs, zone, month_first = {}, site.zone_info, writes_month_first(site)
    for name, camera in site.cameras.items():
        if camera.detections and camera.fps:
            by_frame = _detections(camera.detections, camera)
            parts = (camera.head_detections, camera.visible_detections)
            files = (camera.detections, *(part for part in parts if part))
            spans = [(0.0, max(by_frame, default=0) / camera.fps)]
            named = time_in_path(files[0], zone, month_first)
            inputs[name] = RecordedInput(
                by_frame, files, fingerprint(files), marks_of(files), spans, named
            )
        elif camera.source and not camera.is_live:
            footage = open_footage(camera.source, camera.fps, zone, camera.rotate, month_first)
            inputs[name] = _filmed(footage, zone, month_first)
    return inputs


def marks_of(files: Sequence[Path]) -> tuple[FileMark, ...]:
    return tuple(FileMark(path.stat().st_size, fingerprint([path])) for path in files)


def _filmed(footage: Footage, zone: tzinfo, month_first: bool) -> RecordedInput:
    files, videos = footage.files, footage.videos
    return RecordedInput(
        footage,
        files,
        fingerprint(files[: 1 if videos else _FINGERPRINTED_PICTURES]),
        marks_of(files if videos else files[-1:]),
        footage.spans(),
        named=times_in_paths(files if videos else files[:1], zone, month_first)[0],
        tagged=videos[0].started(zone) if videos else None,
    )


def _detections(path: Path, camera: Camera) -> dict[int, Detections]:
    if path.suffix.lower() in keypoints.SUFFIXES:
        bodies = keypoints.read_keypoints(path, camera.detections_camera)
    else:
        bodies = read_detections(path, camera.classes[0])
    parts = (camera.head_detections, camera.visible_detections)
    if not any(parts):
        return bodies
    heads, visible = (read_detections(part, "person") if part else {} for part in parts)
    none = Detections.empty()
    return {
        frame: vouched_for(found, heads.get(frame, none), visible.get(frame, none))
        for frame, found in bodies.items()
    }
