"""Lists a camera's photos as they arrive, times them, and opens them."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, tzinfo
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from reid_app.errors import InputError
from reid_app.records import Plate
from reid_app.sources.footage import is_video
from reid_app.sources.named_times import NamedTime, time_in_path, times_in_paths
from reid_app.sources.photos import MAX_PIXELS, Photo, StatedPlate, decode_photo
from reid_app.sources.stills.metadata import exif_time, is_whole, plates_in_comment
from reid_app.sources.stills.names import NamedPlates
from reid_app.textfiles import read_bytes

TimeSource: TypeAlias = Literal["name", "tag", "file_time"]  # a tag is EXIF

_MAX_FILE_BYTES = 64 << 20
_HEADER_BYTES = 256 << 10  # EXIF takes 64 kB at most, and comes early
_KEYED_BYTES = 4096
_SKIPPED_FOLDERS = (".", "@", "$")  # hidden, a NAS's thumbnails, and the recycle bin


class PhotoFile(NamedTuple):
    """A file in one state: it is another once it has been written to."""

    path: str
    size: int
    modified_ns: int


@dataclass(frozen=True, slots=True)
class Still:
    file: PhotoFile
    key: str
    time: float
    time_source: TimeSource
    named_plate: str | None


def check_folder(folder: Path) -> None:
    try:
        os.scandir(folder).close()
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from error


def list_photos(folder: Path) -> list[PhotoFile]:
    """Of the folder and all below it. A file or subfolder may be deleted meanwhile."""
    check_folder(folder)
    return list(_walk(str(folder)))


def key_of(file: PhotoFile) -> str:
    """From its content and the time in its name, so that a copied or moved photo is known."""
    path = Path(file.path)
    named = time_in_path(path, UTC)
    label = f"{named.time.isoformat() if named else path.name}/{file.size}"
    with path.open("rb") as opened:
        opened.seek(max(file.size - _KEYED_BYTES, 0))
        content = opened.read(_KEYED_BYTES)
    return hashlib.sha256(os.fsencode(label) + content).hexdigest()[:24]


class StillsFolder:
    def __init__(
        self, zone: tzinfo, month_first: bool, plates: NamedPlates | None, rotate: int
    ) -> None:
        self._zone, self._month_first = zone, month_first
        self._plates, self._rotate = plates, rotate

    def stills(self, keys: dict[PhotoFile, str], others: Sequence[PhotoFile] = ()) -> list[Still]:
        """The files, oldest first. The names of `others` help to read theirs."""
        paths = [Path(file.path) for file in (*keys, *others)]
        named = times_in_paths(paths, self._zone, self._month_first)
        if self._plates:
            self._plates.learn((one.time.timestamp(), one.rest) for one in named if one)
        stills = []
        for (file, key), path, name in zip(keys.items(), paths, named, strict=False):
            rest = name.rest if name else path.stem
            plate = self._plates.plate_in(path.stem, rest) if self._plates else None
            with suppress(OSError):
                stills.append(Still(file, key, *self._time(file, name), plate))
        return sorted(stills, key=lambda still: (still.time, still.file.path))

    def open(self, still: Still) -> Photo | None:
        """None if the file has changed or gone since it was listed."""
        path = Path(still.file.path)
        if still.file.size > _MAX_FILE_BYTES:
            raise InputError(f"{path}: a photo may have {_MAX_FILE_BYTES >> 20} MB at most")
        try:
            data = read_bytes(path)
        except InputError:
            if path.exists():
                raise
            return None
        if len(data) != still.file.size:
            return None
        if not is_whole(data):
            raise InputError(f"{path}: the photo stops short of its end")
        if (image := decode_photo(data)) is None:
            raise InputError(
                f"{path}: not a picture that can be read, of up to {MAX_PIXELS // 10**6} megapixels"
            )
        stated = plates_in_comment(data) if self._plates else ()
        if not stated and still.named_plate:
            stated = (StatedPlate(Plate(still.named_plate)),)
        return Photo(still.time, image, stated, still.key).turned(self._rotate)

    def _time(self, file: PhotoFile, named: NamedTime | None) -> tuple[float, TimeSource]:
        if named and named.has_seconds:
            return named.time.timestamp(), "name"
        with Path(file.path).open("rb") as opened:
            tagged = exif_time(opened.read(_HEADER_BYTES))
        if tagged:
            return tagged.replace(tzinfo=tagged.tzinfo or self._zone).timestamp(), "tag"
        modified = round(file.modified_ns / 1e9, 3)
        if named and not 0 <= modified - named.time.timestamp() < 60:  # it names only the minute
            return named.time.timestamp(), "name"
        return modified, "file_time"


def _walk(folder: str) -> Iterator[PhotoFile]:
    entries: list[os.DirEntry[str]] = []
    with suppress(OSError), os.scandir(folder) as listing:
        entries = list(listing)
    for entry in entries:
        with suppress(OSError):
            if entry.is_dir(follow_symlinks=False):
                if not entry.name.startswith(_SKIPPED_FOLDERS):
                    yield from _walk(entry.path)
            elif _is_photo_name(entry.name) and entry.is_file():
                status = entry.stat()
                yield PhotoFile(entry.path, status.st_size, status.st_mtime_ns)


def _is_photo_name(name: str) -> bool:
    return not name.startswith(".") and not is_video(Path(name))
