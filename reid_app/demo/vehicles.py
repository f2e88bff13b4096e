"""Assembles a vehicle's model. A design number fixes its details, so twins share one."""

import numpy as np

from reid_app.demo import trim
from reid_app.demo.bodies import BODIES, Body
from reid_app.demo.meshes import block, disc, stack
from reid_app.demo.models import (
    AMBER_LENS,
    CAVITY,
    CHROME,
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
from reid_app.demo.motorcycle import build_motorcycle
from reid_app.demo.traffic import PAINTS, Vehicle

_TYRE_WIDTH = 0.23
_LIVERIES: tuple[Finish, ...] = (
    (25, 80, 160, 60),
    (190, 40, 35, 60),
    (25, 120, 70, 60),
    (235, 150, 25, 60),
)


def build_model(vehicle: Vehicle, *, front: bool) -> Model:
    """The vehicle for a camera on its left that sees its front, or else its rear."""
    rng = np.random.default_rng(vehicle.design)
    red, green, blue = PAINTS[vehicle.colour]
    paint = shade_of((red, green, blue, 120), rng.uniform(0.92, 1.05))
    if vehicle.shape == "motorcycle":
        return build_motorcycle(paint, rng, front=front)
    livery = _LIVERIES[rng.integers(len(_LIVERIES))]
    body = BODIES[vehicle.shape]
    rim = shade_of(CHROME, rng.uniform(0.5, 1.0))
    wheels = trim.wheel_sheet(body.axles, body.wheel_radius, int(rng.integers(5, 9)), rim)
    mirror_paint = paint if rng.random() < 0.5 else PLASTIC
    side, end = Sheet(paint, body.length, body.roof), Sheet(paint, body.half_width, body.roof)
    if vehicle.shape == "bus":
        _draw_bus_livery(side, end, body, livery)
    trim.draw_side(side, body, paint)
    (trim.draw_front if front else trim.draw_rear)(end, body, paint, rng)
    if vehicle.shape == "pickup":  # the cover of its bed, which is all that lies at this height
        end.rectangle((0, 0.8), (1.245, 1.275), PLASTIC)

    cab = [
        _mirror(body, -1, mirror_paint),
        Part(stack(body.slices, body.corner, body.bow, bevel=0.07), side, end),
        *_fittings(vehicle.shape, body, paint),
        _mirror(body, 1, mirror_paint),
    ]
    plate_height = body.plate_heights[0 if front else 1]
    plate_x = body.at(plate_height)[1 if front else 0]
    if vehicle.shape == "box truck":
        cab = _cargo(body, livery, front) + cab if front else cab + _cargo(body, livery, front)
        plate_x = plate_x if front else 0
    parts = [*_wheels(body, -1, wheels), *_wheels(body, 1, wheels), *cab, *_hubs(body, wheels)]
    return Model(parts, (plate_x, plate_height))


def _wheels(body: Body, side: int, sheet: Sheet) -> list[Part]:
    tyre = disc(body.wheel_radius, _TYRE_WIDTH)
    y = side * (body.half_width - _TYRE_WIDTH / 2)
    return [Part(tyre.moved(x, y, body.wheel_radius), sheet, Sheet(RUBBER)) for x in body.axles]


def _hubs(body: Body, sheet: Sheet) -> list[Part]:
    """The outer faces of the near wheels, which show through the body's arches."""
    face = disc(body.wheel_radius, 0.04)
    y = body.half_width - 0.015
    return [Part(face.moved(x, y, body.wheel_radius), sheet, Sheet(RUBBER)) for x in body.axles]


def _mirror(body: Body, side: int, finish: Finish) -> Part:
    low = body.windows[0]
    _, front, half_width = body.at(low)
    x, height = front - body.bow - 0.3, 0.12 if body.roof < 2 else 0.3
    mesh = block((x - 0.05, x + 0.05), 0.1, (low, low + height), rounding=0.045)
    return plain(mesh.moved(y=side * (half_width + 0.11)), finish)


def _fittings(shape: str, body: Body, paint: Finish) -> list[Part]:
    """What lies on top of the body."""
    if shape == "suv":
        rail = block((0.7, 2.3), 0.02, (body.roof - 0.04, body.roof + 0.03), rounding=0.015)
        return [plain(rail.moved(y=y), PLASTIC) for y in (-0.55, 0.55)]
    if shape == "bus":
        hatches = [block((x, x + 0.8), 0.35, (body.roof, body.roof + 0.08)) for x in (2, 6.5)]
        return [plain(hatch, shade_of(paint, 0.85)) for hatch in hatches]
    return []


def _draw_bus_livery(side: Sheet, end: Sheet, body: Body, livery: Finish) -> None:
    for sheet in (side, end):
        sheet.rectangle((0, body.length), (0, 1.25), livery)
    end.rectangle((0, 0.85), (2.6, 2.8), CAVITY, 0.02)
    for across in np.arange(0.03, 0.6, 0.11):  # a destination sign that spells nothing
        end.rectangle((across, across + 0.06), (2.65, 2.75), AMBER_LENS)


def _cargo(body: Body, livery: Finish, front: bool) -> list[Part]:
    """A truck's chassis, rear bar and box."""
    length, half_width, floor, roof = 4.6, 1.12, 1.0, 3.05
    metal: Finish = (205, 207, 210, 50)
    side, end = Sheet(metal, length, roof), Sheet(metal, half_width, roof)
    for x in np.arange(0, length, 0.46):
        side.line([(x, floor), (x, roof)], shade_of(metal, 0.82), 0.015)
    side.polygon([(0.3, 1.4), (4.3, 1.4), (4.3, 2.3), (2.2, 1.75), (0.3, 1.7)], livery)
    for sheet in (side, end):
        for height in (floor + 0.04, roof - 0.08):
            sheet.line([(0, height), (length, height)], shade_of(metal, 0.65), 0.08)
        for x in np.arange(0.1, length, 0.6):
            sheet.line([(x, floor + 0.05), (x + 0.25, floor + 0.05)], RED_LENS, 0.05)
    if not front:
        for across, width in ((0, 0.03), (0.25, 0.03), (0.7, 0.03), (half_width - 0.06, 0.05)):
            end.line([(across, floor), (across, roof)], shade_of(metal, 0.5), width)
        end.line([(0.25, 1.4), (0.5, 1.4)], PLASTIC, 0.04)
    end.rectangle((0, half_width), (roof - 0.025, roof), metal)
    lamps = Sheet(PLASTIC, half_width, floor)
    for across, lens in ((0.68, AMBER_LENS), (0.82, RED_LENS), (0.96, RED_LENS)):
        lamps.circle(across, body.tail_lamp_height, 0.06, lens)
    bar = [] if front else [Part(block((0, 0.1), 1.05, (0.55, 0.92)), Sheet(PLASTIC), lamps)]
    return [
        plain(block((0.2, 4.8), 0.5, (0.5, floor)), RUBBER),
        plain(block((2.6, 3.8), 0.25, (0.45, 0.9), 0.1).moved(y=0.75), shade_of(CHROME, 0.5)),
        *bar,
        Part(block((0, length), half_width, (floor, roof)), side, end),
    ]
