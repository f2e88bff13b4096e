"""What a reviewer is shown: queues of matches, other candidates, and the log of decisions."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Literal, TypeAlias

from sqlalchemy import ColumnElement, Connection, exists, func, or_, select

from reid_app.review.search import Seen, load_seen
from reid_app.storage.edits import AnyRow
from reid_app.storage.tables.matches import decisions, links, matches
from reid_app.storage.tables.sightings import sightings

Queue: TypeAlias = Literal["doubtful", "flagged", "appearance", "plate"]
Place: TypeAlias = tuple[datetime, int]  # a match's time and id: it outlasts the match itself

MAX_COUNTED = 10_000
_ACCEPTED = matches.c.status == "accepted"
QUEUES: dict[Queue, ColumnElement[bool]] = {
    "doubtful": matches.c.status == "review",
    # The status is made an expression, so that the planner takes the small index of flags.
    "flagged": (matches.c.flag > "") & (matches.c.status.concat("") == "accepted"),
    "appearance": _ACCEPTED & (matches.c.method == "appearance"),
    "plate": _ACCEPTED & (matches.c.method == "plate"),
}


@dataclass(frozen=True)
class Case:
    """One match, with all that is needed to judge it."""

    place: Place
    first: Seen
    second: Seen
    method: str
    probability: float
    travel_seconds: float
    speed_kmh: float | None
    flag: str | None
    evidence: dict[str, Any]
    usual_seconds: dict[str, float] | None  # p5, median and p95, once the link has learned them


@dataclass(frozen=True)
class Candidate:
    """Another partner for one of a case's two sightings."""

    seen: Seen
    partner_id: int
    travel_seconds: float
    probability: float | None  # None where only its time speaks for it


def count_waiting(connection: Connection, queue: Queue) -> int:
    """Up to `MAX_COUNTED`."""
    waiting = select(matches.c.id).where(QUEUES[queue]).limit(MAX_COUNTED).subquery()
    return connection.scalar(select(func.count()).select_from(waiting)) or 0


def case_at(
    connection: Connection, queue: Queue, place: Place | None, *, backwards: bool = False
) -> Case | None:
    """The match at this place in the queue, or else the next one, going round at the end."""
    order = [column.desc() if backwards else column for column in matches.c["time", "id"]]
    query = select(matches).where(QUEUES[queue]).order_by(*order).limit(1)
    match = connection.execute(query.where(*_onwards(place, backwards))).first() if place else None
    match = match or connection.execute(query).first()
    return None if match is None else _case(connection, match)


def neighbour(connection: Connection, queue: Queue, place: Place, step: int) -> Place | None:
    """The place one step forwards (1) or back (-1)."""
    case = case_at(connection, queue, (place[0], place[1] + step), backwards=step < 0)
    return case.place if case else None


def place_of_decision(connection: Connection, decision_id: int) -> Place | None:
    """Where the match that a decision was about stands in its queue."""
    ends = select(decisions.c.from_id, decisions.c.to_id).where(decisions.c.id == decision_id)
    ids = [end for end in connection.execute(ends).one() if end is not None]
    about = or_(matches.c.from_id.in_(ids), matches.c.to_id.in_(ids))
    query = select(matches.c.time, matches.c.id).where(about).order_by(matches.c.probability.desc())
    match = connection.execute(query).first()
    return None if match is None else (match.time, match.id)


def candidates(connection: Connection, case: Case, limit: int) -> list[Candidate]:
    """The matcher's next choices, then arrivals in the window that no plate or person claims."""
    match = connection.execute(select(matches).where(matches.c.id == case.place[1])).first()
    if match is None:
        return []
    chances: dict[int, float | None] = {}
    for pair in match.candidates or ():
        other = pair["to_id"] if pair["from_id"] == match.from_id else pair["from_id"]
        chances[other] = pair["probability"]
    arrivals = {pair["to_id"] for pair in match.candidates or ()}
    for other in _free_arrivals(connection, match, case, limit):
        chances.setdefault(other, None)
        arrivals.add(other)
    found = []
    for seen in load_seen(connection, chances):
        first, second = (case.first, seen) if seen.id in arrivals else (seen, case.second)
        partner = first if seen.id in arrivals else second
        travel = (second.time - first.time).total_seconds()
        if pair_status(connection, first.id, second.id) != "rejected":
            found.append(Candidate(seen, partner.id, travel, chances[seen.id]))
    return found[:limit]


def pair_status(connection: Connection, from_id: int, to_id: int) -> str | None:
    pair = matches.c.from_id == from_id, matches.c.to_id == to_id
    status: str | None = connection.scalar(select(matches.c.status).where(*pair))
    return status


def earlier_reviewer(connection: Connection, decision_id: int) -> str | None:
    """Someone else whose decision on one of the same sightings came just before this one."""
    own = connection.execute(select(decisions).where(decisions.c.id == decision_id)).one()
    shared = or_(decisions.c.from_id == own.from_id, decisions.c.to_id == own.to_id)
    query = select(decisions).where(shared, decisions.c.id < own.id, decisions.c.to_id.is_not(None))
    last = connection.execute(query.order_by(decisions.c.id.desc()).limit(1)).first()
    if last is None or last.action == "undo" or last.reviewer == own.reviewer:
        return None
    return str(last.reviewer)


def recent_decisions(connection: Connection, limit: int) -> list[AnyRow]:
    columns = decisions.c["id", "time", "reviewer", "action", "from_id", "to_id", "plate"]
    return list(connection.execute(select(*columns).order_by(decisions.c.id.desc()).limit(limit)))


def _onwards(place: Place, backwards: bool) -> list[ColumnElement[bool]]:
    time, match_id = place
    if backwards:
        return [matches.c.time <= time, or_(matches.c.time < time, matches.c.id <= match_id)]
    return [matches.c.time >= time, or_(matches.c.time > time, matches.c.id >= match_id)]


def _case(connection: Connection, match: AnyRow) -> Case:
    first, second = load_seen(connection, (match.from_id, match.to_id))
    summary = connection.scalar(select(links.c.summary).where(links.c.name == match.link)) or {}
    return Case(
        place=(match.time, match.id),
        first=first,
        second=second,
        method=match.method,
        probability=match.probability,
        travel_seconds=match.travel_seconds,
        speed_kmh=match.speed_kmh,
        flag=match.flag,
        evidence=match.evidence,
        usual_seconds=summary.get("travel_seconds"),
    )


def _free_arrivals(connection: Connection, match: AnyRow, case: Case, limit: int) -> list[int]:
    """Those nearest the usual travel time first."""
    window = select(links.c.min_seconds, links.c.max_seconds).where(links.c.name == match.link)
    link = connection.execute(window).first()
    if link is None:
        return []
    # Written so that the planner looks each arrival up, and does not walk the index of statuses.
    status = matches.c.status.concat("")
    sure = (status == "confirmed") | ((status == "accepted") & (matches.c.method == "plate"))
    taken = exists().where(matches.c.to_id == sightings.c.id, sure)
    query = select(sightings.c.id, sightings.c.time).where(
        sightings.c.camera == case.second.camera,
        sightings.c.time.between(*(match.time + timedelta(seconds=end) for end in link)),
        sightings.c.id.not_in((match.from_id, match.to_id)),
        ~sightings.c.parked,
        ~taken,
    )
    usual = case.usual_seconds["median"] if case.usual_seconds else match.travel_seconds
    expected = match.time + timedelta(seconds=usual)
    arrivals = sorted(connection.execute(query), key=lambda row: abs(row.time - expected))
    return [row.id for row in arrivals[:limit]]
