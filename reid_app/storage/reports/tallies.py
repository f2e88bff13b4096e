"""The overview's SQL.

Each figure is one range of an index, so the database neither converts times, sorts nor reads a
table, and there is no summary table to fall out of date.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import cache
from typing import Any

import numpy as np
from sqlalchemy import Connection, TextClause, bindparam, func, select, text

from reid_app.records import CLASSES, Floats
from reid_app.storage.reports.period import Span
from reid_app.storage.tables.base import UtcTime
from reid_app.storage.tables.matches import JOINING, matches
from reid_app.storage.tables.reports import CLASS_KEY, READING_KEY

REPORT_CLASSES = (*CLASSES, "unknown")
_METHODS = ("plate", "appearance", "manual")
_SPANS_A_QUERY = 24


def _listed(names: Sequence[str]) -> str:
    return "VALUES " + ", ".join(f"('{name}')" for name in names)


_COUNT = f"""
    SELECT count(*) FROM sightings
    WHERE {CLASS_KEY} = classes.name AND camera = cameras.name
        AND time >= spans.start_time AND time < spans.end_time AND {READING_KEY}
"""
_PASSAGES = f"""
    classes (name) AS ({_listed(REPORT_CLASSES)})
    SELECT place, cameras.name, classes.name, ({_COUNT} = 'read'), ({_COUNT} = 'unread')
    FROM cameras CROSS JOIN classes CROSS JOIN spans
"""
# Travel times come as one string of milliseconds, which is several times faster than as rows.
# Only a person can match a parked sighting, so only their matches are checked for one.
_TRAVEL = f"""
    statuses (name) AS ({_listed(JOINING)}), methods (name) AS ({_listed(_METHODS)})
    SELECT place, links.name, methods.name, (
        SELECT {{milliseconds}} FROM matches
        WHERE link = links.name AND status = statuses.name AND method = methods.name
            AND time >= spans.start_time AND time < spans.end_time
            AND (statuses.name = 'accepted' OR NOT EXISTS (
                SELECT 1 FROM sightings WHERE id IN (from_id, to_id) AND parked
            ))
    )
    FROM links CROSS JOIN statuses CROSS JOIN methods CROSS JOIN spans
"""
_MILLISECONDS = {
    "sqlite": "group_concat(CAST(round(travel_seconds * 1000) AS INTEGER))",
    "postgresql": "string_agg(CAST(CAST(travel_seconds * 1000 AS BIGINT) AS TEXT), ',')",
}


def count_passages(
    connection: Connection, spans: Sequence[Span]
) -> Iterator[tuple[datetime, str, str, int, int]]:
    """A span's start, a camera, a class, its passages (above zero), and those with a plate."""
    for start, (camera, object_class, read, unread) in _by_span(connection, _PASSAGES, spans):
        if read or unread:
            yield start, camera, object_class, read + unread, read


def travel_seconds(
    connection: Connection, spans: Sequence[Span]
) -> Iterator[tuple[datetime, str, str, Floats]]:
    """A span's start, a link, a method, and travel times of its accepted or confirmed matches."""
    sql = _TRAVEL.format(milliseconds=_MILLISECONDS[connection.dialect.name])
    for start, (link, method, milliseconds) in _by_span(connection, sql, spans):
        if milliseconds:
            yield start, link, method, np.fromstring(milliseconds, np.int64, sep=",") / 1000


def count_to_review(connection: Connection, link: str, span: Span) -> int:
    match = matches.c
    query = select(func.count()).where(
        *(match.link == link, match.status == "review", match.method.in_(_METHODS)),
        *(match.time >= span[0], match.time < span[1]),
    )
    return connection.scalar(query) or 0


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
