"""`reid recordings`"""

import re
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reid_app.cli.options import DatabaseOption
from reid_app.errors import InputError

if TYPE_CHECKING:
    from reid_app.storage.database import Connection, Database

app = typer.Typer()

_NAME = re.compile(r"(log-?)?(\d{1,18})", re.ASCII | re.IGNORECASE)
_COLUMNS = ("id", "camera", "from", "to", "sightings", "note", "source")


@app.command()
def recordings(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[list | remove ID...] [SITE.toml]",
            help="An ID is from the list, such as 3 or log-1. The site file gives the database.",
        ),
    ] = None,
    db: DatabaseOption = None,
    drop_decisions: Annotated[
        bool,
        typer.Option("--drop-decisions", help="Remove it even if reviewers' decisions go too."),
    ] = False,
) -> None:
    """List the recordings and imported logs in the database, or remove some."""
    from reid_app.config.loading import load_site
    from reid_app.storage.database import Database

    site_files = [word for word in words or () if word.lower().endswith(".toml")]
    action, *names = [word for word in words or () if word not in site_files] or ["list"]
    if (action, bool(names)) not in (("list", False), ("remove", True)):
        raise InputError("write `reid recordings`, or `reid recordings remove ID`")
    location = db or (load_site(Path(site_files[0])).database if site_files else None)
    with Database(location, create=False) as database:
        if names:
            _remove(database, names, drop_decisions)
        else:
            _list(database)


def _list(database: "Database") -> None:
    from reid_app.reports.terminal import table_lines
    from reid_app.storage.reports.table import Table

    with database.reading() as connection:
        rows = list(_rows(connection))
    lines = table_lines(Table("", _COLUMNS, rows)) if rows else ["No recordings or logs are stored"]
    print(*lines, sep="\n")


def _rows(connection: "Connection") -> Iterator[tuple[object, ...]]:
    from reid_app.config.camera import is_stream
    from reid_app.storage.imports import list_imports
    from reid_app.storage.inventory import list_recordings
    from reid_app.storage.recordings import GUESSED_STARTS
    from reid_app.storage.site import site_timezone

    zone = site_timezone(connection)

    def shown(*times: datetime | None) -> list[str]:
        return [f"{time.astimezone(zone):%Y-%m-%d %H:%M:%S}" if time else "" for time in times]

    for one in list_recordings(connection):
        notes = ["start guessed"] if one.start_source in GUESSED_STARTS else []
        notes += [] if one.finished else ["live" if is_stream(one.source) else "unfinished"]
        notes += [one.captured] if one.captured else []
        period = shown(one.start, one.end)
        yield str(one.id), one.camera, *period, one.sightings, ", ".join(notes), one.source
    for log in list_imports(connection):
        period = shown(log.first_time, log.last_time)
        yield f"log-{log.id}", ", ".join(log.cameras), *period, log.sightings, "", log.source


def _remove(database: "Database", names: list[str], drop_decisions: bool) -> None:
    from reid_app.storage.inventory import DecisionsAtStakeError, remove_import, remove_recording

    for name in names:
        if not (found := _NAME.fullmatch(name)):
            raise InputError(
                f"{name!r} is not an ID such as 3 or log-1; `reid recordings` lists them"
            )
        remove = remove_import if found[1] else remove_recording
        try:
            removed = remove(database, int(found[2]), drop_decisions=drop_decisions)
        except DecisionsAtStakeError as error:
            raise InputError(
                f"{name}: removing it would drop decisions that reviewers made: {error.count}. "
                "Add --drop-decisions to go on"
            ) from None
        print(f"Removed {name}, with sightings: {removed.sightings}, matches: {removed.matches}")
