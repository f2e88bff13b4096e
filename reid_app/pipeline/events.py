"""What a running camera job tells the process that started it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Progress:
    camera: str
    seconds_done: float
    total_seconds: float | None  # unknown for a stream, and for some files
    sightings: int


@dataclass(frozen=True)
class Profile:
    camera: str
    stage_seconds: Mapping[str, float]


Event: TypeAlias = Progress | Profile
Listener: TypeAlias = Callable[[Event], None]
