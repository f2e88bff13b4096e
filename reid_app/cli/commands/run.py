"""`reid run`"""

import os
from pathlib import Path
from typing import Annotated

import typer

from reid_app.cli.options import DatabaseOption, RegionOption

app = typer.Typer()

_USUAL_CAMERAS = 2


@app.command()
def run(
    inputs: Annotated[
        list[str],
        typer.Argument(
            metavar="SITE.toml | VIDEO...",
            help="A site file, or videos in the order that traffic passes them.",
        ),
    ],
    db: DatabaseOption = None,
    region: RegionOption = None,
    min_seconds: Annotated[
        float | None, typer.Option(help="Shortest travel time between videos. Default: 0.")
    ] = None,
    max_seconds: Annotated[
        float | None, typer.Option(help="Longest travel time between videos. Default: 120.")
    ] = None,
    preset: Annotated[
        str | None, typer.Option(help="fast, balanced (default) or accurate.")
    ] = None,
    annotate: Annotated[
        bool,
        typer.Option("--annotate", help="Write CAMERA-annotated.mp4 in the current folder."),
    ] = False,
    profile: Annotated[bool, typer.Option("--profile", help="Show the time per stage.")] = False,
    executor: Annotated[
        str, typer.Option(help="Where cameras run: local, or ray (the cluster in RAY_ADDRESS).")
    ] = "local",
    metrics: Annotated[
        str | None,
        typer.Option(metavar="[HOST:]PORT", help="Serve Prometheus metrics of live cameras."),
    ] = None,
    watch: Annotated[
        bool, typer.Option("--watch", help="Keep following the folders of stills.")
    ] = False,
    listen: Annotated[
        str | None,
        typer.Option(metavar="HOST:PORT", help="Receive plate cameras' events at this address."),
    ] = None,
) -> None:
    """Follow every camera's traffic, then match it across cameras."""
    from reid_app.pipeline.executors.children import ONE_THREAD, workers_standing_by

    os.environ.update(ONE_THREAD)  # idle threads here would spin on the cameras' cores
    likely_cameras = _USUAL_CAMERAS if inputs[0].lower().endswith(".toml") else len(inputs)
    with workers_standing_by(likely_cameras if executor == "local" else 0):
        from reid_app.cli.running import run_with_progress
        from reid_app.config.loading import site_from_inputs

        site = site_from_inputs(
            inputs, region=region, min_seconds=min_seconds, max_seconds=max_seconds, preset=preset
        )
        folder = Path() if annotate else None
        run_with_progress(
            site,
            db,
            folder,
            profile=profile,
            executor=executor,
            metrics=metrics,
            watch=watch,
            listen=listen,
        ).close()
