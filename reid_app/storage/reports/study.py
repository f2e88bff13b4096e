"""What a study report reads beside the tallies: its links, outages and journeys."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, bindparam, exists, func, or_, select, text

from reid_app.storage.reports.period import Span
from reid_app.storage.reports.tallies import CLOCK_FLAG, skip_compiling
from reid_app.storage.tables.base import UtcTime
from reid_app.storage.tables.matches import JOINING, links, matches
from reid_app.storage.tables.operations import outages
from reid_app.storage.tables.sightings import sightings

_JOURNEYS = text(
    "SELECT origin, destination, count(*) FROM report_journeys"
    " WHERE time >= :start AND time < :end GROUP BY origin, destination"
).bindparams(bindparam("start", type_=UtcTime), bindparam("end", type_=UtcTime))


@dataclass(frozen=True)
class StoredLink:
    name: str
    from_camera: str
    to_camera: str
    min_seconds: float
    max_seconds: float
    distance_m: float | None
    summary: dict[str, Any] | None  # None until it has been matched


def stored_links(connection: Connection) -> list[StoredLink]:
    query = select(*(links.c[name] for name in StoredLink.__annotations__))
    return sorted((StoredLink(*row) for row in connection.execute(query)), key=lambda it: it.name)


def was_matched(connection: Connection, link: StoredLink) -> bool:
    has_matches = select(exists().where(matches.c.link == link.name))
    return link.summary is not None or bool(connection.scalar(has_matches))


def outage_spans(connection: Connection, span: Span) -> list[tuple[str, Span]]:
    """Each with its camera, in order. One that still lasts ends with the span."""
    outage = outages.c
    during = outage.start_time < span[1], or_(outage.end_time.is_(None), outage.end_time > span[0])
    rows = connection.execute(select(outages).where(*during).order_by(outage.start_time))
    return [(row.camera, (row.start_time, row.end_time or span[1])) for row in rows]


def count_untimed(connection: Connection, span: Span) -> dict[str, int]:
    """By link, the matches that count although a clock is in doubt."""
    match = matches.c
    untimed = select(match.link, match.status, match.time).where(match.flag == CLOCK_FLAG).cte()
    rows = untimed.prefix_with("MATERIALIZED").c  # or the planner may pass over the flag's index
    query = select(rows.link, func.count()).where(
        rows.link.is_not(None), rows.status.in_(JOINING), rows.time >= span[0], rows.time < span[1]
    )
    return {row[0]: row[1] for row in connection.execute(query.group_by(rows.link))}


def count_journeys(connection: Connection, span: Span) -> dict[tuple[str, str], int]:
    """By first and last camera."""
    skip_compiling(connection)
    rows = connection.execute(_JOURNEYS, {"start": span[0], "end": span[1]})
    return {(origin, destination): count for origin, destination, count in rows}


def journeys_are_matches(connection: Connection, site_links: Sequence[StoredLink]) -> bool:
    """Whether each journey is one match: no links meet, and nothing else joins sightings."""
    ends = [camera for link in site_links for camera in (link.from_camera, link.to_camera)]
    others = matches.c.link.is_(None), sightings.c.overlap_group >= 0
    return len(set(ends)) == len(ends) and not any(
        connection.scalar(select(exists().where(other))) for other in others
    )
