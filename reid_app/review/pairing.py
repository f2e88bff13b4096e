"""What follows from joining two sightings: the match's facts, and the matches that must go."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, select

from reid_app.config.links import speed_kmh
from reid_app.errors import InputError
from reid_app.review.seen import Seen, load_seen
from reid_app.storage.edits import AnyRow, find_match, load_sighting, plate_of_pair
from reid_app.storage.matches import Key
from reid_app.storage.tables.matches import links, matches
from reid_app.storage.tables.sightings import sightings


@dataclass(frozen=True)
class Loss:
    """A match that would be dropped."""

    first: Seen
    second: Seen
    method: str
    status: str
    probability: float

    @property
    def key(self) -> Key:
        return self.first.id, self.second.id


@dataclass(frozen=True)
class Stakes:
    """What a person should know before joining two sightings."""

    first: Seen
    second: Seen
    losses: list[Loss]
    travel_seconds: float
    window_seconds: tuple[float, float] | None  # None where no link joins the two cameras
    is_proposed: bool  # the matcher itself pairs them

    @property
    def is_in_window(self) -> bool:
        return self.window_seconds is not None and _fits(self.travel_seconds, *self.window_seconds)

    @property
    def plates_differ(self) -> bool:
        plates = self.first.plate, self.second.plate
        return all(plates) and plates[0] != plates[1]

    def needs_asking(self, replacing: Key | None = None) -> bool:
        """`replacing` is the match on the reviewer's screen: if doubtful, it is meant to go."""
        if any(loss.key != replacing or loss.status != "review" for loss in self.losses):
            return True
        return not self.is_proposed and (self.plates_differ or not self.is_in_window)


def stakes_of(connection: Connection, one_id: int, other_id: int) -> Stakes:
    key = oriented(connection, one_id, other_id)
    first, second = load_seen(connection, key)
    link = _link_between(connection, first, second)
    match = find_match(connection, key)
    losses = []
    for rival in rivals(connection, key):
        ours, theirs = load_seen(connection, (rival.from_id, rival.to_id))
        losses.append(Loss(ours, theirs, rival.method, rival.status, rival.probability))
    return Stakes(
        first=first,
        second=second,
        losses=losses,
        travel_seconds=(second.time - first.time).total_seconds(),
        window_seconds=(link.min_seconds, link.max_seconds) if link else None,
        is_proposed=match is not None and match.status != "rejected",
    )


def oriented(connection: Connection, one_id: int, other_id: int) -> Key:
    """As their match runs, or else the link between their cameras, or else time."""
    ends = (load_sighting(connection, sighting_id) for sighting_id in (one_id, other_id))
    early, late = sorted(ends, key=lambda sighting: sighting.time)
    if early.camera == late.camera and late.first_time <= early.last_time:
        raise InputError(
            f"sightings {one_id} and {other_id} are in {early.camera} at once, so are not a pair"
        )
    for key in ((one_id, other_id), (other_id, one_id)):
        if find_match(connection, key):
            return key
    if _link_between(connection, late, early) and not _link_between(connection, early, late):
        return late.id, early.id
    return early.id, late.id


def rivals(connection: Connection, key: Key) -> list[AnyRow]:
    """The matches that give either sighting another partner at the same camera."""
    found: list[AnyRow] = []
    ends = (matches.c.from_id, matches.c.to_id)
    for (ours, theirs), (one, other) in ((ends, key), (ends[::-1], key[::-1])):
        camera = load_sighting(connection, other).camera
        query = select(matches, sightings.c.camera).join(sightings, sightings.c.id == theirs)
        partners = connection.execute(query.where(ours == one, theirs != other))
        found += [match for match in partners if match.camera == camera]
    return [match for match in found if match.status != "rejected"]


def facts_of(connection: Connection, key: Key) -> dict[str, Any]:
    """The columns of a match that follow from its two sightings."""
    first, second = (load_sighting(connection, sighting_id) for sighting_id in key)
    link = _link_between(connection, first, second)
    travel = (second.time - first.time).total_seconds()
    return {
        "link": link.name if link else None,
        "from_id": first.id,
        "to_id": second.id,
        "time": first.time,
        "travel_seconds": travel,
        "speed_kmh": speed_kmh(link.distance_m if link else None, travel),
        "plate": plate_of_pair(connection, key),
    }


def _link_between(
    connection: Connection, first: AnyRow | Seen, second: AnyRow | Seen
) -> AnyRow | None:
    """The link from one's camera to the other's; of several, one whose window they fit."""
    query = select(links.c.name, links.c.min_seconds, links.c.max_seconds, links.c.distance_m)
    between = query.where(links.c.from_camera == first.camera, links.c.to_camera == second.camera)
    found = connection.execute(between.order_by(links.c.name)).all()
    travel = (second.time - first.time).total_seconds()
    return max(found, key=lambda one: _fits(travel, one.min_seconds, one.max_seconds), default=None)


def _fits(travel_seconds: float, min_seconds: float, max_seconds: float) -> bool:
    return min_seconds <= travel_seconds <= max_seconds
