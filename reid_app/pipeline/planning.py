"""Decides what is left to read of each recorded input, given what the database holds."""

import hashlib
import logging
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime

from sqlalchemy import Connection

from reid_app.config.site import Site
from reid_app.pipeline.clocks import start_times
from reid_app.pipeline.executors.children import available_cores
from reid_app.pipeline.inputs import RecordedInput
from reid_app.pipeline.recognising import EarlierReading, earlier_reading, moved_readings
from reid_app.pipeline.recorded import MIN_PAUSE_SECONDS, RecordedJob
from reid_app.pipeline.superseding import remove_superseded
from reid_app.sources.footage import Footage
from reid_app.storage.database import Database
from reid_app.storage.known_tracks import last_trajectory
from reid_app.storage.recordings import (
    Analysis,
    PlaybackSettings,
    Recording,
    add_recording,
    find_recording,
    joined_spans,
    load_recordings,
    relabel,
    reopen,
    update_recording,
)

log = logging.getLogger(__name__)


def plan_jobs(
    site: Site, inputs: Mapping[str, RecordedInput], database: Database
) -> list[RecordedJob]:
    with database.reading() as connection:
        stored = [one for one in load_recordings(connection) if one.analysis.files]
    found = {name: earlier_reading(name, one, stored) for name, one in inputs.items()}
    earlier = {name: reading for name, reading in found.items() if reading}
    moved = moved_readings(site, inputs, stored)
    inputs = {
        n: one.with_cues(earlier[n].cues) if n in earlier else one for n, one in inputs.items()
    }
    former = {name: old.start for old, name in moved if old.analysis.files == inputs[name].marks}
    starts = start_times(site, inputs, former | {n: e.recording.start for n, e in earlier.items()})
    jobs = []
    with database.writing() as connection:
        kept = {reading.recording.id for reading in earlier.values()}
        remove_superseded(connection, inputs, starts, kept, moved)
        for name, one in inputs.items():
            analysis = _analysis(site, name, one, starts[name].time)
            job = RecordedJob(site, name, one, starts[name], analysis, database.location)
            if name not in earlier:
                add_recording(connection, analysis, job.start, _new_playback(job))
            elif not _has_more_to_read(connection, job, earlier[name]):
                log.info("%s is already in the database", name)
                continue
            jobs.append(job)
    threads = max(available_cores() // max(len(jobs), 1), 1)
    return [replace(job, threads=threads) for job in jobs]


def as_read(inputs: Mapping[str, RecordedInput], database: Database) -> dict[str, RecordedInput]:
    """The inputs, set to play with the frame numbers and seconds that their sightings have."""
    with database.reading() as connection:
        stored = {n: find_recording(connection, n, one.fingerprint) for n, one in inputs.items()}
    return {name: inputs[name].with_cues(old.playback.cues) for name, old in stored.items() if old}


def _has_more_to_read(connection: Connection, job: RecordedJob, earlier: EarlierReading) -> bool:
    """Bring the stored recording up to date with its input and its settings."""
    old, name = earlier.recording, job.camera
    is_alike = old.analysis.settings_digest == _settings_digest(job.site, name, old.start.time)
    is_misplaced = not _is_placed_as_now(connection, old, job.input)
    is_done = is_alike and old.finished and earlier.is_unchanged
    analysis = replace(job.analysis, source=old.analysis.source) if is_done else job.analysis
    if is_done and is_misplaced:
        log.warning(
            "%s: its clips were read without the pauses between them, so its times are wrong. "
            "To read it again, run `reid recordings remove %d` first",
            *(name, old.id),
        )
    relabel(connection, old, analysis, job.start)
    if shift := (job.start.time - old.start.time).total_seconds():
        log.info("%s: its start has changed, so its sightings moved by %+.3f s", name, shift)
    playback = _new_playback(job)._replace(cues=earlier.cues)
    if is_done:
        values: dict[str, object] = {"playback": playback._replace(key=old.playback.key).packed()}
        if not old.filmed and not is_misplaced:
            values["filmed"] = joined_spans(job.input.spans, MIN_PAUSE_SECONDS)
        update_recording(connection, old.id, **values)
        return False
    if is_alike and earlier.only_grew and not is_misplaced:
        reopen(connection, old.id, playback._replace(key=old.playback.key), anew=False)
        if not old.filmed and old.seconds_done:
            filmed = joined_spans(job.input.spans, MIN_PAUSE_SECONDS)
            update_recording(connection, old.id, filmed=filmed)
    else:
        first = [cue._replace(thinned_packets=None) for cue in earlier.cues[:1]]
        reopen(connection, old.id, playback._replace(cues=tuple(first)), anew=True)
    return True


def _is_placed_as_now(connection: Connection, old: Recording, one: RecordedInput) -> bool:
    """Release 1.0 knew fewer clues to a clip's time, and may have left the pauses out."""
    if old.playback.cues or not isinstance(one.content, Footage) or one.content.cues:
        return True
    path = last_trajectory(connection, old.id)
    return path is None or one.content.shows(int(path.frames[0]), float(path.seconds[0]))


def _new_playback(job: RecordedJob) -> PlaybackSettings:
    camera = job.site.cameras[job.camera]
    return PlaybackSettings(job.analysis.key, camera.rotate, camera.fps)


def _analysis(site: Site, name: str, one: RecordedInput, start: datetime) -> Analysis:
    source = site.cameras[name].source or str(site.cameras[name].detections)
    return Analysis(name, source, one.fingerprint, _settings_digest(site, name, start), one.marks)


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
