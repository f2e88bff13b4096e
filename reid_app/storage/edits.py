"""Changes to single matches, made so that they can be logged and undone."""

from datetime import UTC, datetime
from typing import Any, TypeAlias

from sqlalchemy import Connection, Row, and_, delete, insert, select, update

from reid_app.config.links import speed_kmh
from reid_app.errors import InputError
from reid_app.storage.identities import refresh_identities
from reid_app.storage.matches import Key, lock_matches
from reid_app.storage.tables.matches import decisions, links, matches
from reid_app.storage.tables.sightings import sightings

AnyRow: TypeAlias = Row[*tuple[Any, ...]]
NO_EVIDENCE = {"version": 1, "weights": {}}
_BY_HAND = {"method": "manual", "probability": 1.0, "evidence": NO_EVIDENCE}
_VERSION = 1  # of `decisions.previous`


class Edit:
    """Changes to matches that remember what was there before."""

    def __init__(self, connection: Connection) -> None:
        lock_matches(connection)
        self.connection = connection
        self._before: dict[Key, dict[str, Any]] = {}

    def find(self, key: Key) -> AnyRow | None:
        return self.connection.execute(select(matches).where(_is(key))).first()

    def put(self, key: Key, **values: Any) -> None:
        if self._remember(key):
            self.connection.execute(update(matches).where(_is(key)).values(**values))
        else:
            row = {**facts_of(self.connection, key), **_BY_HAND, **values}
            self.connection.execute(insert(matches).values(row))

    def drop(self, key: Key) -> None:
        self._remember(key)
        self.connection.execute(delete(matches).where(_is(key)))

    def rivals(self, key: Key) -> list[AnyRow]:
        """The matches that give either sighting another partner at the same camera."""
        found: list[AnyRow] = []
        ends = (matches.c.from_id, matches.c.to_id)
        for (ours, theirs), (one, other) in ((ends, key), (ends[::-1], key[::-1])):
            camera = load_sighting(self.connection, other).camera
            query = select(matches).join(sightings, sightings.c.id == theirs)
            found += self.connection.execute(
                query.where(ours == one, theirs != other, sightings.c.camera == camera)
            )
        return [match for match in found if match.status != "rejected"]

    def finish(self, reviewer: str, entry: dict[str, Any], **also: Any) -> int:
        refresh_identities(self.connection, {end for key in self._before for end in key})
        previous = {"version": _VERSION, "matches": list(self._before.values()), **also}
        logged = insert(decisions).values(
            time=datetime.now(UTC), reviewer=reviewer, previous=previous, **entry
        )
        return int(self.connection.execute(logged.returning(decisions.c.id)).scalar_one())

    def _remember(self, key: Key) -> bool:
        """Whether the pair has a row. Its plate is left out: the log may outlive that sighting."""
        match = self.find(key)
        state = match._asdict() if match else {"from_id": key[0], "to_id": key[1]}
        self._before.setdefault(key, {k: v for k, v in state.items() if k not in ("time", "plate")})
        return match is not None


def _is(key: Key) -> Any:
    return and_(matches.c.from_id == key[0], matches.c.to_id == key[1])


def load_sighting(connection: Connection, sighting_id: int) -> AnyRow:
    sighting = connection.execute(select(sightings).where(sightings.c.id == sighting_id)).first()
    if sighting is None:
        raise InputError(f"there is no sighting {sighting_id}")
    return sighting


def link_between(connection: Connection, first: AnyRow, second: AnyRow) -> AnyRow | None:
    """The link from one's camera to the other's; of several, one whose window they fit."""
    query = select(links.c.name, links.c.min_seconds, links.c.max_seconds, links.c.distance_m)
    between = query.where(links.c.from_camera == first.camera, links.c.to_camera == second.camera)
    found = connection.execute(between.order_by(links.c.name)).all()
    return max(found, key=lambda link: fits(link, first, second), default=None)


def fits(link: AnyRow, first: AnyRow, second: AnyRow) -> bool:
    return bool(link.min_seconds <= (second.time - first.time).total_seconds() <= link.max_seconds)


def facts_of(connection: Connection, key: Key) -> dict[str, Any]:
    """The columns of a match that follow from its two sightings."""
    first, second = (load_sighting(connection, sighting_id) for sighting_id in key)
    link = link_between(connection, first, second)
    travel = (second.time - first.time).total_seconds()
    return {
        "link": link.name if link else None,
        "from_id": first.id,
        "to_id": second.id,
        "time": first.time,
        "travel_seconds": travel,
        "speed_kmh": speed_kmh(link.distance_m if link else None, travel),
        "plate": better_plate(first, second),
    }


def better_plate(*ends: AnyRow) -> str | None:
    best = max(ends, key=lambda end: (end.plate is not None, end.plate_confidence or 0))
    return str(best.plate) if best.plate else None
