"""Random typefaces in the manner of licence plates, drawn from strokes.

A glyph is strokes apart by `;`, each a run of `x,y` points on a 10 by 10 grid, y down. `r` marks
a rounded corner and `R` a wide curve. A letter before `:` ties a variant to a family: `f` for the
forgery-hindering type of Mercosul and Germany, `b` for the block type of old Brazil and Britain.
"""

from typing import TypeAlias

import cv2
import numpy as np
import shapely

HEIGHT_PX = 40
Typeface: TypeAlias = dict[str, np.ndarray]

_RING = "5,0 10,0r 10,10r 0,10r 0,0r 5,0"
_OVAL = "5,0 10,0R 10,10R 0,10R 0,0R 5,0"
_EGG = "5,0 8.3,0R 10.9,10R -0.9,10R 1.7,0R 5,0"
_BOWL = "0,10 0,0 10,0r 10,5.4r 0,5.4"
_SKELETONS = {
    "0": [f"b:{_RING}", _RING, _OVAL, "f:6.5,0 0,0r 0,10r 10,10r 10,3.6"],
    "1": ["b:5,0 5,10", "3,2.2 7,0 7,10", "4,1 6,0 6,10", "f:0.5,2.6 5.5,0 5.5,10;0.5,10 10,10"],
    "2": [
        "b:0,2 0,0r 10,0r 10,4r 0,7.5r 0,10 10,10",
        "0,2 0,0R 10,0R 10,3.8r 0,10 10,10",
        "f:0,1.5 2,0r 10,0R 10,4r 0,9 0,10 10,10",
    ],
    "3": [
        "b:0,1.8 0,0r 10,0r 10,4.8r 4,4.8;4,4.8 10,4.8r 10,10r 0,10r 0,8.2",
        "0,1.2 2,0r 9.5,0R 9.5,4.7R 4,4.7;4,4.7 10,4.7R 10,10R 2,10r 0,8.8",
        "fb:0,0 9.6,0 4,4.2;4,4.2 10,4.2R 10,10R 2,10r 0,9",
    ],
    "4": [
        "b:7.6,10 7.6,0 0,7.4 10,7.4",
        "f:5.5,0 0,7.6 10,7.6;7.5,4.8 7.5,10",
        "1,0 0,6.8 10,6.8;7.6,1 7.6,10",
    ],
    "5": [
        "b:9.6,0 0,0 0,4.2 10,4.2r 10,10r 0,10r 0,8.2",
        "f:9,0 1,0 1,4.1 10,4.1R 10,10R 2,10r 0,9.2",
        "9.4,0 1,0 0.4,4.8 3,3.7r 10,3.7r 10,10r 0,10r 0,8.3",
    ],
    "6": [
        "b:9.6,1.6 9.6,0r 0,0r 0,10r 10,10r 10,4.4r 0,4.4",
        "b:8,0 0,0R 0,10r 10,10r 10,4.4r 0,4.4",
        "f:7,0 3,1R 0,6R 0,10R 10,10R 10,4.2R 1.4,4.2",
        "6.5,0 0,6r 0,10r 10,10r 10,4.4r 2,4.4",
    ],
    "7": ["b:0,0 10,0 3,10", "f:0,1.8 0,0 10,0 3.4,10", "0,0 10,0 4,5.5R 4,10"],
    "8": [
        "b:5,0 10,0r 10,4.8r 0,4.8r 0,0r 5,0;5,4.8 10,4.8r 10,10r 0,10r 0,4.8r 5,4.8",
        "f:5,0 9,0R 9,4.4R 1,4.4R 1,0R 5,0;5,4.4 10,4.4R 10,10R 0,10R 0,4.4R 5,4.4",
    ],
    "A": ["b:0,10 4.4,0 5.6,0 10,10;1.4,7.3 8.6,7.3", "f:0,10 3.4,0 6.6,0 10,10;1,7 9,7"],
    "B": [
        "b:0,4.8 9.5,4.8r 9.5,0r 0,0 0,10 10,10r 10,4.8r 0,4.8",
        "fb:0,0 9.5,0r 9.5,4.7r 1.8,4.7;0,10 10,10r 10,4.7r 1.8,4.7;1.8,0 1.8,10",
    ],
    "C": ["b:10,2.2 10,0r 0,0r 0,10r 10,10r 10,7.8", "f:9.5,0.6 7,0r 0,0R 0,10R 7,10r 9.5,9.4"],
    "D": [
        "b:0,5 0,0 10,0r 10,10r 0,10 0,5",
        "0,5 0,0 10,0R 10,10R 0,10 0,5",
        "b:0,0 10,0r 10,10r 0,10;1.3,0 1.3,10",
        "f:0,0 10,0R 10,10R 0,10;2,0 2,10",
    ],
    "E": ["10,0 0,0 0,10 10,10;0,4.9 8,4.9"],
    "F": ["10,0 0,0 0,10;0,4.9 8,4.9"],
    "G": [
        "b:10,2 10,0r 0,0r 0,10r 10,10r 10,5.3 5.4,5.3",
        "f:9,0.5 7,0r 0,0R 0,10R 10,10 10,5 5.6,5",
    ],
    "H": ["0,0 0,10;10,0 10,10;0,4.9 10,4.9"],
    "I": [
        "b:5,0 5,10",
        "f:5,0 5,10;0.6,0 9.4,0;0.6,10 9.4,10",
        "5,0 5,10;2.5,0 7.5,0;2.5,10 7.5,10",
    ],
    "J": ["b:10,0 10,10r 0,10r 0,7.6", "f:3.5,0 10,0 10,10R 0,10R 0,7.8", "9,0 9,10R 3,10r 1,9.3"],
    "K": ["0,0 0,10;9.6,0 0,6.4;3.4,4.2 10,10", "f:0,0 0,10;0,5 3,5;9.6,0 3,5 10,10"],
    "L": ["0,0 0,10 10,10"],
    "M": [
        "b:0,10 0,0;0.4,0 5,6 9.6,0;10,0 10,10",
        "f:0,10 0,0;0.4,0 5,4.4 9.6,0;10,0 10,10",
        "0,10 0,0;0.4,0 5,8 9.6,0;10,0 10,10",
    ],
    "N": ["0,10 0,0;0.3,0 9.7,10;10,10 10,0", "0,10 0,0;0,1 10,8.6;10,10 10,0"],
    "O": [f"b:{_RING}", _OVAL, f"f:{_EGG}"],
    "P": [_BOWL, "f:1.6,10 1.6,0;0,0 10,0R 10,5.6R 1.6,5.6"],
    "Q": [
        f"b:{_RING};5.6,7.2 10.4,10.3",
        f"b:{_RING};5.4,7.4 8.6,9.6",
        f"f:{_OVAL};5,6.8 10.4,10.5",
        f"{_RING};5,6.4 9.4,10",
        f"{_RING};6,8.4 8.6,11.2",
        "5,0 9,0r 9,9.7r 0,9.7r 0,0r 5,0;5.5,7.6 11,10.2",
    ],
    "R": [f"{_BOWL};4.8,5.4 10,10", f"{_BOWL};4,5.4 9.6,5.8r 9.8,10"],
    "S": [
        "b:10,2 10,0r 0,0r 0,4.6r 10,5.2r 10,10r 0,10r 0,8",
        "f:9.4,0.9 7,0r 0,0R 0,3.8R 10,6R 10,10R 3,10r 0,9",
    ],
    "T": ["0,0 10,0;5,0 5,10", "f:0,1.4 0,0 10,0 10,1.4;5,0 5,10"],
    "U": ["b:0,0 0,10r 10,10r 10,0", "f:0,0 0,10R 10,10R 10,0"],
    "V": ["0,0 4.6,10 5.4,10 10,0", "0,0 0.4,3r 4.4,10 5.6,10 9.6,3r 10,0"],
    "W": [
        "b:0,0 0,10;0.4,10 5,4.4 9.6,10;10,10 10,0",
        "fb:0,0 1.8,10;1.8,10 5,3.6 8.2,10;8.2,10 10,0",
        "f:0,0 0.8,10;1,10 5,5 9,10;9.2,10 10,0",
        "f:0,0 1,10;1.4,9 4,5.2 6,5.2 8.6,9;9,10 10,0",
        "0,0 1,10;1.4,10 5,2.5 8.6,10;9,10 10,0",
        "0,0 2.3,10;2.3,10 5,1 7.7,10;7.7,10 10,0",
    ],
    "X": ["0,0 10,10;10,0 0,10"],
    "Y": ["0,0 5,5.4 10,0;5,5.4 5,10"],
    "Z": ["0,0 10,0 10,0.6 0,9.4 0,10 10,10", "f:0,1.4 0,0 10,0 0,10 10,10 10,8.6"],
}


def random_typeface(rng: np.random.Generator) -> Typeface:
    """A picture of each character, white on black, with a margin above and below for tails."""
    family = rng.choice(["f", "b", "any"])
    width = HEIGHT_PX * rng.uniform(0.4, 0.72)
    stroke = min(HEIGHT_PX * rng.uniform(0.09, 0.2), width * 0.31)
    roundness = rng.uniform(0.2, 0.5)
    typeface = {}
    for character in [*_SKELETONS, "9"]:
        skeleton = _variant(_SKELETONS["6" if character == "9" else character], family, rng)
        own_width = width * rng.uniform(0.94, 1.06)
        own_width *= rng.uniform(1, 1.2) if character in "MW" else 1
        glyph = _draw(skeleton, own_width, stroke, roundness, rng, has_tail=character == "Q")
        typeface[character] = glyph[::-1, ::-1].copy() if character == "9" else glyph
    return typeface


def _variant(variants: list[str], family: str, rng: np.random.Generator) -> str:
    own = [variant for variant in variants if family in variant.rpartition(":")[0]]
    return str(rng.choice(own if own and rng.random() < 0.85 else variants)).rpartition(":")[2]


def _draw(
    skeleton: str,
    width: float,
    stroke: float,
    roundness: float,
    rng: np.random.Generator,
    has_tail: bool,
) -> np.ndarray:
    scale = np.array([width - stroke, HEIGHT_PX - stroke]) / 10
    waist = rng.normal(0, 0.3)  # moves the middle of the glyph up or down
    shapes = []
    for line in skeleton.split(";"):
        marks = line.split()
        points = np.array([mark.rstrip("rR").split(",") for mark in marks], float)
        points[:, 1] += waist * np.sin(np.pi * points[:, 1] / 10)
        radii = [{"r": roundness, "R": 0.6}.get(mark[-1], 0) * width for mark in marks]
        path = shapely.LineString(_rounded(points * scale + stroke / 2, radii)).simplify(0.01)
        shapes.append(
            path.buffer(stroke / 2, cap_style="square", join_style="mitre", mitre_limit=1.5)
        )
    bottom = HEIGHT_PX * (1.15 if has_tail else 1)
    shape = shapely.clip_by_rect(shapely.union_all(shapes), 0, 0, width * 1.1, bottom)
    rings = shapely.get_rings(shapely.get_parts(shape))
    fine, margin = 4, HEIGHT_PX // 5
    left, _, right, _ = shape.bounds
    size = (int(np.ceil(right - left)), HEIGHT_PX + 2 * margin)
    canvas = np.zeros((size[1] * fine, size[0] * fine), np.uint8)
    outlines = [(np.array(ring.coords) + np.array([-left, margin])) * fine for ring in rings]
    cv2.fillPoly(canvas, [outline.astype(np.int32) for outline in outlines], 255)
    return cv2.resize(canvas, size, interpolation=cv2.INTER_AREA)


def _rounded(points: np.ndarray, radii: list[float]) -> np.ndarray:
    """The path with each corner that has a radius replaced by a Bézier curve."""
    along = np.linspace(0, 1, 7)[:, None]
    path = [points[:1]]
    for index in range(1, len(points) - 1):
        corner, ends = points[index], []
        for neighbour in (index - 1, index + 1):
            side = points[neighbour] - corner
            most = 0.5 if radii[neighbour] else 1
            ends.append(corner + side * min(radii[index] / np.hypot(*side), most))
        path.append(
            (1 - along) ** 2 * ends[0] + 2 * along * (1 - along) * corner + along**2 * ends[1]
        )
    return np.concatenate([*path, points[-1:]])
