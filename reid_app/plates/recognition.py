"""One recogniser pass over a plate's rows: two readers' opinions, and the formats'."""

import re
from dataclasses import dataclass

import numpy as np

from reid_app.plates import brazil
from reid_app.plates.characters import NOTHING, SYMBOLS, doubted, hidden_places, plain_text
from reid_app.plates.decoding import decode
from reid_app.plates.formats import Formats
from reid_app.plates.fusion import agreement, aligned_to, second_opinion
from reid_app.plates.occlusion import Gap
from reid_app.plates.patches import Patch
from reid_app.plates.readers import Reader, Transcript
from reid_app.plates.rows import Layout
from reid_app.records import Floats, Image

_WRONG_WAY_ROUND = 0.6  # readers that agree less may have had the ink taken for the ground
# A character is plain to see when it is this tall and each reader is this sure of it. The glyph
# reader gives about a half to a shape that stands for two symbols, such as a bar.
_PLAIN_HEIGHT_PX = 12
_PLAIN_TO_READER = 0.98
_PLAIN_TO_GLYPHS = 0.75
_PLAIN_DOUBT = 5e-4  # too little for a format's odds to overrule
_OWN_NUMBER = re.compile(r"\W+\d{4,}")  # set off from the letters, so its first 0 is no O


@dataclass(frozen=True, slots=True, eq=False)
class RecogniserPass:
    layout: Layout
    written: str
    places: Floats
    text: str
    confidence: float


class Recogniser:
    def __init__(self, reader: Reader, glyphs: Reader, formats: Formats) -> None:
        self._reader = reader
        self._glyphs = glyphs
        self._formats = formats

    def read(self, patch: Patch, layout: Layout) -> RecogniserPass:
        transcript, shapes = self._opinions(patch.line(layout), layout)
        places = second_opinion(doubted(transcript.places), doubted(shapes))
        seen = self._decoded(places, transcript.written, patch, layout)
        if patch.character_height_px(layout) < _PLAIN_HEIGHT_PX:
            return seen
        if rows := _overruled(seen.text, transcript, shapes):
            as_written = np.eye(len(SYMBOLS))[transcript.places[rows].argmax(axis=1)]
            places[rows] = (1 - _PLAIN_DOUBT) * as_written + _PLAIN_DOUBT * places[rows]
            return self._decoded(places, transcript.written, patch, layout)
        return seen

    def read_around(self, patch: Patch, layout: Layout, gap: Gap) -> RecogniserPass | None:
        """Each side of a gap, with as many hidden places between as fit an expected format."""
        (left, before), (right, after) = (
            self._side(line, layout) for line in gap.sides(patch, layout)
        )
        choices = [
            self._decoded(
                np.vstack([left, hidden_places(count), right]),
                before + "X" * count + after,
                patch,
                layout,
            )
            for count in gap.hidden_counts(len(plain_text(left)), len(plain_text(right)))
        ]
        fitting = [one for one in choices if self._formats.expects(one.text)]
        return fitting[0] if fitting else None

    def _side(self, line: Image | None, layout: Layout) -> tuple[Floats, str]:
        if line is None:
            return hidden_places(0), ""
        transcript, shapes = self._opinions(line, layout)
        places = second_opinion(doubted(transcript.places), doubted(shapes))
        # A faint place beside hidden ones would be a free character for the format to use.
        return places[places.argmax(axis=1) != NOTHING], transcript.written

    def _opinions(self, line: Image, layout: Layout) -> tuple[Transcript, Floats]:
        transcript = self._reader.read(line)
        places = doubted(transcript.places)
        shapes = self._glyphs.read(255 - line if layout.light_on_dark else line).places
        if agreement(places, shapes) < _WRONG_WAY_ROUND:
            other = self._glyphs.read(line if layout.light_on_dark else 255 - line).places
            shapes = max(shapes, other, key=lambda each: agreement(places, each))
        return transcript, shapes

    def _decoded(
        self, places: Floats, written: str, patch: Patch, layout: Layout
    ) -> RecogniserPass:
        plate = decode(places, self._formats)
        if plate and self._formats.has_both_brazilian:
            places = brazil.with_design(places, plate.text, written, patch, layout)
            plate = decode(places, self._formats)
        text, confidence = (plate.text, plate.confidence or 0) if plate else ("", 0)
        return RecogniserPass(layout, written, places, text, confidence)


def _overruled(text: str, transcript: Transcript, shapes: Floats) -> list[int]:
    """The places where a format has replaced a character that is plain to see."""
    places, written = transcript.places, transcript.written
    rows = np.flatnonzero(places.argmax(axis=1) != NOTHING).tolist()
    if len(rows) != len(text) or plain_text(places) == text:
        return []
    glyphs = aligned_to(places, shapes)
    numbers = {sum(map(str.isalnum, written[: n.start()])) for n in _OWN_NUMBER.finditer(written)}
    return [
        row
        for position, row in enumerate(rows)
        if SYMBOLS[symbol := places[row].argmax()] != text[position]
        and places[row, symbol] >= _PLAIN_TO_READER
        and (glyphs[row, symbol] >= _PLAIN_TO_GLYPHS or position in numbers - {0})
    ]
