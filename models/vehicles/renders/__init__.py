"""Seeded pictures of random vehicles, each from the front and from the rear."""

from collections.abc import Iterator
from dataclasses import dataclass

import cv2
import numpy as np

from models.vehicles.renders.daylight import Weather
from models.vehicles.renders.fleet import random_vehicle
from models.vehicles.renders.materials import Paint
from models.vehicles.renders.photographs import Subject
from models.vehicles.renders.sensor import degrade, develop
from reid_app.records import Image

_BODY_SHARES = {
    "hatch": 0.19,
    "sedan": 0.19,
    "suv": 0.18,
    "pickup": 0.1,
    "van": 0.08,
    "truck": 0.15,
    "bus": 0.06,
    "motorcycle": 0.05,
}
_NEIGHBOUR_SHARE = 0.2
REGIONS_SIZE = (80, 64)


@dataclass(frozen=True, eq=False)
class Render:
    jpeg: bytes
    regions: Image  # positions in REGIONS, stretched to REGIONS_SIZE
    body: str
    paint: Paint


def render_pairs(seed: int, count: int) -> Iterator[Render]:
    """Each vehicle's front and then its rear, in one weather but at two places."""
    rng = np.random.default_rng(seed)
    neighbour = None
    for _ in range(count):
        body = str(rng.choice(list(_BODY_SHARES), p=list(_BODY_SHARES.values())))
        subject, weather = Subject(random_vehicle(body, rng), rng), Weather.random(rng)
        for front in (True, False):
            light, regions, place = subject.photograph(weather, front, rng)
            picture = develop(light, place, rng)
            alone = picture.copy(), regions.copy()
            if neighbour and rng.random() < _NEIGHBOUR_SHARE:
                _add_neighbour(picture, regions, *neighbour, rng)
            regions = cv2.resize(regions, REGIONS_SIZE, interpolation=cv2.INTER_NEAREST_EXACT)
            yield Render(degrade(picture, rng), regions, body, subject.vehicle.paint)
        neighbour = alone


def _add_neighbour(
    picture: Image, regions: Image, other: Image, other_regions: Image, rng: np.random.Generator
) -> None:
    """Another vehicle at the picture's edge, behind or in front. It counts as background."""
    size, angle = regions.shape[::-1], rng.uniform(0, 2 * np.pi)
    direction = np.array([np.cos(angle), np.sin(angle)])
    x, y = direction / np.abs(direction).max() * size * rng.uniform(0.6, 0.85)
    scale = np.divide(size, other_regions.shape[::-1])
    shift = np.array([[scale[0], 0, x], [0, scale[1], y]])
    covered = cv2.warpAffine(other_regions, shift, size, flags=cv2.INTER_NEAREST) > 0
    if y < 0:
        covered &= regions == 0
    picture[covered], regions[covered] = cv2.warpAffine(other, shift, size)[covered], 0
