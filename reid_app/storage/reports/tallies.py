"""The overview's SQL.

Each figure is one range of an index, so the database neither sorts nor reads a table, and there is
no summary table to fall out of date. Many values come as one string, which is several times
faster than as rows.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from sqlalchemy import Connection, Result, bindparam, text

from reid_app.records import CLASSES, Floats, Ints
from reid_app.storage.reports.period import Span
from reid_app.storage.tables.base import UtcTime
from reid_app.storage.tables.matches import JOINING
from reid_app.storage.tables.reports import CLASS_KEY, DIRECTION_KEY, READING_KEY

REPORT_CLASSES = (*CLASSES, "unknown")
CROSSINGS = ("forward", "backward")
NOT_CROSSED = "none"
DIRECTIONS = (*CROSSINGS, "right", "down", "left", "up", "unknown")
METHODS = ("plate", "appearance", "manual")
CLOCK_FLAG = "clock"  # a match with this flag counts, and its travel time does not


@dataclass(frozen=True)
class PassageTimes:
    """When the passages of one kind happened."""

    camera: str
    object_class: str
    direction: str  # one of DIRECTIONS, or NOT_CROSSED
    has_plate: bool
    times: Ints  # whole seconds since 1970


@dataclass(frozen=True)
class MatchTally:
    """A link's matches of one status and method."""

    status: str
    method: str
    count: int
    doubt: float  # the sum of the chances that each is wrong
    # Of those whose clocks are not in doubt:
    times: Ints  # of departure, in whole seconds since 1970
    travel_seconds: Floats


def _listed(table: str, names: Sequence[str]) -> str:
    return f"{table} (name) AS (VALUES " + ", ".join(f"('{name}')" for name in names) + ")"


_IN_SPAN = "time >= :start AND time < :end"
_KINDS = f"{_listed('classes', REPORT_CLASSES)}, {_listed('readings', ('read', 'unread'))}"
_OF_KIND = f"{CLASS_KEY} = classes.name AND {READING_KEY} = readings.name AND {_IN_SPAN}"
_PASSAGES = f"""
    WITH {_KINDS}, {_listed("directions", (*DIRECTIONS, NOT_CROSSED))}
    SELECT cameras.name, classes.name, directions.name, readings.name, (
        SELECT {{times}} FROM sightings
        WHERE camera = cameras.name AND {_OF_KIND} AND {DIRECTION_KEY} = directions.name
    )
    FROM cameras CROSS JOIN classes CROSS JOIN readings CROSS JOIN directions
"""
# `|| ''` keeps the planner off the index that starts with the link.
_MATCHED_OFF_LINE = f"""
    WITH {_KINDS}
    SELECT (
        SELECT count(*) FROM sightings
        WHERE camera = :camera AND {_OF_KIND} AND {DIRECTION_KEY} = '{NOT_CROSSED}' AND EXISTS (
            SELECT 1 FROM matches
            WHERE from_id = sightings.id AND link || '' = :link AND status <> 'rejected'
        )
    )
    FROM classes CROSS JOIN readings
"""
_TIMED = f"FILTER (WHERE flag IS NULL OR flag <> '{CLOCK_FLAG}')"
_MATCHES = f"""
    SELECT count(*), sum(1 - probability), {{times}} {_TIMED}, {{milliseconds}} {_TIMED}
    FROM matches WHERE link = :link AND status = :status AND method = :method AND {_IN_SPAN}
"""
_NONE_PARKED = "AND NOT EXISTS (SELECT 1 FROM sightings WHERE id IN (from_id, to_id) AND parked)"
_DIALECTS = {
    "sqlite": {
        "times": "group_concat(substr(time, 1, 19), '')",
        "milliseconds": "group_concat(CAST(round(travel_seconds * 1000) AS INTEGER))",
    },
    "postgresql": {
        "times": "string_agg(floor(date_part('epoch', time))::bigint::text, ',')",
        "milliseconds": "string_agg((travel_seconds * 1000)::bigint::text, ',')",
    },
}


def passage_times(connection: Connection, span: Span) -> Iterator[PassageTimes]:
    for camera, object_class, direction, reading, joined in _run(connection, _PASSAGES, span):
        if joined:
            times = _times(connection, joined)
            yield PassageTimes(camera, object_class, direction, reading == "read", times)


def tally_matches(connection: Connection, link: str, span: Span) -> Iterator[MatchTally]:
    """Of the accepted, the confirmed and those to review."""
    for status, method in product((*JOINING, "review"), METHODS):
        # Only a person can match a parked sighting, so only their matches are checked for one.
        sql = _MATCHES + _NONE_PARKED * (status == "confirmed")
        found = _run(connection, sql, span, link=link, status=status, method=method)
        count, doubt, times, milliseconds = found.one()
        if count:
            seconds = np.fromstring(milliseconds or "", np.int64, sep=",") / 1000
            yield MatchTally(status, method, count, doubt, _times(connection, times or ""), seconds)


def count_matched_off_line(connection: Connection, link: str, camera: str, span: Span) -> int:
    """The link's departures that have a match although they never crossed the camera's line."""
    return sum(_run(connection, _MATCHED_OFF_LINE, span, link=link, camera=camera).scalars())


def skip_compiling(connection: Connection) -> None:
    """PostgreSQL overrates many small index lookups, and would take longer to compile than run."""
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql("SET LOCAL jit = off")


def _run(connection: Connection, sql: str, span: Span, **values: str) -> Result[*tuple[Any, ...]]:
    skip_compiling(connection)
    query = text(sql.format(**_DIALECTS[connection.dialect.name])).bindparams(
        bindparam("start", span[0], UtcTime), bindparam("end", span[1], UtcTime)
    )
    return connection.execute(query, values)


def _times(connection: Connection, joined: str) -> Ints:
    if connection.dialect.name == "sqlite":
        return np.frombuffer(joined.encode(), "S19").astype("datetime64[s]").astype(np.int64)
    return np.fromstring(joined, np.int64, sep=",")
