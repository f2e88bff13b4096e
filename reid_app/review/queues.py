"""What a reviewer is shown: lists of matches and of unmatched sightings, one case at a time."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal, TypeAlias

from sqlalchemy import ColumnElement, Connection, Table, exists, func, or_, select

from reid_app.review.seen import Seen, load_seen
from reid_app.storage.edits import AnyRow
from reid_app.storage.tables.matches import decisions, links, matches
from reid_app.storage.tables.sightings import sightings

Queue: TypeAlias = Literal[
    "doubtful", "flagged", "appearance", "plate", "confirmed", "rejected", "unmatched"
]
Place: TypeAlias = tuple[datetime, int]  # a case's time and id: it outlasts the case itself

MAX_COUNTED = 1000
_FLAGS_TO_CHECK = ("clone", "trailer", "conflict")  # not "clock": there the pair is not in doubt
_ACCEPTED = matches.c.status == "accepted"
# An expression, so that the planner takes another index than the large one of statuses.
UNINDEXED_STATUS = matches.c.status.concat("")
_UNMATCHED = (
    sightings.c.identity.concat("").is_(None)
    & ~sightings.c.parked
    & sightings.c.camera.concat("").in_(
        select(links.c.from_camera).union(select(links.c.to_camera))
    )
    & ~exists().where(matches.c.from_id == sightings.c.id, UNINDEXED_STATUS != "rejected")
    & ~exists().where(matches.c.to_id == sightings.c.id, UNINDEXED_STATUS != "rejected")
)
QUEUES: dict[Queue, tuple[Table, ColumnElement[bool]]] = {
    "doubtful": (matches, matches.c.status == "review"),
    "flagged": (matches, matches.c.flag.in_(_FLAGS_TO_CHECK) & (UNINDEXED_STATUS == "accepted")),
    "appearance": (matches, _ACCEPTED & (matches.c.method != "plate")),
    "plate": (matches, _ACCEPTED & (matches.c.method == "plate")),
    "confirmed": (matches, matches.c.status == "confirmed"),
    "rejected": (matches, matches.c.status == "rejected"),
    "unmatched": (sightings, _UNMATCHED),
}


@dataclass(frozen=True)
class Case:
    """One match, with all that is needed to judge it."""

    place: Place
    first: Seen
    second: Seen
    link: str | None
    status: str
    method: str
    probability: float
    travel_seconds: float
    speed_kmh: float | None
    flag: str | None
    evidence: dict[str, Any]
    usual_seconds: dict[str, float] | None  # p5, median and p95, once the link has learned them

    @property
    def key(self) -> tuple[int, int]:
        return self.first.id, self.second.id


@dataclass(frozen=True)
class Unmatched:
    place: Place
    seen: Seen


def count_waiting(connection: Connection, queue: Queue) -> int:
    """Up to `MAX_COUNTED`."""
    table, condition = QUEUES[queue]
    waiting = select(table.c.id).where(condition).limit(MAX_COUNTED).subquery()
    return connection.scalar(select(func.count()).select_from(waiting)) or 0


def case_at(
    connection: Connection, queue: Queue, place: Place | None, *, backwards: bool = False
) -> Case | Unmatched | None:
    """The case at this place in the queue, or else the next one, going round at the end."""
    table, condition = QUEUES[queue]
    order = [column.desc() if backwards else column for column in table.c["time", "id"]]
    query = select(table).where(condition).order_by(*order).limit(1)
    row = place and connection.execute(query.where(*_onwards(table, place, backwards))).first()
    if not (row := row or connection.execute(query).first()):
        return None
    if table is sightings:
        return Unmatched((row.time, row.id), *load_seen(connection, [row.id]))
    return _case(connection, row)


def neighbour(connection: Connection, queue: Queue, place: Place, step: int) -> Place | None:
    """The place one step forwards (1) or back (-1)."""
    case = case_at(connection, queue, (place[0], place[1] + step), backwards=step < 0)
    return case.place if case else None


def find_case(
    connection: Connection, sighting_id: int, partner_id: int | None = None
) -> tuple[Queue, Place] | None:
    """Where this pair is listed; failing that, the sighting's likeliest match, or itself."""
    about = or_(matches.c.from_id == sighting_id, matches.c.to_id == sighting_id)
    found = connection.execute(select(matches).where(about)).all()
    exact = [match for match in found if partner_id in (match.from_id, match.to_id)]
    if likely := exact or [match for match in found if match.status != "rejected"]:
        match = max(likely, key=lambda match: match.probability)
        accepted = "plate" if match.method == "plate" else "appearance"
        queue = {"review": "doubtful", "accepted": accepted}.get(match.status, match.status)
        return queue, (match.time, match.id)  # type: ignore[return-value]
    time = connection.scalar(select(sightings.c.time).where(sightings.c.id == sighting_id))
    return None if time is None else ("unmatched", (time, sighting_id))


def case_of_decision(connection: Connection, decision_id: int) -> tuple[Queue, Place] | None:
    ends = select(decisions.c.from_id, decisions.c.to_id).where(decisions.c.id == decision_id)
    return find_case(connection, *connection.execute(ends).one())


def usual_seconds(connection: Connection, link: str | None) -> dict[str, float] | None:
    summary = connection.scalar(select(links.c.summary).where(links.c.name == link)) or {}
    return summary.get("travel_seconds")


def _onwards(table: Table, place: Place, backwards: bool) -> list[ColumnElement[bool]]:
    (time, row_id), row = place, table.c
    if backwards:
        return [row.time <= time, or_(row.time < time, row.id <= row_id)]
    return [row.time >= time, or_(row.time > time, row.id >= row_id)]


def _case(connection: Connection, match: AnyRow) -> Case:
    first, second = load_seen(connection, (match.from_id, match.to_id))
    return Case(
        place=(match.time, match.id),
        first=first,
        second=second,
        link=match.link,
        status=match.status,
        method=match.method,
        probability=match.probability,
        travel_seconds=match.travel_seconds,
        speed_kmh=match.speed_kmh,
        flag=match.flag,
        evidence=match.evidence,
        usual_seconds=usual_seconds(connection, match.link),
    )
