"""Rows of plate characters as a road camera would deliver them, after straightening."""

import cv2
import numpy as np

from models.glyphs.typefaces import HEIGHT_PX, Typeface

# Every text is as likely as another, so that formats stay the decoder's business. Characters that
# are easily confused come up more often.
_CHARACTERS = list("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ" + "0DOQQDB8G6MNWH1I")
_CANVAS_PX = 2 * HEIGHT_PX
_TOP = HEIGHT_PX // 2
_BOTTOM = _TOP + HEIGHT_PX
_SIDE_PX = 2 * HEIGHT_PX


def render_row(
    typeface: Typeface, size: tuple[int, int], rng: np.random.Generator
) -> tuple[np.ndarray, str]:
    """A grey picture of dark characters on a light plate, and its text."""
    text = "".join(rng.choice(_CHARACTERS, rng.choice([5, 6, 6, 7, 7, 7, 7, 8])))
    ink = _typeset(text, typeface, rng)
    _add_furniture(ink, typeface, rng)
    return _photographed(_framed(ink, size, rng), size, rng), text


def _typeset(text: str, typeface: Typeface, rng: np.random.Generator) -> np.ndarray:
    ink = np.zeros((_CANVAS_PX, 16 * HEIGHT_PX), np.uint8)
    spacing = rng.integers(2, 9)
    cell = typeface["H"].shape[1] * rng.choice([0, 0.6, 1])
    breaks = rng.choice(np.arange(1, len(text) - 1), rng.choice([0, 1, 1, 1, 2]), replace=False)
    x = _SIDE_PX
    for place, character in enumerate(text):
        if place in breaks:
            gap = int(rng.integers(6, 30))
            _add_separator(ink, x + (gap - spacing) // 2, gap, rng)
            x += gap
        glyph = typeface[character]
        padding = int(max(cell - glyph.shape[1], 0) / 2)
        top = (_CANVAS_PX - len(glyph)) // 2
        ink[top : top + len(glyph), x + padding : x + padding + glyph.shape[1]] = glyph
        x += glyph.shape[1] + 2 * padding + spacing
    return ink[:, : x - spacing + _SIDE_PX].copy()


def _add_separator(ink: np.ndarray, x: int, gap: int, rng: np.random.Generator) -> None:
    """A space, a dot, a dash, or an emblem or sticker that is not to be read."""
    kind, y = rng.random(), _CANVAS_PX // 2 + int(rng.integers(-3, 4))
    if kind < 0.45:
        reach = int(rng.integers(2, max(gap // 2 - 1, 3)))
        cv2.rectangle(ink, (x - reach, y - 2), (x + reach, y + int(rng.integers(1, 4))), 255, -1)
    elif kind < 0.7 and gap > 12:
        width, height = gap - 4, int(rng.integers(12, 32))
        pattern = rng.uniform(0, rng.uniform(120, 255), rng.integers(2, 6, 2))
        area = ink[y - height // 2 :, x - width // 2 :][:height, :width]
        area[:] = cv2.resize(pattern, (width, height))


def _add_furniture(ink: np.ndarray, typeface: Typeface, rng: np.random.Generator) -> None:
    """The plate's edges, a city line, screws, dirt and worn paint."""
    width = ink.shape[1]
    if rng.random() < 0.4:
        small = np.hstack([typeface[each] for each in rng.choice(_CHARACTERS, 14)])
        small = cv2.resize(small, (width // 2, 14), interpolation=cv2.INTER_AREA)
        top = _TOP - 14 - rng.integers(0, 5)
        ink[top : top + 14, width // 4 :][:, : width // 2] = small
    sides = (
        ink[: _TOP - rng.integers(1, 16)],
        ink[_BOTTOM + rng.integers(1, 14) :],
        ink[:, : _SIDE_PX - rng.integers(3, 30)],
        ink[:, width - _SIDE_PX + rng.integers(3, 30) :],
    )
    for side in sides:
        if rng.random() < 0.65:
            side[:] = rng.integers(60, 256)
    for _ in range(rng.choice([0, 2, 4])):
        y = rng.choice([_TOP - 2, _BOTTOM + 2, _BOTTOM + 2]) + rng.integers(-2, 3)
        centre = (int(rng.integers(_SIDE_PX, width - _SIDE_PX)), int(y))
        cv2.ellipse(
            ink, centre, (int(rng.integers(2, 6)), 3), 0, 0, 360, int(rng.integers(120, 256)), -1
        )
    for _ in range(rng.choice([0, 0, 3, 12])):
        centre = (int(rng.integers(width)), int(rng.integers(_TOP, _BOTTOM)))
        cv2.circle(ink, centre, int(rng.integers(1, 3)), int(rng.choice([0, 60, 160])), -1)


def _framed(ink: np.ndarray, size: tuple[int, int], rng: np.random.Generator) -> np.ndarray:
    """Cut out at twice `size`, about as well as the row finder does."""
    left = _SIDE_PX - rng.uniform(2, 22) - 30 * (rng.random() < 0.07)
    right = ink.shape[1] - _SIDE_PX + rng.uniform(2, 22) + 30 * (rng.random() < 0.07)
    top, bottom = _TOP - rng.uniform(0.5, 8), _BOTTOM + rng.uniform(0.5, 8)
    corners = np.array([[left, top], [right, top], [right, bottom], [left, bottom]])
    corners += rng.normal(0, (1.8, 1.2), (4, 2))
    corners[:2, 0] += rng.normal(0, 3)
    width, height = 2 * size[0], 2 * size[1]
    target = np.float32([[0, 0], [width, 0], [width, height], [0, height]])
    warp = cv2.getPerspectiveTransform(corners.astype(np.float32), target)
    return cv2.warpPerspective(ink, warp, (width, height)).astype(np.float32) / 255


def _photographed(ink: np.ndarray, size: tuple[int, int], rng: np.random.Generator) -> np.ndarray:
    """Lit unevenly, blurred, exposed, sampled coarsely, sharpened and compressed."""
    height_px = int(np.exp(rng.uniform(np.log(11), np.log(36))))
    coarse = (int(height_px * rng.uniform(3.2, 5.5)), height_px)
    light = 1 - ink * (1 - rng.uniform(0, 0.45) * _smooth_noise((3, 12), ink.shape, rng))
    if rng.random() < 0.25:  # the shadow of the boot lid
        light[: rng.integers(len(light) * 2 // 3)] *= rng.uniform(0.4, 0.9)
    light = cv2.GaussianBlur(light, (0, 0), rng.uniform(0.5, 2.1), sigmaY=rng.uniform(0.5, 2.7))
    light = cv2.resize(light, coarse, interpolation=cv2.INTER_AREA)
    light *= 1 - rng.uniform(0, 0.5) * _smooth_noise((2, 4), light.shape, rng)
    if rng.random() < 0.3:  # glare thins dark characters, and fattens light ones
        cut = rng.uniform(0, 0.35)
        light = np.minimum(light, 1 - cut) if rng.random() < 0.5 else np.maximum(light, cut)
    light = np.maximum(light, 0) ** np.exp(rng.normal(0, 0.35))
    light += rng.normal(0, rng.uniform(0, 0.05), light.shape)
    light += rng.choice([0, 0.5, 1.2]) * (light - cv2.GaussianBlur(light, (0, 0), 1.2))
    grey = np.clip(light * rng.uniform(50, 210) + 30, 0, 255).astype(np.uint8)
    packed = cv2.imencode(".jpg", grey, [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(55, 98))])[1]
    return cv2.resize(
        cv2.imdecode(packed, cv2.IMREAD_GRAYSCALE), size, interpolation=cv2.INTER_CUBIC
    )


def _smooth_noise(
    cells: tuple[int, int], shape: tuple[int, ...], rng: np.random.Generator
) -> np.ndarray:
    return cv2.resize(rng.random(cells, np.float32), shape[::-1])
