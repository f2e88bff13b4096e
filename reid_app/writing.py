"""Writes files whole or not at all, readable by their owner alone."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from reid_app.errors import InputError


def make_folder(path: Path) -> None:
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be made a folder: {error.strerror}") from error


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
