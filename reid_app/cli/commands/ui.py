"""`reid ui`"""

import os
import sys
from typing import Annotated

import typer

from reid_app.assets import asset_folder
from reid_app.cli.options import DatabaseOption

app = typer.Typer()


@app.command()
def ui(
    db: DatabaseOption = None,
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")] = 8501,
) -> None:
    """Open the dashboard, on this machine only."""
    from reid_app.storage.database import Database

    with Database(db) as database:
        os.environ["REID_DATABASE"] = database.location
    command = [
        *(sys.executable, "-m", "streamlit", "run", str(asset_folder("ui") / "app.py")),
        *("--server.address=127.0.0.1", f"--server.port={port}", "--server.headless=true"),
        *("--server.allowedHosts=127.0.0.1", "--server.allowedHosts=localhost"),
        "--browser.gatherUsageStats=false",
    ]
    os.execv(sys.executable, command)
