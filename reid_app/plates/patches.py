"""A plate cut out at a standard size, and the ways of reading it as one straight line."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import cv2
import numpy as np

from reid_app.plates.rows import Layout, Row, find_layout
from reid_app.records import Box, Image
from reid_app.vision.images import pixel_bounds, resize, scaled_size, size_of

_MARGIN = 0.08  # the detector's box may clip a character
_AREA_PX = 200 * 90
_LINE_PX = 48
_SQUARISH = 1.7  # width to height, under which a plate may have two rows
_SHORT_ROW = 3.6  # in character heights: four or five characters
_ROW_PITCH = 1.22  # in character heights
_CRISP_STEP = 60  # grey levels a pixel, across the edge of a character in focus
_ENOUGH_HEIGHT_PX = 40  # taller characters read no better


@dataclass(frozen=True, slots=True, eq=False)
class Patch:
    pixels: Image
    scale: float  # of these pixels to the picture's
    plate: Box  # the detector's box, in these pixels
    picture: Box  # the whole picture's edges, in these pixels

    @classmethod
    def cut(cls, image: Image, box: Box) -> Self:
        left, top, right, bottom = pixel_bounds(box, size_of(image), _MARGIN)
        pixels = image[top:bottom, left:right]
        scale = float(np.sqrt(_AREA_PX / ((right - left) * (bottom - top))))
        size = scaled_size(size_of(pixels), scale)
        if scale > 1:
            pixels = cv2.resize(pixels, size, interpolation=cv2.INTER_CUBIC)

        def moved(x1: float, y1: float, x2: float, y2: float) -> Box:
            return (x1 - left) * scale, (y1 - top) * scale, (x2 - left) * scale, (y2 - top) * scale

        return cls(resize(pixels, size), scale, moved(*box), moved(0, 0, *size_of(image)))

    def layouts(self) -> Iterator[Layout]:
        """Where the characters may be: as found, and then as a found row may have misled."""
        left, top, right, bottom = self.plate
        found = find_layout(self.pixels) or find_layout(_sharpened(self.pixels))
        if found is None:
            return
        yield found
        row, *others = found.rows
        is_squarish = right - left < _SQUARISH * (bottom - top)
        if is_squarish and not others and row.width < _SHORT_ROW * row.height:
            yield replace(found, rows=_with_second_row(row, (top + bottom) / 2))
        inset = 0.04 * (right - left)
        widened = (
            replace(row, left=min(row.left, left + inset), right=max(row.right, right - inset))
            for row in found.rows
        )
        yield replace(found, rows=tuple(widened))

    def guessed_layouts(self) -> Iterator[Layout]:
        """Where characters usually are, for a plate on which none stand out."""
        left, top, right, bottom = self.plate
        width, height = right - left, bottom - top
        grey = cv2.cvtColor(self.pixels, cv2.COLOR_BGR2GRAY)
        middle = grey[len(grey) // 3 : -len(grey) // 3 or None]
        light_on_dark = bool(middle.mean() > np.median(middle))  # ink is the smaller part
        row = Row(left + 0.05 * width, right - 0.05 * width, top + 0.53 * height, 0, 0.62 * height)
        yield Layout((row,), light_on_dark)
        if width < _SQUARISH * height:
            upper = replace(row, middle_y=top + 0.38 * height, height=0.3 * height)
            yield Layout(_with_second_row(upper, bottom), light_on_dark)

    def line(self, layout: Layout, sideways: float = 0.22, upright: float = 0.09) -> Image:
        """The rows end to end, straightened, with these margins, at full contrast."""
        rows = (row.grown(sideways, upright) for row in layout.rows)
        line = np.hstack([row.straightened(self.pixels, _LINE_PX) for row in rows])
        dark, light = np.percentile(cv2.cvtColor(line[::2, ::2], cv2.COLOR_BGR2GRAY), (2, 98))
        gain = 235 / max(light - dark, 8)
        return np.asarray(np.clip((line - dark) * gain + 10, 0, 255), np.uint8)

    def in_picture(self, row: Row) -> Row:
        """The row in the picture's own pixels."""
        x, y = self.picture[:2]
        return replace(
            row,
            left=(row.left - x + 0.5) / self.scale - 0.5,
            right=(row.right - x + 0.5) / self.scale - 0.5,
            middle_y=(row.y_at(x) - y + 0.5) / self.scale - 0.5,
            height=row.height / self.scale,
        )

    def character_height_px(self, layout: Layout) -> float:
        """In the picture's own pixels."""
        return min(row.height for row in layout.rows) / self.scale

    def weight(self, layout: Layout) -> float:
        """What a reading is worth, from 0 to about 1: it grows fast with size and sharpness."""
        size = min(self.character_height_px(layout) / _ENOUGH_HEIGHT_PX, 1)
        grey = cv2.cvtColor(self.line(layout), cv2.COLOR_BGR2GRAY).astype(np.float32)
        smooth = cv2.GaussianBlur(grey, (0, 0), 1)  # or noise would pass for sharpness
        # The steepest edges, in the direction that is more blurred.
        steepness = min(np.percentile(np.abs(np.diff(smooth, axis=axis)), 97) for axis in (0, 1))
        return float(size**2 * (steepness / _CRISP_STEP) ** 2 + 1e-6)


def _sharpened(pixels: Image) -> Image:
    return cv2.addWeighted(pixels, 3, cv2.GaussianBlur(pixels, (0, 0), 3), -2, 0)


def _with_second_row(row: Row, towards_y: float) -> tuple[Row, Row]:
    """The row and a slightly longer one above or below it, from the top."""
    below = towards_y > row.y_at((row.left + row.right) / 2)
    shift = _ROW_PITCH * row.height * (1 if below else -1)
    other = replace(row.grown(0.25, 0.03), middle_y=row.middle_y + shift)
    return (row, other) if below else (other, row)
