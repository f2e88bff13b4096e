"""Shows the networks a picture in its true shape, while zones and boxes stay in stored pixels."""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

import numpy as np

from reid_app.camera.describing import Origin
from reid_app.config.base import Point
from reid_app.geometry.ground_points import ground_positions, spot_speed_kmh
from reid_app.records import Sighting, Size
from reid_app.sources.frames import Frame, StretchedPixels, square_pixel_size


class SquarePixels:
    """Stretches all that goes into a camera's pipeline, and squeezes what comes out."""

    def __init__(self, origin: Origin, stored_size: Size, pixel_aspect: Fraction) -> None:
        self.size = square_pixel_size(stored_size, pixel_aspect)
        self._is_square = self.size == stored_size
        self._scale = np.divide(self.size, stored_size)
        camera = origin.settings
        zones = {
            name: zone.model_copy(update={"polygon": self._stretched(zone.polygon)})
            for name, zone in camera.zones.items()
        }
        shapes = {"zones": zones, "line": camera.line and self._stretched(camera.line)}
        self.origin = replace(origin, settings=camera.model_copy(update=shapes))

    def frame(self, stored: Frame) -> Frame:
        if self._is_square:
            return stored
        return replace(stored, pixels=StretchedPixels(stored.pixels, self.size))

    def sightings(self, seen: list[Sighting]) -> list[Sighting]:
        return seen if self._is_square else [self._squeezed(one) for one in seen]

    def _stretched(self, points: Iterable[Point]) -> tuple[Point, ...]:
        across, down = self._scale.tolist()
        return tuple((x * across, y * down) for x, y in points)

    def _squeezed(self, sighting: Sighting) -> Sighting:
        if (path := sighting.trajectory) is None:
            return sighting
        keypoints = None if path.keypoints is None else path.keypoints / (*self._scale, 1)
        path = replace(path, boxes=path.boxes / np.tile(self._scale, 2), keypoints=keypoints)
        speed_kmh, heading_deg = sighting.speed_kmh, sighting.heading_deg
        if calibration := self.origin.calibration:  # it is in stored pixels too
            path = replace(path, ground_m=ground_positions(path, calibration))
            speed_kmh = None if speed_kmh is None else spot_speed_kmh(path, calibration)
        if heading_deg is not None:
            angle = math.radians(heading_deg)
            across, down = np.divide((math.cos(angle), math.sin(angle)), self._scale)
            heading_deg = math.degrees(math.atan2(down, across)) % 360
        return replace(sighting, trajectory=path, speed_kmh=speed_kmh, heading_deg=heading_deg)
