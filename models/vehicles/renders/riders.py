"""A random motorcycle or scooter, with its riders."""

import numpy as np

from models.vehicles.renders.materials import LOAD_GLOSS, TYRE_GLOSS, Paint, darker, grey, one_of
from models.vehicles.renders.shapes import Solid, Vehicle, plain
from reid_app.demo.meshes import Mesh, ball, block, disc, limb
from reid_app.demo.models import CHROME, CLEAR_LENS, GLASS, PLASTIC, RED_LENS, Finish


def motorcycle(rng: np.random.Generator) -> Vehicle:
    """Its colour is that of its rider's jacket, which is most of what a camera sees."""
    jacket, fairing = Paint.random(rng), Paint.random(rng).finish(LOAD_GLOSS)
    radius, bulk = rng.uniform(0.24, 0.32), rng.uniform(0.9, 1.5)
    tyre = disc(radius, rng.uniform(0.1, 0.18))
    solids = [
        *_pair(tyre.moved(0.36, 0, radius), grey(24, TYRE_GLOSS)),
        *_pair(tyre.moved(1.68, 0, radius), grey(24, TYRE_GLOSS)),
        plain(limb((0.1, 0.2, 0.42), (0.9, 0.17, 0.28), 0.05), one_of(rng, CHROME, PLASTIC)),
        plain(block((0.0, 0.03), 0.1, (0.5, 0.66), 0.01), grey(rng.uniform(150, 240), 0)),
        plain(ball((0.55, 0, 0.72), (0.52, 0.15 * bulk, 0.14)), fairing),
        plain(ball((0.04, 0, 0.78), (0.05, 0.1, 0.05)), RED_LENS),
        plain(block((0.7, 1.3), 0.17, (0.22, 0.68), 0.07), darker(PLASTIC, rng.uniform(0.6, 2))),
        plain(ball((1.48, 0, 0.8), (0.18, 0.14 * bulk, 0.2 * bulk)), fairing),
        plain(ball((1.64, 0, 0.9), (0.04, 0.09, 0.07)), CLEAR_LENS),
        plain(block((1.34, 1.38), 0.36, (1.04, 1.075), 0.015), PLASTIC),
        *_pair(ball((1.38, 0.33, 1.24), (0.02, 0.07, 0.045)), PLASTIC),
        *_rider(0.78, jacket.finish(), rng),
    ]
    if rng.random() < 0.15:
        solids += _rider(0.42, jacket.finish(), rng)
    elif rng.random() < 0.3:
        size = rng.uniform(0.3, 0.5)
        box = block((0, size), size * 0.6, (0.88, 0.88 + size), 0.05)
        solids.append(plain(box, Paint.random(rng).finish(LOAD_GLOSS)))
    return Vehicle("motorcycle", Paint(jacket.name, jacket.lab, 0), solids)


def _rider(x: float, jacket: Finish, rng: np.random.Generator) -> list[Solid]:
    lean, trousers = rng.uniform(0.05, 0.25), darker((52, 62, 84, 10), rng.uniform(0.3, 1.8))
    knee = (x + 0.38, rng.uniform(0.2, 0.3), 0.78)
    return [
        plain(ball((x + lean / 2, 0, 1.15), (0.17, rng.uniform(0.21, 0.27), 0.38)), jacket),
        *_pair(limb((x + 0.52, 0.31, 1.08), (x + lean, 0.2, 1.38), 0.06), jacket),
        *_pair(limb(knee, (x, 0.12, 0.9), 0.085), trousers),
        *_pair(limb((x + 0.25, 0.24, 0.34), knee, 0.06), trousers),
        plain(ball((x + lean, 0, 1.61), (0.15, 0.13, 0.14)), Paint.random(rng).finish(LOAD_GLOSS)),
        plain(ball((x + lean + 0.08, 0, 1.58), (0.09, 0.1, 0.07)), GLASS),
    ]


def _pair(left: Mesh, finish: Finish) -> list[Solid]:
    return [plain(left, finish), plain(left.mirrored(), finish)]
