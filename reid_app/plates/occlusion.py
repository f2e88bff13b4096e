"""Finds a pole or a post that stands in front of a plate, and the characters that it hides.

It is a band that looks the same from well above the plate to well below it, which no part of a
plate does.
"""

from dataclasses import dataclass, replace

import cv2
import numpy as np

from reid_app.plates.patches import Patch
from reid_app.plates.rows import Layout, Row
from reid_app.records import Floats, Image

# Lengths are in character heights, and contrasts are shares of the characters' own.
_STRIP_PX = 16
_ABOVE_AND_BELOW = 1.75  # clear of the plate, and mostly of its recess
_BESIDE = 1.5
_LEANS = (0.0, -0.08, 0.08, -0.16, 0.16, -0.24, 0.24)
_EVEN = 0.2  # the most that a pole changes along its length
_EDGE = 0.08  # the least that it differs from the bodywork beside it
_UNLIKE_GROUND = 0.25
_EDGE_PX = 3  # in the strip: how far blur spreads an edge
_MIN_WIDTH_PX = 2
_MAX_SPACE = 0.9  # from the last character to a pole that may hide the next
_INKED = 0.45
_LINE_MARGIN = 0.22
_PITCH = 0.72  # from one character to the next, where too few show to measure it
_MAX_HIDDEN = 3


@dataclass(frozen=True, slots=True)
class Gap:
    """The part of a row, in a patch's pixels, that is hidden or holds half-hidden characters."""

    row: Row
    left: float
    right: float
    cuts_ink: bool  # rather than standing in a space, or beside the text

    @property
    def is_inside(self) -> bool:
        return all(self._has_text_beside)

    def sides(self, patch: Patch, layout: Layout) -> list[Image | None]:
        """The line twice, blank but for what is left of the gap, and then right of it."""
        line = patch.line(layout, _LINE_MARGIN)
        whole = self.row.grown(_LINE_MARGIN, 0)
        x = np.linspace(whole.left, whole.right, line.shape[1])
        shown = line[:, (x < self.left) | (x > self.right)]
        ground = np.percentile(
            shown if shown.size else line, 25 if layout.light_on_dark else 75, axis=(0, 1)
        )
        return [
            np.where(kept[:, None], line, ground).astype(np.uint8) if has_text else None
            for kept, has_text in zip(
                (x < self.left, x > self.right), self._has_text_beside, strict=True
            )
        ]

    def hidden_counts(self, before: int, after: int) -> list[int]:
        """How many characters may be hidden between those that were read, likeliest first."""
        if not self.is_inside:
            return list(range(_MAX_HIDDEN, 0, -1))  # the longest format claims the least
        if not (before and after):
            return []
        pitch = (self.row.width - (self.right - self.left)) / (before + after)
        room = (self.right - self.left) / pitch
        counts = [count for count in range(_MAX_HIDDEN + 1) if room - 1.6 < count < room + 0.5]
        return sorted(counts, key=lambda count: abs(room - 0.3 - count))

    @property
    def _has_text_beside(self) -> tuple[bool, bool]:
        least = 0.3 * _PITCH * self.row.height
        return self.left - self.row.left > least, self.row.right - self.right > least


def find_gap(image: Image, patch: Patch, layout: Layout) -> Gap | None:
    """Where something upright crosses the longest row, or stands just past its end."""
    row = max(layout.rows, key=lambda row: row.width)
    wide = patch.in_picture(row).grown(_BESIDE, _ABOVE_AND_BELOW)
    across, down = round(_BESIDE * _STRIP_PX), round(_ABOVE_AND_BELOW * _STRIP_PX)

    def strip(lean: float) -> Floats:
        pixels = replace(wide, slant=lean).straightened(image, _STRIP_PX + 2 * down)
        return np.asarray(cv2.blur(pixels, (1, 3)), np.float32)

    along_text = strip(row.slant)[down:-down].mean(axis=2)
    dark, light = np.percentile(along_text[:, across:-across], (5, 95))
    ground, contrast = dark if layout.light_on_dark else light, max(light - dark, 8)
    bands = [
        band
        for lean in _LEANS
        for band in _bands(strip(lean) / contrast, ground / contrast, across, down)
    ]
    if not bands:
        return None
    middle = along_text.shape[1] / 2
    start, end = min(bands, key=lambda band: max(band[0] - middle, middle - band[1]))
    ink = np.abs(along_text[1:-1] - ground).max(axis=0) / contrast
    start, end = max(start - 1, 0), end + 1
    before, after = _ink_reach(ink[:start][::-1]), _ink_reach(ink[end:])
    left, right = (
        row.left + (x - across) * row.height / _STRIP_PX for x in (start - before, end + after)
    )
    slack = 0.15 * row.height
    return Gap(row, left, right, cuts_ink=left < row.right - slack and right > row.left + slack)


def _bands(strip: Floats, ground: float, across: int, down: int) -> list[tuple[int, int]]:
    """Runs of columns that are a pole, in a strip whose text has these margins."""
    ordered = np.sort(strip, axis=0)
    is_even = (ordered[-2] - ordered[1]).max(axis=1) < _EVEN
    steps = np.flatnonzero(np.diff(is_even, prepend=False, append=False))
    first, last = across, strip.shape[1] - across
    is_ground = (np.abs(strip[down:-down].mean(axis=2) - ground) < _UNLIKE_GROUND).mean(
        axis=0
    ) > 0.5
    outside_plate = strip[: down // 2], strip[-down // 2 :]

    def has_edge(inner: int, outer: int) -> bool:
        outer = min(max(outer, 0), strip.shape[1] - 1)
        differences = (np.abs(part[:, inner] - part[:, outer]) for part in outside_plate)
        return all(np.median(each.max(axis=1)) > _EDGE for each in differences)

    def is_pole(start: int, end: int) -> bool:
        reach = _MAX_SPACE * _STRIP_PX
        if end - start < _MIN_WIDTH_PX or start > last + reach or end < first - reach:
            return False
        sides = is_ground[max(start - across, 0) : start], is_ground[end : end + across]
        is_unlike = abs(strip[:, start:end].mean() - ground) > _UNLIKE_GROUND
        if is_unlike and min(side.sum() for side in sides) >= _MIN_WIDTH_PX:
            return True  # the plate goes on behind it
        # Plain bodywork beside a plate is even too, but has no edge above and below it.
        if start + end > first + last:
            return has_edge(start + 1, start - _EDGE_PX)
        return has_edge(end - 2, end - 1 + _EDGE_PX)

    return [(start, end) for start, end in steps.reshape(-1, 2).tolist() if is_pole(start, end)]


def _ink_reach(ink: Floats) -> int:
    """From a pole's edge to the first space, or else to where two characters only just touch."""
    return int(np.maximum(ink[: round(_PITCH * _STRIP_PX)], _INKED).argmin()) if len(ink) else 0
