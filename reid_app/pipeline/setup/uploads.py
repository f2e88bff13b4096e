"""Stores the files that people send through the dashboard."""

import os
import re
import shutil
from itertools import count
from pathlib import Path
from typing import BinaryIO

from reid_app.errors import InputError, ReidError
from reid_app.sources.footage import VIDEO_SUFFIXES
from reid_app.sources.logs.options import LOG_SUFFIXES
from reid_app.sources.video import probe
from reid_app.writing import make_folder, replacing

__all__ = ["LOG_SUFFIXES", "VIDEO_SUFFIXES", "keep_log", "keep_video"]

_PLAYLISTS = (b"#EXTM3U", b"ffconcat", b"<")  # these name other files, which FFmpeg would open


def keep_video(name: str, content: BinaryIO, folder: Path) -> Path:
    name, path = _base_name(name), _unused_path(name, folder)
    head = content.read(64).lstrip(b"\xef\xbb\xbf \t\r\n")
    if path.suffix not in VIDEO_SUFFIXES or head.startswith(_PLAYLISTS):
        raise InputError(f"{name}: not a video")
    make_folder(folder)
    with replacing(path) as partial:
        _copy(name, content, partial)
        try:
            probe(partial)
        except InputError as error:
            raise InputError(str(error).replace(str(partial), name)) from None
    return path


def keep_log(name: str, content: BinaryIO, folder: Path) -> Path:
    make_folder(folder)
    with replacing(path := _unused_path(name, folder)) as partial:
        _copy(_base_name(name), content, partial)
    return path


def _base_name(name: str) -> str:
    return Path(name.replace("\\", "/")).name


def _unused_path(name: str, folder: Path) -> Path:
    """Under a name that is safe on any system, and that no other file has."""
    given = Path(_base_name(name))
    stem, suffix = re.sub(r"[^\w-]", "_", given.stem)[:50], re.sub(r"[^\w.]", "", given.suffix)
    paths = (folder / f"{stem}{f'-{n}' if n > 1 else ''}{suffix.lower()}" for n in count(1))
    return next(path for path in paths if not os.path.lexists(path))


def _copy(name: str, content: BinaryIO, path: Path) -> None:
    content.seek(0)
    try:
        with path.open("wb") as file:
            shutil.copyfileobj(content, file)
    except OSError as error:
        raise ReidError(f"{name}: cannot be stored: {error.strerror}") from error
