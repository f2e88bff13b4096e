"""Parts of a picture side by side on a small canvas, so that one cheap pass detects in them all.

Each part brings as much of its surroundings as fills the canvas. On a blank ground, the detector
takes a vehicle for a picture on a screen.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import product
from typing import Self

import numpy as np

from reid_app.geometry.boxes import centres
from reid_app.records import Detections, Image, Ints, Size
from reid_app.vision.images import crop

_CUT_PX = 4  # a box this near the edge of its cell may go on beyond it
_MIN_CUT_SCORE = 0.3  # fainter, it is the cell itself that was taken for a thing


@dataclass(frozen=True, eq=False)
class Collage:
    parts: Ints  # boxes in the picture
    windows: Ints  # each part with its surroundings
    cells: Ints  # the windows' places, which tile the canvas
    picture_size: Size

    @classmethod
    def packed(cls, parts: Ints, picture_size: Size, canvases: Iterable[Size]) -> Self | None:
        """On the first canvas that holds them all and is no larger than the picture."""
        sizes = parts[:, 2:] - parts[:, :2]
        order = np.argsort(-sizes.prod(axis=1), kind="stable")
        parts, sizes = parts[order], sizes[order]
        for canvas in canvases:
            is_smaller = canvas[0] <= picture_size[0] and canvas[1] <= picture_size[1]
            if is_smaller and (found := _divided(np.array([0, 0, *canvas]), sizes)):
                cells = np.array(found)
                room = cells[:, 2:] - cells[:, :2]
                starts = ((parts[:, :2] + parts[:, 2:] - room) // 2).clip(0, picture_size - room)
                return cls(parts, np.hstack([starts, starts + room]), cells, picture_size)
        return None

    def image(self, picture: Image) -> Image:
        width, height = self.cells[:, 2:].max(axis=0)
        canvas = np.empty((height, width, 3), np.uint8)
        for window, cell in zip(self.windows, self.cells, strict=True):
            crop(canvas, tuple(cell))[:] = crop(picture, tuple(window))
        return canvas

    def in_picture(self, found: Detections) -> Detections | None:
        """What was found in the parts, in the picture's pixels. None if a cell cut something."""
        middles = centres(found.boxes)[:, None]
        places = self.parts + self.cells - self.windows
        holds = ((middles >= places[:, :2]) & (middles < places[:, 2:])).all(axis=2)
        rows, owners = np.nonzero(holds)
        windows = self.windows[owners]
        found = found[rows].shifted((windows - self.cells[owners])[:, :2])
        boxes = found.boxes.clip(np.tile(windows[:, :2], 2), np.tile(windows[:, 2:], 2))
        is_seam = windows != (0, 0, *self.picture_size)
        is_cut = (is_seam & (np.abs(boxes - windows) < _CUT_PX)).any(axis=1)
        if (found.scores[is_cut] >= _MIN_CUT_SCORE).any():
            return None
        return replace(found, boxes=boxes)[~is_cut]


def _divided(cell: Ints, sizes: Ints) -> list[Ints]:
    """The cell cut into one for each size: a strip for the first, and the rest cut in turn."""
    room = cell[2:] - cell[:2]
    if (sizes > room).any() or sizes.prod(axis=1).sum() > room.prod():
        return []
    if len(sizes) == 1:
        return [cell]
    spare = room - sizes[0] - sizes[1:].max(axis=0)
    for axis, share in product(np.flatnonzero(spare >= 0), (0.5, 0)):
        strip, rest = cell.copy(), cell.copy()
        strip[axis + 2] = rest[axis] = cell[axis] + sizes[0, axis] + int(spare[axis] * share)
        if others := _divided(rest, sizes[1:]):
            return [strip, *others]
    return []
