"""Draws random windows, lamps, grilles and bumpers on a body's side, front and rear."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from models.vehicles.renders.materials import RIM_GLOSS, TYRE_GLOSS, darker, grey, one_of
from reid_app.demo.bodies import Body
from reid_app.demo.meshes import Mesh, disc
from reid_app.demo.models import (
    AMBER_LENS,
    CAVITY,
    CHROME,
    CLEAR_LENS,
    GLASS,
    RED_LENS,
    Finish,
    Sheet,
)


@dataclass(frozen=True)
class Style:
    """What a maker carries from a vehicle's front to its rear."""

    paint: Finish
    plastic: Finish
    glass: Finish
    accent: Finish  # of strips and grille bars
    cladding_m: float  # how high bare plastic reaches
    lamp_height_m: float
    slant: float  # of lamps: 0 is square

    @classmethod
    def random(cls, rng: np.random.Generator, paint: Finish, rugged: float) -> Self:
        plastic = grey(rng.uniform(18, 58), 35)
        tint = rng.uniform(6, 60) * rng.uniform((0.7, 0.95, 0.9), (1, 1.15, 1.2))
        return cls(
            paint,
            plastic,
            glass=(int(tint[0]), int(tint[1]), int(tint[2]), GLASS[3]),
            accent=one_of(rng, CHROME, CHROME, plastic, darker(plastic, 1.6)),
            cladding_m=rng.uniform(0.12, 0.32) if rng.random() < rugged else rng.uniform(0, 0.07),
            lamp_height_m=rng.uniform(0.07, 0.22),
            slant=rng.random(),
        )


def draw_side(body: Body, style: Style, rng: np.random.Generator) -> Sheet:
    sheet = Sheet(style.paint, body.length, body.roof)
    low, high = body.windows
    inset = body.bow + 0.16
    rear, front = body.pillars[0], body.at(low)[1] - inset
    rear_top = max(rear + 0.04, body.at(high)[0] + inset)
    kick = 0.12 * style.slant
    glass = [(rear, low + kick), (front, low), (body.at(high)[1] - inset, high), (rear_top, high)]
    for x in (*body.pillars[-2:], front + 0.05):
        sheet.line([(x, body.floor + 0.1), (x, low)], darker(style.paint, 0.45))
    handle = one_of(rng, style.accent, darker(style.paint, 0.7))
    for x in body.pillars[-2:]:
        sheet.line([(x + 0.12, low - 0.14), (x + 0.3, low - 0.14)], handle, 0.035)
    sheet.polygon(glass, style.accent, 0.022)
    sheet.polygon(glass, style.glass)
    for x in body.pillars[1:]:
        sheet.line([(x, low + 0.05), (x, high - 0.03)], CAVITY, 0.08)
    if rng.random() < 0.25:
        sheet.line([(body.axles[0], low * 0.58), (body.axles[-1], low * 0.56)], style.plastic, 0.05)
    sheet.rectangle((0, body.length), (0, body.floor + style.cladding_m), style.plastic)
    arch = style.plastic if style.cladding_m > 0.1 else darker(style.paint, 0.9)
    for x in body.axles:
        sheet.circle(x, body.wheel_radius, body.wheel_radius + 0.12, arch)
        sheet.circle(x, body.wheel_radius, body.wheel_radius + 0.06, CAVITY)
    reach, width = inset + 0.3 * style.slant, style.lamp_height_m * 0.8
    nose, head, tail = body.at(body.headlamp_height)[1], body.headlamp_height, body.tail_lamp_height
    sheet.line([(nose, head), (nose - reach - 0.1, head + 0.05)], darker(CLEAR_LENS, 0.55), width)
    sheet.line([(0, tail), (reach, tail + 0.03)], RED_LENS, width)
    return sheet


def draw_front(body: Body, style: Style, rng: np.random.Generator) -> Sheet:
    sheet = Sheet(style.paint, body.half_width, body.roof)
    edge, lamp, low = body.half_width, body.headlamp_height, body.windows[0]
    _draw_screen(sheet, body, style, low - 0.02, rng)
    sheet.line([(0, low - 0.03), (body.at(low)[2] - 0.12, low - 0.03)], CAVITY, 0.025)
    sheet.rectangle((0, edge), (0, body.floor + style.cladding_m), style.plastic)
    bottom, top = body.floor + rng.uniform(0.04, 0.1), body.floor + rng.uniform(0.16, 0.32)
    lower, upper = edge * rng.uniform(0.35, 0.7, 2)
    sheet.polygon([(0, bottom), (lower, bottom), (upper, top), (0, top)], CAVITY, 0.015)
    if rng.random() < 0.75:
        vent = _quadrilateral(rng, (edge * 0.72, edge * 0.92), (bottom + 0.03, top + 0.04), 0.04)
        sheet.polygon(vent, darker(style.plastic, 0.7), 0.015)
        sheet.circle(edge * 0.8, (bottom + top) / 2, rng.uniform(0.01, 0.045), CLEAR_LENS)

    half = edge * rng.uniform(0.36, 0.6)
    bottom, top = lamp - rng.uniform(0.05, 0.42), lamp + rng.uniform(0, 0.06)
    if body.roof > 2.3:
        half, top = edge * rng.uniform(0.55, 0.8), lamp + rng.uniform(0.1, 0.55)
    grille = [(0, bottom), (half * rng.uniform(0.6, 1.1), bottom), (half, top), (0, top)]
    sheet.polygon(grille, style.accent, rng.uniform(0.012, 0.04))
    sheet.polygon(grille, CAVITY, 0.008)
    bars, thickness = one_of(rng, style.accent, style.plastic), rng.uniform(0.005, 0.025)
    for height in np.arange(bottom + 0.03, top, rng.uniform(0.04, 0.11)):
        sheet.line([(0, height), (half * 0.85, height)], bars, thickness)
    sheet.circle(0, top - 0.07, rng.uniform(0.035, 0.08), CHROME)

    inner, tall = min(half + rng.uniform(0, 0.08), edge - 0.2), style.lamp_height_m / 2
    rise = (0.07 if body.headlamp_height > 0.85 else 0.13) * style.slant
    housing = [
        (inner, lamp - tall),
        (edge, lamp - tall + rise),
        (edge, lamp + tall + rise),
        (inner, lamp + tall * (1 - style.slant)),
    ]
    sheet.polygon(housing, CAVITY, 0.015)
    sheet.polygon(housing, darker(CLEAR_LENS, rng.uniform(0.2, 0.85)))
    for across in (inner + 0.09, inner + 0.21):
        sheet.circle(across, lamp + rise / 3, tall * 0.6, darker(CLEAR_LENS, rng.uniform(0.2, 1)))
    if rng.random() < 0.4:
        sheet.circle(edge - 0.07, lamp + rise, 0.03, AMBER_LENS)
    _draw_plate(sheet, body.plate_heights[0], rng)
    return sheet


def draw_rear(body: Body, style: Style, rng: np.random.Generator, glazed: bool = True) -> Sheet:
    sheet = Sheet(style.paint, body.half_width, body.roof)
    edge, lamp = body.half_width, body.tail_lamp_height
    low, high = body.windows
    seam, bumper = darker(style.paint, 0.45), body.floor + rng.uniform(0.32, 0.45)
    if glazed:
        _draw_screen(sheet, body, style, max(low + rng.uniform(0, 0.08), high - 0.6), rng)
        sheet.line([(0, high + 0.01), (0.13, high + 0.01)], RED_LENS, 0.02)
    else:
        sheet.line([(0, bumper), (0, body.roof - 0.1)], seam, 0.02)
    sheet.line([(0, bumper), (edge * 0.66, bumper), (edge * 0.74, low - 0.04)], seam, 0.012)
    valance = body.floor + style.cladding_m + rng.uniform(0.02, 0.16)
    sheet.rectangle((0, edge * rng.uniform(0.7, 1.2)), (0, valance), style.plastic, 0.02)
    sheet.line([(edge * 0.66, valance), (edge * 0.84, valance + 0.01)], RED_LENS, 0.03)
    plate = one_of(rng, body.plate_heights[1], bumper - 0.1, lamp - 0.12)
    sheet.rectangle((0, 0.28), (plate - 0.08, plate + 0.09), darker(style.paint, 0.8), 0.02)
    if rng.random() < 0.5:
        sheet.line([(0, plate + 0.12), (rng.uniform(0.25, 0.5), plate + 0.12)], style.accent, 0.04)
    sheet.circle(0, lamp + 0.05, rng.uniform(0.03, 0.06), CHROME)
    sheet.line([(edge * 0.4, lamp - 0.15), (edge * 0.6, lamp - 0.15)], CHROME, 0.015)

    upright = rng.random() < (
        0.9 if body.roof > 1.78 else 0.08 if body.at(low + 0.05)[0] > 0.4 else 0.35
    )
    inner = edge * (rng.uniform(0.72, 0.82) if upright else rng.uniform(0.35, 0.66))
    half = rng.uniform(0.13, 0.22) if upright else style.lamp_height_m / 2 + 0.01
    lens = _quadrilateral(rng, (inner, edge), (lamp - half, lamp + half), 0.04 * style.slant)
    red = darker(RED_LENS, rng.uniform(0.5, 1.3))
    sheet.polygon(lens, CAVITY, 0.018)
    sheet.polygon(lens, red, 0.008)
    if rng.random() < 0.12:
        sheet.line([(0, lamp), (inner, lamp)], one_of(rng, red, style.plastic), 0.06)
    sheet.line([(inner + 0.03, lamp - 0.01), (inner + 0.14, lamp)], darker(CLEAR_LENS, 0.7), 0.03)
    _draw_plate(sheet, plate, rng)
    return sheet


def wheels(body: Body, rng: np.random.Generator, width_m: float) -> tuple[list[Mesh], Sheet]:
    """Every tyre, and the drawing of their outer faces."""
    radius = body.wheel_radius
    sheet = Sheet(grey(rng.uniform(18, 50), TYRE_GLOSS), max(body.axles) + radius, 2 * radius)
    rim = grey(one_of(rng, 200, 200, 170, 110, 35) * rng.uniform(0.85, 1.1), RIM_GLOSS)
    reach, spokes = radius * rng.uniform(0.58, 0.76), one_of(rng, 5, 5, 6, 7, 8, 10, 14)
    spoke_width = rng.uniform(0.5, 2.4) * radius / spokes
    for x in body.axles:
        sheet.circle(x, radius, reach, rim)
        sheet.circle(x, radius, reach * 0.9, grey(12, RIM_GLOSS))
        for angle in np.linspace(0, 2 * np.pi, spokes, endpoint=False) + rng.uniform(0, np.pi):
            tip = (x + 0.85 * reach * np.cos(angle), radius + 0.85 * reach * np.sin(angle))
            sheet.line([(x, radius), tip], rim, min(spoke_width, 0.25 * radius))
        sheet.circle(x, radius, radius * 0.2, rim)
    tyre, y = disc(radius, width_m), body.half_width - width_m / 2 + 0.015
    left = [tyre.moved(x, y, radius) for x in body.axles]
    return left + [each.mirrored() for each in left], sheet


def _draw_plate(sheet: Sheet, height: float, rng: np.random.Generator) -> None:
    """Often covered, as the product covers it."""
    if rng.random() < 0.5:
        half = rng.uniform(0.07, 0.13)
        sheet.rectangle((0, 0.25), (height - half, height + half), grey(rng.uniform(120, 220), 0))
    elif rng.random() < 0.85:
        ground = one_of(rng, grey(230, 0), grey(230, 0), grey(160, 0), (230, 190, 30, 0))
        sheet.rectangle((0, 0.2), (height - 0.065, height + 0.065), ground)
        for across in (0.03, 0.09, 0.15):
            sheet.line([(across, height - 0.03), (across, height + 0.02)], CAVITY, 0.025)


def _draw_screen(
    sheet: Sheet, body: Body, style: Style, low: float, rng: np.random.Generator
) -> None:
    high = body.windows[1]
    wide, narrow = body.at(low)[2] - 0.11, body.at(high)[2] - 0.08
    glass = [(0, low), (wide, low), (narrow, high), (0, high)]
    sheet.polygon(glass, CAVITY, 0.018)
    sheet.polygon(glass, style.glass)
    if rng.random() < 0.4:  # daylight through the far windows
        beyond = _quadrilateral(rng, (0, narrow * 0.9), (low + 0.14, high - 0.07), 0.03)
        sheet.polygon(beyond, darker(style.glass, rng.uniform(1.5, 3.5)))
    seat, rise, inside = wide / 2, min(high - low, 0.5), darker(style.glass, rng.uniform(0.4, 1.7))
    sheet.rectangle((seat - 0.15, seat + 0.15), (low + 0.05, low + 0.3 * rise), inside, 0.04)
    sheet.rectangle((seat - 0.05, seat + 0.05), (low + 0.5 * rise, low + 0.65 * rise), inside, 0.03)


def _quadrilateral(
    rng: np.random.Generator, across: tuple[float, float], up: tuple[float, float], skew_m: float
) -> list[tuple[float, float]]:
    corners = np.array([across, across[::-1]]).ravel(), np.repeat(up, 2)
    return [
        tuple(corner) for corner in np.transpose(corners) + rng.uniform(-skew_m, skew_m, (4, 2))
    ]
