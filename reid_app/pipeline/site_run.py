"""The main job: every camera, then matching."""

import hashlib
import logging
import os
import tempfile
import time
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from reid_app.config.secrets import expand
from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.clocks import start_times
from reid_app.pipeline.events import Event, Listener
from reid_app.pipeline.executors.children import available_cores
from reid_app.pipeline.executors.jobs import Job
from reid_app.pipeline.executors.supervisor import check_executor, supervise
from reid_app.pipeline.inputs import RecordedInput, open_inputs
from reid_app.pipeline.joining import join_sightings
from reid_app.pipeline.pushing import Destination, destinations, push_once
from reid_app.pipeline.recorded import RecordedJob
from reid_app.sources.downloads import download_if_file
from reid_app.storage.database import Database
from reid_app.storage.recordings import Analysis, find_recording
from reid_app.storage.retention import apply_retention
from reid_app.storage.site import save_site

log = logging.getLogger(__name__)


def run_site(
    site: Site,
    db: str | os.PathLike[str] | None,
    listener: Listener,
    *,
    executor: str = "local",
    metrics: str | None = None,
) -> Database:
    """Returns when every recording is read or, with live cameras, after Ctrl-C."""
    check_executor(executor)
    targets = destinations(site.push)
    with tempfile.TemporaryDirectory() as scratch:
        site = _with_files_downloaded(site, Path(scratch))
        urls = {n: expand(c.source) for n, c in site.cameras.items() if c.source and c.is_live}
        if metrics and not urls:
            raise InputError("--metrics is for sites with live cameras")
        inputs = open_inputs(site)
        database = Database(db or site.database)
        with database.writing() as connection:
            save_site(connection, site)
        jobs = _recorded_jobs(site, inputs, database)
        if urls:
            live = _live_jobs(site, urls, database)
            _run_live(site, database, [*live, *jobs], targets, listener, executor, metrics)
        else:
            supervise(jobs, executor, listener)
            join_sightings(site, database)
    push_once(database, targets)
    apply_retention(database, site.retention, time.time(), thorough=True)
    return database


def _run_live(
    site: Site,
    database: Database,
    jobs: Sequence[Job],
    targets: list[Destination],
    listener: Listener,
    executor: str,
    metrics: str | None,
) -> None:
    from reid_app.pipeline.live.session import LiveSession

    session = LiveSession(site, database, targets)

    def tell_both(event: Event) -> None:
        session.note(event)
        listener(event)

    serving = session.metrics.serving(metrics) if metrics else nullcontext()
    with serving, session.running(), suppress(KeyboardInterrupt):
        log.info("Watching; Ctrl-C stops")
        supervise(jobs, executor, tell_both)


def _with_files_downloaded(site: Site, scratch: Path) -> Site:
    cameras = dict(site.cameras)
    for name, camera in site.cameras.items():
        if camera.source and camera.is_live:
            path = download_if_file(camera.source, Path(tempfile.mkdtemp(dir=scratch)))
            cameras[name] = camera.model_copy(update={"source": str(path)}) if path else camera
    return site.model_copy(update={"cameras": cameras})


def _live_jobs(site: Site, urls: dict[str, str], database: Database) -> list[Job]:
    from reid_app.pipeline.live.job import LiveJob

    return [LiveJob(site, name, url, database.location) for name, url in urls.items()]


def _recorded_jobs(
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
