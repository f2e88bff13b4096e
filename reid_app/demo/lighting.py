"""Daylight on a vehicle's surface: sun, sky, and the surroundings mirrored in paint and glass."""

from functools import cache

import cv2
import numpy as np

from reid_app.demo.cameras import RoadCamera, linear, unit
from reid_app.records import Floats, Image

SKYLIGHT = np.array([0.50, 0.54, 0.61], np.float32)
SUNLIGHT = np.array([0.80, 0.75, 0.66], np.float32)
_LIGHT_OF_VALUE = linear(np.arange(256))
_PANORAMA_ROWS, _PANORAMA_COLUMNS = 512, 1024


def shade(finishes: Image, points: Floats, normals: Floats, camera: RoadCamera) -> Image:
    """The camera's pixel values for points on a vehicle in the middle of its view."""
    eye = np.array([-22 * camera.facing, *camera.position[1:]], np.float32)
    sight = unit(points - eye)
    incidence = np.einsum("ij,ij->i", sight, normals)[:, None]
    mirrored = sight - 2 * incidence * normals
    open_to_sky = np.clip(0.4 + 0.75 * points[:, 2:], 0, 1) * (0.72 + 0.28 * normals[:, 2:])
    sunlit = np.maximum(normals @ camera.sun, 0)[:, None]
    matt = _LIGHT_OF_VALUE[finishes[:, :3]] * (open_to_sky * SKYLIGHT + sunlit * SUNLIGHT)
    fresnel = 0.1 + 0.6 * np.clip(1 + incidence, 0, 1) ** 4
    glint = 12 * np.clip(mirrored @ camera.sun, 0.5, 1)[:, None] ** 60
    gloss = finishes[:, 3:] * fresnel / 255
    return camera.develop(matt * (1 - gloss) + gloss * (_surroundings(mirrored) + glint))


def clouds(rng: np.random.Generator, shape: tuple[int, int], cell: int) -> Floats:
    """Smooth noise about 0, whose largest features are `cell` pixels across."""
    total = np.zeros(shape, np.float32)
    for octave in range(4):
        step = max(1, cell >> octave)
        coarse = rng.standard_normal((shape[0] // step + 2, shape[1] // step + 2), np.float32)
        total += cv2.resize(coarse, shape[::-1], interpolation=cv2.INTER_CUBIC) * 0.6**octave
    return total


def _surroundings(directions: Floats) -> Floats:
    x, y, z = directions.T
    rows = ((np.clip(z, -1, 1) + 1) / 2 * (_PANORAMA_ROWS - 1)).astype(np.int32)
    columns = ((np.arctan2(x, y) / np.pi + 1) / 2 * (_PANORAMA_COLUMNS - 1)).astype(np.int32)
    return np.asarray(_panorama().take(rows * _PANORAMA_COLUMNS + columns, axis=0))


@cache
def _panorama() -> Floats:
    """Road, a ragged line of trees, and a sky with clouds."""
    noise = clouds(np.random.default_rng(0), (_PANORAMA_ROWS, _PANORAMA_COLUMNS), 70)[..., None]
    height = np.linspace(-1, 1, _PANORAMA_ROWS)[:, None, None]
    sky = np.array([0.62, 0.85, 1.25]) * (1.5 - 0.8 * height) + 0.55 * np.clip(noise, 0, 1.5)
    land = np.where(height > -0.08, [0.09, 0.11, 0.1], [0.2, 0.2, 0.2]) * (1 + 0.25 * noise)
    panorama = np.where(height > 0.08 + 0.04 * noise, sky, land).astype(np.float32)
    return np.asarray(cv2.GaussianBlur(panorama, (0, 0), 2), np.float32).reshape(-1, 3)
