"""Keyed stand-ins for plates: the same under one key, and of no use without it."""

import hmac
import os
from base64 import b32encode
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, Self

from reid_app.errors import InputError
from reid_app.textfiles import read_text

KEY_VARIABLE = "REID_PSEUDONYM_KEY"
_MIN_KEY_LENGTH = 16  # whoever guesses the key can try every plate in minutes
_DIGEST_BYTES = 10  # two of a billion plates then share a pseudonym one time in a million
# A log's ref is free text, and often holds the plate.
_PREFIXES = {"plate": "P", "ref": "R", "from_ref": "R", "to_ref": "R"}


class Pseudonyms:
    """HMAC-SHA-256 of a plate or a ref. People keep the results, so they may never change."""

    def __init__(self, key: str, origin: str = "the key") -> None:
        if len(key.strip()) < _MIN_KEY_LENGTH:
            raise InputError(
                f"{origin}: a key needs at least {_MIN_KEY_LENGTH} characters; "
                "`openssl rand -hex 32` makes one"
            )
        self._key = key.strip().encode(errors="surrogateescape")

    @classmethod
    def load(cls, key_file: Path | None = None) -> Self:
        """With the key in the file, or else in the environment."""
        if key_file is not None:
            return cls(read_text(key_file), str(key_file))
        if KEY_VARIABLE not in os.environ:
            raise InputError(f"pseudonyms need a key: set {KEY_VARIABLE} or give --key-file")
        return cls(os.environ[KEY_VARIABLE], KEY_VARIABLE)

    def of(self, text: str, column: str = "plate") -> str:
        prefix = _PREFIXES[column]
        digest = hmac.digest(self._key, f"{prefix}:{text}".encode(), "sha256")
        return f"{prefix}-{b32encode(digest[:_DIGEST_BYTES]).decode()}"

    def disguise(
        self, columns: Sequence[str], rows: Iterable[Sequence[Any]]
    ) -> Iterator[Sequence[Any]]:
        """The rows of an export or a named report, whose columns are known."""
        personal = [(place, name) for place, name in enumerate(columns) if name in _PREFIXES]
        for row in map(list, rows):
            for place, name in personal:
                row[place] = row[place] and self.of(row[place], name)
            yield row
