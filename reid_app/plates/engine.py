"""The one door to plate reading: find, read, vote."""

from dataclasses import replace
from functools import cached_property

from reid_app.config.plates import PlateSettings
from reid_app.plates import photos
from reid_app.plates.finding import PlateBox, PlateFinder
from reid_app.plates.formats import Formats
from reid_app.plates.readers import GlyphReader, load_reader
from reid_app.plates.reading import BoxReader, MaxPasses
from reid_app.plates.voting import SURE, PlateVote, Reading
from reid_app.records import Box, Image, Plate
from reid_app.vision.images import size_of
from reid_app.vision.runtime import Runtime

__all__ = ["PlateBox", "PlateEngine", "PlateVote", "Reading"]

_FOUND = 0.5  # with no plate this confident, a photo is searched further


class PlateEngine:
    """Networks load when they are first needed."""

    def __init__(self, settings: PlateSettings, runtime: Runtime) -> None:
        self._settings = settings
        self._runtime = runtime
        self._exact = replace(runtime, reduced_precision=False)  # one wrong character loses a plate
        self._formats = Formats(settings.region, settings.patterns)

    def prepare(self) -> None:
        """Fetch and convert every weight file that will be needed; compile nothing."""
        PlateFinder(self._runtime)
        load_reader(self._settings.reader, self._exact)

    def find(self, image: Image, long_side: int) -> list[PlateBox]:
        """One detector pass over a vehicle crop or a frame; boxes in its pixels, best first."""
        return self._finder.find(image, long_side)

    def read(self, image: Image, found: PlateBox) -> Reading | None:
        """None for a sign, a clock, lettering, or a plate that is smudged or cut off."""
        return self._reader.read(image, found, MaxPasses.VIDEO)

    def vote(self) -> PlateVote:
        return PlateVote(self._formats)

    def read_photo(self, image: Image) -> list[tuple[Plate, Box]]:
        """The plates in a whole photo or a bare plate crop, best first."""
        plates: list[tuple[Plate, Box]] = []
        if photos.may_be_crop(image):
            whole = PlateBox((0, 0, *size_of(image)), 0.0)
            plates += self._read_boxes(image, [whole], is_crop=True)
            if any(_confidence(each) >= SURE for each in plates):
                return plates
        for boxes in photos.search(self._finder, image):
            plates += self._read_boxes(image, boxes)
            if any(_confidence(each) >= _FOUND for each in plates):
                break
        return _best_first(plates)

    def _read_boxes(
        self, image: Image, boxes: list[PlateBox], *, is_crop: bool = False
    ) -> list[tuple[Plate, Box]]:
        plates = []
        for found in boxes:
            vote = self.vote()
            if reading := self._reader.read(image, found, MaxPasses.PHOTO, is_crop=is_crop):
                vote.add(reading)
            if plate := vote.result():
                plates.append((plate, found.box))
        return plates

    @cached_property
    def _finder(self) -> PlateFinder:
        return PlateFinder(self._runtime)

    @cached_property
    def _reader(self) -> BoxReader:
        reader = load_reader(self._settings.reader, self._exact)
        return BoxReader(reader, GlyphReader(self._exact), self._formats)


def _confidence(located: tuple[Plate, Box]) -> float:
    return located[0].confidence or 0


def _best_first(plates: list[tuple[Plate, Box]]) -> list[tuple[Plate, Box]]:
    """One reading of each plate; of those about as sure, the largest plate first."""
    kept: list[tuple[Plate, Box]] = []
    for plate, box in sorted(plates, key=_confidence, reverse=True):
        if not any(photos.overlap(box, other) for _, other in kept):
            kept.append((plate, box))
    return sorted(kept, key=lambda each: -_confidence(each) * (each[1][2] - each[1][0]) ** 0.5)
