"""Opens every recorded input before any long work, so that a bad one is reported at once."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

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

_FINGERPRINTED_PICTURES = 25


@dataclass(frozen=True)
class RecordedInput:
    """A camera's footage, or its ready-made detections by frame."""

    content: Footage | dict[int, Detections]
    files: tuple[Path, ...]
    fingerprint: str  # of how it begins, so that a folder that has grown is still the same input
    seconds: float | None
    created: datetime | None = None


def open_inputs(site: Site) -> dict[str, RecordedInput]:
    sources = [site.cameras[name].source for name in calibrations_of(site)]
    if site.overlap.method == "anchors" and len(sources) > 1 and not any(sources):
        raise InputError(ANCHORS_NEED_PICTURES)
    inputs = {}
    for name, camera in site.cameras.items():
        if camera.detections and camera.fps:
            by_frame = _detections(camera.detections, camera)
            parts = (camera.head_detections, camera.visible_detections)
            files = (camera.detections, *(part for part in parts if part))
            seconds = max(by_frame, default=0) / camera.fps
            inputs[name] = RecordedInput(by_frame, files, fingerprint(files), seconds)
        elif camera.source and not camera.is_live:
            footage = open_footage(camera.source, camera.fps, site.zone_info)
            beginning = footage.files[: 1 if footage.videos else _FINGERPRINTED_PICTURES]
            created = footage.videos[0].created if footage.videos else None
            inputs[name] = RecordedInput(
                footage, footage.files, fingerprint(beginning), footage.seconds, created
            )
    return inputs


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
