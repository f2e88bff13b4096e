"""Shades a vehicle once, then draws it in true perspective wherever it is.

Shading every frame in numpy would be far too slow. So each part is shaded into a texture, from a
slant that shows all that the camera will ever see of it, and a frame only looks pixels up there.
"""

import cv2
import numpy as np

from reid_app.demo.cameras import FOCAL_PX, HEIGHT, WIDTH, RoadCamera, linear, unit, view_axes
from reid_app.demo.lighting import shade
from reid_app.demo.meshes import SUBPIXEL_BITS, facing_viewer, fixed_point, rasterise
from reid_app.demo.models import Model, Part
from reid_app.demo.plates import PIXELS_PER_M
from reid_app.records import Floats, Image, Size

_TEXTURE_PIXELS_PER_M = 190.0  # about as fine as the camera's nearest view
_MAX_TEXTURE_SIDE = 1000  # a bus gets a coarser texture
_TEXTURE_SLANT_DEG = (30, 24)  # off the road's axis, and down
_MARGIN = 8  # shaded pixels around each part, so that its edge never picks up black
_TEXTURE_HALVINGS = 3
_MAX_SUPERSAMPLED_AREA = 25_000  # larger sprites are smooth enough with a slight blur
_SHADOW_COARSENESS = 4
_PLATE_LIGHT = 0.85


class Sprite:
    def __init__(self, model: Model, plate: Image | None, camera: RoadCamera) -> None:
        self._camera = camera
        meshes = [part.mesh for part in model.parts]
        firsts = np.cumsum([0, *(len(mesh.points) for mesh in meshes[:-1])])
        self._points = np.concatenate([mesh.points for mesh in meshes])
        self._triangles = np.concatenate(
            [mesh.triangles + first for mesh, first in zip(meshes, firsts, strict=True)]
        )
        turn, pitch = _TEXTURE_SLANT_DEG
        slant = view_axes(180 + turn if camera.sees_fronts else -turn, pitch)[:2]
        extent = np.ptp(self._points @ slant.T, axis=0).max()
        self._pixels_per_m = min(_TEXTURE_PIXELS_PER_M, _MAX_TEXTURE_SIDE / extent)
        texture, self._texels = _side_by_side(
            [_bake(part, slant * self._pixels_per_m, camera) for part in model.parts]
        )
        self._textures = [texture]
        for _ in range(_TEXTURE_HALVINGS):
            self._textures.append(cv2.pyrDown(self._textures[-1]))
        self._shadows = _shadow_outlines(self._points, camera.sun)
        self._plate = None if plate is None else camera.develop(linear(plate) * _PLATE_LIGHT)
        self._plate_centre = np.array([model.plate_centre[0], 0, model.plate_centre[1]])

    def box(self, place: Floats) -> Floats:
        """Its bounds with its rear at `place`, cut to the picture."""
        return _bounds(self._camera.pixels(self._points + place))

    def cast_shadow(self, frame: Image, place: Floats) -> None:
        outlines = [self._camera.pixels(outline + place) for outline in self._shadows]
        blur = 0.07 * self._scale_at(place)
        area, corner = _area(frame, _bounds(np.concatenate(outlines), margin=3 * blur))
        size = (area.shape[1] // _SHADOW_COARSENESS, area.shape[0] // _SHADOW_COARSENESS)
        if min(size) < 1:
            return
        light = np.full((size[1], size[0], 3), 255, np.uint8)
        shrink = np.divide(size, area.shape[1::-1])
        for outline, left in zip(outlines, ((150, 156, 170), (62, 64, 70)), strict=True):
            corners = fixed_point((outline - corner) * shrink)
            cv2.fillConvexPoly(light, corners, left, cv2.LINE_AA, SUBPIXEL_BITS)
        soft = cv2.GaussianBlur(light, (0, 0), blur / _SHADOW_COARSENESS)
        area[:] = cv2.multiply(area, cv2.resize(soft, area.shape[1::-1]), scale=1 / 255)

    def draw(self, frame: Image, place: Floats) -> None:
        seen = self._camera.homogeneous(self._points + place)
        area, corner = _area(frame, _bounds(seen[:, :2] / seen[:, 2:], margin=2))
        height, width = area.shape[:2]
        if not area.size:
            return
        zoom = 2 if width * height < _MAX_SUPERSAMPLED_AREA else 1
        seen[:, :2] = zoom * (seen[:, :2] + (0.5 - corner) * seen[:, 2:]) - 0.5 * seen[:, 2:]
        excess = self._pixels_per_m / (zoom * self._scale_at(place))
        halvings = int(np.clip(np.log2(excess) + 0.3, 0, _TEXTURE_HALVINGS))
        picture = self._textured(seen, (zoom * width, zoom * height), halvings)
        if zoom > 1:
            picture = cv2.resize(picture, (width, height), interpolation=cv2.INTER_AREA)
        _lay_over(area, cv2.GaussianBlur(picture, (3, 3), 0.6 / zoom**0.5))
        if self._plate is not None:
            self._draw_plate(frame, self._plate, place + self._plate_centre)

    def _scale_at(self, place: Floats) -> float:
        """Pixels to a metre."""
        return float(FOCAL_PX / self._camera.homogeneous(place)[2])

    def _textured(self, seen: Floats, size: Size, halvings: int) -> Image:
        corners = (seen[:, :2] / seen[:, 2:])[self._triangles]
        shown = facing_viewer(corners)
        triangles = self._triangles[shown]
        texels = np.column_stack([self._texels / 2**halvings, np.ones(len(seen))])
        # A homography from the picture to the texture for each triangle; row 0 points outside it.
        outside = [[[0, 0, 0], [0, 0, 0], [-9, -9, 1]]]
        maps = np.concatenate([outside, np.linalg.solve(seen[triangles], texels[triangles])])
        numbers = rasterise(corners[shown], size).astype(np.intp)
        columns = np.arange(size[0], dtype=np.float32)
        rows = np.arange(size[1], dtype=np.float32)[:, None]
        u, v, w = (
            a.take(numbers) * columns + b.take(numbers) * rows + c.take(numbers)
            for a, b, c in maps.T.astype(np.float32)
        )
        w = np.maximum(w, 1e-6)
        return cv2.remap(self._textures[halvings], u / w, v / w, cv2.INTER_LINEAR)

    def _draw_plate(self, frame: Image, plate: Image, centre: Floats) -> None:
        half_height, half_width = np.divide(plate.shape[:2], 2 * PIXELS_PER_M)
        signs = np.array([[0, 1, 1], [0, -1, 1], [0, -1, -1], [0, 1, -1]])
        corners = self._camera.pixels(
            centre + signs * [0, self._camera.facing * half_width, half_height]
        )
        area, corner = _area(frame, _bounds(corners, margin=2))
        if not area.size:
            return
        zoom = 4  # drawn large and shrunk, as a sensor averages light
        large = (corners - corner + 0.5) * zoom - 0.5
        width, height = np.ceil(np.ptp(large, axis=0)).astype(int)
        source = cv2.resize(plate, (width, height), interpolation=cv2.INTER_AREA)
        own = np.array([[0, 0], [width, 0], [width, height], [0, height]], np.float32) - 0.5
        warped = cv2.warpPerspective(
            cv2.cvtColor(source, cv2.COLOR_RGB2RGBA),
            cv2.getPerspectiveTransform(own, large.astype(np.float32)),
            (area.shape[1] * zoom, area.shape[0] * zoom),
        )
        picture = cv2.resize(warped, area.shape[1::-1], interpolation=cv2.INTER_AREA)
        _lay_over(area, cv2.GaussianBlur(picture, (3, 3), 0.45))


def _bake(part: Part, to_texture: Floats, camera: RoadCamera) -> tuple[Image, Floats]:
    """The part's shaded picture, and where each of its points is in that."""
    mesh = part.mesh
    texels = mesh.points @ to_texture.T
    texels += _MARGIN - texels.min(axis=0)
    width, height = (texels.max(axis=0) + _MARGIN).astype(int)
    triangles = mesh.triangles[facing_viewer(texels[mesh.triangles])]
    numbers = rasterise(texels[triangles], (width, height))
    rows, columns = np.nonzero(numbers)
    planes = np.linalg.solve(
        np.column_stack([texels, np.ones(len(texels))])[triangles],
        np.column_stack([mesh.points, mesh.normals()])[triangles],
    ).astype(np.float32)
    pixels = np.column_stack([columns, rows, np.ones_like(rows)]).astype(np.float32)
    values = np.einsum("ij,ijk->ik", pixels, planes.take(numbers[rows, columns] - 1, axis=0))
    points, normals = values[:, :3], unit(values[:, 3:])
    picture = np.zeros((height, width, 3), np.uint8)
    finishes = part.finish_at(points, normals, camera.facing)
    picture[rows, columns] = shade(finishes, points, normals, camera)
    cover = (numbers > 0).astype(np.float32)
    reach = (2 * _MARGIN + 1,) * 2
    nearby = cv2.blur(picture, reach) / np.maximum(cv2.blur(cover, reach), 1e-3)[..., None]
    filled = np.where(cover[..., None], picture, np.minimum(nearby, 255).astype(np.uint8))
    return cv2.cvtColor(filled, cv2.COLOR_RGB2RGBA), texels


def _side_by_side(baked: list[tuple[Image, Floats]]) -> tuple[Image, Floats]:
    lefts = np.cumsum([0, *(picture.shape[1] for picture, _ in baked)])
    texture = np.zeros((max(len(picture) for picture, _ in baked), lefts[-1], 4), np.uint8)
    texture[..., 3] = 255
    placed = []
    for left, (picture, texels) in zip(lefts, baked, strict=False):
        texture[: len(picture), left : left + picture.shape[1]] = picture
        placed.append(texels + np.array([left, 0]))
    return texture, np.concatenate(placed)


def _shadow_outlines(points: Floats, sun: Floats) -> list[Floats]:
    """On the ground: where the sun is hidden, and where the sky is too."""
    cast, beneath = points - points[:, 2:] * sun / sun[2], points[points[:, 2] < 0.9]
    hulls = [cv2.convexHull(each[:, :2].astype(np.float32))[:, 0] for each in (cast, beneath)]
    return [np.column_stack([hull, np.zeros(len(hull))]) for hull in hulls]


def _bounds(pixels: Floats, margin: float = 0) -> Floats:
    box = np.r_[pixels.min(axis=0) - margin, pixels.max(axis=0) + margin]
    return np.asarray(np.clip(box, 0, (WIDTH, HEIGHT) * 2))


def _area(frame: Image, box: Floats) -> tuple[Image, Floats]:
    """A view of the frame inside the box, and its top left corner."""
    left, top, right, bottom = box.astype(int)
    return frame[top:bottom, left:right], np.array([left, top], float)


def _lay_over(area: Image, picture: Image) -> None:
    """`picture` is RGBA, with its colours already multiplied by its opacity."""
    clear = cv2.cvtColor(255 - picture[..., 3], cv2.COLOR_GRAY2RGB)
    behind = cv2.multiply(area, clear, scale=1 / 255)
    area[:] = cv2.add(behind, cv2.cvtColor(picture, cv2.COLOR_RGBA2RGB))
