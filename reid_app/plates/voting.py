"""Fuses one plate's readings over frames, character by character."""

from dataclasses import dataclass, replace

import numpy as np

from reid_app.plates.decoding import decode
from reid_app.plates.formats import Formats
from reid_app.plates.fusion import fuse
from reid_app.records import Floats, Plate

SURE = 0.9
_KEPT_READINGS = 6  # the heaviest: so no number of far frames outweighs a close one
_MIN_CONFIDENCE = 0.25  # leaves room for one character that is any of O, D and Q
_MIN_MEAN_CHARACTER_CONFIDENCE = 0.8
_SETTLING_READINGS = 2
_SETTLING_WEIGHT = 0.01  # far plates can agree on a mistake


@dataclass(frozen=True, slots=True, eq=False)
class Reading:
    """One look at a plate; about a kilobyte."""

    text: str
    weight: float  # from size and sharpness
    places: Floats  # (characters, SYMBOLS)
    trust: float = 1.0  # that this is a plate at all, and the whole of it


class PlateVote:
    """The readings of one plate, and what they say together."""

    def __init__(self, formats: Formats) -> None:
        self._formats = formats
        self._readings: list[Reading] = []
        self._plate: Plate | None = None

    def add(self, reading: Reading) -> None:
        self._count([reading])

    def merge(self, other: "PlateVote") -> None:
        """Take in the readings of another track of the same vehicle."""
        if other._readings:
            self._count(other._readings)

    @property
    def settled(self) -> bool:
        """Whether more readings would not change the answer."""
        if self._plate is None or (self._plate.confidence or 0) < SURE:
            return False
        agreeing = [each.weight for each in self._readings if each.text == self._plate.text]
        return len(agreeing) >= _SETTLING_READINGS and sum(agreeing) >= _SETTLING_WEIGHT

    def result(self) -> Plate | None:
        """None while the readings are too doubtful to be worth more than no plate."""
        return self._plate

    def _count(self, added: list[Reading]) -> None:
        heaviest = sorted(self._readings + added, key=lambda reading: -reading.weight)
        self._readings = heaviest[:_KEPT_READINGS]
        weights = [reading.weight * reading.trust for reading in self._readings]
        plate = decode(fuse([each.places for each in self._readings], weights), self._formats)
        trust = float(np.average([reading.trust for reading in self._readings], weights=weights))
        self._plate = _discounted(plate, trust) if plate and _is_legible(plate) else None


def _is_legible(plate: Plate) -> bool:
    typical = np.mean(plate.character_confidences)
    return (plate.confidence or 0) >= _MIN_CONFIDENCE and typical >= _MIN_MEAN_CHARACTER_CONFIDENCE


def _discounted(plate: Plate, trust: float) -> Plate:
    others = tuple((text, probability * trust) for text, probability in plate.runners_up)
    return replace(plate, confidence=(plate.confidence or 0) * trust, runners_up=others)
