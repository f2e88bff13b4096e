"""`reid purge`"""

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reid_app.cli.options import DatabaseOption
from reid_app.errors import InputError

if TYPE_CHECKING:
    from reid_app.config.retention import Retention
    from reid_app.storage.database import Database
    from reid_app.storage.retention import Removed

app = typer.Typer()

_MAX_ID = 2**63 - 1


@app.command()
def purge(
    site_file: Annotated[
        Path | None,
        typer.Argument(metavar="[SITE.toml]", help="Gives the database and the periods."),
    ] = None,
    db: DatabaseOption = None,
    pictures_days: Annotated[
        float | None, typer.Option(help="Remove pictures and appearance vectors older than this.")
    ] = None,
    records_days: Annotated[
        float | None, typer.Option(help="Remove sightings and matches older than this.")
    ] = None,
    watch_list_days: Annotated[
        float | None, typer.Option(help="Remove plates that were put on a watch list before this.")
    ] = None,
    plate: Annotated[
        list[str] | None, typer.Option(help="Erase this plate wholly. May be repeated.")
    ] = None,
    identity: Annotated[
        list[int] | None,
        typer.Option(min=1, max=_MAX_ID, metavar="N", help="Erase this identity wholly."),
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Say what would go, and change nothing.")
    ] = False,
) -> None:
    """Remove what is older than the retention periods, or erase a plate or an identity."""
    from reid_app.config.loading import load_site
    from reid_app.storage.database import Database

    site = load_site(site_file) if site_file else None
    options = {
        "pictures_days": pictures_days,
        "records_days": records_days,
        "watch_list_days": watch_list_days,
    }
    periods = {key: days for key, days in options.items() if days is not None}
    if (plate or identity) and periods:
        raise InputError("erase with --plate or --identity, or remove by age, but not both at once")
    retention = None
    if not plate and not identity:
        retention = _retention((site.retention.model_dump() if site else {}) | periods)
    with Database(db or (site.database if site else None), create=False) as database:
        if retention:
            _expire(database, retention, dry_run)
        else:
            _erase(database, plate or [], identity or [], dry_run)


def _retention(periods: dict[str, float | None]) -> "Retention":
    from pydantic import ValidationError

    from reid_app.config.retention import Retention

    if all(days is None for days in periods.values()):
        raise InputError(
            "say what to remove: a site file with [retention], --pictures-days, --records-days, "
            "--plate or --identity"
        )
    try:
        return Retention.model_validate(periods)
    except ValidationError as error:
        fault = error.errors()[0]
        option = str(fault["loc"][0]).replace("_", "-")
        raise InputError(f"--{option}: {fault['msg'].lower()}") from None


def _expire(database: "Database", retention: "Retention", dry_run: bool) -> None:
    from reid_app.storage.erasure import wipe_freed_space
    from reid_app.storage.retention import apply_retention, count_expired

    if dry_run:
        with database.reading() as connection:
            _print_counts(count_expired(connection, retention, time.time()), dry_run)
    else:
        _print_counts(apply_retention(database, retention, time.time(), thorough=True), dry_run)
        wipe_freed_space(database)


def _erase(database: "Database", plates: list[str], identities: list[int], dry_run: bool) -> None:
    from reid_app.reports.terminal import table_lines
    from reid_app.storage.erasure import erase
    from reid_app.storage.reports.table import Table

    erasure = erase(database, plates=plates, identities=identities, dry_run=dry_run)
    if dry_run and erasure.sightings:  # a real run prints no plate, as its output may be logged
        found = Table("", erasure.sightings[0]._fields, erasure.sightings)
        print(*table_lines(found), "", sep="\n")
    _print_counts(erasure.removed, dry_run, mentions_elsewhere=erasure.mentions)
    if erasure.namesakes:
        print(
            f"Sightings of other identities that share a plate with these: {erasure.namesakes}. "
            "They stay unless --plate names it."
        )


def _print_counts(removed: "Removed", dry_run: bool, **more: int) -> None:
    counts = {name: count for name, count in (vars(removed) | more).items() if count}
    listed = ", ".join(f"{name.replace('_', ' ')}: {count}" for name, count in counts.items())
    verb = "Would remove" if dry_run else "Removed"
    print(f"{verb} {listed}" if counts else "Nothing to remove")
