"""The empty road as a camera sees it: asphalt, kerbs, verge, pavement, garden walls and trees."""

import cv2
import numpy as np

from reid_app.demo.cameras import FOCAL_PX, RoadCamera, linear
from reid_app.demo.lighting import SKYLIGHT, SUNLIGHT, clouds
from reid_app.demo.traffic import LANE_WIDTH_M
from reid_app.records import Floats, Image, Mask

_KERB_Y = LANE_WIDTH_M + 0.4
_PAVEMENT_Y = -5.7
_WALL_Y = -7.8
_WALL_HEIGHT_M = 1.9
_HOUSE_Y = -10.5
_PLOT_LENGTH_M = 7.0
_WALL_COLOURS = (
    (226, 214, 186),
    (206, 150, 116),
    (228, 226, 220),
    (164, 190, 196),
    (224, 194, 120),
)
_NOISE_SIDE = 512


def render_scenery(camera: RoadCamera) -> Image:
    rng = np.random.default_rng(camera.facing + 1)  # the place is the same whatever the traffic
    grain = clouds(rng, (_NOISE_SIDE, _NOISE_SIDE), 16)
    trees = [
        (camera.position[0] + camera.facing * along, -4.8) for along in (74.0, 58.0, 44.0, 31.0)
    ]
    rays = camera.rays()
    x, y, _ = _hits(camera, rays, axis=2, at=0)
    sunlit = camera.sun[2] * _clear_of_shadow(x, y, trees, camera, grain)
    light = _ground(x, y, grain) * (SKYLIGHT + sunlit[..., None] * SUNLIGHT)
    upright = 0.8 * SKYLIGHT + max(camera.sun[1], 0.15) * SUNLIGHT
    for at, paint in ((_HOUSE_Y, _houses), (_WALL_Y, _walls)):
        x, _, z = _hits(camera, rays, axis=1, at=at)
        colours, solid = paint(x, z, grain)
        solid &= (z > 0) & (rays[..., 1] < -0.01)
        light[solid] = colours[solid] * upright
    picture = camera.develop(light)
    for along in np.arange(90, 15, -4.5):
        centre = (camera.position[0] + camera.facing * (along + rng.uniform(-2, 2)), -7.5, 0.45)
        _draw_foliage(picture, camera, np.array(centre), np.array([1.0, 0.4, 0.5]), rng)
    for tree in trees:
        _draw_tree(picture, camera, tree, rng)
    return cv2.GaussianBlur(picture, (0, 0), 0.7)


def _hits(camera: RoadCamera, rays: Floats, axis: int, at: float) -> list[Floats]:
    """x, y and z of where each ray meets a plane that lies below or to the right of the camera."""
    reach = (at - camera.position[axis]) / np.minimum(rays[..., axis], -0.01)
    return [camera.position[each] + reach * rays[..., each] for each in range(3)]


def _noise(grain: Floats, across: Floats, up: Floats, size_m: float) -> Floats:
    """Blotches about `size_m` across."""
    u, v = (
        np.asarray(each * (16 / size_m) % (2 * _NOISE_SIDE), np.float32) for each in (across, up)
    )
    return np.asarray(cv2.remap(grain, u, v, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REFLECT))


def _ground(x: Floats, y: Floats, grain: Floats) -> Floats:
    fine, patches = _noise(grain, x / 2, y, 0.05), _noise(grain, x / 3, y, 1.1)
    out = np.abs(y)
    wheel_tracks = np.cos((out - LANE_WIDTH_M / 2) * (2 * np.pi / 1.6))
    colours = linear((98, 98, 101)) * (1 + 0.06 * wheel_tracks)[..., None]
    is_line = (np.abs(out - LANE_WIDTH_M + 0.1) < 0.06) | ((out < 0.06) & (x % 6 < 2.5))
    colours[is_line & (fine + patches < 2.8)] = linear((205, 205, 198))
    colours[out > _KERB_Y - 0.25] = linear((128, 125, 118))
    colours[out > _KERB_Y] = linear((186, 184, 176))
    colours[(y < -_KERB_Y) & (y > -_KERB_Y - 0.2)] *= 0.55  # the far kerb's upright face
    colours[(out > _KERB_Y - 0.25) & (x % 1 < 0.04)] *= 0.6
    is_grass = np.where(y > 0, out > _KERB_Y + 0.16, out > _KERB_Y + 0.38)
    dry = np.clip(0.35 + 0.25 * _noise(grain, x, y, 0.9)[is_grass], 0, 1)[:, None]
    grass = linear((72, 98, 54)) * (1 - dry) + linear((112, 118, 74)) * dry
    colours[is_grass] = grass * (1 + 0.18 * fine[is_grass, None])
    is_paved = y < _PAVEMENT_Y
    colours[is_paved] = linear((160, 154, 144))
    colours[is_paved & ((x % 1.2 < 0.06) | (y % 0.7 < 0.03))] *= 0.7
    return np.asarray(colours * (1 + 0.05 * fine + 0.045 * patches)[..., None])


def _clear_of_shadow(
    x: Floats, y: Floats, trees: list[tuple[float, float]], camera: RoadCamera, grain: Floats
) -> Floats:
    slant_x, slant_y = camera.sun[:2] / camera.sun[2]
    nearest = np.full_like(x, np.inf)
    for tree_x, tree_y in trees:
        offsets = (x - (tree_x - 3.6 * slant_x), y - (tree_y - 3.6 * slant_y))
        nearest = np.minimum(nearest, np.sqrt(offsets[0] ** 2 + offsets[1] ** 2))
    dappled = np.clip(2.5 * (nearest - 1.4) + 0.9 * _noise(grain, x, y, 0.45), 0, 1)
    return np.asarray(dappled * np.clip(8 * (y - _WALL_Y + _WALL_HEIGHT_M * slant_y), 0, 1))


def _plot_colours(x: Floats, shift: int) -> Floats:
    plots = (x // _PLOT_LENGTH_M).astype(np.int32) + shift
    return linear(np.array(_WALL_COLOURS)).take(plots, axis=0, mode="wrap")


def _walls(x: Floats, z: Floats, grain: Floats) -> tuple[Floats, Mask]:
    along = x % _PLOT_LENGTH_M
    stains = 0.05 * _noise(grain, x, z / 4, 0.5) - 0.35 * np.clip(1 - z / 0.5, 0, 1)
    colours = _plot_colours(x, 0) * (1 + stains)[..., None]
    colours[z > _WALL_HEIGHT_M - 0.1] = linear((150, 84, 58))
    colours[along < 0.3] *= 0.75
    is_gate = (along > 3.6) & (along < 6.2)
    colours[is_gate] = linear((52, 62, 60))
    is_gap = is_gate & (x % 0.26 > 0.13) & (z > 0.7) & (z < _WALL_HEIGHT_M - 0.1)
    return colours, (z < _WALL_HEIGHT_M) & ~is_gap


def _houses(x: Floats, z: Floats, grain: Floats) -> tuple[Floats, Mask]:
    colours = _plot_colours(x, 2) * (1 + 0.03 * _noise(grain, x, z, 0.8))[..., None]
    from_window = np.maximum(np.abs(x % (_PLOT_LENGTH_M / 2) - 1.7) - 0.6, np.abs(z - 1.7) - 0.55)
    colours[from_window < 0.09] = linear((235, 235, 230))
    colours[from_window < 0] = linear((48, 60, 72))
    colours[z > 2.55] *= 0.55  # under the eaves
    is_roof = z > 2.8
    tiles = 1 + 0.2 * np.sin(x[is_roof] * 18) - 0.3 * (z[is_roof] % 0.16 < 0.04)
    colours[is_roof] = linear((186, 102, 66)) * tiles[:, None]
    return colours, np.ones(x.shape, bool)


def _draw_tree(
    picture: Image, camera: RoadCamera, foot: tuple[float, float], rng: np.random.Generator
) -> None:
    base = np.array([*foot, 0.0])
    scale = FOCAL_PX / camera.homogeneous(base)[2]
    # Street trees in Brazil have their trunks whitewashed.
    for low, high, colour in ((0.9, 3.0, (84, 68, 54)), (0, 0.9, (200, 198, 188))):
        for shift, radius, brightness in ((0, 0.11, 0.7), (0.035, 0.06, 1.0)):
            ends = np.array([[0, shift, low], [0, shift, high]]) + base
            start, end = camera.pixels(ends).astype(int).tolist()
            shown = camera.develop(linear(colour)[None] * brightness)[0].tolist()
            cv2.line(picture, start, end, shown, round(2 * radius * scale), cv2.LINE_AA)
    for _ in range(9):
        centre = base + rng.uniform((-1, -0.9, 2.9), (1, 0.9, 4.2))
        _draw_foliage(picture, camera, centre, np.array([0.8, 0.8, 0.55]), rng)


def _draw_foliage(
    picture: Image, camera: RoadCamera, centre: Floats, radii: Floats, rng: np.random.Generator
) -> None:
    """A clump of leaves, drawn from the farthest to the nearest."""
    offsets = rng.standard_normal((1500, 3))
    offsets *= rng.uniform(0.7, 1.1, (1500, 1)) / np.linalg.norm(offsets, axis=1, keepdims=True)
    seen = camera.homogeneous(centre + offsets * radii)
    lit = np.clip(0.6 + 0.6 * offsets @ camera.sun, 0.15, None) * rng.uniform(0.5, 1.5, len(seen))
    colours = camera.develop(linear((rng.uniform(66, 90), 104, 54)) * lit[:, None]).tolist()
    pixels = (seen[:, :2] / seen[:, 2:]).astype(int).tolist()
    radius = round(0.04 * FOCAL_PX / seen[0, 2])
    for leaf in np.argsort(-seen[:, 2]):
        cv2.circle(picture, pixels[leaf], radius, colours[leaf], cv2.FILLED)
