"""Builds a random vehicle of a given body style."""

from dataclasses import replace

import numpy as np

from models.vehicles.renders import panels
from models.vehicles.renders.loads import lettering, truck_load
from models.vehicles.renders.materials import LOAD_GLOSS, TYRE_GLOSS, Paint, darker, grey, one_of
from models.vehicles.renders.panels import Style
from models.vehicles.renders.profiles import PROFILES
from models.vehicles.renders.riders import motorcycle
from models.vehicles.renders.shapes import Solid, Vehicle, plain, shell, varied
from reid_app.demo.bodies import Body
from reid_app.demo.meshes import ball, block
from reid_app.demo.models import AMBER_LENS, CAVITY, CHROME, RED_LENS, Sheet

# For each style: the chances of bare plastic bumpers, and of white beyond its usual share.
_STYLES = {
    "hatch": (0.2, 0.0),
    "sedan": (0.03, 0.0),
    "suv": (0.85, 0.0),
    "pickup": (0.45, 0.1),
    "van": (0.75, 0.45),
    "truck": (0.5, 0.35),
    "bus": (0.2, 0.1),
}
_UPPER_DECK_M = 1.3


def random_vehicle(name: str, rng: np.random.Generator) -> Vehicle:
    if name == "motorcycle":
        return motorcycle(rng)
    rugged, white_chance = _STYLES[name]
    paint, roundness = Paint.random(rng, white_chance), rng.beta(2.5, 1.5)
    body = varied(_resized(name, one_of(rng, *PROFILES[name]), rng), rng, roundness)
    style = Style.random(rng, paint.finish(), rugged)
    glazed = name not in ("van", "truck", "bus") or rng.random() < 0.55
    if name == "truck":  # a deep windscreen, and often large lamps
        low, high = body.windows
        body = replace(body, windows=(low - rng.uniform(0, 0.18), high))
        style = replace(style, lamp_height_m=rng.uniform(0.1, 0.3))
    side, front = panels.draw_side(body, style, rng), panels.draw_front(body, style, rng)
    rear = panels.draw_rear(body, style, rng, glazed)
    solids = [Solid(shell(body, roundness), side, front, rear), *_mirrors(body, style, rng)]
    if name == "truck":
        solids[0] = replace(solids[0], rear=Sheet(style.paint))
        _draw_cab(body, style, front, rng)
        load, axles = truck_load(body, style, rng)
        solids, body = solids + load, replace(body, axles=axles)
    else:
        floor = block((0.35, body.length - 0.45), body.half_width - 0.2, (0.16, body.floor + 0.1))
        solids += [plain(floor, CAVITY), *_fittings(name, body, style, rng)]
    if name == "bus":
        _draw_bus(body, style, (side, front, rear), rng)
    if name == "van" and rng.random() < 0.4:
        lettering(side, (0.3, body.length * 0.55), (body.roof * 0.4, body.roof * 0.85), rng)
    tyres, faces = panels.wheels(body, rng, 0.45 if name in ("truck", "bus") else 0.23)
    tread = Sheet(grey(24, TYRE_GLOSS))
    return Vehicle(name, paint, solids + [Solid(tyre, faces, tread, tread) for tyre in tyres])


def _resized(name: str, body: Body, rng: np.random.Generator) -> Body:
    """Vans, cabs and buses come in sizes far apart."""
    if name == "bus" and rng.random() < 0.35:
        upper = [(height + _UPPER_DECK_M, *rest) for height, *rest in body.slices[-2:]]
        return replace(body, slices=(*body.slices[:-2], *upper))
    ranges = {
        "van": ((0.8, 0.88, 0.8), (1.12, 1.02, 1.1)),
        "truck": ((1, 0.85, 0.85), (1.1, 1.2, 1.4)),
        "bus": ((0.68, 0.84, 0.86), (1.3, 1.03, 1.15)),
        "pickup": ((0.88, 0.92, 0.88), (1.03, 1.03, 1.03)),
    }
    if name not in ranges:
        return body
    x, y, z = rng.uniform(*ranges[name])
    ahead = rng.uniform(2, 7) if name == "truck" and rng.random() < 0.3 else 0  # of a trailer
    return replace(
        body,
        slices=tuple(
            (h * z, rear * x + ahead, front * x + ahead, w * y) for h, rear, front, w in body.slices
        ),
        windows=(body.windows[0] * z, body.windows[1] * z),
        pillars=tuple(each * x + ahead for each in body.pillars),
        axles=tuple(each * x + ahead for each in body.axles),
        wheel_radius=body.wheel_radius * z**0.5,
        headlamp_height=body.headlamp_height * min(z, 1),
        tail_lamp_height=body.tail_lamp_height * z,
    )


def _mirrors(body: Body, style: Style, rng: np.random.Generator) -> list[Solid]:
    low = body.windows[0]
    _, front, half_width = body.at(low)
    half_height = 0.07 if body.roof < 2 else 0.18
    centre = (front - body.bow - 0.4, half_width + 0.11, low + half_height)
    left, finish = ball(centre, (0.06, 0.11, half_height)), one_of(rng, style.paint, style.plastic)
    return [plain(left, finish), plain(left.mirrored(), finish)]


def _fittings(name: str, body: Body, style: Style, rng: np.random.Generator) -> list[Solid]:
    """Rails, sunroofs, spoilers, spare wheels and loads: what tells twins apart."""
    roof, (rear, front, half_width) = body.roof, body.at(body.roof - 0.06)
    parts = []
    if rng.random() < {"suv": 0.75, "pickup": 0.3, "van": 0.2, "hatch": 0.08}.get(name, 0):
        rail = block((rear + 0.15, front - 0.3), 0.025, (roof - 0.05, roof + 0.04), 0.015)
        parts += [plain(rail.moved(y=y * (half_width - 0.1)), style.accent) for y in (-1, 1)]
    if rng.random() < 0.15:
        sunroof = block((front - 1, front - 0.45), 0.38, (roof - 0.05, roof + 0.005), 0.02)
        parts.append(plain(sunroof, style.glass))
    if name in ("hatch", "suv") and rng.random() < 0.6:
        spoiler = block((rear - 0.15, rear + 0.3), half_width - 0.05, (roof - 0.1, roof - 0.05))
        parts.append(plain(spoiler, style.paint))
    if name == "suv" and rng.random() < 0.15:
        spare = ball((-0.05, 0, body.tail_lamp_height - 0.08), (0.16, 0.36, 0.36))
        parts.append(plain(spare, one_of(rng, style.paint, style.plastic)))
    if name == "pickup":
        belt, cab = body.slices[5][0], body.slices[6][1]
        height = one_of(rng, 0.02, 0.02, 0.02, 0.02, rng.uniform(0.2, 0.5))
        bed = block((0.16, cab - 0.05), body.half_width - 0.14, (belt - 0.2, belt + height))
        bumper = block((-0.08, 0.3), body.half_width - 0.05, (body.floor + 0.06, body.floor + 0.24))
        parts += [plain(bed, style.plastic), plain(bumper, one_of(rng, CHROME, style.plastic))]
    if name == "bus":
        x = rng.uniform(1, body.length - 4)
        unit = block((x, x + rng.uniform(0.8, 2.5)), 0.7, (roof - 0.1, roof + 0.2), 0.1)
        parts.append(plain(unit, grey(rng.uniform(150, 235), LOAD_GLOSS)))
    return parts


def _draw_cab(body: Body, style: Style, front: Sheet, rng: np.random.Generator) -> None:
    low, high = body.windows
    if rng.random() < 0.5:  # a sun visor, or a name across the glass
        band = one_of(rng, style.plastic, style.paint, Paint.random(rng).finish(LOAD_GLOSS))
        front.rectangle((0, body.half_width), (high - 0.12, high + 0.05), band)
    if rng.random() < 0.5:
        front.rectangle((0, body.half_width - 0.05), (low - rng.uniform(0.08, 0.3), low), CAVITY)
    if rng.random() < 0.5:
        lettering(front, (0, 0.3), (low - 0.35, low - 0.05), rng)


def _draw_bus(
    body: Body, style: Style, sheets: tuple[Sheet, ...], rng: np.random.Generator
) -> None:
    side, front, rear = sheets
    low, high = body.windows
    if rng.random() < 0.5:  # a white roof
        for sheet in sheets:
            sheet.rectangle((0, body.length), (body.roof - 0.1, body.roof), grey(230, LOAD_GLOSS))
    livery, band = Paint.random(rng).finish(LOAD_GLOSS), rng.uniform(0.1, 0.6)
    for sheet in sheets:
        sheet.rectangle((0, body.length), (low - 0.05 - band, low - 0.05), livery)
        if body.roof - high > 1.1:
            deck = (body.roof - 1, body.roof - 0.35)
            sheet.rectangle(
                (0.3, body.length - 0.4) if sheet is side else (0, 1), deck, style.glass
            )
    front.rectangle((0, body.half_width - 0.12), (low - rng.uniform(0, 0.4), high), style.glass)
    front.rectangle((0, 0.85), (high + 0.05, high + 0.28), CAVITY)
    front.line([(0, high + 0.16), (0.6, high + 0.16)], AMBER_LENS, 0.07)
    rear.rectangle((0, 0.7), (0.8, 1.15), darker(style.paint, 0.6))
    rear.line([(0, high + 0.2), (0.3, high + 0.2)], RED_LENS, 0.05)
    for x in (body.length - 1.7, body.length * 0.42):
        side.rectangle((x, x + 1), (body.floor + 0.15, high), style.glass)
    lettering(side, (1, body.length * 0.7), (0.9, low - 0.1), rng)
