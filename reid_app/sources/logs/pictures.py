"""Finds the pictures that a log names."""

from pathlib import Path, PureWindowsPath

from reid_app.errors import InputError
from reid_app.sources.logs.reader import Passage


def find_picture(passage: Passage, folder: Path) -> Path:
    """The file that the row names, relative to the log's folder."""
    written = PureWindowsPath(passage.image or "")  # which takes either separator
    candidates = [folder / written.as_posix()]
    if written.anchor:  # a path on the computer that made the export, whose folder came along
        candidates += [folder.joinpath(*written.parts[at:]) for at in range(1, len(written.parts))]
    for candidate in candidates:
        if _is_file(candidate):
            return candidate
    raise InputError(
        f"{passage.origin}, line {passage.line}: no such picture: {str(candidates[0])!r}; "
        "to import without pictures, use --column image="
    )


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name that is too long, or a folder that may not be entered
        return False
