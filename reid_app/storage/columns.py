"""Reads sightings as the columns that matching works on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from math import inf, isfinite
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import ColumnElement, Connection, Double, cast, extract, func, select

from reid_app.records import CLASSES, Appearance, Floats
from reid_app.storage.codecs import unpack_plate, unpack_vector
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.sightings import appearances, sightings

_JULIAN_DAY_OF_1970 = 2440587.5
_BATCH_VALUES = 10_000  # in one IN (...), well under both databases' limits
_CLASS_NUMBERS = {name: number for number, name in enumerate(CLASSES)}
_Value = TypeVar("_Value")


def load_columns(
    connection: Connection, camera: str, start: float, end: float
) -> dict[str, NDArray[Any]]:
    """A camera's moving sightings from `start` up to `end`, in order of time."""
    row = sightings.c
    query = (
        select(
            row.id,
            *(epoch(connection, time) for time in (row.time, row.first_time, row.last_time)),
            *(row.object_class, row.entry_zone, row.exit_zone, row.heading_deg),
            *(row.plate, row.plate_confidence, row.plate_detail),
            *(appearances.c.model, appearances.c.vector),
        )
        .outerjoin(appearances)
        .where(row.camera == camera, ~row.parked, *between(row.time, start, end))
        .order_by(row.time, row.id)
    )
    columns = list(zip(*connection.execute(query).all(), strict=True))
    columns = columns or [()] * len(query.selected_columns)
    ids, times, firsts, lasts, classes, entries, exits, headings, *plates, models, vectors = columns
    return {
        "ids": np.array(ids, dtype=np.int64),
        "times": np.round(times, 3),
        "first_times": np.round(firsts, 3),
        "last_times": np.round(lasts, 3),
        "classes": np.array([_CLASS_NUMBERS.get(name, -1) for name in classes], dtype=np.int64),
        "entry_zones": np.fromiter(entries, object),
        "exit_zones": np.fromiter(exits, object),
        "headings_deg": np.array(headings, dtype=np.float64),
        "plates": np.fromiter(map(unpack_plate, *plates), object),
        "appearances": np.fromiter(map(_appearance, models, vectors), object),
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


def plate_gaps(connection: Connection, reads: Sequence[tuple[str, float]], camera: str) -> Floats:
    """From each read's time to the camera's nearest sighting of that text, however far off."""
    row, seen = sightings.c, defaultdict(list)
    query = select(row.plate, row.camera, row.parked, epoch(connection, row.time))
    for text, name, parked, time in connection.execute(
        query.where(row.plate.in_({text for text, _ in reads}))
    ):
        if name == camera and not parked:
            seen[text].append(time)
    gaps = [
        min((other - time for other in seen[text]), key=abs) for text, time in reads if seen[text]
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


def _appearance(model: str | None, vector: bytes) -> Appearance | None:
    return None if model is None else Appearance(model, unpack_vector(vector))
