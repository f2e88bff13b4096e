"""The steps of an import, from the file to the one transaction that stores it."""

import logging
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from sqlalchemy import Connection

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.importing.completing import changes, fields_read_anew
from reid_app.pipeline.importing.markers import clear_markers
from reid_app.pipeline.importing.passages import LogPassage, group_passages
from reid_app.pipeline.importing.pictures import PictureSpool, ProgressBar, wanted_pictures
from reid_app.pipeline.importing.planning import Plan, plan_import
from reid_app.pipeline.importing.refs import give_refs, qualified_ref
from reid_app.sources.logs.options import LogOptions
from reid_app.sources.logs.reader import read_log
from reid_app.sources.logs.rows import LogRow
from reid_app.storage.database import Database
from reid_app.storage.imports import record_import
from reid_app.storage.logged import SightingEditor, held_by_other_logs, ids_by_ref
from reid_app.storage.retention import remove_sightings
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site

log = logging.getLogger(__name__)

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class ImportResult:
    """Counts of sightings."""

    added: int
    completed: int  # were stored, and have gained or changed something
    unchanged: int
    removed: int  # were stored twice, or under another camera


def _untracked(items: Sequence[_Item], /, *, description: str) -> Iterable[_Item]:
    return items


def import_log(
    path: Path,
    site: Site,
    database: Database,
    options: LogOptions = LogOptions(),  # noqa: B008  (it is frozen)
    track: ProgressBar = _untracked,
    may_read: Callable[[Path], bool] | None = None,
) -> ImportResult:
    """Store the log's new passages, and complete those that are stored.

    With `may_read`, a picture that it refuses or that is missing is left out, with a warning.
    """
    fingerprint, rows = read_log(path, site, options)
    clear_markers(rows, site.plates)
    by_camera = _passages_by_camera(path, rows)
    with tempfile.TemporaryFile() as file:
        spool = PictureSpool(file, site)
        if any(row.image for row in rows):  # the slow part, during which others can still write
            with database.reading() as connection:
                plan = plan_import(connection, fingerprint, by_camera)
            pictures = list(wanted_pictures(plan, path.parent, may_read).items())
            for passage, picture in track(pictures, description="Describing pictures"):
                spool.describe(passage, picture)
        with database.writing() as connection:
            save_site(connection, site)
            plan = plan_import(connection, fingerprint, by_camera)
            removed = _remove_misplaced(connection, plan, path, fingerprint)
            completed = _complete(connection, plan, spool, options, path)
            _free_refs(connection, plan.new)
            add_sightings(connection, map(spool.sighting, track(plan.new, description="Storing")))
            _record(connection, plan, path, fingerprint)
            removed += _remove_surplus(connection, plan, path)
    if unchanged := len(plan.known) - completed:
        log.info("%s: passages that were stored already: %d", path, unchanged)
    return ImportResult(len(plan.new), completed, unchanged, removed)


def _passages_by_camera(path: Path, rows: Sequence[LogRow]) -> dict[str, list[LogPassage]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row.camera].append(row)
    for group in groups.values():
        give_refs(group)
    by_camera = {camera: group_passages(group) for camera, group in groups.items()}
    if repeats := len(rows) - sum(map(len, by_camera.values())):
        log.info("%s: repeated reads that were joined to their passage: %d", path, repeats)
    return by_camera


def _remove_misplaced(connection: Connection, plan: Plan, path: Path, fingerprint: str) -> int:
    """A file's row is one passage, so an earlier import of it under another camera is undone."""
    shared = held_by_other_logs(connection, fingerprint, [one.id for one in plan.misplaced])
    gone = {one.id: one for one in plan.misplaced if one.is_from_log and one.id not in shared}
    if not gone:
        return 0
    camera = next(iter(gone.values())).camera
    if any(sighting.is_decided for sighting in gone.values()):
        raise InputError(
            f"{path}: this file was imported as camera {camera}, and people have decided on those "
            "sightings; to give it to another camera, first remove that import with "
            "`reid recordings`"
        )
    log.warning(
        "%s: this file was imported as camera %s before; those sightings were replaced: %d",
        *(path, camera, len(gone)),
    )
    return remove_sightings(connection, list(gone)).sightings


def _complete(
    connection: Connection, plan: Plan, spool: PictureSpool, options: LogOptions, path: Path
) -> int:
    anew = fields_read_anew(options.columns, plan.known)
    editor, completed, retimed = SightingEditor(connection), 0, 0
    for passage, stored in plan.known.items():
        if not stored.is_from_log:
            continue
        read = spool.sighting(passage)
        columns = changes(stored, passage, read, anew)
        editor.set(stored, columns)
        gains_picture = read.appearance is not None and not stored.has_appearance
        if gains_picture:
            editor.attach(stored, read)
        completed += bool(columns or gains_picture)
        retimed += "time" in columns
    editor.flush()
    if retimed:
        log.warning("%s: stored sightings were moved to the times as now read: %d", path, retimed)
    return completed


def _free_refs(connection: Connection, passages: Sequence[LogPassage]) -> None:
    """Lengthen the ref of each passage whose own belongs to another."""
    rows = [passage.first for passage in passages]
    taken = set(ids_by_ref(connection, [(row.camera, row.ref) for row in rows]))
    renamed = []
    for row in rows:
        if (row.camera, row.ref) in taken:
            renamed.append(row)
        while (row.camera, row.ref) in taken:
            row.ref = qualified_ref(row)
            taken.update(ids_by_ref(connection, [(row.camera, row.ref)]))
        taken.add((row.camera, row.ref))
    if renamed:
        log.warning(
            "%s: the ref belongs to another passage, so this one is stored as %r "
            "(rows affected: %d)",
            *(renamed[0].place, renamed[0].ref, len(renamed)),
        )


def _record(connection: Connection, plan: Plan, path: Path, fingerprint: str) -> None:
    keys = {passage: (passage.first.camera, passage.first.ref) for passage in plan.new}
    new_ids = ids_by_ref(connection, keys.values())
    ids = {passage: new_ids[key] for passage, key in keys.items()}
    ids |= {passage: stored.id for passage, stored in (plan.known | plan.repeats).items()}
    source = str(path.absolute()).encode(errors="replace").decode()  # a name may not be Unicode
    lines = (((row.sheet, row.line), ids[passage]) for passage in ids for row in passage.rows)
    record_import(connection, source, fingerprint, lines)


def _remove_surplus(connection: Connection, plan: Plan, path: Path) -> int:
    gone = [sighting.id for sighting in plan.surplus if not sighting.is_decided]
    if kept := len(plan.surplus) - len(gone):
        log.warning(
            "%s: repeated reads that stay apart, as people have decided on them: %d", path, kept
        )
    return remove_sightings(connection, gone).sightings if gone else 0
