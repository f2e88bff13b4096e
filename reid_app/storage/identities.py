"""Keeps `sightings.identity` equal to the lowest id that matches and overlapping views join."""

from collections.abc import Iterable

from sqlalchemy import ColumnElement, Connection, bindparam, select, update

from reid_app.storage.columns import batches
from reid_app.storage.tables.matches import JOINING, matches
from reid_app.storage.tables.sightings import sightings

_COLUMNS = select(sightings.c.id, sightings.c.identity, sightings.c.overlap_group)


def refresh_identities(connection: Connection, sighting_ids: Iterable[int]) -> None:
    """Work out again the identities of these sightings, and of all that are or were joined."""
    walk = _Walk(connection)
    found = walk.load(sightings.c.id, set(sighting_ids))
    while found:
        found = walk.spread(found)
    changed = [
        {"sighting": sighting, "lowest": identity}
        for sighting, identity in walk.identities().items()
        if identity != walk.stored[sighting]
    ]
    if changed:
        statement = update(sightings).where(sightings.c.id == bindparam("sighting"))
        connection.execute(statement.values(identity=bindparam("lowest")), changed)


class _Walk:
    """Follows matches, overlap groups and former identities outwards, joining sets as it goes."""

    def __init__(self, connection: Connection) -> None:
        self.stored: dict[int, int | None] = {}
        self._connection = connection
        self._groups: dict[int, int] = {}  # of the sightings that have one
        self._joins: list[tuple[int, int]] = []

    def load(self, column: ColumnElement[int], values: set[int]) -> set[int]:
        """The sightings with these values that the walk had not met yet."""
        new = set()
        for batch in batches(values):
            for sighting, identity, group in self._connection.execute(
                _COLUMNS.where(column.in_(batch))
            ).all():
                if sighting not in self.stored:
                    new.add(sighting)
                    self.stored[sighting] = identity
                    if group is not None:
                        self._groups[sighting] = group
        return new

    def spread(self, found: set[int]) -> set[int]:
        ends = select(matches.c.from_id, matches.c.to_id, matches.c.status)
        joins = [
            (from_id, to_id)
            for batch in batches(found)
            for column in (matches.c.from_id, matches.c.to_id)
            # The status is tested here: in SQL it would draw the planner to the wrong index.
            for from_id, to_id, status in self._connection.execute(
                ends.where(column.in_(batch))
            ).all()
            if status in JOINING
        ]
        self._joins += joins
        partners = {end for join in joins for end in join if end not in self.stored}
        groups = {self._groups[sighting] for sighting in found if sighting in self._groups}
        former = {identity for sighting in found if (identity := self.stored[sighting])}
        return (
            self.load(sightings.c.id, partners)
            | self.load(sightings.c.overlap_group, groups)
            | self.load(sightings.c.identity, former)
        )

    def identities(self) -> dict[int, int | None]:
        first: dict[int, int] = {}
        views = [(first.setdefault(group, view), view) for view, group in self._groups.items()]
        lower: dict[int, int] = {}

        def lowest(sighting: int) -> int:
            while sighting in lower:
                sighting = lower[sighting]
            return sighting

        for one, other in (*self._joins, *views):
            one, other = lowest(one), lowest(other)
            if one != other:
                lower[max(one, other)] = min(one, other)
        joined = {*lower, *lower.values()}
        return {each: lowest(each) if each in joined else None for each in self.stored}
