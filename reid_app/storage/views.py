"""The embeddings of a person's several views, which are stored with the trajectory."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from sqlalchemy import Connection, select, update

from reid_app.records import Floats
from reid_app.storage.codecs import unpack_views, without_views
from reid_app.storage.columns import batches, between
from reid_app.storage.tables.sightings import sightings, trajectories

_ARRAYS = select(trajectories.c.sighting_id, trajectories.c.arrays)


@dataclass(frozen=True, eq=False)
class PastViews:
    camera: str
    group: int
    first_time: float
    last_time: float
    embeddings: Floats


def load_views(connection: Connection, ids: Sequence[int]) -> dict[int, Floats]:
    """By sighting, for those that have any."""
    return {
        sighting: views
        for batch in batches(ids)
        for sighting, arrays in connection.execute(
            _ARRAYS.where(trajectories.c.sighting_id.in_(batch))
        )
        if (views := unpack_views(arrays)) is not None
    }


def load_past_views(
    connection: Connection, cameras: Collection[str], start: float, end: float, count: int
) -> list[PastViews]:
    """Of the latest `count` people with an overlap group whose tracks ended between two times."""
    row = sightings.c
    query = select(*row["id", "camera", "overlap_group", "first_time", "last_time"]).where(
        row.camera.in_(cameras),
        ~row.outdated,
        row.object_class == "person",
        row.overlap_group.is_not(None),
        *between(row.time, start, end),
        *between(row.last_time, start, end),
    )
    found = connection.execute(query.order_by(row.time.desc(), row.camera).limit(count)).all()
    views = load_views(connection, [one.id for one in found])
    return [
        PastViews(camera, group, first.timestamp(), last.timestamp(), views[sighting])
        for sighting, camera, group, first, last in found
        if sighting in views
    ]


def forget_views(connection: Connection, ids: Sequence[int]) -> None:
    """They expire with the pictures that they were made from."""
    of_people = sightings.c.id.in_(ids), sightings.c.object_class == "person"
    for sighting, arrays in connection.execute(_ARRAYS.join(sightings).where(*of_people)).all():
        own = update(trajectories).where(trajectories.c.sighting_id == sighting)
        connection.execute(own.values(arrays=without_views(arrays)))
