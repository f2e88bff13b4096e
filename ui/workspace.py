"""What the dashboard was given: a database, a site file, and the folders that it may read."""

import os
import threading
from collections.abc import Collection, Iterator, Sequence
from copy import deepcopy
from itertools import islice
from pathlib import Path
from typing import BinaryIO, ClassVar, Self

from reid_app.config.editing import Content
from reid_app.config.loading import load_site
from reid_app.config.site import Site
from reid_app.config.writing import as_written, read_content
from reid_app.errors import InputError
from reid_app.pipeline.setup.uploads import VIDEO_SUFFIXES, keep_video
from reid_app.review.study import Study
from reid_app.storage.database import DEFAULT_DATABASE, Database

_DEFAULT_SITE_FILE = "site.toml"
_UPLOADS = "uploads"
_MAX_DEPTH, _MAX_FOLDERS, _MAX_FILES = 3, 300, 1000  # a home folder must not take long to list
_LISTED_LOGS = (".csv", ".tsv", ".xlsx")  # not .txt, which the file of logins may be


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

    def content(self, study: Study | None) -> Content | None:
        """The site file's; with no file, the site that the database was last matched as."""
        if self.site_file.exists():
            return read_content(self.site_file)
        return self.naming_database(deepcopy(study.site)) if study and study.site else None

    def naming_database(self, content: Content) -> Content:
        if "://" in self.location:  # a server's URL may hold a password, which is not written down
            return content
        return {"database": as_written(self.location, self.site_file), **content}

    def videos(self) -> list[Path]:
        return self._files(VIDEO_SUFFIXES)

    def logs(self) -> list[Path]:
        return self._files(_LISTED_LOGS)

    def keep_upload(self, name: str, content: BinaryIO) -> Path:
        """A video goes beside the site file."""
        return keep_video(name, content, self.site_file.parent / _UPLOADS)

    def _files(self, suffixes: Collection[str]) -> list[Path]:
        found = (path for folder in self.folders for path in _files_under(folder, suffixes))
        return sorted(set(islice(filter(self.may_read, found), _MAX_FILES)))


def _database_of(site_file: Path | None) -> str | None:
    """The named site's; with none named, site.toml's unless `reid run` left a reid.db here."""
    if site_file is None and Path(DEFAULT_DATABASE).exists():
        return None
    path = site_file or Path(_DEFAULT_SITE_FILE)
    return load_site(path).database if path.exists() else None


def _sqlite_file(location: str) -> Path | None:
    path = location.removeprefix("sqlite:///")
    return None if "://" in path else Path(path).expanduser().resolve()


def _files_under(root: Path, suffixes: Collection[str]) -> Iterator[Path]:
    for folder, inner, names in islice(os.walk(root), _MAX_FOLDERS):
        is_deep = len(Path(folder).relative_to(root).parts) >= _MAX_DEPTH
        inner[:] = [] if is_deep else sorted(name for name in inner if not name.startswith("."))
        for name in names:
            if Path(name).suffix.lower() in suffixes and not name.startswith("."):
                yield Path(folder, name)
