"""`reid init`"""

from pathlib import Path
from typing import Annotated

import typer

from reid_app.cli.options import RegionOption
from reid_app.errors import InputError

app = typer.Typer()


@app.command()
def init(
    videos: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[VIDEO]...", help="Videos or streams, in the order that traffic passes them."
        ),
    ] = None,
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write.")] = Path(
        "site.toml"
    ),
    region: RegionOption = None,
) -> None:
    """Write a commented site file to start from."""
    from reid_app.config.loading import site_from_inputs
    from reid_app.config.writing import as_written, starter_site, write_site

    if output.exists():
        raise InputError(f"{output}: it exists already; edit it, or name another with -o")
    if named := next((one for one in [*(videos or ())] if one.lower().endswith(".toml")), None):
        raise InputError(f"{named}: give videos here, and name the site file with -o")
    if videos:
        names = site_from_inputs(videos).cameras
        sources = {name: as_written(one, output) for name, one in zip(names, videos, strict=True)}
    else:
        sources = {"front": "front.mp4", "rear": "rear.mp4"}
    write_site(output, starter_site(sources, region or "any"))
    typer.echo(f"Wrote {output}. Edit it, then: reid check {output}", err=True)
