"""Reads matches and unmatched sightings in order of time, a page at a time.

A page starts after the last row of the one before, so the last page costs what the first does.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import (
    ColumnElement,
    Connection,
    Row,
    Select,
    exists,
    func,
    literal,
    literal_column,
    or_,
    select,
    tuple_,
    union_all,
)

from reid_app.storage.columns import batches
from reid_app.storage.reports.period import ALL_TIME, Period
from reid_app.storage.reports.tallies import NOT_CROSSED
from reid_app.storage.site import site_timezone
from reid_app.storage.tables.matches import links, matches
from reid_app.storage.tables.reports import CLASS_KEY
from reid_app.storage.tables.sightings import pictures, sightings

UNMATCHED = "unmatched"
STATUSES = ("accepted", "confirmed", "review", "rejected", UNMATCHED)
END_COLUMNS = ("id", "ref", "camera", "time", "plate", "object_class", "body", "colour")
_RARE_SIGHTINGS = 10_000  # a class with fewer is listed first, which spares a join for each match


@dataclass(frozen=True)
class PairFilter:
    """No methods or no classes means any. An unmatched sighting passes any filter on method."""

    period: Period = ALL_TIME
    statuses: tuple[str, ...] = ("accepted", "confirmed", "review")
    methods: tuple[str, ...] = ()
    classes: tuple[str, ...] = ()
    link: str | None = None


class PairKey(NamedTuple):
    """A row's place in the order."""

    time: datetime
    first_id: int
    second_id: int  # 0 for an unmatched sighting


def read_pairs(
    connection: Connection,
    wanted: PairFilter,
    limit: int,
    after: PairKey | None = None,
    *,
    newest_first: bool = False,
) -> list[Row[Any]]:
    """Each row is a `PairKey`, then the END_COLUMNS of one sighting or two, and then the match."""
    rows: list[Row[Any]] = []
    for query in _queries(connection, wanted, after, newest_first):
        time, first_id, second_id = list(query.selected_columns)[:3]
        order = (time, first_id, second_id)
        ordered = query.order_by(*(each.desc() if newest_first else each for each in order))
        rows += connection.execute(ordered.limit(limit))
    return sorted(rows, key=lambda row: row[:3], reverse=newest_first)[:limit]


def count_pairs(connection: Connection, wanted: PairFilter, at_most: int = 10_000) -> int:
    """Counting stops at `at_most`, so that a page of a large study need not wait for it."""
    count = 0
    for query in _queries(connection, wanted):
        rows = query.with_only_columns(query.selected_columns[1]).limit(at_most - count)
        count += connection.scalar(select(func.count()).select_from(rows.subquery())) or 0
    return count


def read_pictures(connection: Connection, ids: Collection[int]) -> dict[tuple[int, str], bytes]:
    """JPEGs, by sighting and kind: `object` or `plate`."""
    return {
        (row.sighting_id, row.kind): row.jpeg
        for batch in batches(ids)
        for row in connection.execute(select(pictures).where(pictures.c.sighting_id.in_(batch)))
    }


def _queries(
    connection: Connection,
    wanted: PairFilter,
    after: PairKey | None = None,
    newest_first: bool = False,
) -> Iterator[Select[Any]]:
    """One for each status, as an index gives only one status in order of time."""
    start, end = wanted.period.span(site_timezone(connection))
    rare = _ids_if_rare(connection, wanted.classes)
    for status in dict.fromkeys(wanted.statuses):
        query = _unmatched(wanted, rare) if status == UNMATCHED else _matches(wanted, status, rare)
        time, first_id, second_id = list(query.selected_columns)[:3]
        if after is None:
            yield query.where(time >= start, time < end)
            continue
        key = tuple_(time, first_id, second_id)
        if newest_first:
            yield query.where(time >= start, time <= after.time, key < tuple(after))
        else:
            yield query.where(time >= after.time, time < end, key > tuple(after))


def _matches(wanted: PairFilter, status: str, rare: Select[Any] | None) -> Select[Any]:
    first, second, match = sightings.alias("departure"), sightings.alias("arrival"), matches.c
    query = (
        select(
            *match["time", "from_id", "to_id"],
            *first.c[END_COLUMNS],
            *second.c[END_COLUMNS],
            *match["status", "link", "method", "probability", "flag", "plate"],
            *match["travel_seconds", "speed_kmh"],
        )
        .select_from(matches)
        .join(first, first.c.id == match.from_id)
        .join(second, second.c.id == match.to_id)
        .where((match.status if rare is None else _unindexed(match.status)) == status)
    )
    if wanted.link is not None:
        query = query.where(_unindexed(match.link) == wanted.link)
    if wanted.methods:
        query = query.where(match.method.in_(wanted.methods))
    if rare is not None:
        others = matches.alias("others").c
        by_end = (select(others.id).where(end.in_(rare)) for end in others["from_id", "to_id"])
        query = query.where(match.id.in_(union_all(*by_end)))
    if wanted.classes:
        object_class = func.coalesce(first.c.object_class, second.c.object_class, "unknown")
        query = query.where(object_class.in_(wanted.classes))
    return query


def _unmatched(wanted: PairFilter, rare: Select[Any] | None) -> Select[Any]:
    """Passages with no match and none to review; with a link, those with none over that link."""
    seen = sightings.c
    query = select(seen.time, seen.id, literal(0).label("second_id"), *seen[END_COLUMNS]).where(
        ~seen.parked, seen.crossing.is_distinct_from(NOT_CROSSED)
    )
    if rare is not None:
        query = query.where(seen.id.in_(rare))
    elif wanted.classes:
        query = query.where(_unindexed(literal_column(CLASS_KEY)).in_(wanted.classes))
    standing = [matches.c.status != "rejected"]
    if wanted.link is None:
        query = query.where(func.coalesce(seen.identity, 0) == 0)
    else:
        ends = (
            select(end).where(links.c.name == wanted.link)
            for end in links.c["from_camera", "to_camera"]
        )
        query = query.where(
            or_(*(_unindexed(seen.camera) == end.scalar_subquery() for end in ends))
        )
        standing.append(_unindexed(matches.c.link) == wanted.link)
    return query.where(
        *(~exists().where(end == seen.id, *standing) for end in matches.c["from_id", "to_id"])
    )


def _ids_if_rare(connection: Connection, classes: tuple[str, ...]) -> Select[Any] | None:
    if not classes:
        return None
    ids = select(sightings.alias("rare").c.id).where(literal_column(CLASS_KEY).in_(classes))
    beyond = connection.scalar(ids.offset(_RARE_SIGHTINGS).limit(1))
    return ids if beyond is None else None


def _unindexed(column: ColumnElement[Any]) -> ColumnElement[Any]:
    """Keeps the planner off this column's index, which would be the slower way."""
    return column.concat("")
