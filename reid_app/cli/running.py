"""Runs a site with progress bars, then prints its summary."""

from collections.abc import Mapping
from contextlib import closing
from pathlib import Path

from rich import progress
from rich.console import Console

from reid_app.cli.summary import print_summary, print_table
from reid_app.config.site import Site
from reid_app.pipeline.progress import Event, Profile, Progress
from reid_app.pipeline.site_run import run_site
from reid_app.storage.database import Database


def run_with_progress(
    site: Site,
    db: str | None,
    annotate: Path | None = None,
    *,
    profile: bool = False,
    executor: str = "local",
    metrics: str | None = None,
    watch: bool = False,
    listen: str | None = None,
) -> Database:
    display = _Display()
    with closing(display):
        database = run_site(
            site,
            db,
            display.show,
            executor=executor,
            metrics=metrics,
            annotate=annotate,
            watch=watch,
            listen=listen,
        )
    if profile:
        _print_profile(display.profiles)
    print_summary(database)
    return database


class _Display:
    def __init__(self) -> None:
        self._bars = progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.TextColumn("{task.completed:.0f} s, {task.fields[sightings]} seen"),
            progress.TimeRemainingColumn(elapsed_when_finished=True),
            console=Console(stderr=True),
            refresh_per_second=4,
            redirect_stdout=False,
        )
        self.profiles: dict[str, Mapping[str, float]] = {}
        self._tasks: dict[str, progress.TaskID] = {}

    def close(self) -> None:
        if self._tasks:
            self._bars.stop()

    def show(self, event: Event) -> None:
        match event:
            case Progress(camera, seconds_done, total_seconds, sightings):
                if camera not in self._tasks:
                    self._bars.start()
                    self._tasks[camera] = self._bars.add_task(camera, total=None, sightings=0)
                task = self._tasks[camera]
                self._bars.update(
                    task, completed=seconds_done, total=total_seconds, sightings=sightings
                )
            case Profile(camera, stage_seconds):
                self.profiles[camera] = stage_seconds


def _print_profile(profiles: Mapping[str, Mapping[str, float]]) -> None:
    cameras = sorted(profiles)
    stages = dict.fromkeys(stage for camera in cameras for stage in profiles[camera])
    rows = [[stage, *(f"{profiles[c].get(stage, 0):.2f}" for c in cameras)] for stage in stages]
    total = ["total", *(f"{sum(profiles[camera].values()):.2f}" for camera in cameras)]
    print_table(["Seconds in", *cameras], [*rows, total])
