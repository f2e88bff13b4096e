"""Rounded solids as triangle meshes, and a rasteriser for them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self, TypeAlias

import cv2
import numpy as np

from reid_app.demo.cameras import unit
from reid_app.records import Floats, Ints, Size

Slice: TypeAlias = tuple[float, float, float, float]  # height, rear x, front x, half width
Span: TypeAlias = tuple[float, float]
Xyz: TypeAlias = tuple[float, float, float]

SUBPIXEL_BITS = 4
_CORNER_ANGLES = np.linspace(0, np.pi / 2, 5)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles are listed from the bottom up: seen from above, later ones hide earlier ones."""

    points: Floats  # (n, 3)
    triangles: Ints  # (m, 3), anticlockwise from outside

    def moved(self, x: float = 0, y: float = 0, z: float = 0) -> Self:
        return type(self)(self.points + np.array([x, y, z]), self.triangles)

    def on_its_side(self) -> Self:
        """Turned so that its top faces left, like a wheel."""
        return type(self)(self.points[:, [0, 2, 1]] * [1, 1, -1], self.triangles)

    def mirrored(self) -> Self:
        """With left and right exchanged."""
        return type(self)(self.points * [1, -1, 1], self.triangles[:, ::-1])

    def normals(self) -> Floats:
        """At each point. Large faces count for more, which keeps panels flat and edges round."""
        first, second, third = self.points[self.triangles.T]
        summed = np.zeros_like(self.points)
        np.add.at(summed, self.triangles, np.cross(second - first, third - first)[:, None])
        return unit(summed)


def stack(slices: Sequence[Slice], corner: float, bow: float = 0, bevel: float = 0.04) -> Mesh:
    """A solid through level slices, each a rounded rectangle whose ends bow outwards."""
    top, rear, front, _ = slices[-1]
    middle = (rear + front) / 2
    rows = np.array([*slices, (top, middle, middle, 0)])
    if bevel:
        rows = _bevelled(rows, bevel)
    widest = rows[:, 3].max()
    rings = np.array([_ring(row, corner, bow / widest**2) for row in rows])
    here = np.arange(rings.size // 3).reshape(rings.shape[:2])
    beside = np.roll(here, -1, axis=1)
    corners = [here[:-1], beside[:-1], beside[1:], here[:-1], beside[1:], here[1:]]
    return Mesh(rings.reshape(-1, 3), np.stack(corners, axis=-1).reshape(-1, 3))


def block(along: Span, half_width: float, heights: Span, rounding: float = 0.03) -> Mesh:
    slices = [(height, *along, half_width) for height in heights]
    return stack(slices, corner=rounding, bevel=rounding)


def disc(radius: float, thickness: float) -> Mesh:
    """An upright wheel, centred on the origin."""
    slices = [(side * thickness / 2, -radius, radius, radius) for side in (-1, 1)]
    return stack(slices, corner=radius, bevel=0.035).on_its_side()


def ball(centre: Xyz, radii: Xyz) -> Mesh:
    sphere = _capsule(0)
    return Mesh(sphere.points * radii + centre, sphere.triangles)


def limb(start: Xyz, end: Xyz, radius: float) -> Mesh:
    """A rod with round ends. It may not lie straight across the road."""
    along = np.subtract(end, start)
    rod = _capsule(float(np.linalg.norm(along)) / radius)
    across = unit(np.cross([0, 1, 0], along))
    axes = np.array([across, np.cross(unit(along), across), unit(along)])
    return Mesh(radius * rod.points @ axes + start, rod.triangles)


def facing_viewer(corners: Floats) -> Ints:
    """Which of the triangles, given as (m, 3, 2) in pixels, show their outer side."""
    one, other = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return np.flatnonzero(one[:, 1] * other[:, 0] - one[:, 0] * other[:, 1] > 1e-3)


def rasterise(corners: Floats, size: Size) -> Ints:
    """For each pixel, the number from 1 of the last triangle that covers it, or 0."""
    numbers = np.zeros(size[::-1], np.uint16)
    for number, triangle in enumerate(fixed_point(corners), start=1):
        cv2.fillConvexPoly(numbers, triangle, (number,), cv2.LINE_8, SUBPIXEL_BITS)
    return numbers


def fixed_point(pixels: Floats) -> Ints:
    """Pixel positions as OpenCV's drawing functions take them with `SUBPIXEL_BITS`."""
    return np.ascontiguousarray(np.rint(pixels * (1 << SUBPIXEL_BITS)), np.int32)


def _capsule(length: float) -> Mesh:
    """Upright, of radius 1, with this much between the centres of its ends."""
    slices = [
        (np.sin(angle) + length * (angle > 0), -np.cos(angle), np.cos(angle), np.cos(angle))
        for angle in np.radians([-85, -50, -10, 10, 50, 80])
    ]
    return stack(slices, corner=1, bevel=0)


def _bevelled(rows: Floats, bevel: float) -> Floats:
    """The profile with each of its corners cut off."""
    cut = []
    for lower, upper in pairwise(rows):
        step = (upper - lower) * min(0.3, bevel / np.abs(upper - lower).max())
        cut += [lower + step, upper - step]
    return np.array([rows[0], *cut[1:-1], rows[-1]])


def _ring(row: Floats, corner: float, curvature: float) -> Floats:
    height, rear, front, half_width = row
    half_length = (front - rear) / 2
    radius = min(corner, half_length, half_width)
    flat = half_width - radius
    x = half_length - radius + radius * np.cos(np.r_[0, _CORNER_ANGLES])
    y = np.r_[flat / 3, flat + radius * np.sin(_CORNER_ANGLES)]
    x = np.maximum(x - curvature * y**2, 0)
    x, y = np.r_[x, -x[::-1], -x, x[::-1]], np.r_[y, y[::-1], -y, -y[::-1]]
    return np.column_stack([x + rear + half_length, y, np.full_like(x, height)])
