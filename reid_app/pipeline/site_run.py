"""The main job: every camera, then matching."""

import hashlib
import logging
import os
from dataclasses import replace
from datetime import datetime

from reid_app.config.site import Site
from reid_app.pipeline.clocks import start_times
from reid_app.pipeline.events import Listener
from reid_app.pipeline.executors import available_cores, run_in_processes
from reid_app.pipeline.inputs import RecordedInput, open_inputs
from reid_app.pipeline.matching import match_site
from reid_app.pipeline.recorded import RecordedJob
from reid_app.storage.database import Database
from reid_app.storage.recordings import Analysis, find_recording
from reid_app.storage.site import save_site

log = logging.getLogger(__name__)


def run_site(site: Site, db: str | os.PathLike[str] | None, listener: Listener) -> Database:
    inputs = open_inputs(site)
    database = Database(db or site.database)
    with database.writing() as connection:
        save_site(connection, site)
    run_in_processes(_plan_jobs(site, inputs, database), listener)
    match_site(site, database)
    return database


def _plan_jobs(
    site: Site, inputs: dict[str, RecordedInput], database: Database
) -> list[RecordedJob]:
    with database.reading() as connection:
        earlier = {
            name: recording
            for name, one in inputs.items()
            if (recording := find_recording(connection, name, one.fingerprint))
        }
    starts = start_times(site, inputs, {name: one.start for name, one in earlier.items()})
    jobs = []
    for name, one in inputs.items():
        analysis = _analysis(site, name, one, starts[name])
        if name in earlier and earlier[name].has_finished(analysis):
            log.info("%s is already in the database", name)
        else:
            jobs.append(RecordedJob(site, name, one, starts[name], analysis, database.location))
    threads = max(available_cores() // max(len(jobs), 1), 1)
    return [replace(job, threads=threads) for job in jobs]


def _analysis(site: Site, name: str, one: RecordedInput, start: datetime) -> Analysis:
    """Only what changes a camera's sightings counts as its settings."""
    camera = site.cameras[name]
    settings = (
        site.model_dump_json(
            include={"preset", "plates", "models", "tracking"}, exclude_defaults=True
        ),
        camera.model_dump_json(
            exclude={"source", "detections", "start", "view"}, exclude_defaults=True
        ),
        start.timestamp(),
    )
    return Analysis(
        camera=name,
        source=camera.source or str(camera.detections),
        fingerprint=one.fingerprint,
        settings_digest=hashlib.sha256(repr(settings).encode()).hexdigest(),
        size_bytes=sum(path.stat().st_size for path in one.files),
    )
