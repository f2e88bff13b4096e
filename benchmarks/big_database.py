"""Fills a database with a simulated week on a two-camera road, for timing reports and pages.

    python -m benchmarks.big_database DATABASE [--sightings N] [--days N]

DATABASE is a new file or an empty PostgreSQL database's URL. The rows are drawn at random, with
rush hours, misreads and matches to review. They have no pictures, vectors or trajectories.
"""

import argparse
import json
from collections.abc import Iterator, Mapping
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
from sqlalchemy import Connection, Table, func, insert, literal, select

from reid_app.config.loading import parse_site
from reid_app.storage.database import Database
from reid_app.storage.imports import record_import
from reid_app.storage.last_match import newest_sighting_id, note_match
from reid_app.storage.links import save_links
from reid_app.storage.site import save_site
from reid_app.storage.tables.imports import imports, log_rows
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.sightings import sightings

TIMEZONE = "America/Sao_Paulo"
START = datetime(2026, 3, 2, tzinfo=ZoneInfo(TIMEZONE)).timestamp()
DISTANCE_M = 400
SITE = {
    "timezone": TIMEZONE,
    "cameras": {"front": {}, "rear": {}},
    "links": [
        {
            "from": "front",
            "to": "rear",
            "min_seconds": 8,
            "max_seconds": 120,
            "distance_m": DISTANCE_M,
        }
    ],
}
CLASSES = {"car": 0.7, "motorcycle": 0.16, "truck": 0.1, "bus": 0.04}
COLOURS = {"white": 0.3, "silver": 0.24, "black": 0.18, "grey": 0.14, "red": 0.09, "blue": 0.05}
READ_RATES = (0.9, 0.82)  # front, rear
MISREAD_SHARE, PARKED_SHARE, UNMATCHED_SHARE = 0.04, 0.002, 0.07
REVIEW_SHARE = 0.12  # of the matches by appearance


def fill(database: Database, count: int = 1_000_000, days: int = 7, seed: int = 0) -> None:
    site = parse_site(SITE, folder=Path.cwd(), origin="the simulated site")
    seen, matched = _traffic(np.random.default_rng(seed), count // 2, days)
    with database.writing() as connection:
        if connection.scalar(select(func.count()).select_from(sightings)):
            raise SystemExit(f"{database.name}: it has sightings already")
        save_site(connection, site)
        save_links(connection, site)
        _load(connection, sightings, seen)
        _load(connection, matches, matched)
        _as_one_log(connection)
        note_match(connection, site, newest_sighting_id(connection))
    if not database.is_sqlite:  # as autovacuum would, in time
        with database.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as alone:
            alone.exec_driver_sql("VACUUM ANALYZE")


def _as_one_log(connection: Connection) -> None:
    """Record the sightings as imported, which is the slower kind of source to list."""
    record_import(connection, "simulated.csv", "simulated", [])
    rows = select(
        select(imports.c.id).scalar_subquery(), literal(""), sightings.c.id, sightings.c.id
    )
    connection.execute(
        insert(log_rows).from_select(["import_id", "sheet", "line", "sighting_id"], rows)
    )


def _traffic(random: np.random.Generator, vehicles: int, days: int) -> tuple[dict, dict]:
    """Columns of sightings and of matches. Arrays of two rows are front, then rear."""
    times = _times(random, vehicles, days)
    ids = times.ravel().argsort().argsort().reshape(times.shape) + 1
    plates = _plates(random, vehicles)
    parked = random.random(times.shape) < PARKED_SHARE
    found = ~parked.any(axis=0) & (random.random(vehicles) > UNMATCHED_SHARE)
    is_read = plates.astype(bool)
    by_plate = is_read.all(axis=0)
    review = ~by_plate & (random.random(vehicles) < REVIEW_SHARE)
    seen = {
        "id": ids,
        "camera": np.array([["front"], ["rear"]], dtype=object),
        "ref": ids.astype(str),
        "object_class": _drawn(random, CLASSES, vehicles),
        "colour": _drawn(random, COLOURS, vehicles),
        "time": _stamps(times),
        "first_time": _stamps(times - 1.5),
        "last_time": _stamps(times + 1.5),
        "parked": parked,
        "plate": plates,
        "plate_confidence": np.where(is_read, random.beta(18, 1, times.shape).round(3), None),
        "identity": np.where(found & ~review, ids[0], None),
    }
    travel = (times[1] - times[0]).round(3)
    look = {"version": 1, "weights": {"time": 0.6, "class": 0.2, "colour": 0.7, "look": 1.1}}
    plate = {"version": 1, "weights": {"time": 0.6, "plate": 6.0}}
    evidence = [look, {**plate, "plate_edits": 0}, {**plate, "plate_edits": 1}]
    kinds = by_plate * (1 + (plates[0] != plates[1]))
    matched = {
        "id": found.cumsum(),
        "link": np.array("front -> rear", dtype=object),
        "from_id": ids[0],
        "to_id": ids[1],
        "time": seen["time"][0],
        "method": np.array(["appearance", "plate"], dtype=object)[by_plate.astype(int)],
        "probability": np.where(review, random.uniform(0.3, 0.8, vehicles).round(3), 0.99),
        "status": np.array(["accepted", "review"], dtype=object)[review.astype(int)],
        "travel_seconds": travel,
        "speed_kmh": (DISTANCE_M / travel * 3.6).round(1),
        "plate": np.where(is_read[0], plates[0], plates[1]),
        "evidence": np.array([json.dumps(each) for each in evidence], dtype=object)[kinds],
    }
    order = ids.ravel().argsort()
    return (
        {name: np.broadcast_to(each, ids.shape).ravel()[order] for name, each in seen.items()},
        {name: np.broadcast_to(each, vehicles)[found] for name, each in matched.items()},
    )


def _times(random: np.random.Generator, vehicles: int, days: int) -> np.ndarray:
    hours = np.arange(days * 1440) / 60 % 24
    peaks = sum(np.exp(-(((hours - at) / width) ** 2)) for at, width in ((8, 1.5), (18, 2)))
    rate = 0.1 + peaks + 0.7 * np.exp(-(((hours - 13) / 5) ** 2))
    minutes = random.choice(len(rate), vehicles, p=rate / rate.sum())
    departures = np.sort(minutes + random.random(vehicles))
    slowing = 1 + 0.6 * peaks[departures.astype(int)]
    travel = (24 * slowing * random.lognormal(0, 0.18, vehicles)).clip(8, 120)
    return (START + np.stack([departures * 60, departures * 60 + travel])).round(3)


def _plates(random: np.random.Generator, vehicles: int) -> np.ndarray:
    """Mercosur plates, from a fleet that passes three times on average."""
    letter, digit = (ord("A"), ord("Z") + 1), (ord("0"), ord("9") + 1)
    low, high = np.transpose([letter, letter, letter, digit, letter, digit, digit])
    fleet = random.integers(low, high, (vehicles // 3 + 1, 7), dtype=np.uint8)
    reads = np.stack([fleet[random.integers(len(fleet), size=vehicles)]] * 2)
    misread = random.random(vehicles) < MISREAD_SHARE
    reads[1, misread, -1] = random.integers(*digit, misread.sum())
    is_read = random.random((2, vehicles)) < np.array(READ_RATES)[:, None]
    return np.where(is_read, reads.view("S7")[..., 0].astype(str), None)


def _drawn(random: np.random.Generator, shares: Mapping[str, float], count: int) -> np.ndarray:
    return random.choice(np.array(list(shares), dtype=object), count, p=list(shares.values()))


def _stamps(times: np.ndarray) -> np.ndarray:
    return (times * 1000).round().astype("datetime64[ms]")


def _rows(columns: Mapping[str, np.ndarray], step: int = 20_000) -> Iterator[tuple]:
    for start in range(0, len(columns["id"]), step):
        yield from zip(
            *(_stored(each[start : start + step]) for each in columns.values()), strict=True
        )


def _stored(column: np.ndarray) -> list:
    if column.dtype.kind == "M":  # in the form that SQLAlchemy gives times on SQLite
        return [time.replace("T", " ") for time in np.datetime_as_string(column, "us").tolist()]
    return column.tolist()


def _load(connection: Connection, table: Table, columns: Mapping[str, np.ndarray]) -> None:
    cursor, target = connection.connection.cursor(), f"{table.name} ({', '.join(columns)})"
    if connection.dialect.name == "sqlite":
        cursor.execute("PRAGMA cache_size = -400000")
        marks = ", ".join("?" * len(columns))
        cursor.executemany(f"INSERT INTO {target} VALUES ({marks})", _rows(columns))
        return
    with cursor.copy(f"COPY {target} FROM STDIN") as copy:
        for row in _rows(columns):
            copy.write_row(row)
    cursor.execute(f"SELECT setval('{table.name}_id_seq', max(id)) FROM {table.name}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("database")
    parser.add_argument("--sightings", type=int, default=1_000_000)
    parser.add_argument("--days", type=int, default=7)
    arguments = parser.parse_args()
    with Database(arguments.database) as database:
        fill(database, arguments.sightings, arguments.days)


if __name__ == "__main__":
    main()
