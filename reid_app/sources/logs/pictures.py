"""Finds the pictures that a log names."""

from pathlib import Path, PureWindowsPath


def find_picture(name: str, folder: Path) -> Path | None:
    """The file that a row names, relative to the log's folder."""
    written = PureWindowsPath(name)  # which takes either separator
    candidates = [folder / written.as_posix()]
    if written.anchor:  # a path on the computer that made the export, whose folder came along
        candidates += [folder.joinpath(*written.parts[at:]) for at in range(1, len(written.parts))]
    return next(filter(_is_file, candidates), None)


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name that is too long, or a folder that may not be entered
        return False
