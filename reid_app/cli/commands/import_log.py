"""`reid import`"""

import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from reid_app.cli.options import DatabaseOption
from reid_app.errors import InputError
from reid_app.sources.logs.options import DateOrder, LogOptions

app = typer.Typer()


@app.command("import")
def import_(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="A CSV or xlsx file.")],
    site_file: Annotated[Path, typer.Option("--site", metavar="SITE.toml", help="The site file.")],
    db: DatabaseOption = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FIELD=HEADER",
            help="Where to find camera, time, date, ref, plate, confidence, class, body, colour or "
            "image. May be repeated. With no HEADER the field is left out.",
        ),
    ] = None,
    camera: Annotated[
        str | None, typer.Option(metavar="NAME", help="The site's camera, for a log from only one.")
    ] = None,
    date_order: Annotated[
        DateOrder | None,
        typer.Option(case_sensitive=False, help="How to read a date such as 02/03/2026."),
    ] = None,
    encoding: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="For text that is neither Unicode nor Windows-1252."),
    ] = None,
    sheet: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The only one of a workbook's sheets to read."),
    ] = None,
) -> None:
    """Add the sightings in a plate camera's log to the database."""
    from rich.console import Console
    from rich.progress import Progress

    from reid_app.config.loading import load_site
    from reid_app.pipeline.importing import import_log
    from reid_app.storage.database import Database

    site = load_site(site_file)
    columns = dict(map(_field_and_header, column or ()))
    options = LogOptions(columns, camera, date_order, encoding, sheet)
    console = Console(stderr=True)
    with (
        Database(db or site.database) as database,
        Progress(console=console, transient=True, disable=not console.is_terminal) as progress,
    ):
        progress.add_task("Importing", total=None)
        result = import_log(log, site, database, options, progress.track)
    print(f"Added {result.added} sighting{'' if result.added == 1 else 's'} to {database.name}")
    if result.completed:
        print(f"Stored sightings that were completed: {result.completed}")
    if result.removed:
        print(f"Stored sightings that were removed as doubles: {result.removed}")
    command = ["reid", "match", str(site_file), *(["--db", database.name] if db else [])]
    print(f"To match them, run: {shlex.join(command)}", file=sys.stderr)


def _field_and_header(option: str) -> tuple[str, str]:
    field, equals, header = option.partition("=")
    if not equals:
        raise InputError(f"--column {option}: write FIELD=HEADER, such as plate=Placa")
    return field.strip().lower(), header.strip()
