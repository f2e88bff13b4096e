"""Other partners that a reviewer may pick for a sighting."""

from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import Connection, exists, or_, select

from reid_app.review.pairing import Stakes, stakes_of
from reid_app.review.queues import UNINDEXED_STATUS, Case, Unmatched, usual_seconds
from reid_app.review.seen import Seen
from reid_app.storage.edits import AnyRow, find_match
from reid_app.storage.matches import Key
from reid_app.storage.tables.matches import links, matches
from reid_app.storage.tables.sightings import sightings


@dataclass(frozen=True)
class Candidate:
    seen: Seen
    stakes: Stakes  # of picking it
    probability: float | None  # None where only its time speaks for it


def candidates(connection: Connection, case: Case | Unmatched, limit: int) -> list[Candidate]:
    """The matcher's next choices, then those in the window that no plate or person claims."""
    chances: dict[Key, float | None] = {}
    if isinstance(case, Case):
        shown, own, scope = set(case.key), case.first, links.c.name == case.link
        match = find_match(connection, case.key)
        for pair in (match and match.candidates) or ():
            chances[pair["from_id"], pair["to_id"]] = pair["probability"]
    else:
        shown, own = {case.seen.id}, case.seen
        scope = or_(links.c.from_camera == own.camera, links.c.to_camera == own.camera)
    roads = select(*links.c["name", "from_camera", "to_camera", "min_seconds", "max_seconds"])
    for link in connection.execute(roads.where(scope).order_by(links.c.name)).all():
        for key in _in_window(connection, link, own):
            chances.setdefault(key, None)
    found: list[Candidate] = []
    for key, chance in chances.items():
        if len(found) < limit and not shown.issuperset(key) and _is_open(connection, key):
            stakes = stakes_of(connection, *key)
            other = stakes.second if stakes.first.id in shown else stakes.first
            found.append(Candidate(other, stakes, chance))
    return found


def _is_open(connection: Connection, key: Key) -> bool:
    """Both still exist, and nobody has rejected the pair."""
    match = find_match(connection, key)
    present = connection.scalars(select(sightings.c.id).where(sightings.c.id.in_(key))).all()
    return len(present) == 2 and (match is None or match.status != "rejected")


def _in_window(connection: Connection, link: AnyRow, own: Seen) -> list[Key]:
    """Pairs with the link's other end: the unmatched first, then nearest the usual travel time."""
    departs = own.camera == link.from_camera
    sign, their_end = (1, matches.c.to_id) if departs else (-1, matches.c.from_id)
    usual = usual_seconds(connection, link.name)
    seconds = link.min_seconds, link.max_seconds
    expected = own.time + timedelta(seconds=sign * (usual["median"] if usual else sum(seconds) / 2))
    start, end = sorted(own.time + timedelta(seconds=sign * each) for each in seconds)
    is_sure = (UNINDEXED_STATUS == "accepted") & (matches.c.method == "plate")
    claimed = exists().where(their_end == sightings.c.id, UNINDEXED_STATUS != "rejected")
    query = select(sightings.c.id, sightings.c.time, claimed.label("is_claimed")).where(
        sightings.c.camera == (link.to_camera if departs else link.from_camera),
        sightings.c.time.between(start, end),
        ~sightings.c.parked,
        ~exists().where(their_end == sightings.c.id, is_sure | (UNINDEXED_STATUS == "confirmed")),
    )
    if link.from_camera == link.to_camera:  # two that are in view at once are not a U-turn
        left = select(sightings.c.last_time).where(sightings.c.id == own.id)
        query = query.where(sightings.c.first_time > connection.scalar(left))
    rows = sorted(
        connection.execute(query),
        key=lambda row: (row.is_claimed, abs(row.time - expected)),
    )
    return [(own.id, row.id) if departs else (row.id, own.id) for row in rows]
