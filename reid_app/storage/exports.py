"""The rows behind `reid export`, and their file formats. Columns are only ever added."""

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any, TextIO

import numpy as np
from sqlalchemy import Connection, Select, func, select

from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.sightings import load_trajectories
from reid_app.storage.site import camera_names
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.sightings import sightings

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
DIGITS = 4
STREAMED_ROWS = 5000


def sightings_query() -> Select[Any]:
    return select(
        *sightings.c["id", "ref", "camera"],
        sightings.c.object_class.label("class"),
        *sightings.c["time", "plate", "plate_confidence"],
        func.coalesce(sightings.c.identity, sightings.c.id).label("identity"),
        *sightings.c["colour", "parked", "first_time", "last_time"],
        *sightings.c["entry_zone", "exit_zone", "speed_kmh", "body", "crossing"],
    ).order_by(sightings.c.time, sightings.c.camera, sightings.c.ref)


def matches_query() -> Select[Any]:
    departure, arrival = sightings.alias("departure"), sightings.alias("arrival")
    return (
        select(
            *matches.c["from_id", "to_id"],
            departure.c.ref.label("from_ref"),
            arrival.c.ref.label("to_ref"),
            *matches.c["plate", "method", "probability", "status", "travel_seconds", "speed_kmh"],
            departure.c.camera.label("from_camera"),
            arrival.c.camera.label("to_camera"),
            departure.c.time.label("from_time"),
            arrival.c.time.label("to_time"),
            matches.c.flag,
        )
        .join(departure, departure.c.id == matches.c.from_id)
        .join(arrival, arrival.c.id == matches.c.to_id)
        .order_by(departure.c.time, departure.c.ref, arrival.c.time)
    )


def rows_of(
    connection: Connection, query: Select[Any], pseudonyms: Pseudonyms | None = None
) -> Iterator[dict[str, Any]]:
    result = connection.execute(query.execution_options(yield_per=STREAMED_ROWS))
    columns = list(result.keys())
    rows = pseudonyms.disguise(columns, result) if pseudonyms else result
    return (dict(zip(columns, row, strict=True)) for row in rows)


def write_csv(columns: Sequence[str], rows: Iterable[Mapping[str, Any]], file: TextIO) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(csv_cell, columns))
    writer.writerows([csv_cell(row[name]) for name in columns] for row in rows)


def csv_cell(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    match value:
        case str() if value.lstrip(" ").startswith(_FORMULA_STARTS):
            return "'" + value
        case datetime():
            return value.isoformat(timespec="milliseconds")
        case bool():
            return int(value)
        case float():
            return round(value, DIGITS)
    return value


def write_aicity(connection: Connection, file: TextIO) -> None:
    """Lines of `camera identity frame x y w h X Y`."""
    for number, camera in enumerate(camera_names(connection), start=1):
        for row, path in load_trajectories(connection, sightings.c.camera == camera):
            corners = np.rint(path.boxes).astype(int)
            ground = np.full((len(path), 2), np.nan) if path.ground_m is None else path.ground_m
            start = f"{number} {row.identity or row.id}"
            for frame, (left, top, right, bottom), (x, y) in zip(
                path.frames.tolist(), corners.tolist(), ground.tolist(), strict=True
            ):
                place = "-1 -1" if np.isnan(x) else f"{x:.3f} {y:.3f}"
                file.write(f"{start} {frame} {left} {top} {right - left} {bottom - top} {place}\n")
