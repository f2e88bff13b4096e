"""Tells which of a folder's photos are new and fully written."""

import logging
import time
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.plates.formats import Formats
from reid_app.sources.named_times import writes_month_first
from reid_app.sources.photos import Photo
from reid_app.sources.stills.folder import PhotoFile, Still, StillsFolder, key_of, list_photos
from reid_app.sources.stills.names import NamedPlates
from reid_app.storage.captures import known_keys
from reid_app.storage.database import Database

log = logging.getLogger(__name__)

_STALLED_SECONDS = 60.0  # an upload that has not grown for this long has failed
_CONTEXT_NAMES = 100  # of photos that were read before


def stills_folder(site: Site, name: str) -> StillsFolder:
    camera, formats = site.cameras[name], Formats(site.plates.region, site.plates.patterns)
    is_plate = formats.knows if site.plates.region == "any" else formats.expects
    plates = NamedPlates(is_plate, site.cameras) if site.plates.enabled else None
    return StillsFolder(site.zone_info, writes_month_first(site), plates, camera.rotate)


class Arrivals:
    """With `waits`, a file must be the same in two listings, and one that is cut short may grow."""

    def __init__(self, site: Site, camera: str, database: Database, *, waits: bool) -> None:
        self._camera, self._database, self._waits = camera, database, waits
        self._path = Path(site.cameras[camera].stills or "")
        self.folder = stills_folder(site, camera)
        self.listed: set[PhotoFile] = set()
        self._taken: set[PhotoFile] = set()
        self._unreadable: dict[PhotoFile, tuple[float, InputError]] = {}  # since when, and why

    def take(self) -> list[Still]:
        """Those that no call and no run has taken before, oldest first."""
        former, self.listed = self.listed, set(list_photos(self._path))
        self._taken &= self.listed
        self._report_stalled()
        ready = sorted((self.listed & former if self._waits else self.listed) - self._taken)
        if not ready:
            return []
        keys = self._keys(ready)
        with self._database.reading() as connection:
            known = known_keys(connection, self._camera, keys)
        new = {file: key for key, file in keys.items() if key not in known}
        self._taken.update(ready)
        others = islice((file for file in self._taken if file not in new), _CONTEXT_NAMES)
        return self.folder.stills(new, list(others)) if new else []

    def open(self, still: Still) -> Photo | None:
        try:
            return self.folder.open(still)
        except InputError as error:
            self._skip(still.file, error)
            return None

    def _keys(self, files: Sequence[PhotoFile]) -> dict[str, PhotoFile]:
        """Of several copies of one photo, one."""
        keys = {}
        for file in files:
            try:
                keys[key_of(file)] = file
            except FileNotFoundError:
                continue
            except OSError as error:
                self._skip(file, InputError(f"{file.path}: {error.strerror}"))
        return keys

    def _skip(self, file: PhotoFile, error: InputError) -> None:
        if self._waits:
            self._unreadable[file] = time.monotonic(), error
        else:
            log.warning("%s; skipped", error)

    def _report_stalled(self) -> None:
        for file, (since, error) in list(self._unreadable.items()):
            if file not in self.listed:
                del self._unreadable[file]
            elif time.monotonic() > since + _STALLED_SECONDS:
                log.warning("%s; skipped", error)
                del self._unreadable[file]
