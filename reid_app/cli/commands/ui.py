"""`reid ui`"""

from pathlib import Path
from typing import Annotated

import typer

from reid_app.assets import load_ui
from reid_app.cli.options import DatabaseOption
from reid_app.errors import InputError

app = typer.Typer()


@app.command()
def ui(
    site_file: Annotated[
        Path | None,
        typer.Argument(metavar="[SITE.toml]", help="The site file to set up. Default: site.toml."),
    ] = None,
    db: DatabaseOption = None,
    folder: Annotated[
        list[Path] | None,
        typer.Option(
            help="A folder whose videos the page may read; repeat for more. "
            "Default: the current one, the site file's and the database's."
        ),
    ] = None,
    host: Annotated[
        str, typer.Option(help="The address to listen on. Any other needs --logins.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")] = 8501,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(help="A name by which others reach the page. Needs --logins."),
    ] = None,
    logins: Annotated[
        Path | None, typer.Option(help="The file of names and hashed passwords that may log in.")
    ] = None,
    add_login: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Ask for a password, put it in --logins, and exit."),
    ] = None,
    read_only: Annotated[
        bool | None,
        typer.Option(
            "--read-only/--full-rights",
            help="With --add-login: whether the name may only look. A new one has full rights.",
            show_default=False,
        ),
    ] = None,
) -> None:
    """Open the dashboard: set up, run, review, search and report."""
    if add_login is not None:
        if logins is None:
            raise InputError("--add-login needs --logins FILE, the file to put it in")
        password = typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
        load_ui("server.logins").add_login(logins, add_login, password, read_only)
        typer.echo(f"{add_login} can now log in to: reid ui --logins {logins}", err=True)
        return
    if read_only is not None:
        raise InputError("--read-only and --full-rights go with --add-login NAME")
    workspace = load_ui("workspace").Workspace.from_options(site_file, db, folder or [])
    load_ui("server.serving").serve(workspace, host, port, allow_host or [], logins)
