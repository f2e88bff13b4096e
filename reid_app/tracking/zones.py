"""Where in the picture a box is: a camera's zones, the frame's sides and the reference line."""

from collections.abc import Mapping

import cv2
import numpy as np

from reid_app.config.base import Point
from reid_app.config.tracking import Zone
from reid_app.geometry.boxes import areas, centres
from reid_app.records import Floats, Mask, Size

_SIDES = ("left", "top", "right", "bottom")  # in the order of a box's coordinates
# A detector stops a little short of the edge that cuts an object: this share of the frame.
_EDGE_MARGIN = 0.008
# An object that moves fast is last seen some way from the side it leaves by.
_SIDE_REACH_SECONDS = 0.4


class Scene:
    """One camera's picture. A box is in a zone, or across the line, when its centre is."""

    def __init__(
        self,
        size: Size | None,
        zones: Mapping[str, Zone] | None = None,
        line: tuple[Point, Point] | None = None,
    ) -> None:
        self.size = size
        self.line = None if line is None else np.array(line, dtype=float)
        # With no size there are no known edges, and boxes may lie anywhere.
        self._low = 0.0 if size else -np.inf
        self._high = np.array((size or (np.inf, np.inf)) * 2, dtype=float)
        self._margin = _EDGE_MARGIN * max(size or (0, 0))
        self._zones = [
            (name, zone.kind, np.array(zone.polygon, dtype=np.float32))
            for name, zone in (zones or {}).items()
        ]
        self._has_gates = any(kind in ("entry", "exit") for _, kind, _ in self._zones)

    def clip(self, boxes: Floats) -> Floats:
        inside: Floats = np.minimum(np.maximum(boxes, self._low), self._high)
        return inside

    def cut_sides(self, boxes: Floats) -> Mask:
        """For each coordinate, whether it is the frame's edge instead of the object's."""
        return np.abs(self._insets(boxes)) < self._margin

    def at_border(self, boxes: Floats) -> Mask:
        """For each coordinate, whether it is at the frame's edge or beyond."""
        return self._insets(boxes) < self._margin

    def shows(self, box: Floats) -> bool:
        """Whether most of the box is in the picture."""
        return bool(self.shows_each(box))

    def shows_each(self, boxes: Floats) -> Mask:
        return np.asarray(areas(self.clip(boxes)) > areas(boxes) / 2)

    def within(self, boxes: Floats, kind: str) -> Mask:
        if not self._zones:
            return np.zeros(len(boxes), dtype=bool)
        return np.array([self.zone_at(box, kind) is not None for box in boxes], dtype=bool)

    def zone_at(self, box: Floats, kind: str) -> str | None:
        for name, zone_kind, polygon in self._zones:
            if (
                zone_kind == kind
                and cv2.pointPolygonTest(polygon, centres(box).tolist(), False) >= 0
            ):
                return name
        return None

    def gate(self, boxes: Floats, outward_velocity: Floats, kind: str) -> str | None:
        """The "entry" or "exit" zone at one end of a path; `boxes` run from that end inwards.

        A road's far end serves both directions, so a zone of the other kind also counts when the
        path ends in it. With neither kind of zone drawn, the answer is a side of the frame.
        """
        if not self._has_gates:
            return self.side_ahead(boxes[0], outward_velocity)
        if self.zone_at(boxes[0], "middle") is None:
            other = "exit" if kind == "entry" else "entry"
            if name := self.zone_at(boxes[0], kind) or self.zone_at(boxes[0], other):
                return name
        return next(filter(None, (self.zone_at(box, kind) for box in boxes)), None)

    def side_ahead(self, box: Floats, velocity: Floats) -> str | None:
        """The side of the frame that a box touches, or is about to, on its way out."""
        outward = np.concatenate([-velocity, velocity])
        reach = self._margin + np.maximum(outward, 0) * _SIDE_REACH_SECONDS
        near = self._insets(box) <= reach
        return _SIDES[int(np.argmax(np.where(near, outward, -np.inf)))] if near.any() else None

    def _insets(self, boxes: Floats) -> Floats:
        """How far inside the frame each coordinate is."""
        return np.concatenate(
            [boxes[..., :2] - self._low, self._high[2:] - boxes[..., 2:]], axis=-1
        )
