"""What a running camera job tells the process that started it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from reid_app.records import PeopleInView


@dataclass(frozen=True)
class Progress:
    camera: str
    seconds_done: float
    total_seconds: float | None  # unknown for a stream, and for some files
    sightings: int


@dataclass(frozen=True)
class Stored:
    camera: str
    earliest_time: float  # of the sightings just committed


@dataclass(frozen=True)
class Heartbeat:
    """A live camera's state. Frame counts are since the last heartbeat."""

    camera: str
    settled_time: float  # all that passed before this is stored
    frames_received: int
    frames_dropped: int
    outage: "Outage | None"


@dataclass(frozen=True)
class LiveFrame:
    """What a live camera sees now, small, for the dashboard."""

    camera: str
    time: float
    jpeg: bytes


@dataclass(frozen=True)
class Outage:
    start_time: float
    cause: str


@dataclass(frozen=True)
class Profile:
    camera: str
    stage_seconds: Mapping[str, float]


Event: TypeAlias = Progress | Stored | Heartbeat | LiveFrame | Profile | PeopleInView
Listener: TypeAlias = Callable[[Event], None]
