"""Changes to what a study holds: its cameras, its recordings and logs, or all of it at once."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import count
from pathlib import Path
from typing import Any, Literal

from sqlalchemy import select

from reid_app.config.loading import parse_site
from reid_app.config.writing import write_site
from reid_app.storage import inventory
from reid_app.storage.cameras import (
    copy_database,
    forget_cameras,
    rename_stored_cameras,
    sighting_ids,
)
from reid_app.storage.database import Connection, Database
from reid_app.storage.erasure import wipe_freed_space
from reid_app.storage.imports import list_imports, sightings_only_in
from reid_app.storage.site import camera_names
from reid_app.storage.tables.sightings import sightings


@dataclass(frozen=True)
class Holding:
    """A recording, or an imported log."""

    kind: Literal["recording", "log"]
    id: int
    source: str
    cameras: tuple[str, ...]
    start: datetime
    end: datetime
    sightings: int


def list_holdings(connection: Connection) -> list[Holding]:
    """The latest first."""
    held = [
        Holding(
            "log", one.id, one.source, one.cameras, one.first_time, one.last_time, one.sightings
        )
        for one in list_imports(connection)
    ]
    for one in inventory.list_recordings(connection):
        end = one.start + timedelta(seconds=one.filmed[-1][1] if one.filmed else 0)
        held.append(
            Holding("recording", one.id, one.source, (one.camera,), one.start, end, one.sightings)
        )
    return sorted(held, key=lambda one: one.start, reverse=True)


def decisions_on(connection: Connection, holding: Holding) -> int:
    """Those that would go with it."""
    if holding.kind == "log":
        return inventory.count_decisions(connection, sightings_only_in(connection, holding.id))
    own = select(sightings.c.id).where(sightings.c.recording_id == holding.id)
    return inventory.count_decisions(connection, connection.scalars(own).all())


def remove_holding(database: Database, holding: Holding) -> None:
    remove = inventory.remove_import if holding.kind == "log" else inventory.remove_recording
    remove(database, holding.id, drop_decisions=True)


def held_by(connection: Connection, cameras: Collection[str]) -> tuple[int, int]:
    """How many sightings these cameras have, and how many decisions are about them."""
    ids = sighting_ids(connection, cameras)
    return len(ids), inventory.count_decisions(connection, ids)


def save_site_changes(
    site_file: Path,
    content: Mapping[str, Any],
    database: Database | None,
    renamed: Mapping[str, str],
    removed: Collection[str],
) -> None:
    """Write the site file, and have the database follow it. If either fails, neither changes."""
    parse_site(content, folder=site_file.parent, origin=site_file.name)
    if database is None or not (renamed or removed):
        write_site(site_file, content, renamed)
        return
    with database.writing() as connection:
        forget_cameras(connection, removed)
        rename_stored_cameras(connection, renamed)
        write_site(site_file, content, renamed)


def start_new_study(database: Database, keep_copy: bool) -> Path | None:
    """Empty the database. Returns the copy, which only a SQLite file can have."""
    copy = None
    if keep_copy and database.is_sqlite:
        file, today = Path(database.name), datetime.now().astimezone().date()
        copies = (
            file.with_stem(f"{file.stem}-{today}{f'-{n}' if n > 1 else ''}") for n in count(1)
        )
        copy = next(path for path in copies if not path.exists())
        copy_database(database, copy)
    with database.writing() as connection:
        forget_cameras(connection, camera_names(connection))
    wipe_freed_space(database, rebuild=True)
    return copy
