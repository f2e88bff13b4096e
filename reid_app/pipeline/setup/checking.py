"""Tries a site before it is run: opens each source, and draws its zones on a frame."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

import cv2
import numpy as np

from reid_app.config.camera import Camera
from reid_app.config.links import named_links
from reid_app.config.site import Site
from reid_app.errors import InputError, ReidError
from reid_app.pipeline.captures.checking import check_captures
from reid_app.pipeline.inputs import open_inputs
from reid_app.records import Image, Size
from reid_app.sources.footage import open_footage
from reid_app.sources.streams import first_frame
from reid_app.vision.images import size_of

# In RGB hex, as the dashboard draws them too.
SHAPE_COLOURS = {
    "line": "#ffd21f",
    "entry": "#2fd07a",
    "exit": "#3aa0ff",
    "middle": "#c58bff",
    "ignore": "#ff5a5a",
}
_FILL = 0.25
_BLANK_GREY = 96
_UNCALIBRATED = {"homography": None, "calibration": None}  # these are checked with the whole site


@dataclass(frozen=True, eq=False)
class CameraCheck:
    name: str
    summary: str
    frame: Image | None = None
    failed: bool = False


def check_cameras(site: Site) -> Iterator[CameraCheck]:
    """One camera's failure does not keep the others from being tried."""
    for name, camera in site.cameras.items():
        try:
            if camera.stills or camera.events:
                frame, summary = check_captures(site, name)
            else:
                frame, summary = open_camera(camera, site.zone_info)
        except ReidError as error:
            yield CameraCheck(name, str(error), failed=True)
        else:
            yield CameraCheck(name, summary, frame)


def open_camera(
    camera: Camera, timezone: tzinfo, may_read: Callable[[Path], bool] = lambda _: True
) -> tuple[Image | None, str]:
    """The camera's first frame, at full size, and a few words on its source."""
    if camera.detections and camera.size:
        alone = Site(cameras={"alone": camera.model_copy(update=_UNCALIBRATED)})
        by_frame = open_inputs(alone)["alone"].content
        assert isinstance(by_frame, dict)
        count = sum(map(len, by_frame.values()))
        return np.full((*camera.size[::-1], 3), _BLANK_GREY, np.uint8), f"{count} detections"
    if camera.source is None:
        return None, "no source; its sightings come from `reid import`"
    if camera.is_live:
        live = first_frame(camera.source, camera.rotate, camera.verify_tls)
        return live.image(), "{}x{}, live".format(*live.size)
    footage = open_footage(camera.source, camera.fps, timezone, camera.rotate)
    if not all(map(may_read, footage.files)):
        raise InputError(f"{camera.source}: outside the folders that may be read")
    frame = next(footage.frames(), None)
    if frame is None:
        raise InputError(f"{camera.source}: no frame of it can be decoded")
    length = f", {footage.seconds:.0f} s" if footage.seconds else ""
    files = f" in {len(footage.files)} files" if len(footage.files) > 1 else ""
    return frame.image(), "{}x{}".format(*footage.size) + f", {footage.fps:.4g} fps{length}{files}"


def doubts(site: Site, frames: Mapping[str, Image]) -> Iterator[str]:
    """What is valid, and yet can hardly be what was meant."""
    for name, frame in frames.items():
        camera, size = site.cameras[name], size_of(frame)
        shapes = {f"zone {key}": zone.polygon for key, zone in camera.zones.items()}
        for shape, points in (
            {**shapes, "the line": camera.line} if camera.line else shapes
        ).items():
            if _is_outside(np.array(points), size):
                yield f"{name}: {shape} lies outside the {size[0]}x{size[1]} picture"
    for name, link in named_links(site.links).items():
        for owner, wanted in (
            (link.from_camera, link.exit_zone),
            (link.to_camera, link.entry_zone),
        ):
            zones = site.cameras[owner].zones
            gates = [key for key, zone in zones.items() if zone.kind in ("entry", "exit")]
            known = gates or ["left", "top", "right", "bottom"]
            for zone in (zone for zone in wanted if zone not in known):
                yield f"{name}: {owner} has no zone {zone} (it has {', '.join(known)})"


def with_zones(frame: Image, camera: Camera) -> Image:
    """A copy of the frame with the camera's zones and line drawn on it."""
    image, weight = frame.copy(), max(round(max(frame.shape) / 640), 1)
    for name, zone in camera.zones.items():
        corners, colour = _pixels(zone.polygon), _bgr(zone.kind)
        filled = cv2.fillPoly(image.copy(), [corners], colour)
        image = cv2.addWeighted(filled, _FILL, image, 1 - _FILL, 0)
        cv2.polylines(image, [corners], True, colour, weight, cv2.LINE_AA)
        left, top = np.clip(corners.min(axis=0), 0, size_of(frame)).tolist()
        place, label = (left + 4 * weight, top + 14 * weight), f"{name} ({zone.kind})"
        for ink, thickness in (((0, 0, 0), 2 * weight + 1), (colour, weight)):
            cv2.putText(image, label, place, cv2.FONT_HERSHEY_SIMPLEX, 0.4 * weight, ink, thickness)
    if camera.line:
        cv2.polylines(image, [_pixels(camera.line)], False, _bgr("line"), 2 * weight, cv2.LINE_AA)
    return image


def _is_outside(points: Image, size: Size) -> bool:
    return bool((points.max(axis=0) < 0).any() or (points.min(axis=0) > size).any())


def _pixels(points: object) -> Image:
    return np.array(points).clip(-30_000, 30_000).round().astype(np.int32)


def _bgr(shape: str) -> tuple[int, ...]:
    return tuple(bytes.fromhex(SHAPE_COLOURS[shape][1:])[::-1])
