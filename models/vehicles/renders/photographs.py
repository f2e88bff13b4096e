"""Photographs a vehicle from a random angle, and labels each pixel with its region."""

from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np

from models.vehicles.renders.daylight import Place, Weather, noise
from models.vehicles.renders.materials import REGION_OF_GLOSS, REGIONS
from models.vehicles.renders.shapes import Vehicle
from reid_app.demo.cameras import unit, view_axes
from reid_app.demo.meshes import facing_viewer, fixed_point, rasterise
from reid_app.records import Floats, Image, Ints, Size

_DAPPLED_SHARE = 0.2  # of vehicles partly in a tree's shadow
_AREA_PX = 170 * 170
_NEAR_SHARE = 0.5  # of cameras that stand at a gate, not on a pole


@dataclass(frozen=True, eq=False)
class Viewpoint:
    eye: Floats
    matrix: Floats  # from the eye's frame to homogeneous pixels
    size: Size

    @classmethod
    def random(cls, points: Floats, front: bool, rng: np.random.Generator) -> Self:
        """Framed as a detector frames it: tightly, but not exactly."""
        turn = rng.choice(
            [rng.normal(0, 4), rng.uniform(-50, 50), rng.uniform(-90, 90)], p=(0.3, 0.62, 0.08)
        )
        low, high = points.min(axis=0), points.max(axis=0)
        if rng.random() < _NEAR_SHARE:
            distance = (high[0] - low[0]) / 2 + rng.triangular(1.1, 1.6, 5.5) * max(1, high[2] / 2)
            pitch = np.degrees(np.arctan2(rng.uniform(1.1, 2.0) - high[2] / 2, distance))
        else:
            distance, pitch = rng.uniform(14, 45), rng.triangular(5, 14, 50)
        axes = view_axes(180 * front + turn, pitch)
        eye = (low + high) / 2 - distance * axes[2]
        roll = rng.normal(0, 0.03)
        axes = np.array([[1, roll, 0], [-roll, 1, 0], [0, 0, 1]]) @ axes
        seen = (points - eye) @ axes.T
        flat = seen[:, :2] / seen[:, 2:]
        extent = np.ptp(flat, axis=0)
        looseness = rng.choice([0.015, 0.04, 0.12], p=(0.45, 0.4, 0.15))
        margins = extent * rng.normal(looseness * 0.8, looseness, (2, 2)).clip(-0.15)
        corner, extent = flat.min(axis=0) - margins[0], extent + margins.sum(axis=0)
        focal = np.sqrt(_AREA_PX / extent.prod())
        lens = np.array([[focal, 0, -focal * corner[0]], [0, focal, -focal * corner[1]], [0, 0, 1]])
        width, height = (focal * extent).astype(int)
        return cls(eye, lens @ axes, (int(width), int(height)))

    def homogeneous(self, points: Floats) -> Floats:
        return np.asarray((points - self.eye) @ self.matrix.T)


class Subject:
    """A vehicle's solids as one mesh, with the creases and dirt that stay with it."""

    def __init__(self, vehicle: Vehicle, rng: np.random.Generator) -> None:
        self.vehicle = vehicle
        meshes = [solid.mesh for solid in vehicle.solids]
        firsts = np.cumsum([0, *(len(mesh.points) for mesh in meshes[:-1])])
        self.points = np.concatenate([mesh.points for mesh in meshes])
        self._triangles = np.concatenate(
            [m.triangles + n for m, n in zip(meshes, firsts, strict=True)]
        )
        self._owners = np.repeat(np.arange(len(meshes)), [len(mesh.triangles) for mesh in meshes])
        self._normals = type(meshes[0])(self.points, self._triangles).normals()
        self._middles = [mesh.points[-1, 0] for mesh in meshes]  # of each solid's top
        flat = vehicle.body in ("truck", "bus", "van")
        self._creases = noise(rng, (128, 16)) * np.float32(rng.uniform(0.05, 0.12 if flat else 0.3))
        self._sweep, self._arch = rng.uniform((0, -0.15), (0.05, 0.2)).astype(np.float32)
        self._polish = 0.1 if vehicle.body == "motorcycle" else rng.uniform(0.6, 1.7)
        self._dirt = np.float32(rng.uniform(0, 0.3 if flat else 0.1))

    def photograph(
        self, weather: Weather, front: bool, rng: np.random.Generator
    ) -> tuple[Floats, Image, Place]:
        """The light at each pixel, and its region."""
        view, place = Viewpoint.random(self.points, front, rng), Place(weather, rng)
        pixels, owners, points, normals = self._surface(view)
        finishes = self._finishes(owners, points, normals)
        x, y, z = points.T
        rows = ((z + self._sweep * x + self._arch * y * y) * 60).astype(np.intp) % 128
        normals[:, 2] += self._creases[rows, 0] * (1 - np.abs(normals[:, 2]))
        normals[:, 1] += self._creases[(np.abs(y) * 60).astype(np.intp) % 128, 8] * np.sign(y) * 0.6
        sight = unit(points - view.eye.astype(np.float32))
        shaded = place.shade(finishes, unit(normals), sight, self.vehicle.paint, self._polish)
        shaded *= np.clip(0.55 + 0.7 * z, 0, 1)[:, None]
        if rng.random() < _DAPPLED_SHARE:
            shadow = np.clip(4 * noise(rng, view.size[::-1]).ravel()[pixels], 0, 1)
            shaded *= 1 - shadow[:, None] * place.sunlight / (2 * place.daylight + place.sunlight)
        stains = np.clip(noise(rng, view.size[::-1]).ravel()[pixels], 0, 1)[:, None] * self._dirt
        light = _ground(self.points, view, place, rng)
        light.reshape(-1, 3)[pixels] = shaded + stains * (0.6 * place.road - shaded)
        regions = np.full(view.size[::-1], REGIONS.index("background"), np.uint8)
        regions.ravel()[pixels] = REGION_OF_GLOSS[finishes[:, 3]]
        return light, regions, place

    def _surface(self, view: Viewpoint) -> tuple[Ints, Ints, Floats, Floats]:
        """The pixels that the vehicle covers, and for each the solid, point and normal seen."""
        seen = view.homogeneous(self.points)
        corners = (seen[:, :2] / seen[:, 2:])[self._triangles]
        shown = facing_viewer(corners)
        shown = shown[
            np.lexsort((-seen[self._triangles[shown], 2].sum(axis=1), self._owners[shown]))
        ]
        triangles, owners = self._triangles[shown], self._owners[shown]
        # Over a triangle, anything divided by depth is linear in the pixel's position.
        values = np.column_stack([np.ones(len(seen)), self.points, self._normals])
        planes = np.linalg.solve(seen[triangles], values[triangles]).astype(np.float32)
        limits = np.sort(1 / seen[triangles, 2], axis=1).astype(np.float32)
        width, height = view.size
        nearness, numbers = np.zeros(width * height, np.float32), np.zeros(width * height, np.intp)
        for rows in np.split(np.arange(len(shown)), np.flatnonzero(np.diff(owners)) + 1):
            drawn = rasterise(corners[shown[rows]], view.size).ravel()
            pixels = np.flatnonzero(drawn != 0)
            which = rows[drawn[pixels] - 1]
            a, b, c = planes[which, :, 0].T
            near = np.clip(a * (pixels % width) + b * (pixels // width) + c, *limits[which, ::2].T)
            wins = near > nearness[pixels]
            nearness[pixels[wins]], numbers[pixels[wins]] = near[wins], which[wins]
        pixels = np.flatnonzero(nearness > 0)
        which = numbers[pixels]
        row, column = (each.astype(np.float32)[:, None] for each in np.divmod(pixels, width))
        a, b, c = (planes[:, axis, 1:].take(which, axis=0) for axis in range(3))
        found = (a * column + b * row + c) / nearness[pixels, None]
        return pixels, owners[which], found[:, :3], unit(found[:, 3:])

    def _finishes(self, owners: Ints, points: Floats, normals: Floats) -> Image:
        finishes = np.zeros((len(owners), 4), np.uint8)
        is_side = np.abs(normals[:, 1]) > np.maximum(1.3 * np.abs(normals[:, 0]), 0.4)
        for number in np.unique(owners):
            solid, rows = self.vehicle.solids[number], np.flatnonzero(owners == number)
            x, y, z = points[rows].T
            found = solid.side.sample(x, z)
            if solid.front is not solid.side:
                ahead = (x > self._middles[number])[:, None]
                ends = np.where(
                    ahead, solid.front.sample(np.abs(y), z), solid.rear.sample(np.abs(y), z)
                )
                found = np.where(is_side[rows, None], found, ends)
            finishes[rows] = found
        return finishes


def _ground(points: Floats, view: Viewpoint, place: Place, rng: np.random.Generator) -> Floats:
    """Road with markings and the vehicle's shadow, and often clutter beyond it."""
    width, height = view.size
    light = place.road * (1 + rng.uniform(0, 0.15) * noise(rng, (height, width)))[..., None]
    light = light.astype(np.float32)
    if rng.random() < 0.25:  # a plain wall, or a picture cut out of its background
        return np.broadcast_to(place.road * np.float32(rng.uniform(0.7, 1.1)), light.shape).copy()
    for _ in range(rng.integers(4)):
        ends = rng.integers(-width, 2 * width, 2)
        marking = place.daylight * (0.6, 0.6, rng.choice([0.6, 0.6, 0.1]))
        cv2.line(light, (ends[0], 0), (ends[1], height), marking.tolist(), int(rng.integers(1, 6)))
    for _ in range(rng.integers(12) * (rng.random() < 0.5)):
        corners = rng.uniform((0, 0), (width, height * 0.5)) + rng.normal(0, 25, (4, 2))
        colour = place.road * np.exp(rng.normal(-0.3, 0.9) + rng.normal(0, 0.35, 3))
        cv2.fillConvexPoly(light, corners.astype(np.int32), colour.tolist())
    shade = np.ones((height, width), np.float32)
    cast = points - points[:, 2:] * place.sun / place.sun[2]
    in_sun = float(place.sunlight[1] * place.sun[2] / place.daylight[1])
    for outline, left in ((cast, 1 - in_sun), (points[points[:, 2] < 0.9], rng.uniform(0.08, 0.4))):
        hull = cv2.convexHull(outline[:, :2].astype(np.float32))[:, 0]
        seen = view.homogeneous(np.column_stack([hull, np.zeros(len(hull))]))
        if seen[:, 2].min() > 0.3:
            cv2.fillConvexPoly(shade, fixed_point(seen[:, :2] / seen[:, 2:]), left, cv2.LINE_8, 4)
    return light * cv2.blur(shade, (7, 7))[..., None]
