"""Decides what is left to read of each recorded input, given what the database holds."""

import hashlib
import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.clocks import start_times
from reid_app.pipeline.executors.children import available_cores
from reid_app.pipeline.inputs import RecordedInput
from reid_app.pipeline.recorded import RecordedJob
from reid_app.sources.footage import Footage, fingerprint
from reid_app.storage.database import Database
from reid_app.storage.recordings import Analysis, FileMark, Recording, recordings_of, reopen

log = logging.getLogger(__name__)


def plan_jobs(
    site: Site, inputs: Mapping[str, RecordedInput], database: Database
) -> list[RecordedJob]:
    marks = {name: _marks(one) for name, one in inputs.items()}
    with database.reading() as connection:
        found = {
            name: _earlier_reading(one, marks[name], recordings_of(connection, name))
            for name, one in inputs.items()
        }
    earlier = {name: recording for name, recording in found.items() if recording}
    starts = start_times(site, inputs, {name: one.start for name, one in earlier.items()})
    jobs = []
    for name, one in inputs.items():
        source = site.cameras[name].source or str(site.cameras[name].detections)
        digest = _settings_digest(site, name, starts[name])
        analysis = Analysis(name, source, one.fingerprint, digest, marks[name])
        if name in earlier and earlier[name].has_finished(analysis):
            log.info("%s is already in the database", name)
            continue
        if name in earlier:
            resumes = _only_grew(earlier[name].files, _marked_files(one))
            with database.writing() as connection:
                reopen(connection, earlier[name].id, analysis, from_the_start=not resumes)
        jobs.append(RecordedJob(site, name, one, starts[name], analysis, database.location))
    threads = max(available_cores() // max(len(jobs), 1), 1)
    return [replace(job, threads=threads) for job in jobs]


def _earlier_reading(
    one: RecordedInput, marks: Sequence[FileMark], stored: Sequence[Recording]
) -> Recording | None:
    """The recording that began with the same file, which may have grown since."""
    files = _marked_files(one)
    same = next((old for old in stored if old.fingerprint == one.fingerprint), None)
    if same is None and not _is_frames(one):
        same = next((old for old in stored if _only_grew(old.files[:1], files)), None)
    if isinstance(one.content, Footage) and one.content.videos:
        elsewhere = {mark: old for old in stored if old is not same for mark in old.files}
        for path, mark in zip(files, marks, strict=True):
            if mark in elsewhere:
                raise InputError(
                    f"{path}: this camera's results already hold it, as part of "
                    f"{elsewhere[mark].source}; give only new clips, or another --db"
                )
    return same


def _only_grew(old: Sequence[FileMark], files: Sequence[Path]) -> bool:
    """Whether the files begin with the old ones, the last of which may be longer now."""
    if not 0 < len(old) <= len(files):
        return False
    sizes = [path.stat().st_size for path in files[: len(old)]]
    if sizes[:-1] != [mark.size for mark in old[:-1]] or sizes[-1] < old[-1].size:
        return False
    pairs = zip(old, files, strict=False)
    return all(fingerprint([path], mark.size) == mark.digest for mark, path in pairs)


def _marks(one: RecordedInput) -> tuple[FileMark, ...]:
    return tuple(FileMark(path.stat().st_size, fingerprint([path])) for path in _marked_files(one))


def _marked_files(one: RecordedInput) -> Sequence[Path]:
    """Of a folder of frames only the last: it changes when the folder grows."""
    return one.files[-1:] if _is_frames(one) else one.files


def _is_frames(one: RecordedInput) -> bool:
    return isinstance(one.content, Footage) and not one.content.videos


def _settings_digest(site: Site, name: str, start: datetime) -> str:
    """Of what changes a camera's sightings, and nothing else."""
    shared = {"preset", "plates", "models", "tracking"}
    incidental = {"source", "detections", "start", "view", "clock_offset_seconds"}
    settings = (
        site.model_dump_json(include=shared, exclude_defaults=True),
        site.cameras[name].model_dump_json(exclude=incidental, exclude_defaults=True),
        start.timestamp(),
    )
    return hashlib.sha256(repr(settings).encode()).hexdigest()
