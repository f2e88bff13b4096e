"""The one door to plate reading: find, read, vote."""

from dataclasses import dataclass
from functools import cached_property

from reid_app.config.plates import PlateSettings
from reid_app.plates.characters import places_from_columns
from reid_app.plates.decoding import decode
from reid_app.plates.formats import formats_by_length
from reid_app.plates.readers import PpOcrReader, Reader
from reid_app.plates.voting import PlateVote, Reading
from reid_app.records import Box, Image, Plate
from reid_app.vision.checkpoints import Checkpoint, load_checkpoint
from reid_app.vision.images import crop
from reid_app.vision.runtime import Runtime
from reid_app.vision.weights import fetch

__all__ = ["PlateBox", "PlateEngine", "PlateVote", "Reading"]


@dataclass(frozen=True)
class PlateBox:
    box: Box
    score: float


class PlateEngine:
    def __init__(self, settings: PlateSettings, runtime: Runtime) -> None:
        self._runtime = runtime
        self._formats = formats_by_length(settings.region, settings.patterns)

    @cached_property
    def _detector(self) -> Checkpoint:
        return load_checkpoint(fetch("plate-boxes"), self._runtime)

    @cached_property
    def _reader(self) -> Reader:
        return PpOcrReader(self._runtime)

    def prepare(self) -> None:
        """Fetch and convert every weight file; compile nothing."""
        load_checkpoint(fetch("plate-boxes"), self._runtime)
        fetch("ppocr-text")

    def find(self, image: Image, long_side: int) -> list[PlateBox]:
        """One detector pass over a vehicle crop or a whole frame, best first."""
        share = 0.75 if long_side < 480 else 0.6
        size = (-(-long_side // 32) * 32, -(-int(long_side * share) // 32) * 32)
        found = self._detector.predict(image, size, 0.2)
        return [
            PlateBox(tuple(box), score)
            for box, score in zip(found.boxes.tolist(), found.scores.tolist(), strict=True)
        ]

    def read(self, image: Image, found: PlateBox) -> Reading | None:
        """None for what is not a legible plate."""
        line = crop(image, found.box, 0.02)
        places = places_from_columns(self._reader.read(line))
        plate = decode(places, self._formats)
        if plate is None or (plate.confidence or 0) < 0.3:
            return None
        return Reading(plate.text, float(line.shape[1]) ** 2, places)

    def vote(self) -> PlateVote:
        return PlateVote(self._formats)

    def read_photo(self, image: Image) -> list[tuple[Plate, Box]]:
        """The plates in a whole photo, best first."""
        plates = []
        for found in self.find(image, 640):
            reading = self.read(image, found)
            if reading and (plate := decode(reading.places, self._formats)):
                plates.append((plate, found.box))
        return plates
