"""Reads sightings as the columns that matching works on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from math import inf, isfinite
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import ColumnElement, Connection, Double, cast, extract, func, select

from reid_app.records import BODIES, CLASSES, COLOURS, Appearance, Floats, Ints
from reid_app.storage.codecs import unpack_plate, unpack_vector
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.sightings import appearances, sightings

_JULIAN_DAY_OF_1970 = 2440587.5
_BATCH_VALUES = 10_000  # in one IN (...), well under both databases' limits
_TIMES = ("time", "first_time", "last_time")
_DESCRIPTIONS = (
    *("object_class", "class_probabilities", "body", "colour", "colour_source"),
    *("entry_zone", "exit_zone", "heading_deg", "plate", "plate_confidence", "plate_detail"),
)
_Value = TypeVar("_Value")


def load_columns(
    connection: Connection, camera: str, start: float, end: float
) -> dict[str, NDArray[Any]]:
    """A camera's moving sightings from `start` up to `end`, in order of time."""
    return _load(connection, sightings.c.camera == camera, *between(sightings.c.time, start, end))


def load_sample(
    connection: Connection, camera: str, end: float, count: int
) -> dict[str, NDArray[Any]]:
    """The same for about `count` sightings, spread over all time before `end`."""
    before = sightings.c.camera == camera, *between(sightings.c.time, -inf, end)
    total = connection.execute(select(func.count()).where(*before)).scalar_one()
    step = total // count | 1  # odd, as two cameras' ids may alternate
    return _load(connection, *before, sightings.c.id % step == 0)


def _load(connection: Connection, *conditions: ColumnElement[bool]) -> dict[str, NDArray[Any]]:
    row = sightings.c
    times = (epoch(connection, row[name]).label(name) for name in _TIMES)
    query = (
        select(row.id, *times, *row[_DESCRIPTIONS], appearances.c.model, appearances.c.vector)
        .outerjoin(appearances)
        .where(~row.parked, *conditions)
        .order_by(row.time, row.id)
    )
    names = query.selected_columns.keys()
    values = list(zip(*connection.execute(query).all(), strict=True)) or [()] * len(names)
    stored = dict(zip(names, values, strict=True))
    classes = _positions(stored["object_class"], CLASSES)
    sources = np.fromiter(stored["colour_source"], object)
    plates = map(unpack_plate, stored["plate"], stored["plate_confidence"], stored["plate_detail"])
    return {
        "ids": np.array(stored["id"], dtype=np.int64),
        **{f"{name}s": np.round(stored[name], 3) for name in _TIMES},
        "classes": classes,
        "class_probabilities": _class_probabilities(classes, stored["class_probabilities"]),
        "bodies": _positions(stored["body"], BODIES),
        "colours": _positions(stored["colour"], COLOURS),
        "colours_logged": sources == "log",
        "colours_corrected": sources == "reviewer",
        "entry_zones": np.fromiter(stored["entry_zone"], object),
        "exit_zones": np.fromiter(stored["exit_zone"], object),
        "headings_deg": np.array(stored["heading_deg"], dtype=np.float64),
        "plates": np.fromiter(plates, object),
        "appearances": np.fromiter(map(_appearance, stored["model"], stored["vector"]), object),
    }


def time_of_nth_last(connection: Connection, camera: str, count: int) -> float:
    """The time of the sighting that has `count` after it; minus infinity if there is none."""
    query = select(sightings.c.time).where(sightings.c.camera == camera)
    time = connection.scalar(query.order_by(sightings.c.time.desc()).offset(count).limit(1))
    return -inf if time is None else float(time.timestamp())


def end_of_span(connection: Connection, start: float, count: int) -> float:
    """A time after `start` with about `count` sightings between; infinity if there are fewer."""
    query = select(sightings.c.time).where(*between(sightings.c.time, start + 1, inf))
    time = connection.scalar(query.order_by(sightings.c.time).offset(count).limit(1))
    return inf if time is None else float(time.timestamp())


def count_since(connection: Connection, cameras: Sequence[str], time: float) -> int:
    later = sightings.c.camera.in_(cameras), sightings.c.time > as_datetime(time)
    return connection.execute(select(func.count()).where(*later)).scalar_one()


def plate_gaps(connection: Connection, texts: Sequence[str], times: Floats, camera: str) -> Floats:
    """From each read's time to the camera's nearest sighting of that text; infinite if none."""
    row, seen = sightings.c, defaultdict(list)
    query = select(row.plate, row.camera, row.parked, epoch(connection, row.time))
    for text, name, parked, time in connection.execute(query.where(row.plate.in_(set(texts)))):
        if name == camera and not parked:
            seen[text].append(time)
    gaps = [
        min((other - time for other in seen[text]), key=abs, default=inf)
        for text, time in zip(texts, times.tolist(), strict=True)
    ]
    return np.round(gaps, 3)


def between(column: ColumnElement[Any], start: float, end: float) -> list[ColumnElement[bool]]:
    """Conditions for a time from `start` up to `end`, either of which may be infinite."""
    after = [column >= as_datetime(start)] if isfinite(start) else []
    return [*after, column < as_datetime(end)] if isfinite(end) else after


def epoch(connection: Connection, column: ColumnElement[Any]) -> ColumnElement[Any]:
    """A time as seconds since 1970, which loads several times faster than a datetime."""
    if connection.dialect.name == "sqlite":
        return (func.julianday(column, type_=Double) - _JULIAN_DAY_OF_1970) * 86400.0
    return cast(extract("epoch", column), Double)


def batches(values: Iterable[_Value]) -> Iterator[list[_Value]]:
    pending = iter(values)
    while batch := list(islice(pending, _BATCH_VALUES)):
        yield batch


def _positions(names: Sequence[str | None], among: Sequence[str]) -> Ints:
    numbers: dict[str | None, int] = {name: number for number, name in enumerate(among)}
    return np.array([numbers.get(name, -1) for name in names], dtype=np.int64)


def _class_probabilities(classes: Ints, stored: Sequence[Mapping[str, float] | None]) -> Floats:
    """A class that was stored with no probabilities has all of it."""
    rows = np.eye(len(CLASSES) + 1, len(CLASSES), dtype=np.float32)[classes]
    for row, by_class in enumerate(stored):
        if by_class:
            rows[row] = [by_class.get(name, 0) for name in CLASSES]
    return rows


def _appearance(model: str | None, vector: bytes) -> Appearance | None:
    return None if model is None else Appearance(model, unpack_vector(vector))
