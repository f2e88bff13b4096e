"""Finds sightings: by part of a plate, by what and when, or by how one looks."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np
from sqlalchemy import ColumnElement, Connection, func, select

from reid_app.records import Floats
from reid_app.storage.codecs import unpack_vector
from reid_app.storage.tables.sightings import appearances, pictures, sightings
from reid_app.vision.embedders import FEATURES, PAINT

ANY_CHARACTER = "?"
COLOURS = (
    *("white", "silver", "grey", "black", "red", "orange"),
    *("yellow", "green", "blue", "purple", "brown"),
)
# What readers, and people who saw a plate go by, take for one another.
_LOOK_ALIKES = ("0ODQ", "1IL", "2Z", "5S", "6G", "8B", "4A", "7T", "UV", "MN")
_FEW_PLATES = 5000  # up to here hits are sorted; more are common enough to meet by walking time
SIMILAR_REACH = 4000  # sightings compared, which are the nearest in time
_PAINT_ERROR = np.array([20.0, 8.0, 8.0])  # in CIELAB, between two views of one paint
_PAINT_WEIGHT = 0.5  # of like paint, against a cosine of features
_MIN_FOR_CAMERA_MEAN = 8

_SEEN = select(
    *sightings.c["id", "camera", "time", "object_class", "colour", "plate", "plate_confidence"],
    func.coalesce(sightings.c.identity, sightings.c.id),
)


@dataclass(frozen=True)
class Seen:
    """A sighting as a person is shown it."""

    id: int
    camera: str
    time: datetime
    object_class: str | None
    colour: str | None
    plate: str | None
    plate_confidence: float | None
    identity: int
    picture: bytes | None
    plate_picture: bytes | None


@dataclass(frozen=True)
class Query:
    """Whatever is left empty does not narrow the search."""

    plate: str = ""
    cameras: Sequence[str] = ()
    classes: Sequence[str] = ()
    colours: Sequence[str] = ()
    start: datetime | None = None
    end: datetime | None = None


def load_seen(connection: Connection, ids: Iterable[int]) -> list[Seen]:
    """In the order given, without any that have been erased."""
    ids = list(ids)
    stored = connection.execute(select(pictures).where(pictures.c.sighting_id.in_(ids)))
    jpegs = {(row.sighting_id, row.kind): row.jpeg for row in stored}
    rows = {row.id: row for row in connection.execute(_SEEN.where(sightings.c.id.in_(ids)))}
    return [
        Seen(*rows[each], jpegs.get((each, "object")), jpegs.get((each, "plate")))  # type: ignore[call-arg]
        for each in ids
        if each in rows
    ]


def has_sightings(connection: Connection) -> bool:
    return connection.scalar(select(sightings.c.id).limit(1)) is not None


def plate_fragment(typed: str) -> str:
    """What was typed, as plates are stored: upper case, with no separators."""
    text = unicodedata.normalize("NFKC", typed).upper()
    return "".join(each for each in text if each.isalnum() or each == ANY_CHARACTER)


def search(connection: Connection, query: Query, limit: int, offset: int = 0) -> list[int]:
    """Ids, newest first; plates that hold the very characters typed come before look-alikes."""
    conditions, fragment = _conditions(query), plate_fragment(query.plate)
    newest = select(sightings.c.id).order_by(sightings.c.time.desc(), sightings.c.id.desc())
    if not fragment:
        if query.plate.strip():
            return []
        return list(connection.scalars(newest.where(*conditions).offset(offset).limit(limit)))
    alike = _holds(connection, [_alikes(each) for each in fragment])
    exact = _holds(connection, list(fragment))
    # This reads the index of plates alone, which is far smaller than the table.
    hits = connection.scalars(select(sightings.c.id).where(alike).limit(_FEW_PLATES)).all()
    if len(hits) < _FEW_PLATES:
        # Tested as a column: as conditions they would draw the planner to a camera's whole index.
        tests = select(sightings.c.id, exact, sightings.c.time, *conditions)
        rows = connection.execute(tests.where(sightings.c.id.in_(hits))).all()
        rows = sorted((row for row in rows if all(row[3:])), key=lambda row: (*row[1:3], row[0]))
        return [row.id for row in reversed(rows)][offset : offset + limit]
    found: list[int] = []
    for kind in (exact, alike & ~exact):
        if wanted := offset + limit - len(found):
            found += connection.scalars(newest.where(kind, *conditions).limit(wanted))
    return found[offset:]


def similar(connection: Connection, sighting_id: int, query: Query, limit: int) -> list[int]:
    """Ids of those that look most like this one, best first. The query's plate is not used."""
    looks = select(sightings.c.id, sightings.c.camera, sightings.c.time, *appearances.c[1:])
    looks = looks.join(appearances)
    own = connection.execute(looks.where(sightings.c.id == sighting_id)).first()
    if own is None:
        return []
    rows, time = [own], sightings.c.time
    near = select(sightings.c.id).where(sightings.c.id != own.id, *_conditions(query))
    for side in (
        near.where(time >= own.time).order_by(time),
        near.where(time < own.time).order_by(time.desc()),
    ):
        ids = connection.scalars(side.limit(SIMILAR_REACH // 2)).all()
        found = connection.execute(looks.where(sightings.c.id.in_(ids)))
        rows += [row for row in found if row.model == own.model]
    vectors = np.nan_to_num(np.stack([unpack_vector(row.vector) for row in rows]), copy=False)
    likeness = _likeness_to_first(vectors, np.array([row.camera for row in rows]))
    return [rows[place + 1].id for place in np.argsort(-likeness[1:], kind="stable")[:limit]]


def _likeness_to_first(vectors: Floats, cameras: np.ndarray[Any, Any]) -> Floats:
    """Each camera's mean look is taken out, or all that it sees would look alike."""
    features = vectors[:, FEATURES]
    for camera in np.unique(cameras):
        if (own := cameras == camera).sum() >= _MIN_FOR_CAMERA_MEAN:
            features[own] -= features[own].mean(axis=0)
    lengths = np.maximum(np.linalg.norm(features, axis=1), 1e-6)
    paint_gaps = (((vectors[:, PAINT] - vectors[0, PAINT]) / _PAINT_ERROR) ** 2).sum(axis=1)
    cosines = features @ features[0] / (lengths * lengths[0])
    return np.asarray(cosines + _PAINT_WEIGHT * np.exp(-paint_gaps / 2))


def _conditions(query: Query) -> list[ColumnElement[bool]]:
    row = sightings.c
    choices = {
        row.camera: query.cameras,
        row.object_class: query.classes,
        row.colour: query.colours,
    }
    conditions: list[ColumnElement[bool]] = [
        column.in_(chosen) for column, chosen in choices.items() if chosen
    ]
    if query.start:
        conditions.append(row.time >= query.start)
    if query.end:
        conditions.append(row.time < query.end)
    return conditions


def _alikes(character: str) -> str:
    return next((group for group in _LOOK_ALIKES if character in group), character)


def _holds(connection: Connection, places: Sequence[str]) -> ColumnElement[bool]:
    """Whether the plate has, somewhere, one of the characters of each place in a row."""
    pattern = "".join(place if len(place) == 1 else f"[{place}]" for place in places)
    if connection.dialect.name == "sqlite":
        return sightings.c.plate.bool_op("GLOB")(f"*{pattern}*")
    return sightings.c.plate.regexp_match(pattern.replace(ANY_CHARACTER, "."))
