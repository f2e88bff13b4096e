"""What stands behind a truck's cab."""

import numpy as np

from models.vehicles.renders.materials import LOAD_GLOSS, Paint, darker, grey, one_of
from models.vehicles.renders.panels import Style
from models.vehicles.renders.shapes import Solid, plain
from reid_app.demo.bodies import Body
from reid_app.demo.meshes import Span, ball, block, limb
from reid_app.demo.models import AMBER_LENS, CAVITY, CHROME, RED_LENS, Finish, Sheet

_KINDS = ("box", "box", "box", "box", "tipper", "tipper", "flatbed", "tank", "tractor", "tractor")


def truck_load(
    cab: Body, style: Style, rng: np.random.Generator
) -> tuple[list[Solid], tuple[float, ...]]:
    """The chassis with its load, and the axles."""
    kind, front = one_of(rng, *_KINDS), cab.slices[1][1] - 0.1
    rear = rng.uniform(0, 1.5) if kind != "tractor" else front - rng.uniform(2.8, 4)
    floor, half_width = 2 * cab.wheel_radius + rng.uniform(0.1, 0.3), cab.half_width + 0.08
    finish = one_of(rng, style.paint, *[Paint.random(rng, 0.3).finish()] * 3)
    finish = (*finish[:3], LOAD_GLOSS)
    pitch = 2.2 * cab.wheel_radius
    axles = [rear + 0.7 + pitch * n for n in range(rng.integers(1, 3) + (front - rear > 7))]
    solids = _chassis((rear, front), floor, half_width, axles, style, rng)
    if kind == "box":
        roof = cab.roof + rng.uniform(0.1, 1.0)
        solids.append(_box((rear, front), half_width, (floor, roof), finish, rng))
    elif kind == "tank":
        radius = half_width * 0.9
        ends = [(x, 0, floor + radius) for x in (rear + radius * 0.8, front - radius)]
        solids.append(plain(limb(ends[0], ends[1], radius), finish))
    elif kind != "tractor":
        top = floor + (rng.uniform(0.8, 1.5) if kind == "tipper" else rng.uniform(0.15, 0.6))
        solids.append(_box((rear, front), half_width, (floor, top), finish, rng))
        for _ in range(rng.integers(4)):
            x, size = rng.uniform(rear + 0.8, front - 0.8), rng.uniform(0.4, 1.0)
            heap = one_of(
                rng,
                ball((x, 0, top), (1.2 * size, half_width * 0.9, size)),
                block((x - size, x + size), half_width * size, (floor, top + size)),
            )
            solids.append(plain(heap, Paint.random(rng).finish(LOAD_GLOSS)))
    return solids, (*axles, cab.axles[-1])


def lettering(sheet: Sheet, across: Span, up: Span, rng: np.random.Generator) -> None:
    """A stripe and strokes that spell nothing."""
    ink = Paint.random(rng).finish(LOAD_GLOSS)
    if rng.random() < 0.5:
        sheet.line([(x, rng.uniform(*up)) for x in across], ink, rng.uniform(0.05, 0.4))
    size, height = (up[1] - up[0]) * rng.uniform(0.1, 0.35), rng.uniform(*up)
    for x in np.arange(*across, max(size, 0.15))[: rng.integers(4, 12)]:
        stroke = rng.uniform((x, height - size), (x + 0.7 * size, height), (4, 2))
        sheet.line([tuple(point) for point in stroke], ink, size / 6)


def _chassis(
    along: Span,
    floor: float,
    half_width: float,
    axles: list[float],
    style: Style,
    rng: np.random.Generator,
) -> list[Solid]:
    rear, front = along
    frame = one_of(rng, style.plastic, style.plastic, grey(90, 35), (120, 30, 25, 35))
    lamps = Sheet(frame, half_width, floor)
    for inset, lens in ((0.42, AMBER_LENS), (0.28, RED_LENS), (0.14, RED_LENS)):
        lamps.circle(half_width - inset, floor - 0.3, 0.06, lens)
    lamps.rectangle(
        (0, 0.2), (floor - 0.37, floor - 0.24), one_of(rng, grey(220, 0), (230, 190, 30, 0))
    )
    bar = block((rear, rear + 0.1), half_width - 0.05, (floor - 0.42, floor - 0.18))
    tank = block((front - 1.3, front - 0.2), 0.28, (0.4, floor - 0.1), 0.12)
    guard = block((axles[0] - 0.6, axles[-1] + 0.6), 0.26, (floor - 0.12, floor - 0.04))
    flap = block((rear + 0.12, rear + 0.15), 0.26, (0.22, floor - 0.1), 0.01)
    solids = [
        plain(block((rear + 0.1, front + 0.5), 0.48, (0.45, floor)), darker(frame, 0.7)),
        Solid(bar, Sheet(frame), Sheet(frame), lamps),
    ]
    for y in (0.33 - half_width, half_width - 0.33):
        solids += [plain(tank.moved(y=y), darker(CHROME, 0.6)), plain(guard.moved(y=y), frame)]
        solids.append(plain(flap.moved(y=y), CAVITY))
    return solids


def _box(
    along: Span, half_width: float, heights: Span, finish: Finish, rng: np.random.Generator
) -> Solid:
    (rear, front), (floor, roof) = along, heights
    side, doors = Sheet(finish, front, roof), Sheet(finish, half_width, roof)
    rib = darker(finish, rng.uniform(0.55, 0.95))
    for x in np.arange(rear, front, rng.uniform(0.15, 1.0)):
        side.line([(x, floor), (x, roof)], rib, 0.03)
    if rng.random() < 0.6:
        lettering(side, (rear + 0.4, front - 0.4), (floor + 0.1, roof), rng)
    edging = one_of(rng, rib, grey(170, LOAD_GLOSS), grey(50, LOAD_GLOSS))
    for sheet in (side, doors):
        for height in (floor + 0.04, roof - 0.09):
            sheet.line([(0, height), (front, height)], edging, 0.07)
        for x in np.arange(0.1, front, 0.6):
            sheet.line([(x, floor + 0.05), (x + 0.25, floor + 0.05)], RED_LENS, 0.04)
    for across in (0, *rng.uniform(0.15, 0.8, rng.integers(3)), half_width - 0.04):
        doors.line([(across, floor), (across, roof - 0.1)], darker(edging, 0.7), 0.035)
    for height in np.arange(floor, roof - 0.1, one_of(rng, 0.25, 0.5, 9, 9)):
        doors.line([(0, height), (half_width, height)], rib, 0.025)
    if rng.random() < 0.12:
        for height in np.arange(floor - 1, roof - 0.4, 0.5):
            doors.line([(0, height + 1), (half_width, height)], (235, 190, 20, LOAD_GLOSS), 0.18)
    return Solid(block(along, half_width, heights), side, Sheet(finish), doors)
