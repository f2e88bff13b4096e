"""The two cameras: where they stand, and how each sees light."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from reid_app.records import Floats, Image

FPS = 20
WIDTH, HEIGHT = 1600, 900
FOCAL_PX = 3000.0  # a plate is about 85 px wide at the bottom of the picture
VIEW_M = (-1.0, 80.0)  # along the road: a vehicle that is nearer or farther is out of the picture
GAMMA = 2.2


def unit(vectors: Floats) -> Floats:
    length = np.sqrt(np.einsum("...i,...i", vectors, vectors))[..., None]
    scaled: Floats = vectors / np.maximum(length, 1e-12)
    return scaled


def linear(colour: Image | tuple[float, ...]) -> Floats:
    """A colour as stored, 0 to 255, as a share of light."""
    light: Floats = (np.asarray(colour, np.float32) / 255) ** GAMMA
    return light


def view_axes(yaw_deg: float, pitch_deg: float) -> Floats:
    """Right, down and ahead, of a view turned left of the traffic's way and tilted down."""
    yaw, pitch = np.radians([yaw_deg, pitch_deg])
    ahead = np.array([np.cos(yaw) * np.cos(pitch), np.sin(yaw) * np.cos(pitch), -np.sin(pitch)])
    right = np.array([np.sin(yaw), -np.cos(yaw), 0.0])
    return np.array([right, np.cross(ahead, right), ahead])


@dataclass(frozen=True)
class RoadCamera:
    view: str  # the end of a vehicle that it sees
    position: tuple[float, float, float]
    yaw_deg: float
    pitch_deg: float
    towards_sun: tuple[float, float, float]
    gains: tuple[float, float, float]  # exposure and white balance

    @property
    def sees_fronts(self) -> bool:
        return self.view == "front"

    @property
    def facing(self) -> int:
        """1 if it looks the way the traffic goes, else -1."""
        return -1 if self.sees_fronts else 1

    @cached_property
    def sun(self) -> Floats:
        return unit(np.array(self.towards_sun, np.float32))

    @cached_property
    def _matrix(self) -> Floats:
        lens = np.array([[FOCAL_PX, 0, WIDTH / 2], [0, FOCAL_PX, HEIGHT / 2], [0, 0, 1]])
        return np.asarray(lens @ view_axes(self.yaw_deg, self.pitch_deg))

    def homogeneous(self, points: Floats) -> Floats:
        """Each point's column and row, both times its depth, and its depth."""
        return (points - self.position) @ self._matrix.T

    def pixels(self, points: Floats) -> Floats:
        seen = self.homogeneous(points)
        return seen[..., :2] / seen[..., 2:]

    def rays(self) -> Floats:
        """The direction in which each pixel looks: (rows, columns, 3)."""
        rows, columns = np.indices((HEIGHT, WIDTH), np.float32)
        pixels = np.dstack([columns, rows, np.ones_like(rows)])
        return np.asarray(pixels @ np.linalg.inv(self._matrix).T.astype(np.float32))

    def develop(self, light: Floats) -> Image:
        """Light as this camera's pixel values, with highlights rolled off."""
        exposed = np.maximum(light * np.array(self.gains, np.float32), 0)
        toned = exposed / np.sqrt(1 + 0.7 * exposed * exposed)
        return np.asarray(cv2.convertScaleAbs(toned ** (1 / GAMMA), alpha=255), np.uint8)


# Both stand on the left verge, 20 m apart and back to back, so their views never overlap.
FRONT = RoadCamera("front", (0, 6.0, 5.2), 198.0, 12.8, (0.35, 0.45, 0.8), (1.14, 1.09, 1.0))
REAR = RoadCamera("rear", (20, 5.7, 5.4), -17.0, 13.3, (-0.1, -0.45, 0.85), (1.12, 1.16, 1.19))
CAMERAS = (FRONT, REAR)
