"""Describes the pictures that a log names, and keeps them on disk until they are stored."""

import logging
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import IO, NamedTuple, Protocol, TypeVar

from reid_app.camera.stills.bursts import PICTURE_SIDE_PX
from reid_app.camera.stills.single import SinglePictures
from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.importing.passages import LogPassage
from reid_app.pipeline.importing.planning import Plan
from reid_app.records import Appearance, Body, ObjectClass, Sighting, class_group
from reid_app.sources.logs.pictures import find_picture
from reid_app.storage.codecs import pack_vector, unpack_vector
from reid_app.vision.descriptions import describe_crops
from reid_app.vision.embedders import load_embedder
from reid_app.vision.images import encode_jpeg, read_image
from reid_app.vision.runtime import Runtime

log = logging.getLogger(__name__)

_Item = TypeVar("_Item")


class ProgressBar(Protocol):
    """Shows progress through a long step, as Rich's `Progress.track` does."""

    def __call__(self, items: Sequence[_Item], /, *, description: str) -> Iterable[_Item]: ...


def wanted_pictures(
    plan: Plan, folder: Path, may_read: Callable[[Path], bool] | None
) -> dict[LogPassage, Path]:
    """All are found first, so that a missing one is reported before the slow part."""
    incomplete = [
        passage
        for passage, stored in plan.known.items()
        if stored.is_from_log and not (stored.has_appearance and stored.object_class)
    ]
    files, left_out = {}, []
    for passage in (*plan.new, *incomplete):
        if not (row := passage.pictured) or not row.image:
            continue
        file = find_picture(row.image, folder)
        if file and (may_read is None or may_read(file.resolve())):
            files[passage] = file
        elif passage in plan.known:
            continue  # its picture may have been deleted since it was imported
        elif may_read:
            left_out.append(row)
        else:
            raise InputError(
                f"{row.place}: no such picture: {str(folder / row.image)!r}; "
                "to import without pictures, use --column image="
            )
    if left_out:
        log.warning(
            "%s: the picture %r is not at hand, so it was left out (rows affected: %d)",
            *(left_out[0].place, left_out[0].image, len(left_out)),
        )
    return files


class _Entry(NamedTuple):
    object_class: ObjectClass | None
    class_probabilities: dict[ObjectClass, float] | None
    body: Body | None
    appearance: Appearance  # without its vector
    start: int
    vector_bytes: int
    jpeg_bytes: int


class PictureSpool:
    """Pictures and their embeddings in a temporary file: they may be many."""

    def __init__(self, file: IO[bytes], site: Site) -> None:
        self._file = file
        self._entries: dict[LogPassage, _Entry] = {}
        self._scenes = SinglePictures(site)
        self._embedder = cache(
            lambda group: load_embedder(group, site.models, Runtime(site.device))
        )

    def describe(self, passage: LogPassage, path: Path) -> None:
        try:
            image = read_image(path)
        except InputError as error:
            raise InputError(f"{(passage.pictured or passage.first).place}: {error}") from error
        sighting = passage.sighting()
        stated, vehicle, plate_box = sighting.object_class, image, None
        if shot := self._scenes.vehicle_in_scene(sighting, image):
            image, vehicle, plate_box = shot.view.image, shot.view.tight(), shot.tight_plate_box()
        embedder = self._embedder(class_group(stated))
        seen = describe_crops(embedder, [vehicle], [plate_box], stated_class=stated)
        self._entries[passage] = _Entry(
            seen.object_class,
            dict(seen.class_probabilities) if seen.class_probabilities and not stated else None,
            seen.body,
            replace(seen.appearance, vector=seen.appearance.vector[:0].copy()),
            start=self._file.seek(0, os.SEEK_END),
            vector_bytes=self._file.write(pack_vector(seen.appearance.vector)),
            jpeg_bytes=self._file.write(encode_jpeg(image, PICTURE_SIDE_PX)),
        )

    def sighting(self, passage: LogPassage) -> Sighting:
        """What the log says of the passage, and from its picture what the log does not."""
        stated = passage.sighting()
        if (entry := self._entries.get(passage)) is None:
            return stated
        self._file.seek(entry.start)
        vector = unpack_vector(self._file.read(entry.vector_bytes))
        return replace(
            stated,
            object_class=entry.object_class,
            class_probabilities=entry.class_probabilities,
            body=stated.body or entry.body,
            appearance=replace(entry.appearance, vector=vector),
            picture=self._file.read(entry.jpeg_bytes),
        )
