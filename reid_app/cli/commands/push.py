"""`reid push`"""

from typing import Annotated

import typer

from reid_app.cli.options import DatabaseOption, SiteArgument
from reid_app.errors import InputError, ReidError

app = typer.Typer()


@app.command()
def push(
    site_file: SiteArgument,
    db: DatabaseOption = None,
    again: Annotated[
        bool, typer.Option("--again", help="Also send the messages that were set aside.")
    ] = False,
) -> None:
    """Send the matches, withdrawals and alerts that are waiting, and list those set aside."""
    from reid_app.cli.summary import print_table
    from reid_app.config.loading import load_site
    from reid_app.pipeline.pushing import destinations, push_once
    from reid_app.storage.database import Database
    from reid_app.storage.outbox import list_set_aside, queue_again

    site = load_site(site_file)
    if not (targets := destinations(site.push)):
        raise InputError(f"{site_file}: it names no webhook or broker under [push]")
    with Database(db or site.database, create=False) as database:
        if again:
            with database.writing() as connection:
                queue_again(connection)
        is_done = push_once(database, targets)
        with database.reading() as connection:
            set_aside = list_set_aside(connection)
    if set_aside:
        print_table(("Set aside", "For", "Because", "Messages"), set_aside)
    if not is_done:
        raise ReidError("some messages are still waiting")
    print("No message is waiting")
