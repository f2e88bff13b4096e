"""Finds the rows of large characters on a plate, apart from city names, bands and frames.

Characters are blobs of one height along one line. They are cut out with a local threshold (Niblack,
"An Introduction to Digital Image Processing", 1986), tried at several levels and both ways round.
"""

from dataclasses import dataclass, replace

import cv2
import numpy as np

from reid_app.geometry.boxes import centres, nms
from reid_app.records import Floats, Image, Mask

_THRESHOLDS = (0.0, 0.35, 0.7)  # local deviations above the local mean
_WINDOW_PX = 31
_MIN_HEIGHT_PX = 11
_MIN_BLOBS = 3
_MAX_BLOBS = 120  # bounds the cost on gravel and foliage
_MAX_SLOPE = 0.6
_SLANTS = np.linspace(-0.5, 0.5, 11)
_STRIP_PX = 32  # the characters' height while a row's ends and slant are measured


@dataclass(frozen=True, slots=True)
class Row:
    """A parallelogram around a row of characters."""

    left: float
    right: float
    middle_y: float  # at x = 0
    slope: float
    height: float
    slant: float = 0.0  # of the upright strokes: pixels right for each pixel down

    @property
    def width(self) -> float:
        return self.right - self.left

    def y_at(self, x: float) -> float:
        return self.middle_y + self.slope * x

    def grown(self, sideways: float, upright: float) -> "Row":
        """With margins on each side, in character heights."""
        margin = sideways * self.height
        height = self.height * (1 + 2 * upright)
        return replace(self, left=self.left - margin, right=self.right + margin, height=height)

    def straightened(self, image: Image, height_px: int) -> Image:
        step = self.height / height_px
        width_px = max(round(self.width / step), 1)
        up = (height_px - 1) / 2 * step
        to_source = np.array(
            [
                [step, step * self.slant, self.left - up * self.slant],
                [step * self.slope, step, self.y_at(self.left) - up],
            ]
        )
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        size = (width_px, height_px)
        return cv2.warpAffine(image, to_source, size, flags=flags, borderMode=cv2.BORDER_REPLICATE)


@dataclass(frozen=True, slots=True)
class Layout:
    """Where a plate's characters are."""

    rows: tuple[Row, ...]  # from the top
    light_on_dark: bool


def find_layout(patch: Image) -> Layout | None:
    """The one or two rows of large characters in a picture about 200 pixels wide."""
    grey = cv2.cvtColor(patch, cv2.COLOR_BGR2GRAY).astype(np.float32)
    choices = []
    for ink in (255 - grey, grey):
        chains = _chains(_blobs(ink))
        choices.append((sum(_strength(chain) for chain in chains), ink, chains))
    _, ink, chains = max(choices, key=lambda choice: choice[0])
    rows = [_with_ends(_upright(_fitted(chain), ink), ink) for chain in chains]
    rows.sort(key=lambda row: row.y_at(patch.shape[1] / 2))
    return Layout(tuple(rows), light_on_dark=ink is grey) if rows else None


def _blobs(ink: Floats) -> Floats:
    """Boxes of the shapes that could be characters."""
    window = (_WINDOW_PX, _WINDOW_PX)
    excess = ink - cv2.blur(ink, window)
    variance = np.maximum(cv2.blur(excess * excess, window), 0)  # rounding can take it below
    deviation = np.sqrt(variance) + 0.1 * ink.std()
    found = []
    for level in _THRESHOLDS:
        mask = (excess > (level + 0.1) * deviation).astype(np.uint8)
        found.append(cv2.connectedComponentsWithStats(mask, connectivity=4)[2][1:])
    x, y, width, height, area = np.concatenate(found).T.astype(float)
    plausible = (
        (height >= _MIN_HEIGHT_PX)
        & (height < 0.95 * len(ink))
        & (width > 0.08 * height)
        & (width < 1.15 * height)
        & (area > 0.2 * width * height)
    )
    boxes = np.column_stack([x, y, x + width, y + height])[plausible]
    return np.asarray(boxes[np.argsort(-area[plausible])[:_MAX_BLOBS]])


def _strength(chain: Floats) -> float:
    """Tall and broad blobs count most: small print and the slats of a grille are neither."""
    width, height = (chain[:, 2:] - chain[:, :2]).T
    return float((height * np.minimum(width, 0.5 * height)).sum())


def _chains(blobs: Floats) -> list[Floats]:
    first = _best_chain(blobs)
    if first is None:
        return []
    row = _fitted(first)
    x, y = centres(blobs).T
    distance = np.abs(y - row.middle_y - row.slope * x) / row.height
    heights = (blobs[:, 3] - blobs[:, 1]) / row.height
    beside = (x > row.left - row.height) & (x < row.right + row.height)
    stacked = beside & (distance > 0.9) & (distance < 1.8) & (heights > 0.7) & (heights < 1.4)
    second = _best_chain(blobs[stacked], min_blobs=2)
    if second is None or max(len(first), len(second)) > 5:
        return [first]
    return [first, second]


def _best_chain(blobs: Floats, min_blobs: int = _MIN_BLOBS) -> Floats | None:
    """Tries the line through each pair of blobs, and keeps the one with most standing on it."""
    x, y = centres(blobs).T
    heights = blobs[:, 3] - blobs[:, 1]
    run, rise = x - x[:, None], y - y[:, None]
    alike = np.abs(np.log(heights / heights[:, None])) < 0.22
    first, last = np.nonzero(
        alike & (run > 0.5 * heights) & (run < 5 * heights) & (np.abs(rise) < _MAX_SLOPE * run)
    )
    if not len(first):
        return None
    slopes = (rise[first, last] / run[first, last])[:, None]
    height = ((heights[first] + heights[last]) / 2)[:, None]
    misfit = np.abs(rise[first] - slopes * run[first]) + np.abs(heights - height) / 2
    fit = np.maximum(1 - (misfit / (0.16 * height)) ** 2, 0)
    sizes = heights * np.minimum(blobs[:, 2] - blobs[:, 0], 0.5 * heights)
    best = fit[(fit @ sizes).argmax()]
    chain = blobs[best > 0]
    chain = chain[nms(chain, best[best > 0], 0.2)]
    return chain if len(chain) >= min_blobs else None


def _fitted(chain: Floats) -> Row:
    x, y = centres(chain).T
    slope = float((x - x.mean()) @ (y - y.mean()) / (((x - x.mean()) ** 2).sum() + 1))
    height = float(np.median(chain[:, 3] - chain[:, 1]))
    middle_y = float(np.median(y - slope * x)) - 0.5
    return Row(float(chain[:, 0].min()), float(chain[:, 2].max()), middle_y, slope, height)


def _upright(row: Row, ink: Floats) -> Row:
    """Strokes stand upright at the slant where the columns' ink differs most."""

    def contrast(slant: float) -> float:
        columns = replace(row, slant=slant).straightened(ink, _STRIP_PX).mean(axis=0)
        # A, V and 7 have slanted strokes of their own, so a strong slant needs strong evidence.
        return float(np.square(np.diff(columns)).sum() * (1 - 2 * (slant + row.slope / 2) ** 2))

    return replace(row, slant=float(max(_SLANTS, key=contrast)))


def _with_ends(row: Row, ink: Floats) -> Row:
    """Takes in characters that touched the frame or each other, up to the plate's edge."""
    own = row.straightened(ink, _STRIP_PX)
    threshold = np.percentile(own, (10, 95)).mean()
    margin = 4
    whole = replace(row, left=0, right=ink.shape[1]).grown(0, margin / _STRIP_PX)
    marked = whole.straightened(ink, _STRIP_PX + 2 * margin) > threshold
    scale = _STRIP_PX / row.height
    left, right = round(row.left * scale), round(row.right * scale)
    return replace(
        row,
        left=row.left - _reach(marked[:, :left][:, ::-1], margin) / scale,
        right=row.right + _reach(marked[:, right:], margin) / scale,
    )


def _reach(marked: Mask, margin: int) -> int:
    """How far characters go on from a strip's start. An edge also crosses the strip's margins."""
    edges = np.flatnonzero(marked.mean(axis=0) > 0.93)
    inside = marked[margin:-margin, : edges[0] if len(edges) else None]
    if not inside.size:
        return 0
    shapes = cv2.connectedComponentsWithStats(inside.astype(np.uint8))[2][1:]
    reach = 0
    for x, _, width, height, _ in sorted(shapes.tolist()):
        is_edge = x + width == inside.shape[1] and width < 0.35 * _STRIP_PX
        if height > 0.75 * _STRIP_PX and x - reach < 1.1 * _STRIP_PX and not is_edge:
            reach = max(reach, x + width)
    return reach
