"""Brings a plate camera's log into the database: whole or not at all, and nothing twice."""

import logging
import os
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import IO, NamedTuple, Protocol, TypeVar

from sqlalchemy import Connection, select

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.records import Appearance, Image, Plate, Sighting, class_group
from reid_app.sources.logs.options import LogOptions
from reid_app.sources.logs.pictures import find_picture
from reid_app.sources.logs.reader import Passage, read_log
from reid_app.sources.logs.refs import (
    SAME_PASSAGE_SECONDS,
    Stored,
    not_stored,
    qualified_ref,
    with_refs,
)
from reid_app.storage.codecs import pack_vector, unpack_vector
from reid_app.storage.database import Database
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.sightings import sightings
from reid_app.vision.embedders import load_embedder
from reid_app.vision.images import encode_jpeg, read_image
from reid_app.vision.runtime import Runtime

log = logging.getLogger(__name__)

_PICTURE_SIDE_PX = 640  # a log's picture may be a whole frame, and its plate should stay legible
_REFS_PER_QUERY = 900  # under the limit on parameters of any SQLite

_Item = TypeVar("_Item")


class ProgressBar(Protocol):
    """Shows progress through a long step, as Rich's `Progress.track` does."""

    def __call__(self, items: Sequence[_Item], /, *, description: str) -> Iterable[_Item]: ...


def _untracked(items: Sequence[_Item], /, *, description: str) -> Iterable[_Item]:
    return items


def import_log(
    path: Path,
    site: Site,
    database: Database,
    options: LogOptions = LogOptions(),  # noqa: B008  (it is frozen)
    track: ProgressBar = _untracked,
) -> int:
    """Store the log's passages that are not stored yet, and count them."""
    passages = read_log(path, site, options)
    row_count = len(passages)
    by_camera = _by_camera(passages)
    with tempfile.TemporaryFile() as spool:
        album = _Album(spool)
        if any(passage.image for passage in passages):
            with database.reading() as connection:
                pictured = [passage for passage in _new(connection, by_camera) if passage.image]
            _describe(pictured, path.parent, site, album, track)
        del passages
        with database.writing() as connection:
            save_site(connection, site)
            new = _with_free_refs(connection, _new(connection, by_camera))
            added = add_sightings(
                connection, map(album.sighting, track(new, description="Storing"))
            )
    if added < row_count:
        log.info("%s: rows that were stored already: %d", path, row_count - added)
    return added


class _Entry(NamedTuple):
    model: str
    colour: str | None
    start: int
    vector_bytes: int
    jpeg_bytes: int


class _Album:
    """Keeps pictures and their features on disk until they are stored: they may be many."""

    def __init__(self, spool: IO[bytes]) -> None:
        self._spool = spool
        self._entries: dict[tuple[str, int], _Entry] = {}

    def add(self, passage: Passage, image: Image, appearance: Appearance) -> None:
        self._entries[passage.origin, passage.line] = _Entry(
            appearance.model,
            appearance.colour,
            start=self._spool.seek(0, os.SEEK_END),
            vector_bytes=self._spool.write(pack_vector(appearance.vector)),
            jpeg_bytes=self._spool.write(encode_jpeg(image, _PICTURE_SIDE_PX)),
        )

    def sighting(self, passage: Passage) -> Sighting:
        appearance = picture = None
        if entry := self._entries.get((passage.origin, passage.line)):
            self._spool.seek(entry.start)
            vector = unpack_vector(self._spool.read(entry.vector_bytes))
            appearance = Appearance(entry.model, vector, entry.colour)
            picture = self._spool.read(entry.jpeg_bytes)
        return Sighting(
            camera=passage.camera,
            ref=passage.ref,
            time=passage.time,
            first_time=passage.time,
            last_time=passage.time,
            object_class=passage.object_class,
            plate=Plate(passage.plate, passage.confidence) if passage.plate else None,
            appearance=appearance,
            picture=picture,
            body=passage.body,
            colour=passage.colour,
        )


def _describe(
    passages: Sequence[Passage], folder: Path, site: Site, album: _Album, track: ProgressBar
) -> None:
    # All are found first, so that a missing one is reported before the slow part.
    files = [(passage, find_picture(passage, folder)) for passage in passages]
    embedder = cache(lambda group: load_embedder(group, site.models, Runtime(site.device)))
    for passage, file in track(files, description="Describing pictures"):
        try:
            image = read_image(file)
        except InputError as error:
            raise InputError(f"{passage.origin}, line {passage.line}: {error}") from error
        album.add(passage, image, embedder(class_group(passage.object_class)).describe([image]))


def _by_camera(passages: Iterable[Passage]) -> dict[str, list[Passage]]:
    groups = defaultdict(list)
    for passage in passages:
        groups[passage.camera].append(passage)
    return {camera: with_refs(group) for camera, group in groups.items()}


def _new(connection: Connection, by_camera: dict[str, list[Passage]]) -> list[Passage]:
    """The passages that are not stored, oldest first."""
    new = []
    for passages in by_camera.values():
        new += not_stored(passages, _stored_during(connection, passages))
    return sorted(new, key=lambda passage: (passage.time, passage.line))


def _stored_during(connection: Connection, passages: Sequence[Passage]) -> Iterator[Stored]:
    times = [passage.time for passage in passages]
    start, end = min(times) - SAME_PASSAGE_SECONDS, max(times) + SAME_PASSAGE_SECONDS
    query = select(sightings.c.ref, sightings.c.time, sightings.c.plate).where(
        sightings.c.camera == passages[0].camera,
        sightings.c.time.between(as_datetime(start), as_datetime(end)),
    )
    for ref, time, plate in connection.execute(query):
        yield Stored(ref, time.timestamp(), plate)


def _with_free_refs(connection: Connection, passages: Sequence[Passage]) -> list[Passage]:
    """The passages, with a longer ref for each whose own belongs to another passage."""
    taken = {
        camera: _stored_refs(connection, camera, [p.ref for p in passages if p.camera == camera])
        for camera in {passage.camera for passage in passages}
    }
    named, renamed = [], []
    for passage in passages:
        if passage.ref in taken[passage.camera]:
            while passage.ref in taken[passage.camera]:
                passage = passage._replace(ref=qualified_ref(passage))
            renamed.append(passage)
        taken[passage.camera].add(passage.ref)
        named.append(passage)
    if renamed:
        log.warning(
            "%s, line %d: the ref belongs to another passage, so this one is stored as %r "
            "(rows affected: %d)",
            *(renamed[0].origin, renamed[0].line, renamed[0].ref, len(renamed)),
        )
    return named


def _stored_refs(connection: Connection, camera: str, refs: Sequence[str]) -> set[str]:
    query = select(sightings.c.ref).where(sightings.c.camera == camera)
    found: set[str] = set()
    for start in range(0, len(refs), _REFS_PER_QUERY):
        batch = refs[start : start + _REFS_PER_QUERY]
        found.update(connection.scalars(query.where(sightings.c.ref.in_(batch))))
    return found
