"""Colour: the colour of a body, its plain name, and histograms in horizontal stripes."""

import cv2
import numpy as np

from reid_app.records import Floats, Image, Size
from reid_app.vision.images import resize

STRIPES = 4
_SIDE, _TINT_SIDE, _PAINT_SIDE = 48, 32, 18  # colour needs few pixels
_HUES, _SATURATIONS, _VALUES, _GREYS = 8, 2, 2, 8
_BINS = _HUES * _SATURATIONS * _VALUES + _GREYS
_GREY_CHROMA = 24  # of 255: under this, hue is noise
_PAINT_RADIUS = 11.0  # in CIELAB: how far shading spreads one paint
_ROAD_RADIUS = 5.0
_FAR = 60.0  # further colours count for nothing, and their exponentials are slow
_PAINT_AXES = np.array([0.5**0.5, 1, 1], np.float32)  # shading changes lightness most
_NEUTRAL_CHROMA = 13.0  # in CIELAB: sky reflections tint grey paint about this much
_NEUTRAL_NAMES = ((37, "black"), (54, "grey"), (71, "silver"), (np.inf, "white"))  # by lightness
_HUE_NAMES = (  # by CIELAB hue angle
    (50, "red"),
    (75, "orange"),
    (110, "yellow"),
    (200, "green"),
    (312, "blue"),
    (345, "purple"),
    (np.inf, "red"),
)
_BROWN_LIGHTNESS = 45  # darker orange and yellow are called brown
# In CIELAB. The drabbest of 1,300 real daylight crops has this share of its pixels above 1.7.
_MONOCHROME_CHROMA, _MIN_COLOURED_SHARE = 1.4, 0.01
_VIVID_CHROMA = 50.0


def _from_centre(side: int) -> Floats:
    """Squared distances from a square's centre, which are 1 at the middle of its sides."""
    across = np.linspace(-1, 1, side) ** 2
    return np.asarray(np.add.outer(across, across).ravel())


# A box's corners are road, and so is much of its edge.
_CENTRE_WEIGHTS = np.exp(-1.5 * _from_centre(_SIDE))
_BODY_WEIGHTS = np.exp(-2.5 * _from_centre(_PAINT_SIDE))
_CORNERS = _from_centre(_PAINT_SIDE) > 1.3


def stripe_histograms(crop: Image) -> Floats:
    """Square roots of a colour histogram for each stripe, as one unit vector."""
    small = cv2.resize(crop, (_SIDE, _SIDE), interpolation=cv2.INTER_AREA)
    hue, saturation, value = cv2.cvtColor(small, cv2.COLOR_BGR2HSV_FULL).astype(int).T
    hues = (hue + 128 // _HUES) % 256 * _HUES // 256  # red sits in the middle of a bin
    coloured = (hues * _SATURATIONS + (saturation > 128)) * _VALUES + (value > 128)
    grey = _BINS - _GREYS + value * _GREYS // 256
    bins = np.where(saturation * value < _GREY_CHROMA * 255, grey, coloured).T
    bins += (np.arange(_SIDE) * STRIPES // _SIDE * _BINS)[:, None]
    counts = np.bincount(bins.ravel(), _CENTRE_WEIGHTS, STRIPES * _BINS)
    return np.asarray(np.sqrt(counts / counts.sum()))


def body_colour(crop: Image) -> Floats:
    """The CIELAB colour of the body: the commonest one that is not road, glass or shadow."""
    small = cv2.resize(crop, (_PAINT_SIDE, _PAINT_SIDE), interpolation=cv2.INTER_AREA)
    lab = cv2.cvtColor(small.astype(np.float32) / 255, cv2.COLOR_BGR2Lab).reshape(-1, 3)
    points = lab * _PAINT_AXES
    lengths = (points**2).sum(axis=1)
    gaps = np.minimum(lengths[:, None] + lengths - 2 * points @ points.T, _FAR**2)  # squared
    like_road = np.exp(-gaps[:, _CORNERS] / (2 * _ROAD_RADIUS**2)).mean(axis=1)
    vivid = np.clip(lab[:, 0] / 50, 0.3, 1) + np.minimum(np.hypot(lab[:, 1], lab[:, 2]) / 20, 2)
    # The middle of a box is body even where it has the road's colour.
    weights = _BODY_WEIGHTS * vivid * np.maximum(1 - 3 * like_road, 0.8 * _BODY_WEIGHTS)
    near = np.exp(-gaps / (2 * _PAINT_RADIUS**2)) * weights
    return np.asarray(np.average(lab, axis=0, weights=near[near.sum(axis=1).argmax()]))


def colour_name(lab: Floats) -> str:
    lightness, green_red, blue_yellow = lab
    if np.hypot(green_red, blue_yellow) < _NEUTRAL_CHROMA:
        return next(name for limit, name in _NEUTRAL_NAMES if lightness < limit)
    angle = np.degrees(np.arctan2(blue_yellow, green_red)) % 360
    name = next(name for limit, name in _HUE_NAMES if angle < limit)
    return "brown" if name in ("orange", "yellow") and lightness < _BROWN_LIGHTNESS else name


def cielab(crop: Image, size: Size) -> Floats:
    """The crop shrunk to `size`, with lightness from 0 to 100."""
    small = cv2.resize(resize(crop, (2 * size[0], 2 * size[1])), size, interpolation=cv2.INTER_AREA)
    return np.asarray(cv2.cvtColor(small.astype(np.float32) / 255, cv2.COLOR_BGR2Lab))


def is_vivid(lab: Floats) -> bool:
    """More so than a cast or a street lamp makes any grey, so that its hue alone names it."""
    return bool(np.hypot(lab[1], lab[2]) > _VIVID_CHROMA)


def is_monochrome(crop: Image) -> bool:
    """Whether it is all grey, or all of one tint, as under infrared light."""
    lab = cielab(crop, (_TINT_SIDE, _TINT_SIDE)).reshape(-1, 3)
    lightness, hues = np.column_stack([lab[:, 0], np.ones(len(lab))]), lab[:, 1:]
    beyond_tint = np.hypot(*(hues - lightness @ np.linalg.lstsq(lightness, hues)[0]).T)
    return bool((beyond_tint > _MONOCHROME_CHROMA).mean() < _MIN_COLOURED_SHARE)
