"""Random weather, and how paint, glass and plastic look in it."""

from dataclasses import dataclass
from functools import cache
from typing import Self

import cv2
import numpy as np

from models.vehicles.renders.materials import PAINT_GLOSS, Paint
from reid_app.demo.cameras import linear, unit
from reid_app.demo.lighting import clouds
from reid_app.demo.models import CHROME
from reid_app.records import Floats, Image

_ROWS, _COLUMNS = 96, 192
_NOISE_FIELDS = 64
_LIGHT_OF_VALUE = linear(np.arange(256))


@dataclass(frozen=True, eq=False)
class Weather:
    sky: Floats  # RGB light
    sunlight: Floats
    sun_height: float
    cloudiness: float

    @classmethod
    def random(cls, rng: np.random.Generator) -> Self:
        clear = rng.random() ** 0.7 * (rng.random() < 0.65)
        sky = 1 + clear * np.array([-0.55, -0.12, 0.7]) + rng.normal(0, 0.02, 3)
        warmth = rng.uniform(0.04, 0.3) * np.array([1, 0, -1.3])
        sunlight = clear * rng.uniform(1, 3) * (rng.random() < 0.7) * (1 + warmth)
        return cls(
            sky.astype(np.float32), sunlight.astype(np.float32), rng.uniform(0.3, 2), rng.random()
        )


class Place:
    """Where one camera stands: its road, its skyline, and the direction of the sun."""

    def __init__(self, weather: Weather, rng: np.random.Generator) -> None:
        bearing = rng.uniform(0, 2 * np.pi)
        self.sun = unit(
            np.array([np.cos(bearing), np.sin(bearing), weather.sun_height], np.float32)
        )
        self.sunlight = weather.sunlight * np.float32(rng.random() < 0.85)
        self.daylight = weather.sky + self.sunlight * self.sun[2]  # on level ground
        self.road = self.daylight * np.float32(rng.uniform(0.1, 0.26)) * _tint(rng, 0.03)
        height = np.linspace(-1, 1, _ROWS, dtype=np.float32)[:, None, None]
        cloud, leaves, walls = (noise(rng, (_ROWS, _COLUMNS))[..., None] for _ in range(3))
        leaves = leaves + 0.4 * np.tile(noise(rng, (_ROWS // 2, _COLUMNS // 4)), (2, 4))[..., None]
        white = weather.cloudiness * np.clip(cloud, 0, 1)
        sky = (weather.sky * (1 - white) + 1.7 * white) * (1.5 - 0.7 * height)
        skyline = rng.uniform(0.02, 0.45) + rng.uniform(0.03, 0.25) * leaves
        land = (
            self.daylight
            * _tint(rng, 0.15)
            * np.float32(rng.uniform(0.04, 0.2))
            * np.exp(0.8 * walls)
        )
        land = np.where(height > -0.06, land, self.road * (1 + 0.2 * walls))
        self._sharp = np.where(height > np.maximum(skyline, 0), sky, land).astype(np.float32)
        self._soft = cv2.blur(self._sharp, (31, 25))
        self._ambient = cv2.blur(self._sharp, (81, 71))

    def shade(
        self, finishes: Image, normals: Floats, sight: Floats, paint: Paint, polish: float
    ) -> Floats:
        """The light that reaches the camera from each point. `polish` is 0 for cloth or dust."""
        incidence = np.einsum("ij,ij->i", sight, normals)[:, None]
        mirrored = sight - 2 * incidence * normals
        facing, reflected = _texels(normals), _texels(mirrored)
        sunlit = np.maximum(normals @ self.sun, 0)[:, None] * self.sunlight
        diffuse = self._ambient.reshape(-1, 3).take(facing, axis=0) + sunlit
        near_sun = np.clip(mirrored @ self.sun, 0.3, 1)[:, None]
        metal = (
            self._soft.reshape(-1, 3).take(reflected, axis=0) + 2.5 * near_sun**8 * self.sunlight
        )
        gloss = finishes[:, 3:]
        metallic = np.float32(paint.metallic) * (gloss == PAINT_GLOSS) + (gloss == CHROME[3])
        base = _LIGHT_OF_VALUE[finishes[:, :3]] * (diffuse + metallic * (metal - diffuse))
        fresnel = 0.05 + 0.85 * np.clip(1 + incidence, 0, 1) ** 4
        coat = np.minimum(gloss * np.float32(polish / PAINT_GLOSS) * fresnel, 0.9)
        glint = 40 * np.exp(np.maximum(150 * (near_sun - 1), -20)) * self.sunlight
        return base * (1 - coat) + coat * (
            self._sharp.reshape(-1, 3).take(reflected, axis=0) + glint
        )


def noise(rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
    """Smooth noise about 0, cut from a stock because making it is slow."""
    field = _noise_field(int(rng.integers(_NOISE_FIELDS)))
    top, left, side = rng.integers((0, 0, 48), (64, 64, 192))
    return np.asarray(cv2.resize(field[top : top + side, left : left + side], shape[::-1]))


@cache
def _noise_field(number: int) -> Floats:
    return clouds(np.random.default_rng(number), (256, 256), 24)


def _tint(rng: np.random.Generator, spread: float) -> Floats:
    return np.exp(rng.normal(0, spread, 3)).astype(np.float32)


def _texels(directions: Floats) -> Image:
    x, y, z = directions.T
    rows = ((np.clip(z, -1, 1) + 1) * ((_ROWS - 1) / 2)).astype(np.int32)
    columns = ((np.arctan2(x, y) / np.pi + 1) * ((_COLUMNS - 1) / 2)).astype(np.int32)
    return rows * _COLUMNS + columns
