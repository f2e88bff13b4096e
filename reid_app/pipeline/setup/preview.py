"""A camera's first frame, for drawing its line and zones on."""

from collections.abc import Callable
from datetime import UTC
from pathlib import Path
from typing import NamedTuple

from reid_app.config.camera import Camera
from reid_app.pipeline.setup.checking import open_camera
from reid_app.records import Size
from reid_app.vision.images import encode_jpeg, size_of

_MAX_SIDE = 1280


class Preview(NamedTuple):
    jpeg: bytes
    size: Size  # of the full frame
    summary: str


def preview(camera: Camera, may_read: Callable[[Path], bool]) -> Preview:
    """Of a camera that has a source."""
    frame, summary = open_camera(camera, UTC, may_read)
    assert frame is not None
    return Preview(encode_jpeg(frame, _MAX_SIDE), size_of(frame), summary)
