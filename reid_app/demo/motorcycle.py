"""A small street motorcycle and its rider."""

import numpy as np

from reid_app.demo.bodies import MOTORCYCLE_LENGTH_M
from reid_app.demo.meshes import Mesh, ball, block, disc, limb, stack
from reid_app.demo.models import (
    AMBER_LENS,
    CAVITY,
    CHROME,
    CLEAR_LENS,
    GLASS,
    PLASTIC,
    RED_LENS,
    RUBBER,
    Finish,
    Model,
    Part,
    Sheet,
    plain,
    shade_of,
)
from reid_app.demo.trim import wheel_sheet

_WHEEL_RADIUS = 0.31
_AXLES = (0.36, MOTORCYCLE_LENGTH_M - _WHEEL_RADIUS)
_PLATE_CENTRE = (0.0, 0.66)
_JEANS: Finish = (52, 70, 104, 0)
_JACKETS: tuple[Finish, ...] = ((40, 42, 46, 10), (150, 40, 36, 10), (70, 90, 120, 10))
_TORSO = (
    (0.88, 0.54, 0.86, 0.19),
    (1.10, 0.62, 0.90, 0.18),
    (1.42, 0.74, 1.00, 0.23),
    (1.49, 0.82, 0.96, 0.10),
)
_ENGINE = shade_of(CHROME, 0.3)


def build_motorcycle(paint: Finish, rng: np.random.Generator, *, front: bool) -> Model:
    jacket = _JACKETS[rng.integers(len(_JACKETS))]
    spokes, tyre = wheel_sheet(_AXLES, _WHEEL_RADIUS, 6, CHROME), disc(_WHEEL_RADIUS, 0.16)
    back, fore = (Part(tyre.moved(x, 0, _WHEEL_RADIUS), spokes, Sheet(RUBBER)) for x in _AXLES)
    tail = [
        back,
        *_pair(limb((0.36, 0.13, 0.3), (0.52, 0.13, 0.75), 0.03), CHROME),
        plain(limb((0.1, 0.2, 0.44), (0.9, 0.17, 0.28), 0.05), CHROME),
        plain(block((0.02, 0.3), 0.09, (0.52, 0.8)), PLASTIC),
        plain(ball((0.5, 0, 0.78), (0.48, 0.17, 0.1)), paint),
        plain(ball((0.62, 0, 0.86), (0.42, 0.15, 0.05)), RUBBER),
        plain(ball((0.04, 0, 0.82), (0.05, 0.1, 0.045)), RED_LENS),
        *_pair(ball((0.06, 0.19, 0.77), (0.03, 0.04, 0.025)), AMBER_LENS),
    ]
    nose = [
        fore,
        plain(ball((1.72, 0, 0.63), (0.27, 0.08, 0.05)), paint),
        *_pair(limb((_AXLES[1], 0.1, 0.3), (1.42, 0.1, 1.02), 0.025), _ENGINE),
        plain(block((1.34, 1.38), 0.38, (1.04, 1.075), 0.015), PLASTIC),
        *_pair(limb((1.38, 0.24, 1.06), (1.38, 0.33, 1.24), 0.01), PLASTIC),
        *_pair(ball((1.38, 0.35, 1.26), (0.02, 0.07, 0.045)), PLASTIC),
        plain(ball((1.54, 0, 0.93), (0.1, 0.14, 0.15)), paint),
        *_pair(ball((1.54, 0.21, 0.92), (0.03, 0.04, 0.025)), AMBER_LENS),
    ]
    machine = [
        *_leg(-1),
        plain(block((0.8, 1.3), 0.17, (0.24, 0.68), 0.07), _ENGINE),
        plain(ball((1.15, 0, 0.82), (0.3, 0.2, 0.17)), paint),
    ]
    arms = _pair(limb((1.32, 0.32, 1.08), (0.92, 0.2, 1.4), 0.055), jacket)
    torso = plain(stack(_TORSO, corner=0.11), jacket)
    if front:
        lamp = plain(ball((1.62, 0, 0.91), (0.04, 0.09, 0.08)), CLEAR_LENS)
        parts = [*tail, torso, *machine, *_leg(1), *arms, _helmet(paint, front), *nose, lamp]
    else:
        parts = [*nose, *machine, *tail, *_leg(1), *arms, torso, _helmet(paint, front)]
    return Model(parts, _PLATE_CENTRE)


def _pair(left: Mesh, finish: Finish) -> list[Part]:
    """A part on the left, and its like on the right."""
    return [plain(left.mirrored(), finish), plain(left, finish)]


def _leg(side: int) -> list[Part]:
    hip, knee, ankle = (
        (0.7, side * 0.12, 0.92),
        (1.12, side * 0.26, 0.78),
        (0.98, side * 0.25, 0.36),
    )
    return [
        plain(ball((1.04, side * 0.25, 0.34), (0.14, 0.05, 0.05)), CAVITY),
        plain(limb(ankle, knee, 0.06), _JEANS),
        plain(limb(knee, hip, 0.08), _JEANS),
    ]


def _helmet(paint: Finish, front: bool) -> Part:
    face = Sheet(paint, 0.2, 1.8)
    if front:
        face.rectangle((0, 0.1), (1.57, 1.65), GLASS, 0.01)
    return Part(ball((0.94, 0, 1.61), (0.15, 0.13, 0.15)), Sheet(paint), face)
