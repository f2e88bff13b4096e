"""Names a file in the URIs that SQLite accepts."""

import os
from pathlib import PurePath
from urllib.parse import quote


def file_uri(path: PurePath) -> str:
    """A Windows share's server goes in the path, as SQLite refuses the host of `Path.as_uri`."""
    plain = path.as_posix()
    if plain.startswith("//?/"):  # Windows' prefix for long paths
        plain = plain.replace("//?/UNC/", "//", 1).removeprefix("//?/")
    quoted = quote(os.fsencode(plain), safe="/:")
    return f"file://{'' if quoted.startswith('/') else '/'}{quoted}"
