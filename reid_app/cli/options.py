"""Options that several commands share, and where their results go."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, TextIO

import typer

from reid_app.errors import InputError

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
def replacing(path: Path) -> Iterator[Path]:
    """A private file to write, which takes the place of `path` only once it is whole."""
    if path.is_dir():
        raise InputError(f"{path}: cannot be written: Is a directory")
    if path.exists() and not path.is_file():  # a device or a pipe
        yield path
        return
    try:
        with tempfile.NamedTemporaryFile(
            dir=path.parent, prefix=".partial-", suffix=path.suffix, delete=False
        ) as file:
            partial = Path(file.name)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from error
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def text_output(path: Path | None) -> Iterator[TextIO]:
    if path is None:
        yield sys.stdout
        return
    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        yield file
