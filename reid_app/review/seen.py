"""A sighting as a person is shown it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, select

from reid_app.storage.corrections import corrected_fields
from reid_app.storage.tables.sightings import pictures, sightings

_COLUMNS = ("id", "camera", "time", "object_class", "body", "colour", "plate", "plate_confidence")


@dataclass(frozen=True)
class Seen:
    id: int
    camera: str
    time: datetime
    object_class: str | None
    body: str | None
    colour: str | None
    plate: str | None
    plate_confidence: float | None
    identity: int
    picture: bytes | None
    plate_picture: bytes | None
    corrected: Collection[str]  # of plate, class and colour, those that a person set


def load_seen(connection: Connection, ids: Iterable[int]) -> list[Seen]:
    """In the order given, without any that have been erased."""
    ids = list(ids)
    stored = connection.execute(select(pictures).where(pictures.c.sighting_id.in_(ids)))
    jpegs = {(row.sighting_id, row.kind): row.jpeg for row in stored}
    corrected = corrected_fields(connection, ids)
    found = {
        row.id: Seen(
            **{name: getattr(row, name) for name in _COLUMNS},
            identity=row.identity or row.id,
            picture=jpegs.get((row.id, "object")),
            plate_picture=jpegs.get((row.id, "plate")),
            corrected=corrected.get(row.id, ()),
        )
        for row in connection.execute(select(sightings).where(sightings.c.id.in_(ids)))
    }
    return [found[each] for each in ids if each in found]
