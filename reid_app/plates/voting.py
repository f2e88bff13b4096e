"""Fuses one plate's readings over frames, character by character."""

from dataclasses import dataclass

import numpy as np

from reid_app.plates.characters import UNREAD
from reid_app.plates.decoding import decode
from reid_app.plates.formats import Formats
from reid_app.plates.fusion import fuse
from reid_app.records import Floats, Plate

SURE = 0.9
_KEPT_READINGS = 6  # the heaviest: so no number of far frames outweighs a close one
_MIN_CONFIDENCE = 0.25  # leaves room for one character that is any of O, D and Q
_MIN_PARTIAL_CONFIDENCE = 0.5  # with characters hidden, the rest must be clear
_MIN_MEAN_CHARACTER_CONFIDENCE = 0.8
_MAX_CONFIDENCE = 0.995  # a screw or a bent plate can fool every frame alike
_PLAIN = 0.99  # one large, sharp reading as sure as this needs no second
_PLAIN_WEIGHT = 0.035
_CLEAR = 0.95
_CLEAR_READINGS = 2
_DOUBTFUL_READINGS = 4  # doubt that so many frames share, such as O or D, is in the plate itself
_SETTLING_WEIGHT = 0.01  # far plates can agree on a mistake


@dataclass(frozen=True, slots=True, eq=False)
class Reading:
    """A plate as read in one picture; about a kilobyte."""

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
        if self._plate is None or UNREAD in self._plate.text:
            return False
        agreeing = [each.weight for each in self._readings if each.text == self._plate.text]
        if (self._plate.confidence or 0) >= _PLAIN and sum(agreeing) >= _PLAIN_WEIGHT:
            return True
        is_clear = (self._plate.confidence or 0) >= _CLEAR
        needed = _CLEAR_READINGS if is_clear else _DOUBTFUL_READINGS
        return len(agreeing) >= needed and sum(agreeing) >= _SETTLING_WEIGHT

    def result(self) -> Plate | None:
        """None while the readings are too doubtful to be worth more than no plate."""
        return self._plate

    def _count(self, added: list[Reading]) -> None:
        heaviest = sorted(self._readings + added, key=lambda reading: -reading.weight)
        self._readings = heaviest[:_KEPT_READINGS]
        weights = [reading.weight * reading.trust for reading in self._readings]
        plate = decode(fuse([each.places for each in self._readings], weights), self._formats)
        trust = float(np.average([reading.trust for reading in self._readings], weights=weights))
        self._plate = _calibrated(plate, trust) if plate and _is_legible(plate) else None


def _is_legible(plate: Plate) -> bool:
    if UNREAD in plate.text:
        return (plate.confidence or 0) >= _MIN_PARTIAL_CONFIDENCE
    typical = float(np.mean(plate.character_confidences))
    return (plate.confidence or 0) >= _MIN_CONFIDENCE and typical >= _MIN_MEAN_CHARACTER_CONFIDENCE


def _calibrated(plate: Plate, trust: float) -> Plate:
    """Pooling keeps much of each reader's doubt, so a clear leader is right more often."""
    said = plate.confidence or 0
    confidence = _sharpened(said)
    rest = trust * (1 - confidence) / max(1 - said, 1e-9)
    return Plate(
        plate.text,
        confidence * trust,
        tuple(map(_sharpened, plate.character_confidences)),
        tuple((text, probability * rest) for text, probability in plate.runners_up),
    )


def _sharpened(probability: float) -> float:
    """Squares the odds of what is more likely than not."""
    squared = probability**2 / (probability**2 + (1 - probability) ** 2)
    return min(max(probability, squared), _MAX_CONFIDENCE)
