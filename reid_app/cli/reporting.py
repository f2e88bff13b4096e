"""What `reid report` and `reid export` share."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO

import typer

from reid_app.errors import ReidError
from reid_app.writing import replacing

if TYPE_CHECKING:
    from reid_app.storage.pseudonyms import Pseudonyms

PseudonymiseOption = Annotated[
    bool,
    typer.Option(
        "--pseudonymise",
        help="Replace plates and refs with pseudonyms, under the key in REID_PSEUDONYM_KEY.",
    ),
]
KeyFileOption = Annotated[
    Path | None, typer.Option(help="Pseudonymise under the key in this file instead.")
]


def pseudonyms_for(pseudonymise: bool, key_file: Path | None) -> "Pseudonyms | None":
    from reid_app.storage.pseudonyms import Pseudonyms

    return Pseudonyms.load(key_file) if pseudonymise or key_file else None


@contextmanager
def binary_output(path: Path | None) -> Iterator[BinaryIO]:
    if path is None:
        yield sys.stdout.buffer
        return
    try:
        with replacing(path) as partial, partial.open("wb") as file:
            yield file
    except OSError as error:
        raise ReidError(f"{path}: cannot be written: {error.strerror}") from error
