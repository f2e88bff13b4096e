"""The counts that close a run."""

from dataclasses import dataclass

from sqlalchemy import ColumnElement, Connection, exists, func, select

from reid_app.storage.site import camera_names
from reid_app.storage.tables.matches import JOINING, links, matches
from reid_app.storage.tables.sightings import sightings


@dataclass(frozen=True)
class CameraSummary:
    name: str
    seen: int  # passages, so not the parked
    with_plate: int
    parked: int
    unmatched: int  # joined to nothing, and not waiting for review


@dataclass(frozen=True)
class LinkSummary:
    name: str
    by_plate: int
    by_appearance: int
    by_hand: int
    to_review: int
    median_travel_seconds: float | None


def camera_summaries(connection: Connection) -> list[CameraSummary]:
    passing = ~sightings.c.parked
    in_review = [
        exists().where(end == sightings.c.id, matches.c.status == "review")
        for end in matches.c["from_id", "to_id"]
    ]
    counts = select(
        func.count().filter(passing),
        func.count(sightings.c.plate).filter(passing),
        func.count().filter(sightings.c.parked),
        func.count().filter(passing, sightings.c.identity.is_(None), *(~one for one in in_review)),
    )
    return [
        CameraSummary(name, *connection.execute(counts.where(sightings.c.camera == name)).one())
        for name in camera_names(connection)
    ]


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
        median = _median_travel_seconds(connection, plate + appearance + manual, over_link & joined)
        summaries.append(LinkSummary(name, plate, appearance, manual, review, median))
    return summaries


def _median_travel_seconds(
    connection: Connection, count: int, condition: ColumnElement[bool]
) -> float | None:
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
