"""Sightings and candidate pairs as columns, and the match that comes out."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from reid_app.records import CLASSES, Floats, Ints, Mask, ObjectClass

Objects: TypeAlias = NDArray[np.object_]
IdPair: TypeAlias = tuple[int, int]
Flag: TypeAlias = Literal["clone", "trailer", "conflict", "near_plate", "time_only", "clock"]


@dataclass(frozen=True, eq=False)
class SightingColumns:
    """One camera's moving sightings, in order of time. What is not known is None."""

    ids: Ints
    times: Floats
    first_times: Floats
    last_times: Floats
    classes: Ints  # positions in CLASSES, or -1
    class_probabilities: Floats  # a row for each sighting; zeros when not known
    bodies: Ints  # positions in BODIES, or -1
    colours: Ints  # positions in COLOURS, or -1
    colours_logged: Mask  # stated by a log, not named from the picture
    colours_corrected: Mask  # stated by a reviewer
    entry_zones: Objects
    exit_zones: Objects
    headings_deg: Floats  # NaN when not known
    plates: Objects  # of Plate
    appearances: Objects  # of Appearance

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """Each sighting of any part, once."""
        names = (field.name for field in fields(cls))
        whole = cls(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))
        once = np.unique(whole.ids, return_index=True)[1]
        return whole[once[np.argsort(whole.times[once], kind="stable")]]

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, rows: Ints | Mask | slice) -> Self:
        return type(self)(*(getattr(self, field.name)[rows] for field in fields(self)))

    def are(self, object_class: ObjectClass) -> Mask:
        return np.asarray(self.classes == CLASSES.index(object_class))


@dataclass(frozen=True, eq=False)
class Pairs:
    """Rows of a link's departures, each with a row of its arrivals."""

    departures: Ints
    arrivals: Ints

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        none = np.zeros(0, dtype=np.int64)
        return cls(
            np.concatenate([none, *(part.departures for part in parts)]),
            np.concatenate([none, *(part.arrivals for part in parts)]),
        )

    @property
    def keys(self) -> Ints:
        """A number for each distinct pair, which sorts by departure."""
        return self.departures.astype(np.int64) << 32 | self.arrivals

    @classmethod
    def from_keys(cls, keys: Ints) -> Self:
        return cls(keys >> 32, keys & (2**32 - 1))

    def __len__(self) -> int:
        return len(self.departures)

    def __getitem__(self, rows: Ints | Mask | slice) -> Self:
        return type(self)(self.departures[rows], self.arrivals[rows])


@dataclass(frozen=True, slots=True)
class Decisions:
    """What people decided, as pairs of sighting ids."""

    confirmed: Sequence[IdPair] = ()
    rejected: Sequence[IdPair] = ()


@dataclass(frozen=True, slots=True)
class Match:
    from_id: int
    to_id: int
    time: float  # of the `from` sighting
    travel_seconds: float
    method: Literal["plate", "appearance"]
    probability: float
    status: Literal["accepted", "review"]
    plate: str | None
    flag: Flag | None
    evidence: dict[str, Any]
    candidates: list[dict[str, Any]] | None


def spread(starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """Every position in each range, and beside it the number of its range."""
    counts = np.maximum(stops - starts, 0)
    owners = np.repeat(np.arange(len(starts)), counts)
    return owners, np.arange(len(owners)) + (starts - np.cumsum(counts) + counts)[owners]


def evenly(count: int, limit: int) -> Ints:
    """At most `limit` of `count` rows, evenly spaced: a sample that needs no seed."""
    return np.linspace(0, count, min(count, limit), endpoint=False).astype(np.int64)
