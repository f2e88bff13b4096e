"""Tells Brazil's two formats apart by the plate's design.

They differ only in the fifth character, a digit on old plates and a letter on Mercosul ones, and
the old typeface draws 1 as I. Old plates have a dot after the letters, new ones a blue band.
"""

import re
from dataclasses import replace

import numpy as np

from reid_app.plates.characters import NOTHING, SYMBOLS
from reid_app.plates.patches import Patch
from reid_app.plates.rows import Layout, Row
from reid_app.records import Floats

_EITHER_FORMAT = re.compile(r"[A-Z?]{3}[\d?]\w[\d?]{2}")
_DOTTED = re.compile(r"\w{3}\W+\w{4}")
_DESIGN_ODDS = 12.0  # enough to settle a look-alike, not to overrule a clear character
_MIN_BLUENESS = 0.12  # of the band over the plate's ground, so that a blue cast does not count
_FIRST_LETTER = SYMBOLS.index("A")


def with_design(places: Floats, text: str, written: str, patch: Patch, layout: Layout) -> Floats:
    """The places, with the fifth character leaning to the kind that the design calls for."""
    if not _EITHER_FORMAT.fullmatch(text):
        return places
    is_dotted = len(layout.rows) == 1 and _DOTTED.search(written) is not None
    lean = _has_blue_band(patch, layout.rows[0]) - is_dotted
    fifth = np.sort(np.argsort(places[:, NOTHING])[: len(text)])[4]
    leaning = places.copy()
    leaning[fifth, _FIRST_LETTER:] *= _DESIGN_ODDS**lean
    leaning[fifth, 1:] *= places[fifth, 1:].sum() / leaning[fifth, 1:].sum()
    return leaning


def _has_blue_band(patch: Patch, row: Row) -> bool:
    def blueness(area: Row, percentile: float) -> float:
        blue, _, red = np.percentile(area.straightened(patch.pixels, 8), percentile, axis=(0, 1))
        return float((blue - red) / (blue + red + 1))

    band = replace(row, middle_y=row.middle_y - 0.85 * row.height, height=0.25 * row.height)
    return blueness(band, 50) - blueness(row, 75) > _MIN_BLUENESS
