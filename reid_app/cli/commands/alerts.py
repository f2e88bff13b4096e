"""`reid watchlist` and `reid alerts`"""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reid_app.cli.options import DatabaseOption
from reid_app.errors import InputError

if TYPE_CHECKING:
    from reid_app.review.watch_lists import Change
    from reid_app.storage.database import Database

app = typer.Typer()
watchlist = typer.Typer(help="Keep lists of plates that raise an alert.", no_args_is_help=True)
app.add_typer(watchlist, name="watchlist")

_SiteOption = Annotated[
    Path | None, typer.Option("--site", metavar="SITE.toml", help="Gives the database.")
]
_ListOption = Annotated[
    str | None, typer.Option("--list", metavar="NAME", help="The list. Default: watch.")
]
_BY = "reid watchlist"


@watchlist.command()
def add(
    plates: Annotated[list[str], typer.Argument(metavar="PLATE...")],
    name: _ListOption = None,
    note: Annotated[str, typer.Option(help="Why; it is shown and sent with each alert.")] = "",
    site_file: _SiteOption = None,
    db: DatabaseOption = None,
) -> None:
    """Put plates on a list."""
    from reid_app.review.watch_lists import DEFAULT_LIST, add_plates

    with _database(site_file, db, create=True) as database:
        _print_change(add_plates(database, name or DEFAULT_LIST, dict.fromkeys(plates, note), _BY))


@watchlist.command("import")
def import_(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A CSV or xlsx file.")],
    name: _ListOption = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Remove the list's plates that the file lacks.")
    ] = False,
    encoding: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="For text that is neither Unicode nor Windows-1252."),
    ] = None,
    site_file: _SiteOption = None,
    db: DatabaseOption = None,
) -> None:
    """Put the plates in a file on a list."""
    from reid_app.review.watch_files import read_watch_file
    from reid_app.review.watch_lists import DEFAULT_LIST, add_plates
    from reid_app.textfiles import read_bytes

    notes = read_watch_file(read_bytes(file), file, encoding)
    with _database(site_file, db, create=True) as database:
        _print_change(add_plates(database, name or DEFAULT_LIST, notes, _BY, replace=replace))


@watchlist.command()
def remove(
    plates: Annotated[list[str] | None, typer.Argument(metavar="[PLATE...]")] = None,
    name: _ListOption = None,
    whole: Annotated[bool, typer.Option("--all", help="Remove the whole list.")] = False,
    site_file: _SiteOption = None,
    db: DatabaseOption = None,
) -> None:
    """Take plates off a list. Their alerts go too."""
    from reid_app.review.watch_lists import DEFAULT_LIST, remove_plates

    if bool(plates) == whole:
        raise InputError("give either the plates to remove or --all")
    name = name or DEFAULT_LIST
    with _database(site_file, db) as database:
        removed = remove_plates(database, name, plates or None)
    if not removed:
        raise InputError(f"the list {name!r} has no such plate; name another with --list")
    print(f"Plates removed: {removed}")


@watchlist.command("list")
def list_(
    name: Annotated[
        str | None, typer.Option("--list", metavar="NAME", help="Only this list.")
    ] = None,
    site_file: _SiteOption = None,
    db: DatabaseOption = None,
) -> None:
    """Show the listed plates."""
    from reid_app.review.watch_lists import load_watched

    with _database(site_file, db) as database, database.reading() as connection:
        rows = [(one.watch_list, one.plate, one.note) for one in load_watched(connection, name)]
    _print_rows(("list", "plate", "note"), rows, "No plate is listed")


@app.command()
def alerts(
    limit: Annotated[int, typer.Option(min=1, max=10**9, help="How many to show.")] = 50,
    site_file: _SiteOption = None,
    db: DatabaseOption = None,
) -> None:
    """Show the latest alerts."""
    from reid_app.review.alerts import load_alerts
    from reid_app.storage.site import site_timezone

    with _database(site_file, db) as database, database.reading() as connection:
        found, zone = load_alerts(connection, limit=limit), site_timezone(connection)
    rows = []
    for one in found:
        likeness = "looks like " if one.look_alike else ""
        detail = {
            "watch_list": f"{likeness}{one.listed_plate} on {one.list}",
            "clone": f"also at {one.from_camera}",
            "speed": f"{one.speed_kmh} km/h from {one.from_camera}, limit {one.limit_kmh}",
            "camera_down": one.cause,
        }[one.kind]
        time = f"{one.time.astimezone(zone):%Y-%m-%d %H:%M:%S}"
        rows.append((time, one.kind, one.camera, one.plate or "", detail))
    _print_rows(("time", "kind", "camera", "plate", "detail"), rows, "There are no alerts")


def _database(site_file: Path | None, db: str | None, *, create: bool = False) -> "Database":
    from reid_app.config.loading import load_site
    from reid_app.storage.database import Database

    return Database(db or (load_site(site_file).database if site_file else None), create=create)


def _print_change(change: "Change") -> None:
    print(f"Plates added: {change.added}, already listed: {change.kept}, removed: {change.removed}")


def _print_rows(columns: Sequence[str], rows: Sequence[Sequence[object]], if_none: str) -> None:
    from reid_app.reports.terminal import table_lines
    from reid_app.storage.reports.table import Table

    print(*(table_lines(Table("", columns, rows)) if rows else [if_none]), sep="\n")
