"""Fuses the readings of one plate, character by character."""

from dataclasses import dataclass

import numpy as np

from reid_app.plates.decoding import decode
from reid_app.plates.formats import Formats
from reid_app.records import Floats, Plate


@dataclass(frozen=True, slots=True, eq=False)
class Reading:
    """One look at a plate."""

    text: str
    weight: float  # from size and sharpness
    places: Floats  # (characters, SYMBOLS)


class PlateVote:
    def __init__(self, formats: dict[int, Formats]) -> None:
        self._formats = formats
        self._readings: list[Reading] = []

    def add(self, reading: Reading) -> None:
        self._readings.append(reading)

    def merge(self, other: "PlateVote") -> None:
        self._readings += other._readings

    @property
    def settled(self) -> bool:
        """Whether more readings would not change the answer."""
        plate = self.result()
        if plate is None or (plate.confidence or 0) < 0.9:
            return False
        return sum(reading.text == plate.text for reading in self._readings) >= 2

    def result(self) -> Plate | None:
        if not self._readings:
            return None
        best = max(self._readings, key=lambda reading: reading.weight)
        alike = [each for each in self._readings if len(each.places) == len(best.places)]
        fused = np.average([r.places for r in alike], axis=0, weights=[r.weight for r in alike])
        return decode(fused, self._formats)
