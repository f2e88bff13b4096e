"""The counts that close a run."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, Connection, exists, func, select

from reid_app.storage.reports.tallies import CLOCK_FLAG, CROSSINGS, NOT_CROSSED
from reid_app.storage.site import camera_names
from reid_app.storage.tables.matches import JOINING, links, matches
from reid_app.storage.tables.sightings import sightings


@dataclass(frozen=True)
class CameraSummary:
    name: str
    seen: int  # passages, so not the parked
    with_plate: int  # this and `unmatched` leave out what never crossed the camera's line
    parked: int
    unmatched: int  # joined to nothing, and not waiting for review
    has_line: bool
    forward: int  # crossings of that line
    backward: int


@dataclass(frozen=True)
class LinkSummary:
    name: str
    by_plate: int
    by_appearance: int
    by_hand: int
    to_review: int
    median_travel_seconds: float | None


def camera_summaries(connection: Connection) -> list[CameraSummary]:
    passing, crossing = ~sightings.c.parked, sightings.c.crossing
    counted = passing & crossing.is_distinct_from(NOT_CROSSED)
    in_review = [
        exists().where(end == sightings.c.id, matches.c.status == "review")
        for end in matches.c["from_id", "to_id"]
    ]
    counts = select(
        func.count().filter(passing),
        func.count(sightings.c.plate).filter(counted),
        func.count().filter(sightings.c.parked),
        func.count().filter(counted, sightings.c.identity.is_(None), *(~one for one in in_review)),
        func.count(crossing) > 0,
        *(func.count().filter(passing, crossing == way) for way in CROSSINGS),
    )
    summaries = []
    for name in camera_names(connection):
        row: Sequence[Any] = connection.execute(counts.where(sightings.c.camera == name)).one()
        summaries.append(CameraSummary(name, *row))
    return summaries


def link_summaries(connection: Connection) -> list[LinkSummary]:
    joined = matches.c.status.in_(JOINING)
    counts = select(
        func.count().filter(joined, matches.c.method == "plate"),
        func.count().filter(joined, matches.c.method == "appearance"),
        func.count().filter(joined, matches.c.method == "manual"),
        func.count().filter(matches.c.status == "review"),
    )
    summaries = []
    for name in connection.scalars(select(links.c.name).order_by(links.c.name)).all():
        over_link = matches.c.link == name
        plate, appearance, manual, review = connection.execute(counts.where(over_link)).one()
        timed = over_link & joined & matches.c.flag.is_distinct_from(CLOCK_FLAG)
        median = _median_travel_seconds(connection, timed)
        summaries.append(LinkSummary(name, plate, appearance, manual, review, median))
    return summaries


def _median_travel_seconds(connection: Connection, condition: ColumnElement[bool]) -> float | None:
    count = connection.scalar(select(func.count()).where(condition))
    if not count:
        return None
    ordered = select(matches.c.travel_seconds).where(condition).order_by(matches.c.travel_seconds)
    middle = connection.scalars(ordered.offset((count - 1) // 2).limit(2 - count % 2)).all()
    return float(sum(middle) / len(middle))


def count_matches(connection: Connection) -> dict[tuple[str, str], int]:
    """By method and status."""
    method, status = matches.c.method, matches.c.status
    rows = connection.execute(select(method, status, func.count()).group_by(method, status))
    return {(row[0], row[1]): row[2] for row in rows}
