"""The `[tracking]` section, and a camera's zones."""

from typing import Literal

from pydantic import Field

from reid_app.config.base import Point, Section


class Zone(Section):
    kind: Literal["entry", "exit", "middle", "ignore"]
    """What objects do here."""
    polygon: tuple[Point, ...] = Field(min_length=3)
    """Corners, in pixels."""


class TrackingSettings(Section):
    """How detections become tracks."""
