"""Finds sightings: by part of a plate, by what and when, or by appearance."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

import numpy as np
from sqlalchemy import ColumnElement, Connection, func, select

from reid_app.matching.reads import look_alikes
from reid_app.storage.codecs import unpack_vector
from reid_app.storage.tables.sightings import appearances, sightings

ANY_CHARACTER = "?"
_WALKED = 20_000  # sightings tried in order of time, before the whole table is read instead
SIMILAR_REACH = 4000  # sightings compared, which are the nearest in time


@dataclass(frozen=True)
class Query:
    """Whatever is left empty does not narrow the search."""

    plate: str = ""
    cameras: Sequence[str] = ()
    classes: Sequence[str] = ()
    colours: Sequence[str] = ()
    start: datetime | None = None
    end: datetime | None = None


def has_more_than(connection: Connection, count: int, start: datetime, end: datetime) -> bool:
    times = select(sightings.c.time).where(sightings.c.time >= start, sightings.c.time < end)
    return connection.scalar(times.offset(count).limit(1)) is not None


def plate_fragment(typed: str) -> str:
    """What was typed, as plates are stored: upper case, with no separators."""
    text = unicodedata.normalize("NFKC", typed).upper()
    return "".join(each for each in text if each.isalnum() or each == ANY_CHARACTER)


def search(connection: Connection, query: Query, limit: int, offset: int = 0) -> list[int]:
    """Ids, newest first; plates that hold the very characters typed come before look-alikes."""
    fragment = plate_fragment(query.plate)
    if query.plate.strip() and not fragment:
        return []
    return _first(connection, query, fragment, offset + limit, newest=True)[offset:]


def similar(connection: Connection, sighting_id: int, query: Query, limit: int) -> list[int]:
    """Ids of those most like this one in appearance, best first. The query's plate is not used."""
    from reid_app.matching.appearance import similarity_to_first  # SciPy is slow to load

    embedded = select(*sightings.c["id", "camera", "time"], *appearances.c["model", "vector"])
    embedded = embedded.join(appearances)
    own = connection.execute(embedded.where(sightings.c.id == sighting_id)).first()
    if own is None:
        return []
    rows = [own]
    for side, newest in (
        (replace(query, start=max(query.start or own.time, own.time)), False),
        (replace(query, end=min(query.end or own.time, own.time)), True),
    ):
        ids = set(_first(connection, side, "", SIMILAR_REACH // 2, newest=newest)) - {own.id}
        found = connection.execute(embedded.where(sightings.c.id.in_(ids)))
        rows += [row for row in found if row.model == own.model]
    vectors = np.nan_to_num(np.stack([unpack_vector(row.vector) for row in rows]), copy=False)
    scores = similarity_to_first(vectors, np.array([row.camera for row in rows]))
    return [rows[place + 1].id for place in np.argsort(-scores[1:], kind="stable")[:limit]]


def _first(
    connection: Connection, query: Query, fragment: str, count: int, *, newest: bool
) -> list[int]:
    """What is common is met soon by walking the index of times. What is rare would take that walk
    through every row, which costs four times as much as reading the table straight through.
    """
    row, ids = sightings.c, select(sightings.c.id).where(*_of_kind(query)).limit(count)
    exact = [_holds(connection, list(fragment))] if fragment else []

    def in_order(time: ColumnElement[datetime]) -> list[ColumnElement[Any]]:
        return [time.desc(), row.id.desc()] if newest else [time, row.id]

    times = select(row.time).where(*_in_time(row.time, query)).order_by(in_order(row.time)[0])
    edge = connection.scalar(times.offset(_WALKED).limit(1))
    if edge is not None:
        near = replace(query, start=edge) if newest else replace(query, end=edge)
        walk = ids.where(*exact, *_in_time(row.time, near)).order_by(*in_order(row.time))
        if len(found := list(connection.scalars(walk))) == count:
            return found
    time = row.time if edge is None else _unindexed(row.time)
    alike = [_holds(connection, [look_alikes(each) for each in fragment])] if fragment else []
    order = [*(test.desc() for test in exact), *in_order(time)]
    return list(connection.scalars(ids.where(*alike, *_in_time(time, query)).order_by(*order)))


def _of_kind(query: Query) -> list[ColumnElement[bool]]:
    choices = {"camera": query.cameras, "object_class": query.classes, "colour": query.colours}
    return [_unindexed(sightings.c[name]).in_(some) for name, some in choices.items() if some]


def _in_time(time: ColumnElement[datetime], query: Query) -> list[ColumnElement[bool]]:
    after = [time >= query.start] if query.start else []
    return [*after, time < query.end] if query.end else after


def _unindexed(column: ColumnElement[Any]) -> ColumnElement[Any]:
    """The same value, in a form for which the planner will take no index."""
    return func.coalesce(column, column)


def _holds(connection: Connection, places: Sequence[str]) -> ColumnElement[bool]:
    """Whether the plate has, somewhere, one of the characters of each place in a row."""
    pattern = "".join(place if len(place) == 1 else f"[{place}]" for place in places)
    if connection.dialect.name == "sqlite":
        return sightings.c.plate.bool_op("GLOB")(f"*{pattern}*")
    return sightings.c.plate.regexp_match(pattern.replace(ANY_CHARACTER, "."))
