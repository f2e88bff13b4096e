"""Options that several commands share, and where their results go."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, TextIO

import typer

from reid_app.writing import replacing

DatabaseOption = Annotated[
    str | None,
    typer.Option(
        "--db", help="A file path or a SQLAlchemy URL. Default: the site file's, else reid.db."
    ),
]
OutputOption = Annotated[
    Path | None, typer.Option("--output", "-o", help="Write here instead of standard output.")
]
RegionOption = Annotated[
    str | None, typer.Option(help="Plate formats to expect: br, ar, eu, uk, us or any (default).")
]
SiteArgument = Annotated[Path, typer.Argument(metavar="SITE.toml", help="The site file.")]


@contextmanager
def text_output(path: Path | None) -> Iterator[TextIO]:
    if path is None:
        yield sys.stdout
        return
    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        yield file
