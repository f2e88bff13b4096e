"""What the dashboard was given: a database, a site file, and the folders that it may read."""

import os
import re
import shutil
import threading
from collections.abc import Iterator, Sequence
from itertools import count, islice
from pathlib import Path
from typing import BinaryIO, ClassVar, Self

from reid_app.config.loading import load_site
from reid_app.config.site import Site
from reid_app.errors import InputError, ReidError
from reid_app.sources.footage import VIDEO_SUFFIXES
from reid_app.sources.video import probe
from reid_app.storage.database import DEFAULT_DATABASE, Database
from reid_app.writing import make_folder, replacing

_DEFAULT_SITE_FILE = "site.toml"
_UPLOADS = "uploads"
_MAX_DEPTH, _MAX_FOLDERS, _MAX_VIDEOS = 3, 300, 1000  # a home folder must not take long to list
_PLAYLISTS = (b"#EXTM3U", b"ffconcat", b"<")  # these name other files, which FFmpeg would open


class Workspace:
    current: ClassVar["Workspace | None"] = None  # of this process's server

    def __init__(self, location: str, site_file: Path, folders: Sequence[Path]) -> None:
        self.location = location  # of the database; it may hold a password
        self.site_file = site_file.resolve()
        self.folders = tuple(dict.fromkeys(folder.resolve() for folder in folders))
        self._database: Database | None = None
        self._opening = threading.Lock()

    @classmethod
    def from_options(cls, site_file: Path | None, db: str | None, folders: Sequence[Path]) -> Self:
        if site_file and site_file.suffix.lower() != ".toml":
            raise InputError(f"{site_file}: a site file ends in .toml; name a database with --db")
        for folder in folders:
            if not folder.is_dir():
                raise InputError(f"{folder}: no such folder")
        location = db or _database_of(site_file) or DEFAULT_DATABASE
        file = _sqlite_file(location)
        homes = [Path.cwd(), *([file.parent] if file else [])]
        usual = [home / _DEFAULT_SITE_FILE for home in reversed(homes)]
        site_file = site_file or next(filter(Path.exists, usual), usual[-1])
        if not site_file.parent.is_dir():
            raise InputError(f"{site_file.parent}: no such folder")
        given = [*folders, site_file.parent / _UPLOADS] if folders else [site_file.parent, *homes]
        workspace = cls(str(file or location), site_file, given)
        workspace.database()  # a bad one is reported in the terminal, at once
        return workspace

    def database(self) -> Database | None:
        """None until there is one: looking at the page makes no file."""
        with self._opening:
            file = _sqlite_file(self.location)
            if self._database is None and (file is None or file.exists()):
                self._database = Database(self.location, create=False)
            return self._database

    def site(self) -> Site | None:
        """None while there is no valid site file."""
        try:
            return load_site(self.site_file)
        except InputError:
            return None

    def may_read(self, path: Path) -> bool:
        """Links are followed first, so none leads out of the folders."""
        return any(map(Path(os.path.realpath(path)).is_relative_to, self.folders))

    def videos(self) -> list[Path]:
        found = (path for folder in self.folders for path in _videos_under(folder))
        return sorted(set(islice(filter(self.may_read, found), _MAX_VIDEOS)))

    def keep_upload(self, name: str, content: BinaryIO) -> Path:
        """Store a video beside the site file, under a safe name that no other file has."""
        given = Path(name.replace("\\", "/"))
        stem, suffix = re.sub(r"[^\w-]", "_", given.stem)[:50], given.suffix.lower()
        head = content.read(64).lstrip(b"\xef\xbb\xbf \t\r\n")
        if suffix not in VIDEO_SUFFIXES or head.startswith(_PLAYLISTS):
            raise InputError(f"{given.name}: not a video")
        folder = self.site_file.parent / _UPLOADS
        make_folder(folder)
        paths = (folder / f"{stem}{f'-{n}' if n > 1 else ''}{suffix}" for n in count(1))
        path = next(path for path in paths if not os.path.lexists(path))
        content.seek(0)
        with replacing(path) as partial:
            try:
                with partial.open("wb") as file:
                    shutil.copyfileobj(content, file)
                probe(partial)
            except OSError as error:
                raise ReidError(f"{given.name}: cannot be stored: {error.strerror}") from error
            except InputError as error:
                raise InputError(str(error).replace(str(partial), given.name)) from None
        return path


def _database_of(site_file: Path | None) -> str | None:
    """The named site's; with none named, site.toml's unless `reid run` left a reid.db here."""
    if site_file is None and Path(DEFAULT_DATABASE).exists():
        return None
    path = site_file or Path(_DEFAULT_SITE_FILE)
    return load_site(path).database if path.exists() else None


def _sqlite_file(location: str) -> Path | None:
    path = location.removeprefix("sqlite:///")
    return None if "://" in path else Path(path).expanduser().resolve()


def _videos_under(root: Path) -> Iterator[Path]:
    for folder, inner, names in islice(os.walk(root), _MAX_FOLDERS):
        is_deep = len(Path(folder).relative_to(root).parts) >= _MAX_DEPTH
        inner[:] = [] if is_deep else sorted(name for name in inner if not name.startswith("."))
        for name in names:
            if Path(name).suffix.lower() in VIDEO_SUFFIXES and not name.startswith("."):
                yield Path(folder, name)
