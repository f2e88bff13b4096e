"""The overview's SQL.

Each figure is one range of an index, so the database neither sorts nor reads a table, and there is
no summary table to fall out of date. Many values come as one string, which is several times
faster than as rows.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any

import numpy as np
from sqlalchemy import Connection, TextClause, bindparam, text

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
_SPANS_A_QUERY = 24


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
    link: str
    status: str
    method: str
    count: int
    doubt: float  # the sum of the chances that each is wrong


def _listed(table: str, names: Sequence[str]) -> str:
    return f"{table} (name) AS (VALUES " + ", ".join(f"('{name}')" for name in names) + ")"


_IN_SPAN = "{0}.time >= spans.start_time AND {0}.time < spans.end_time"
_KINDS = f"{_listed('classes', REPORT_CLASSES)}, {_listed('readings', ('read', 'unread'))}"
_OF_KIND = f"""
    {CLASS_KEY} = classes.name AND camera = cameras.name AND {READING_KEY} = readings.name
    AND {_IN_SPAN.format("sightings")}
"""
_PASSAGES = f"""
    {_KINDS}, {_listed("directions", (*DIRECTIONS, NOT_CROSSED))}
    SELECT place, cameras.name, classes.name, directions.name, readings.name, (
        SELECT {{times}} FROM sightings WHERE {_OF_KIND} AND {DIRECTION_KEY} = directions.name
    )
    FROM cameras CROSS JOIN classes CROSS JOIN readings CROSS JOIN directions CROSS JOIN spans
"""
_TIMES = {
    "sqlite": "group_concat(substr(time, 1, 19), '')",
    "postgresql": "string_agg(CAST(CAST(floor(date_part('epoch', time)) AS BIGINT) AS TEXT), ',')",
}
_MATCHED_OFF_LINE = f"""
    {_KINDS}
    SELECT place, links.name, (
        SELECT count(*) FROM sightings
        WHERE {_OF_KIND} AND {DIRECTION_KEY} = '{NOT_CROSSED}' AND EXISTS (
            SELECT 1 FROM matches
            WHERE from_id = sightings.id AND link || '' = links.name AND status <> 'rejected'
        )
    )
    FROM links JOIN cameras ON cameras.name = links.from_camera
    CROSS JOIN classes CROSS JOIN readings CROSS JOIN spans
"""
# Only a person can match a parked sighting, so only their matches are checked for one.
_MATCHES = f"""
    FROM matches
    WHERE link = links.name AND status = statuses.name AND method = methods.name
        AND {_IN_SPAN.format("matches")}
        AND (statuses.name <> 'confirmed' OR NOT EXISTS (
            SELECT 1 FROM sightings WHERE id IN (from_id, to_id) AND parked
        ))
"""
_EACH_METHOD = "FROM links CROSS JOIN statuses CROSS JOIN methods CROSS JOIN spans"
_TALLIES = f"""
    {_listed("statuses", (*JOINING, "review"))}, {_listed("methods", METHODS)}
    SELECT place, links.name, statuses.name, methods.name,
        (SELECT count(*) {_MATCHES}), (SELECT sum(1 - probability) {_MATCHES})
    {_EACH_METHOD}
"""
_TRAVEL = f"""
    {_listed("statuses", JOINING)}, {_listed("methods", METHODS)}
    SELECT place, links.name,
        (SELECT {{milliseconds}} {_MATCHES} AND coalesce(flag, '') <> '{CLOCK_FLAG}')
    {_EACH_METHOD}
"""
_MILLISECONDS = {
    "sqlite": "group_concat(CAST(round(travel_seconds * 1000) AS INTEGER))",
    "postgresql": "string_agg(CAST(CAST(travel_seconds * 1000 AS BIGINT) AS TEXT), ',')",
}


def passage_times(connection: Connection, span: Span) -> Iterator[PassageTimes]:
    dialect = connection.dialect.name
    sql = _PASSAGES.format(times=_TIMES[dialect])
    for _, (camera, object_class, direction, reading, joined) in _by_span(connection, sql, [span]):
        if not joined:
            continue
        if dialect == "sqlite":
            times = np.frombuffer(joined.encode(), "S19").astype("datetime64[s]").astype(np.int64)
        else:
            times = np.fromstring(joined, np.int64, sep=",")
        yield PassageTimes(camera, object_class, direction, reading == "read", times)


def tally_matches(connection: Connection, span: Span) -> list[MatchTally]:
    """Of the accepted, the confirmed and those to review."""
    return [MatchTally(*row) for _, row in _by_span(connection, _TALLIES, [span]) if row[-2]]


def count_matched_off_line(connection: Connection, span: Span) -> dict[str, int]:
    """By link, the departures that have a match although they never crossed their camera's line."""
    counts: dict[str, int] = {}
    for _, (link, count) in _by_span(connection, _MATCHED_OFF_LINE, [span]):
        counts[link] = counts.get(link, 0) + count
    return counts


def travel_seconds(
    connection: Connection, spans: Sequence[Span]
) -> Iterator[tuple[datetime, str, Floats]]:
    """A span's start, a link, and trustworthy travel times of accepted or confirmed matches."""
    sql = _TRAVEL.format(milliseconds=_MILLISECONDS[connection.dialect.name])
    for start, (link, milliseconds) in _by_span(connection, sql, spans):
        if milliseconds:
            yield start, link, np.fromstring(milliseconds, np.int64, sep=",") / 1000


def skip_compiling(connection: Connection) -> None:
    """PostgreSQL overrates many small index lookups, and would take longer to compile than run."""
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql("SET LOCAL jit = off")


def _by_span(
    connection: Connection, sql: str, spans: Sequence[Span]
) -> Iterator[tuple[datetime, Sequence[Any]]]:
    skip_compiling(connection)
    for first in range(0, len(spans), _SPANS_A_QUERY):
        some = spans[first : first + _SPANS_A_QUERY]
        edges = {f"t{n}": edge for n, edge in enumerate(edge for span in some for edge in span)}
        for row in connection.execute(_with_spans(sql, len(some)), edges).all():
            yield some[row[0]][0], row[1:]


@cache
def _with_spans(sql: str, count: int) -> TextClause:
    spans = ", ".join(f"({place}, :t{2 * place}, :t{2 * place + 1})" for place in range(count))
    query = text(f"WITH spans (place, start_time, end_time) AS (VALUES {spans}), {sql}")
    return query.bindparams(*(bindparam(f"t{n}", type_=UtcTime) for n in range(2 * count)))
