"""Paints and other finishes. A finish's gloss also says which region of a vehicle it belongs to."""

from dataclasses import dataclass
from typing import Self, TypeVar

import cv2
import numpy as np

from reid_app.demo.models import CLEAR_LENS, GLASS, RED_LENS, Finish

T = TypeVar("T")

REGIONS = ("background", "paint", "glass", "wheel", "lamp", "load", "trim")
PAINT_GLOSS, LOAD_GLOSS, TYRE_GLOSS, RIM_GLOSS = 120, 50, 6, 140
REGION_OF_GLOSS = np.full(256, REGIONS.index("trim"), np.uint8)
for _region, _glosses in {
    "paint": [PAINT_GLOSS],
    "glass": [GLASS[3]],
    "wheel": [TYRE_GLOSS, RIM_GLOSS],
    "lamp": [RED_LENS[3], CLEAR_LENS[3]],
    "load": [LOAD_GLOSS],
}.items():
    REGION_OF_GLOSS[_glosses] = REGIONS.index(_region)

# Name, share of vehicles, ranges of CIELAB lightness, chroma and hue, and the chance of metallic.
_PAINTS = (
    ("white", 0.24, (86, 96), (0, 4), (60, 270), 0.0),
    ("silver", 0.15, (62, 78), (0, 5), (60, 290), 1.0),
    ("grey", 0.16, (27, 56), (0, 5), (60, 290), 0.85),
    ("black", 0.16, (2, 13), (0, 2), (0, 360), 0.3),
    ("red", 0.05, (34, 50), (52, 78), (22, 42), 0.3),
    ("red", 0.03, (16, 34), (26, 52), (5, 32), 0.8),
    ("blue", 0.04, (10, 28), (14, 36), (262, 292), 0.7),
    ("blue", 0.04, (28, 52), (24, 56), (250, 290), 0.5),
    ("blue", 0.015, (50, 72), (15, 34), (225, 268), 0.6),
    ("green", 0.015, (14, 34), (12, 30), (135, 195), 0.7),
    ("green", 0.015, (38, 70), (22, 62), (118, 175), 0.3),
    ("brown", 0.02, (18, 44), (10, 26), (45, 80), 0.8),
    ("brown", 0.015, (48, 68), (12, 24), (65, 90), 0.9),
    ("yellow", 0.02, (72, 88), (55, 85), (78, 98), 0.1),
    ("orange", 0.015, (48, 68), (55, 80), (48, 68), 0.3),
    ("purple", 0.01, (18, 48), (20, 48), (308, 342), 0.7),
)
_SHARES = np.array([share for _, share, *_ in _PAINTS])


@dataclass(frozen=True)
class Paint:
    name: str
    lab: tuple[float, float, float]
    metallic: float  # 0 is solid

    @classmethod
    def random(cls, rng: np.random.Generator, white_chance: float = 0) -> Self:
        row = (
            0
            if rng.random() < white_chance
            else rng.choice(len(_PAINTS), p=_SHARES / _SHARES.sum())
        )
        name, _, lightness, chroma, hue, metallic_chance = _PAINTS[row]
        radius, angle = rng.uniform(*chroma), np.radians(rng.uniform(*hue))
        lab = (rng.uniform(*lightness), radius * np.cos(angle), radius * np.sin(angle))
        return cls(name, lab, rng.uniform(0.35, 0.85) * (rng.random() < metallic_chance))

    def finish(self, gloss: int = PAINT_GLOSS) -> Finish:
        rgb = cv2.cvtColor(np.array([[self.lab]], np.float32), cv2.COLOR_Lab2RGB)[0, 0]
        red, green, blue = (int(value) for value in np.rint(rgb * 255))
        return red, green, blue, gloss


def grey(level: float, gloss: int) -> Finish:
    return int(level), int(level), int(level) + 2, gloss


def darker(finish: Finish, brightness: float) -> Finish:
    """The same material, and so the same region."""
    red, green, blue = (min(255, round(value * brightness)) for value in finish[:3])
    return red, green, blue, finish[3]


def one_of(rng: np.random.Generator, *options: T) -> T:
    return options[rng.integers(len(options))]
