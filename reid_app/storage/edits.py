"""Changes to single matches, made so that they can be logged and undone."""

from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from typing import Any, TypeAlias

from sqlalchemy import ColumnElement, Connection, Row, and_, delete, insert, select, update

from reid_app.errors import InputError
from reid_app.records import surest_text
from reid_app.storage.codecs import unpack_plate
from reid_app.storage.identities import refresh_identities
from reid_app.storage.matches import Key, lock_matches
from reid_app.storage.tables.matches import decisions, matches
from reid_app.storage.tables.sightings import sightings

AnyRow: TypeAlias = Row[*tuple[Any, ...]]
_VERSION = 1  # of `decisions.previous`


class Edit:
    """Changes to matches that remember what was there before."""

    def __init__(self, connection: Connection) -> None:
        lock_matches(connection)
        self.connection = connection
        self._before: dict[Key, dict[str, Any]] = {}

    def add(self, key: Key, row: Mapping[str, Any]) -> None:
        self._remember(key)
        self.connection.execute(insert(matches), row)

    def change(self, key: Key, values: Mapping[str, Any]) -> None:
        self._remember(key)
        self.connection.execute(update(matches).where(_is(key)), values)

    def drop(self, key: Key) -> None:
        self._remember(key)
        self.connection.execute(delete(matches).where(_is(key)))

    def finish(self, reviewer: str, entry: dict[str, Any], **also: Any) -> int:
        refresh_identities(self.connection, {end for key in self._before for end in key})
        previous = {"version": _VERSION, "matches": list(self._before.values()), **also}
        logged = insert(decisions).values(
            time=datetime.now(UTC), reviewer=reviewer, previous=previous, **entry
        )
        return int(self.connection.execute(logged.returning(decisions.c.id)).scalar_one())

    def _remember(self, key: Key) -> None:
        match = find_match(self.connection, key)
        state = undo_state(match) if match else {"from_id": key[0], "to_id": key[1]}
        self._before.setdefault(key, state)


def undo_state(match: AnyRow) -> dict[str, Any]:
    """A match as the log keeps it. Its plate is left out: the log may outlive that sighting."""
    return {name: value for name, value in match._asdict().items() if name not in ("time", "plate")}


def find_match(connection: Connection, key: Key) -> AnyRow | None:
    return connection.execute(select(matches).where(_is(key))).first()


def load_sighting(connection: Connection, sighting_id: int) -> AnyRow:
    sighting = connection.execute(select(sightings).where(sightings.c.id == sighting_id)).first()
    if sighting is None:
        raise InputError(f"there is no sighting {sighting_id}")
    return sighting


def plate_of_pair(connection: Connection, ids: Iterable[int]) -> str | None:
    ends = (load_sighting(connection, sighting_id) for sighting_id in ids)
    return surest_text(*(unpack_plate(end.plate, end.plate_confidence, None) for end in ends))


def _is(key: Key) -> ColumnElement[bool]:
    return and_(matches.c.from_id == key[0], matches.c.to_id == key[1])
