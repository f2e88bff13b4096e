"""The record of the photos and events that each camera has given. Times are the camera's own."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, get_args

from sqlalchemy import Connection, bindparam, case, delete, func, select

from reid_app.records import Box, Plate
from reid_app.storage.columns import batches
from reid_app.storage.database import upsert
from reid_app.storage.edits import AnyRow
from reid_app.storage.last_match import LAST_MATCH
from reid_app.storage.recordings import StartSource
from reid_app.storage.site import load_setting
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.captures import captures, pending_pictures
from reid_app.storage.tables.sightings import appearances, pictures, recordings, sightings

FeedKind: TypeAlias = Literal["stills", "events"]
FEED_KINDS: tuple[FeedKind, ...] = get_args(FeedKind)

_MAX_NEIGHBOURS = 50  # more than pass one camera while a vehicle is in view

# These run for every event, and building a statement takes longer than running it.
_FEED = select(*recordings.c["id", "source", "start_time"]).where(
    recordings.c.camera == bindparam("camera"), recordings.c.fingerprint == bindparam("kind")
)
_ID_OF_REF = select(sightings.c.id).where(
    sightings.c.camera == bindparam("camera"), sightings.c.ref == bindparam("ref")
)
_GAP = func.abs(captures.c.time - bindparam("now"))
_NEAR = (
    select(captures.c.sighting_id, captures.c.time)
    .where(captures.c.camera == bindparam("camera"))
    .where(captures.c.time.between(bindparam("start"), bindparam("end")))
    .order_by(_GAP)
)
_WITH_KEY = _NEAR.where(captures.c.key == bindparam("key")).limit(1)
_NEAREST = _NEAR.limit(_MAX_NEIGHBOURS).subquery()
_NEIGHBOURS = (
    select(*sightings.c["id", "plate", "plate_confidence"])
    .join(_NEAREST, _NEAREST.c.sighting_id == sightings.c.id)
    .order_by(func.abs(_NEAREST.c.time - bindparam("now")))
)


@dataclass(frozen=True)
class Feed:
    """All of one camera's stills, or all its events. It is listed as one recording."""

    camera: str
    kind: FeedKind
    source: str


class Capture(NamedTuple):
    key: str
    time: float


class Earlier(NamedTuple):
    sighting_id: int | None  # None if it has been erased, or has expired
    time: float


class PendingPicture(NamedTuple):
    sighting_id: int
    plate_box: Box | None
    picture: bytes


def open_feed(connection: Connection, feed: Feed, time: float, timed_by: StartSource | None) -> int:
    """The id of its recording, which is made or moved to begin by `time`."""
    known = connection.execute(_FEED, {"camera": feed.camera, "kind": feed.kind}).first()
    if known and known.source == feed.source and known.start_time <= as_datetime(time):
        return int(known.id)
    new = upsert(connection, recordings).values(
        **{"camera": feed.camera, "fingerprint": feed.kind, "settings_digest": feed.kind},
        **{"files": [], "source": feed.source, "seconds_done": 0.0, "finished": True},
        **{"start_time": as_datetime(time), "start_source": timed_by},
    )
    old, given = recordings.c.start_time, new.excluded.start_time
    changes = {"source": feed.source, "start_time": case((given < old, given), else_=old)}
    statement = new.on_conflict_do_update(index_elements=["camera", "fingerprint"], set_=changes)
    return int(connection.execute(statement.returning(recordings.c.id)).scalar_one())


def id_of_ref(connection: Connection, camera: str, ref: str) -> int:
    return int(connection.execute(_ID_OF_REF, {"camera": camera, "ref": ref}).scalar_one())


def known_keys(connection: Connection, camera: str, keys: Iterable[str]) -> set[str]:
    own = select(captures.c.key).where(captures.c.camera == camera)
    found = (connection.scalars(own.where(captures.c.key.in_(some))) for some in batches(keys))
    return {key for some in found for key in some}


def find_earlier(
    connection: Connection, camera: str, capture: Capture, within_seconds: float
) -> Earlier | None:
    """The nearest in time with the same key."""
    values = {**_around(camera, capture.time, within_seconds), "key": capture.key}
    row = connection.execute(_WITH_KEY, values).first()
    return Earlier(*row) if row else None


def plates_near(
    connection: Connection, camera: str, time: float, within_seconds: float
) -> list[tuple[int, Plate]]:
    """The sightings that were captured about then, and their plates; nearest first."""
    rows = connection.execute(_NEIGHBOURS, _around(camera, time, within_seconds))
    return [(key, Plate(text, confidence)) for key, text, confidence in rows if text]


def last_capture_time(connection: Connection, sighting_id: int) -> float:
    latest = select(func.max(captures.c.time)).where(captures.c.sighting_id == sighting_id)
    return connection.scalar(latest) or 0.0


def record_captures(
    connection: Connection,
    camera: str,
    taken: Iterable[Capture],
    sighting_id: int | None,
    *,
    is_empty: bool = False,
) -> None:
    shared = {"camera": camera, "sighting_id": sighting_id, "is_empty": is_empty}
    if rows := [{**shared, **one._asdict()} for one in taken]:
        connection.execute(upsert(connection, captures).on_conflict_do_nothing(), rows)


def forget_captures(connection: Connection, recording_id: int) -> None:
    """Have a recording's photos read anew, except those of what was erased or has expired."""
    own = select(sightings.c.id).where(sightings.c.recording_id == recording_id)
    stills = select(recordings.c.camera).where(
        recordings.c.id == recording_id, recordings.c.fingerprint == "stills"
    )
    connection.execute(delete(captures).where(captures.c.sighting_id.in_(own)))
    connection.execute(delete(captures).where(captures.c.is_empty, captures.c.camera.in_(stills)))


def earliest_unmatched_time(connection: Connection, camera: str) -> float | None:
    """As stored, among the camera's sightings that came after matching last ran."""
    newest_id = (load_setting(connection, LAST_MATCH) or {}).get("newest_id", 0)
    later = sightings.c.id > newest_id, sightings.c.camera == camera
    time = connection.scalar(select(func.min(sightings.c.time)).where(*later))
    return time.timestamp() if time else None


def has_appearance(connection: Connection, sighting_id: int) -> bool:
    own = select(appearances.c.sighting_id).where(appearances.c.sighting_id == sighting_id)
    return connection.scalar(own) is not None


def has_plate_picture(connection: Connection, sighting_id: int) -> bool:
    own = pictures.c.sighting_id == sighting_id, pictures.c.kind == "plate"
    return connection.scalar(select(pictures.c.kind).where(*own)) is not None


def queue_picture(connection: Connection, pending: PendingPicture) -> None:
    """A sighting's first picture is the one that is described."""
    statement = upsert(connection, pending_pictures).on_conflict_do_nothing()
    connection.execute(statement, pending._asdict())


def next_pending_picture(
    connection: Connection, cameras: Iterable[str]
) -> tuple[PendingPicture, AnyRow] | None:
    """The oldest, and its sighting."""
    # Not a plain IN, by which SQLite would walk all the cameras' sightings to find the few.
    is_wanted = (sightings.c.camera + "").in_(list(cameras))
    query = select(pending_pictures, sightings).join(sightings).where(is_wanted)
    row = connection.execute(query.order_by(pending_pictures.c.sighting_id).limit(1)).first()
    return row and (
        PendingPicture(row.id, row.plate_box and tuple(row.plate_box), row.picture),
        row,
    )


def drop_pending_picture(connection: Connection, sighting_id: int) -> bool:
    """False if it is gone already, as its sighting has been erased."""
    own = pending_pictures.c.sighting_id == sighting_id
    return bool(connection.execute(delete(pending_pictures).where(own)).rowcount)


def pending_since(connection: Connection) -> dict[str, float]:
    """By camera, the stored time of the oldest sighting whose picture has yet to be described."""
    waiting = sightings.c.id.in_(select(pending_pictures.c.sighting_id))
    rows = connection.execute(select(sightings.c.camera, sightings.c.time).where(waiting))
    return {camera: time.timestamp() for camera, time in sorted(rows, reverse=True)}


def _around(camera: str, time: float, seconds: float) -> dict[str, object]:
    return {"camera": camera, "now": time, "start": time - seconds, "end": time + seconds}
