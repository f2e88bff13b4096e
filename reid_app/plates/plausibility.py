"""Tells a whole plate from a clock, a sign, lettering, and a plate that is partly hidden."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import cv2
import numpy as np

from reid_app.plates.patches import Patch
from reid_app.plates.rows import Layout, Row

_NOT_PLATES = re.compile(
    r"""
      ^\W*\d{1,2}\s?[:.h]\s?[0-5]\d(\s?[:.]\s?[0-5]\d\S*)?\s?([AP]M)?\W*$   # a time
    | \d:[0-5]\d:[0-5]\d
    | (19|20)\d\d[-/.][01]\d[-/.][0-3]\d | \d\d[-/.]\d\d[-/.](19|20)\d\d | \d/\d\d/\d   # a date
    | ^[\d\W]*\b20[0-4]\d\b[\d\W]*$ | ^\W*\d\d?[-/]\d\d?[-/]\d+\W*$   # part of one
    | ^\W*(\d\W*){8,}$ | ^\W*\d{4,5}-\d{4}                               # a telephone number
    | ^\W*\d+\s?(KM/?H|MPH|FPS)\W*$ | ^\W*(CAM|CAMERA|CH|CHANNEL|IPC)\W?\d{1,2}\W*$
    | WWW\. | \.COM
    """,
    re.VERBOSE | re.IGNORECASE,
)
# What signs and badges say, which stand on a panel of their own just as a plate's text does.
_WORDS = re.compile(
    r"""\b(
      STOP | EXIT | SLOW | YIELD | ONLY | SPEED | LIMIT | PARKING | ENTRY | ENTRANCE | SCHOOL | SALE
    | DANGER | CAUTION | POLICE | AMBULANCE | TAXI | OPEN | CLOSED | HOTEL | DIESEL | TURBO | HYBRID
    | PARE | SAIDA | ENTRADA | DEVAGAR | ATENCAO | CUIDADO | PERIGO | PROIBIDO | GARAGEM | VENDE
    | ALUGA | ESCOLAR | POLICIA | FRETE | FRETES | PEDAGIO | BRASIL | MERCOSUL | SALIDA | PELIGRO
    | CHEVROLET | CITROEN | FIAT | FORD | HONDA | HYUNDAI | IVECO | JEEP | MERCEDES | NISSAN
    | PEUGEOT | RENAULT | SCANIA | SUZUKI | TOYOTA | VOLKSWAGEN | VOLVO | YAMAHA
    )\b""",
    re.VERBOSE | re.IGNORECASE,
)
_STRIP_PX = 24
_MOST_OFF_CENTRE = 0.7  # difference of the two margins, in characters
_WIDEST_SPACE = 1.25  # between groups of characters, in characters
_PANEL_REACH = (2.5, 1.2)  # character heights from the text to a plate's edge: sideways, upright
_EDGE_CONTRAST = 0.2  # of the characters' own
_PANEL_SIDES = 3  # a white plate on a white car may lose one


def is_other_text(written: str) -> bool:
    """Whether this is a time, a date, a telephone number, a speed or a camera's caption."""
    return _NOT_PLATES.search(written) is not None


def is_word(written: str) -> bool:
    """Whether this is what a road sign or a maker's badge says."""
    plain = unicodedata.normalize("NFKD", written).encode("ascii", "ignore").decode()
    return _WORDS.search(plain) is not None


def ends_in_edge(text: str, written: Sequence[str]) -> bool:
    """Whether a format was filled up with a 1 that no pass read: the edge of mud, most likely."""
    most_read = max(sum(map(str.isalnum, each)) for each in written)
    return len(text) > most_read and bool({text[0], text[-1]} & {"1", "I"})


def is_on_panel(patch: Patch, layout: Layout) -> bool:
    """Whether the ground behind the text ends nearby, as a plate does and a painted door not."""
    row = max(layout.rows, key=lambda row: row.width)
    across, down = (round(reach * _STRIP_PX) for reach in _PANEL_REACH)
    grey = cv2.cvtColor(patch.pixels, cv2.COLOR_BGR2GRAY).astype(np.float32)
    around = row.grown(*_PANEL_REACH).straightened(grey, _STRIP_PX + 2 * down)
    contrast = np.ptp(np.percentile(row.straightened(grey, _STRIP_PX), (5, 95)))
    columns = np.median(around[down:-down], axis=0)
    lines = np.median(around[:, across : 1 - across], axis=1)
    clear = _STRIP_PX // 8  # of the characters' own blur
    sides = (
        columns[: across - clear],
        columns[clear - across :],
        lines[: down - clear],
        lines[clear - down :],
    )
    return bool(sum(np.ptp(side) > _EDGE_CONTRAST * contrast for side in sides) >= _PANEL_SIDES)


def room_to_edge(patch: Patch, layout: Layout) -> float:
    """The least distance from the characters to the picture's edge, in character heights."""
    left, top, right, bottom = patch.picture

    def room(row: Row) -> float:
        ends = row.y_at(row.left), row.y_at(row.right)
        upright = min(min(ends) - top, bottom - max(ends)) - row.height / 2
        # A picture that ends just above or below a row hides no character of it.
        return min(row.left - left, right - row.right, 10 * upright) / row.height

    return min(map(room, layout.rows))


def has_ink_on_edge(patch: Patch, layout: Layout) -> bool:
    """Whether a side of the picture runs through a character."""
    grey = cv2.cvtColor(patch.pixels, cv2.COLOR_BGR2GRAY).astype(np.float32)
    left, _, right, _ = patch.picture
    for row, x in product(layout.rows, (left, right - 1)):
        if row.left - row.height < x < row.right + row.height:
            dark, light = np.percentile(row.straightened(grey, _STRIP_PX), (5, 95))
            edge = replace(row, left=x, right=x, slant=0).straightened(grey, _STRIP_PX)
            if np.ptp(edge) > 0.6 * (light - dark):
                return True
    return False


def has_room_for_more(patch: Patch, layout: Layout, characters: int) -> bool:
    """Whether the text leaves a hole in its row, or sits to one side of the plate."""
    if len(layout.rows) > 1:
        return False
    (row,) = layout.rows
    grey = cv2.cvtColor(patch.pixels, cv2.COLOR_BGR2GRAY).astype(np.float32)
    strokes = np.abs(cv2.Sobel(row.straightened(grey, _STRIP_PX), -1, 1, 0)).mean(axis=0)
    marked = np.flatnonzero(strokes > 0.3 * np.percentile(strokes, 90))
    hole = np.diff(marked).max(initial=0) / _STRIP_PX * row.height
    lopsided = abs((row.left - patch.plate[0]) - (patch.plate[2] - row.right))
    return bool(max(hole / _WIDEST_SPACE, lopsided / _MOST_OFF_CENTRE) > row.width / characters)
