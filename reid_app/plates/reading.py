"""Reads one plate box: one recogniser pass if that is clear, more if it is not."""

from collections.abc import Iterator
from enum import IntEnum
from itertools import chain, islice

import numpy as np

from reid_app.plates import plausibility
from reid_app.plates.characters import UNREAD
from reid_app.plates.decoding import decode
from reid_app.plates.finding import PlateBox
from reid_app.plates.formats import Formats
from reid_app.plates.fusion import fuse
from reid_app.plates.occlusion import Gap, find_gap
from reid_app.plates.patches import Patch
from reid_app.plates.readers import Reader
from reid_app.plates.recognition import Recogniser, RecogniserPass
from reid_app.plates.rows import Layout
from reid_app.plates.voting import Reading
from reid_app.records import Image, Plate

_MIN_BOX_PX = (24, 8)
_MIN_CHARACTER_PX = 6.0
_CLEAR = 0.75  # a pass this confident, in a known format, needs no second
_HOPELESS = 0.03  # below this confidence a reading would only add noise to a vote
_TOUCHING_EDGE = 0.03  # character heights
_NEAR_EDGE = 0.8  # room for a space, behind which more may follow
_GOOD_BOX_SCORE = 0.5  # most real plates score 0.6 to 0.8
_MIN_UNFORMATTED_CHARACTERS = 4  # shorter texts are badges and house numbers
_USUAL_CHARACTERS = 7
_UNUSUAL_TRUST = 0.85
_FRAGMENT_TRUST = 0.7


class MaxPasses(IntEnum):
    """The most recogniser passes that a box may cost."""

    VIDEO = 2  # another frame is worth more than another pass over this one
    PHOTO = 4


class BoxReader:
    def __init__(self, reader: Reader, glyphs: Reader, formats: Formats) -> None:
        self._recogniser = Recogniser(reader, glyphs, formats)
        self._formats = formats

    def read(
        self, image: Image, found: PlateBox, max_passes: MaxPasses, *, is_crop: bool = False
    ) -> Reading | None:
        """`is_crop` says that the picture was cut to the plate, so its edges hide nothing."""
        left, top, right, bottom = found.box
        if right - left < _MIN_BOX_PX[0] or bottom - top < _MIN_BOX_PX[1]:
            return None
        patch = Patch.cut(image, found.box)
        passes = list(self._passes(patch, max_passes))
        if not passes:
            return None
        places = fuse([one.places for one in passes], [self._merit(one) for one in passes])
        plate = decode(places, self._formats)
        text = plate.text if plate else ""
        agreeing = (one for one in passes if one.text == text)
        layout = next(agreeing, max(passes, key=self._merit)).layout
        gap = None if is_crop else find_gap(image, patch, passes[0].layout)
        if gap and self._may_hide(gap, text):
            is_plate = found.score >= _GOOD_BOX_SCORE or plausibility.is_on_panel(patch, layout)
            is_plate = is_plate and not _is_other_text(passes)
            return self._read_partial(patch, passes[0].layout, gap) if is_plate else None
        if plate is None or not self._may_be_plate(plate, passes):
            return None
        if not is_crop and (
            self._is_cut_off(plate.text, patch, layout)
            or not self._looks_like_plate(plate.text, patch, layout, found.score)
        ):
            return None
        trust = self._trust(plate.text, patch, layout)
        weight = patch.weight(layout)
        return Reading(plate.text, weight, places.astype(np.float32), trust) if trust else None

    def _may_hide(self, gap: Gap, text: str) -> bool:
        """A pole beside a text that no format could lengthen hides nothing."""
        formats = self._formats
        return gap.cuts_ink or formats.could_be_part(text) or not formats.knows(text)

    def _read_partial(self, patch: Patch, layout: Layout, gap: Gap) -> Reading | None:
        if len(layout.rows) > 1 or plausibility.room_to_edge(patch, layout) < _NEAR_EDGE:
            return None
        seen = self._recogniser.read_around(patch, layout, gap)
        if seen is None or len(seen.text.replace(UNREAD, "")) < _MIN_UNFORMATTED_CHARACTERS:
            return None
        places = seen.places.astype(np.float32)
        return Reading(seen.text, patch.weight(layout), places, _FRAGMENT_TRUST)

    def _may_be_plate(self, plate: Plate, passes: list[RecogniserPass]) -> bool:
        written = [one.written for one in passes]
        if (plate.confidence or 0) < _HOPELESS or plausibility.ends_in_edge(plate.text, written):
            return False
        if self._formats.is_users(plate.text):
            return True
        return len(plate.text) >= _MIN_UNFORMATTED_CHARACTERS and not _is_other_text(passes)

    def _passes(self, patch: Patch, max_passes: MaxPasses) -> Iterator[RecogniserPass]:
        guesses = patch.guessed_layouts() if max_passes is MaxPasses.PHOTO else ()
        for layout in islice(chain(patch.layouts(), guesses), max_passes):
            if patch.character_height_px(layout) < _MIN_CHARACTER_PX:
                continue
            one = self._recogniser.read(patch, layout)
            yield one
            if one.confidence >= _CLEAR and self._is_complete(one.text):
                return

    def _is_complete(self, text: str) -> bool:
        formats = self._formats
        return formats.expects(text) or (formats.knows(text) and not formats.could_be_part(text))

    def _merit(self, one: RecogniserPass) -> float:
        """A pass that missed characters is often sure of the rest, so length counts too."""
        known = 1 if self._is_complete(one.text) else 0.2
        return known * (one.confidence + 1e-3) * (min(len(one.text), _USUAL_CHARACTERS) + 1) ** 2

    def _is_cut_off(self, text: str, patch: Patch, layout: Layout) -> bool:
        may_go_on = self._formats.could_be_part(text) or not self._formats.expects(text)
        least_room = _NEAR_EDGE if may_go_on else _TOUCHING_EDGE
        is_near = plausibility.room_to_edge(patch, layout) < least_room
        return is_near or plausibility.has_ink_on_edge(patch, layout)

    def _trust(self, text: str, patch: Patch, layout: Layout) -> float:
        """That the text is the whole of a plate."""
        formats = self._formats
        if not formats.could_be_part(text):
            return 1.0 if formats.knows(text) else _UNUSUAL_TRUST
        has_room = plausibility.has_room_for_more(patch, layout, len(text))
        if formats.expects(text):
            return _FRAGMENT_TRUST if has_room and len(text) < _USUAL_CHARACTERS else 1.0
        if has_room:
            return 0.0
        return _UNUSUAL_TRUST if formats.knows(text) else _FRAGMENT_TRUST

    def _looks_like_plate(self, text: str, patch: Patch, layout: Layout, score: float) -> bool:
        """The less usual the text, the more the picture must show that it is a plate."""
        signs = (score >= _GOOD_BOX_SCORE, plausibility.is_on_panel(patch, layout))
        return any(signs) if self._formats.knows(text) else all(signs)


def _is_other_text(passes: list[RecogniserPass]) -> bool:
    written = [one.written for one in passes]
    return any(map(plausibility.is_other_text, written)) or plausibility.is_word(written[0])
