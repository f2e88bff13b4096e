"""`reid demo`"""

import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reid_app.demo import DEFAULT_HIDDEN_SHARE

if TYPE_CHECKING:
    from reid_app.storage.database import Database

app = typer.Typer()


@app.command()
def demo(
    seconds: Annotated[float, typer.Option(help="The length of each video; 25 or more.")] = 40,
    seed: Annotated[int, typer.Option(help="Another seed gives other traffic.")] = 1,
    hidden_share: Annotated[
        float, typer.Option(help="The share of vehicles whose plate one camera cannot read.")
    ] = DEFAULT_HIDDEN_SHARE,
    folder: Annotated[Path, typer.Option(help="Where the videos go.")] = Path("reid-demo"),
    db: Annotated[
        str | None,
        typer.Option(help="A file path or a SQLAlchemy URL. Default: reid.db in the folder."),
    ] = None,
) -> None:
    """Render a road with two cameras, run it, and score the result against its truth."""
    from rich.console import Console
    from rich.progress import Progress

    from reid_app.cli.running import run_with_progress
    from reid_app.config.loading import load_site
    from reid_app.demo import road
    from reid_app.demo.results import forget_earlier_demo, refuse_real_data

    road.check_options(seconds, seed, hidden_share)
    location = db or str(folder / road.DATABASE_FILE)
    road.prepare_folder(folder)
    refuse_real_data(location)
    with Progress(console=Console(stderr=True), redirect_stdout=False) as bars:
        task = bars.add_task("Rendering the road", total=1)
        site_file = road.render_road(
            folder,
            seconds=seconds,
            seed=seed,
            hidden_share=hidden_share,
            on_progress=lambda share: bars.update(task, completed=share),
        )
    forget_earlier_demo(location)
    with run_with_progress(load_site(site_file), location) as database:
        _print_score(database, folder / road.TRUTH_FILE)
    print("\nThis road is rendered, not filmed: real footage is harder.")
    print(f"Its videos, site file and truth are in {folder.resolve()}")
    print(f"To see the matches:\n\n    {_own_command('ui', '--db', database.name)}")


def _print_score(database: "Database", truth_file: Path) -> None:
    from reid_app.evaluation.pairs import score_track_pairs
    from reid_app.evaluation.tracks import read_aicity
    from reid_app.reports.aicity import write_aicity
    from reid_app.storage.exports import matches_query, rows_of

    with database.reading() as connection, tempfile.TemporaryDirectory() as scratch:
        tracks_file = Path(scratch) / "tracks.txt"
        with tracks_file.open("w", encoding="utf-8") as file:
            write_aicity(connection, file)
        score = score_track_pairs(read_aicity(truth_file), read_aicity(tracks_file))
        rows = rows_of(connection, matches_query())
        methods = [row["method"] for row in rows if row["status"] == "accepted"]
    print(f"\nAgainst the truth, in which {score.true} vehicles pass both cameras:")
    print(
        f"  {score.correct} of {score.found} matches are right"
        f" ({methods.count('plate')} made by plate, {methods.count('appearance')} by appearance)"
    )
    print(f"  precision {score.precision:.2f}, recall {score.recall:.2f}, F1 {score.f1:.2f}")


def _own_command(*arguments: str) -> str:
    """A line that runs this same install, which need not be on the PATH."""
    script = Path(sys.argv[0]).absolute()
    program = [str(script)] if script.stem == "reid" else [sys.executable, "-m", "reid_app"]
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return join([*program, *arguments])
