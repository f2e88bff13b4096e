"""Draws Brazilian plates: the Mercosul pattern (ABC1D23) and the older grey one (ABC-1234)."""

from functools import cache

import cv2
import numpy as np
import PIL.Image
from PIL import ImageDraw, ImageFont

from reid_app.records import Image

PIXELS_PER_M = 1000  # so every figure below is in millimetres
_INK = (18, 18, 20)
_BLUE = (20, 60, 160)
_MUD = (104, 82, 56)


def draw_plate(text: str, *, two_rows: bool = False) -> Image:
    width, height = (200, 170) if two_rows else (400, 130)
    is_mercosul = text[4].isalpha()
    plate = PIL.Image.new("RGB", (width, height), (240, 240, 238) if is_mercosul else (186,) * 3)
    pen = ImageDraw.Draw(plate)
    if is_mercosul:
        pen.rectangle((0, 0, width, 32), _BLUE)
        pen.text((width / 2, 18), "BRASIL", "white", ImageFont.load_default(20), "mm")
        pen.rectangle((width - 40, 8, width - 12, 27), (20, 140, 60))
        pen.circle((width - 26, 17), 6, (245, 215, 40))
    else:
        pen.text((width / 2, 21), "SP - CAMPINAS", _INK, ImageFont.load_default(18), "mm")
    pen.rounded_rectangle((0, 0, width - 1, height - 1), 8, outline=_INK, width=3)
    if two_rows:
        _stamp(plate, text[:3], (32, 40, 168, 94))
        _stamp(plate, text[3:], (12, 104, 188, 158))
    elif is_mercosul:
        _stamp(plate, text, (22, 46, 382, 114))
    else:
        _stamp(plate, text[:3], (18, 46, 165, 114))
        pen.rectangle((171, 76, 181, 85), _INK)
        _stamp(plate, text[3:], (187, 46, 383, 114))
    return np.asarray(plate)


def muddied(plate: Image, rng: np.random.Generator) -> Image:
    """Caked so thickly that only scraps of the characters show."""
    size = plate.shape[1::-1]
    cover, tone = (
        cv2.resize(rng.random(cells), size, interpolation=cv2.INTER_CUBIC)[..., None]
        for cells in ((5, 14), (9, 26))
    )
    opacity = np.clip(0.55 + 3 * cover, 0, 1)
    caked = plate * (1 - opacity) + opacity * (0.8 + 0.45 * tone) * _MUD
    return np.asarray(caked, np.uint8)


def _stamp(plate: PIL.Image.Image, text: str, area: tuple[int, int, int, int]) -> None:
    """Characters in cells of equal width."""
    left, top, right, bottom = area
    cell, height = (right - left) / len(text), bottom - top
    for place, character in enumerate(text):
        glyph = _glyph(character)
        width = round(min(0.82 * cell, 0.9 * glyph.width * height / glyph.height))
        corner = (round(left + (place + 0.5) * cell - width / 2), top)
        plate.paste(_INK, corner, glyph.resize((width, height)))


@cache
def _glyph(character: str) -> PIL.Image.Image:
    """From the font inside Pillow, made bold."""
    mask = PIL.Image.new("L", (200, 200))
    font = ImageFont.load_default(130)
    pen = ImageDraw.Draw(mask)
    pen.text((100, 100), character.replace("Q", "O"), 255, font, "mm", stroke_width=3)
    if character == "Q":  # on a plate its tail stays above the baseline
        _, _, right, bottom = mask.getbbox() or (0, 0, 0, 0)
        pen.line((right - 46, bottom - 42, right - 4, bottom - 5), 255, width=17)
    return mask.crop(mask.getbbox())
