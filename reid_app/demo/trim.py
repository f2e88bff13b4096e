"""Draws windows, doors, lamps, grilles and wheels on a body's sheets."""

import numpy as np

from reid_app.demo.bodies import Body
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
    Sheet,
    shade_of,
)

_SEAT: Finish = (46, 50, 53, GLASS[3])  # as seen through the glass
_SEAM_BRIGHTNESS = 0.45


def draw_side(sheet: Sheet, body: Body, paint: Finish) -> None:
    low, high = body.windows
    seam, inset = shade_of(paint, _SEAM_BRIGHTNESS), body.bow + 0.16
    rear, front = body.pillars[0], body.at(low)[1] - inset
    rear_top = max(rear + 0.04, body.at(high)[0] + inset)
    glass = [(rear, low), (front, low), (body.at(high)[1] - inset + 0.08, high), (rear_top, high)]
    for x in (*body.pillars[-2:], front + 0.05):
        sheet.line([(x, body.floor + 0.1), (x, low)], seam)
    for x in body.pillars[-2:]:
        sheet.line([(x + 0.12, low - 0.17), (x + 0.28, low - 0.17)], seam, 0.035)
    sheet.polygon(glass, PLASTIC, 0.03)
    sheet.polygon(glass, GLASS, 0.005)
    for x in body.pillars[1:]:
        sheet.line([(x, low), (x, high)], CAVITY, 0.08)
    sheet.rectangle((0, body.length), (0, body.floor + 0.07), PLASTIC)
    for x in body.axles:
        sheet.circle(x, body.wheel_radius, body.wheel_radius + 0.09, shade_of(paint, 0.7))
        sheet.circle(x, body.wheel_radius, body.wheel_radius + 0.06, CAVITY)
    nose, tail = body.at(body.headlamp_height)[1], body.tail_lamp_height
    lamp = [(nose, body.headlamp_height), (nose - inset - 0.12, body.headlamp_height + 0.04)]
    sheet.line(lamp, shade_of(CLEAR_LENS, 0.8), 0.08)
    sheet.line([(0, tail), (inset + 0.04, tail + 0.02)], RED_LENS, 0.1)


def draw_front(sheet: Sheet, body: Body, paint: Finish, rng: np.random.Generator) -> None:
    edge, lamp, low = body.half_width, body.headlamp_height, body.windows[0]
    _draw_screen(sheet, body, body.windows[0])
    sheet.line([(0, low - 0.02), (body.at(low)[2] - 0.12, low - 0.02)], CAVITY, 0.03)
    bonnet = [(0, lamp + 0.1), (edge * 0.6, lamp + 0.1), (edge * 0.82, low - 0.05)]
    sheet.line(bonnet, shade_of(paint, _SEAM_BRIGHTNESS), 0.005)
    sheet.rectangle((0, edge), (0, body.floor + 0.05), PLASTIC)
    intake = (body.floor + 0.1, body.plate_heights[0] + 0.04)
    sheet.rectangle((0, edge * rng.uniform(0.45, 0.6)), intake, CAVITY, 0.02)
    sheet.rectangle((edge * 0.72, edge * 0.86), (intake[0] + 0.05, intake[1] - 0.04), RUBBER, 0.03)
    sheet.circle(edge * 0.79, sum(intake) / 2, 0.035, CLEAR_LENS)

    half, bottom = edge * rng.uniform(0.4, 0.52), lamp - rng.uniform(0.07, 0.17)
    grille = [(0, bottom), (half * 0.85, bottom), (half, lamp + 0.04), (0, lamp + 0.04)]
    bars = CHROME if rng.random() < 0.5 else shade_of(PLASTIC, 1.6)
    sheet.polygon(grille, bars, 0.022)
    sheet.polygon(grille, CAVITY, 0.01)
    for height in np.arange(bottom + 0.03, lamp + 0.03, 0.05):
        sheet.line([(0, height), (half * 0.88, height)], bars, 0.008)
    sheet.circle(0, lamp - 0.02, 0.05, CHROME)

    inner, drop = half + 0.07, rng.uniform(0.03, 0.07)
    housing = [(inner, lamp - drop), (edge, lamp - drop), (edge, lamp + 0.08), (inner, lamp + 0.03)]
    sheet.polygon(housing, CAVITY, 0.02)
    sheet.polygon(housing, shade_of(CHROME, 0.75), 0.005)
    for across in (inner + 0.07, inner + 0.2):
        sheet.circle(across, lamp, 0.045, CLEAR_LENS)
    sheet.circle(edge - 0.07, lamp + 0.01, 0.03, AMBER_LENS)


def draw_rear(sheet: Sheet, body: Body, paint: Finish, rng: np.random.Generator) -> None:
    edge, lamp, plate = body.half_width, body.tail_lamp_height, body.plate_heights[1]
    low, high = body.windows
    seam, bumper = shade_of(paint, _SEAM_BRIGHTNESS), body.floor + 0.42
    _draw_screen(sheet, body, max(low + 0.02, high - 0.6))
    sheet.line([(0, high + 0.01), (0.13, high + 0.01)], RED_LENS, 0.025)
    sheet.line([(0, bumper), (edge * 0.66, bumper), (edge * 0.74, low - 0.04)], seam)
    sheet.rectangle((0, edge), (0, body.floor + rng.uniform(0.12, 0.24)), PLASTIC)
    sheet.line([(edge * 0.66, bumper - 0.16), (edge * 0.82, bumper - 0.16)], RED_LENS, 0.035)
    sheet.rectangle((0, 0.25), (plate - 0.07, plate + 0.08), shade_of(paint, 0.72), 0.02)
    sheet.circle(0, max(lamp + 0.04, plate + 0.17), 0.04, CHROME)

    is_upright = body.roof > 1.75
    inner = edge * (0.8 if is_upright else rng.uniform(0.48, 0.66))
    half = 0.18 if is_upright else rng.uniform(0.05, 0.08)
    lens = [(inner, lamp - half * 0.7), (edge, lamp - half), (edge, lamp + half)]
    lens.append((inner, lamp + half * 0.7))
    sheet.polygon(lens, CAVITY, 0.02)
    sheet.polygon(lens, RED_LENS, 0.01)
    sheet.line([(inner + 0.03, lamp - 0.01), (inner + 0.13, lamp - 0.01)], CLEAR_LENS, 0.03)


def wheel_sheet(axles: tuple[float, ...], radius: float, spokes: int, rim: Finish) -> Sheet:
    sheet = Sheet(RUBBER, max(axles) + radius, 2 * radius)
    for x in axles:
        sheet.circle(x, radius, radius * 0.68, rim)
        sheet.circle(x, radius, radius * 0.6, CAVITY)
        for angle in np.linspace(0, 2 * np.pi, spokes, endpoint=False):
            tip = (x + 0.6 * radius * np.cos(angle), radius + 0.6 * radius * np.sin(angle))
            sheet.line([(x, radius), tip], rim, 0.9 * radius / spokes)
        sheet.circle(x, radius, radius * 0.2, rim)
    return sheet


def _draw_screen(sheet: Sheet, body: Body, low: float) -> None:
    """A windscreen or rear window, with the seats behind it."""
    high = body.windows[1]
    wide, narrow = body.at(low)[2] - 0.13, body.at(high)[2] - 0.11
    glass = [(0, low), (wide, low), (narrow, high), (0, high)]
    sheet.polygon(glass, CAVITY, 0.02)
    sheet.polygon(glass, GLASS)
    seat, rise = wide / 2, min(high - low, 0.5)
    sheet.rectangle((seat - 0.15, seat + 0.15), (low + 0.05, low + 0.3 * rise), _SEAT, 0.04)
    sheet.rectangle((seat - 0.05, seat + 0.05), (low + 0.55 * rise, low + 0.65 * rise), _SEAT, 0.03)
