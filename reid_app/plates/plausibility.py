"""Tells a whole plate from a clock, a sign, lettering, and a plate that is partly hidden."""

import re

import cv2
import numpy as np

from reid_app.plates.patches import Patch
from reid_app.plates.rows import Layout, Row

_NOT_PLATES = re.compile(
    r"""
      ^\W*\d{1,2}\s?[:.h]\s?[0-5]\d(\s?[:.]\s?[0-5]\d\S*)?\s?([AP]M)?\W*$   # a time
    | \d:[0-5]\d:[0-5]\d
    | (19|20)\d\d[-/.][01]\d[-/.][0-3]\d | \d\d[-/.]\d\d[-/.](19|20)\d\d | \d/\d\d/\d   # a date
    | ^\W*(\d\W*){8,}$ | ^\W*\d{4,5}-\d{4}                               # a telephone number
    | ^\W*\d+\s?(KM/?H|MPH|FPS)\W*$ | ^\W*(CAM|CAMERA|CH|CHANNEL|IPC)\W?\d{1,2}\W*$
    | WWW\. | \.COM
    """,
    re.VERBOSE | re.IGNORECASE,
)
_PANEL_REACH = 1.6  # in character heights: how far from the text a plate's side edge may be
_STRIP_PX = 24


def is_other_text(written: str) -> bool:
    """Whether this is a time, a date, a telephone number, a speed or a camera's caption."""
    return _NOT_PLATES.search(written) is not None


def is_on_panel(patch: Patch, layout: Layout) -> bool:
    """Whether the ground behind the text ends on both sides, as a plate's does and paint's not."""
    grey = cv2.cvtColor(patch.pixels, cv2.COLOR_BGR2GRAY).astype(np.float32)
    ink = grey if layout.light_on_dark else 255 - grey
    row = max(layout.rows, key=lambda row: row.width)
    ground, text = np.percentile(row.straightened(ink, _STRIP_PX), (25, 95))
    strip = row.grown(_PANEL_REACH, 0.1).straightened(ink, _STRIP_PX)
    reach = max(round((_PANEL_REACH - 0.05) / 1.2 * _STRIP_PX), 1)
    columns = np.abs(np.median(strip, axis=0) - ground)
    return bool(min(columns[:reach].max(), columns[-reach:].max()) > 0.3 * (text - ground))


def room_to_edge(patch: Patch, layout: Layout) -> float:
    """The least distance from the characters to the picture's edge, in character heights."""
    left, top, right, bottom = patch.picture

    def room(row: Row) -> float:
        ends = row.y_at(row.left), row.y_at(row.right)
        upright = min(min(ends) - top, bottom - max(ends)) - row.height / 2
        # A picture that ends just above or below a row hides no character of it.
        return min(row.left - left, right - row.right, 10 * upright) / row.height

    return min(map(room, layout.rows))


def has_room_for_more(patch: Patch, layout: Layout, characters: int) -> bool:
    """Whether the text leaves a hole in its row, or sits to one side of the plate."""
    if len(layout.rows) > 1:
        return False
    (row,) = layout.rows
    grey = cv2.cvtColor(patch.pixels, cv2.COLOR_BGR2GRAY).astype(np.float32)
    strokes = np.abs(np.diff(row.straightened(grey, _STRIP_PX), axis=1, prepend=np.nan))[:, 1:]
    busy = strokes.mean(axis=0)
    marked = np.flatnonzero(busy > 0.3 * np.percentile(busy, 90)) if len(busy) else []
    hole = np.diff(marked).max(initial=0) / _STRIP_PX * row.height
    lopsided = abs((row.left - patch.plate[0]) - (patch.plate[2] - row.right))
    return bool(max(hole / 1.25, lopsided) > row.width / characters)
