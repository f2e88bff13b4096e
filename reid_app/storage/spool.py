"""Live sightings that wait on disk while the database is away.

Each is two .npz files of plain arrays and JSON, which only their owner can read: its record, and
its pictures and embedding. Their names give the time, so that retention opens neither.
"""

import hashlib
import io
import json
import logging
import os
import zipfile
import zlib
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import fields, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from platformdirs import user_state_path

from reid_app.records import Appearance, Sighting
from reid_app.storage.codecs import pack_plate, pack_trajectory, unpack_plate, unpack_trajectory
from reid_app.storage.database import parse_location
from reid_app.storage.recordings import Analysis
from reid_app.writing import make_folder, replacing

log = logging.getLogger(__name__)

FOLDER_VARIABLE = "REID_SPOOL"
_VERSION = 1
_RECORD, _PICTURES = ".record.npz", ".pictures.npz"
_JPEGS = ("picture", "plate_picture")
_PACKED = ("plate", "appearance", "trajectory", *_JPEGS)
_DAMAGE = (ValueError, LookupError, TypeError, EOFError, zipfile.BadZipFile, zlib.error)


class Held(NamedTuple):
    """A sighting, with what it takes to store it under its recording in a later run."""

    sighting: Sighting
    analysis: Analysis
    start_time: float  # of the recording
    time: float  # as it will be stored, with the clock offset


class Spool:
    """One database's. A key names a sighting in it."""

    def __init__(self, location: str) -> None:
        url, chosen = parse_location(location), os.environ.get(FOLDER_VARIABLE)
        if url.get_backend_name() == "sqlite" and not chosen:
            self.folder = Path(f"{url.database}-spool")
        else:
            home = Path(chosen or user_state_path("reid-app", appauthor=False) / "spool")
            self.folder = home / _digest(f"{url.host}:{url.port}/{url.database}")

    def put(self, held: Held) -> str:
        """Raises `InputError` or `OSError` if the disk will not take it."""
        sighting = held.sighting
        key = f"{_digest(sighting.camera)}_{round(held.time * 1000)}_{_digest(sighting.ref)}"
        make_folder(self.folder)
        self._write(key + _PICTURES, _pictures_of(sighting))
        self._write(key + _RECORD, _record_of(held))  # last: it makes the sighting count as held
        return key

    def times(self, camera: str | None = None) -> dict[str, float]:
        """Of all that is held, by key."""
        prefix = "" if camera is None else _digest(camera)
        keys = (path.name.removesuffix(_RECORD) for path in self.folder.glob(f"{prefix}*{_RECORD}"))
        return {key: _time_in(key) for key in keys}

    def read(self, key: str) -> Held | None:
        """None if it has been removed, or is damaged."""
        try:
            record = self._read(key + _RECORD)
            return _held(record, self._read(key + _PICTURES), _time_in(key)) if record else None
        except _DAMAGE:
            log.warning("%s is damaged, so its sighting is lost", self.folder / (key + _RECORD))
            return None

    def remove(self, key: str) -> None:
        for suffix in (_PICTURES, _RECORD):
            (self.folder / (key + suffix)).unlink(missing_ok=True)

    def tidy(self) -> None:
        """Remove the folder, if it is empty."""
        with suppress(OSError):
            self.folder.rmdir()

    def expire(self, records_before: float, pictures_before: float) -> int:
        """Returns how many records were removed."""
        removed = 0
        for path in list(self.folder.glob("*.npz")):
            is_record = path.name.endswith(_RECORD)
            cutoff = records_before if is_record else max(records_before, pictures_before)
            with suppress(FileNotFoundError):  # its camera has just stored it
                if _is_older(path, cutoff):
                    path.unlink()
                    removed += is_record
        return removed

    def erase(self, plates: Collection[str], *, dry_run: bool = False) -> int:
        """Remove and count the sightings of these plates. Others lose them as alternative reads."""
        removed = 0
        for key in self.times():
            if (held := self.read(key)) is None or (plate := held.sighting.plate) is None:
                continue
            others = tuple(read for read in plate.runners_up if read[0] not in plates)
            removed += plate.text in plates
            if not dry_run and plate.text in plates:
                self.remove(key)
            elif not dry_run and others != plate.runners_up:
                mended = replace(held.sighting, plate=replace(plate, runners_up=others))
                self._write(key + _RECORD, _record_of(held._replace(sighting=mended)))
        return removed

    def _write(self, name: str, arrays: Mapping[str, Any]) -> None:
        with replacing(self.folder / name) as partial, partial.open("wb") as file:
            np.savez(file, allow_pickle=False, **arrays)
            file.flush()
            os.fsync(file.fileno())  # a power cut may be what took the database away

    def _read(self, name: str) -> dict[str, Any]:
        try:
            content = (self.folder / name).read_bytes()
        except FileNotFoundError:
            return {}
        with np.load(io.BytesIO(content), allow_pickle=False) as arrays:
            return dict(arrays)


def _record_of(held: Held) -> dict[str, Any]:
    sighting, analysis = held.sighting, held.analysis
    names = (field.name for field in fields(sighting) if field.name not in _PACKED)
    facts = {
        "version": _VERSION,
        "recording": [analysis.source, analysis.fingerprint, analysis.settings_digest],
        "start_time": held.start_time,
        "sighting": {name: getattr(sighting, name) for name in names},
        "plate": list(pack_plate(sighting.plate).values()),
    }
    arrays = {"facts": _as_array(json.dumps(facts, default=np.generic.item).encode())}
    if sighting.trajectory is not None:
        arrays["trajectory"] = _as_array(pack_trajectory(sighting.trajectory))
    return arrays


def _pictures_of(sighting: Sighting) -> dict[str, Any]:
    arrays = {name: _as_array(jpeg) for name in _JPEGS if (jpeg := getattr(sighting, name))}
    if appearance := sighting.appearance:
        names = np.array([appearance.model, appearance.colour or ""])
        arrays |= {"embedding": appearance.vector, "model_and_colour": names}
    return arrays


def _held(record: Mapping[str, Any], pictures: Mapping[str, Any], time: float) -> Held:
    facts = json.loads(record["facts"].tobytes())
    packed = {name: pictures[name].tobytes() for name in _JPEGS if name in pictures}
    if "trajectory" in record:
        packed["trajectory"] = unpack_trajectory(record["trajectory"].tobytes())
    if "embedding" in pictures:
        model, colour = pictures["model_and_colour"].tolist()
        packed["appearance"] = Appearance(model, pictures["embedding"], colour or None)
    sighting = Sighting(**facts["sighting"], **packed, plate=unpack_plate(*facts["plate"]))
    return Held(sighting, Analysis(sighting.camera, *facts["recording"]), facts["start_time"], time)


def _as_array(content: bytes) -> Any:
    return np.frombuffer(content, np.uint8)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _time_in(name: str) -> float:
    return int(name.split("_")[1]) / 1000


def _is_older(path: Path, cutoff: float) -> bool:
    is_partial = path.name.startswith(".")  # being written, or left by a crash
    return (path.stat().st_mtime if is_partial else _time_in(path.name)) < cutoff
