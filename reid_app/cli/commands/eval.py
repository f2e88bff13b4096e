"""`reid eval`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from reid_app.cli.options import OutputOption, text_output

app = typer.Typer()


@app.command(name="eval")
def evaluate(
    result: Annotated[
        Path,
        typer.Argument(metavar="RESULT", help="MOTChallenge or AI City tracks, or a matches CSV."),
    ],
    truth: Annotated[Path, typer.Option(help="The truth, in the same format.")],
    labelled_only: Annotated[
        bool,
        typer.Option("--labelled-only", help="Ignore tracks of objects that the truth leaves out."),
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object.")] = False,
    output: OutputOption = None,
) -> None:
    """Score tracks (HOTA, IDF1, MOTA) or matches (precision, recall, F1) against the truth."""
    from reid_app.evaluation.files import score_files

    figures = score_files(truth, result, labelled_only=labelled_only)
    with text_output(output) as file:
        if as_json:
            print(json.dumps(figures), file=file)
            return
        for name, value in figures.items():
            shown = f"{value:.4f}" if isinstance(value, float) else value
            print(f"{name:20}{shown}", file=file)
