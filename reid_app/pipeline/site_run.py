"""The main job: every camera, then matching."""

import logging
import os
import tempfile
import time
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from pathlib import Path

from reid_app.config.secrets import expand
from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.annotate import annotate_site
from reid_app.pipeline.captures.planning import plan_captures
from reid_app.pipeline.executors.jobs import Job
from reid_app.pipeline.executors.supervisor import check_executor, supervise
from reid_app.pipeline.inputs import open_inputs
from reid_app.pipeline.joining.site import join_sightings
from reid_app.pipeline.notices import tell_of_osnet
from reid_app.pipeline.planning import as_read, plan_jobs
from reid_app.pipeline.progress import Event, Listener
from reid_app.pipeline.pushing import Destination, destinations, push_once
from reid_app.sources.downloads import download_if_file
from reid_app.storage.database import Database
from reid_app.storage.retention import apply_retention
from reid_app.storage.site import save_site
from reid_app.vision.embedders import is_embedder_name

log = logging.getLogger(__name__)


def run_site(
    site: Site,
    db: str | os.PathLike[str] | None,
    listener: Listener,
    *,
    executor: str = "local",
    metrics: str | None = None,
    annotate: Path | None = None,
    watch: bool = False,
    listen: str | None = None,
) -> Database:
    """Returns when every recording is read or, with live cameras, after Ctrl-C."""
    check_executor(executor)
    targets = destinations(site.push)
    with tempfile.TemporaryDirectory() as scratch:
        site = _with_files_downloaded(site, Path(scratch))
        urls = {n: expand(c.source) for n, c in site.cameras.items() if c.source and c.is_live}
        captured = plan_captures(site, watch, listen, executor)
        followed = [*urls, *captured.followed]
        if metrics and not followed:
            raise InputError("--metrics is for sites with live cameras")
        inputs = open_inputs(site)
        _check_model_files(site)
        database = Database(db or site.database)
        with database.writing() as connection:
            save_site(connection, site)
            tell_of_osnet(connection, site)
        jobs = [*captured.jobs(database), *plan_jobs(site, inputs, database)]
        if followed:
            live = [*_live_jobs(site, urls, database), *jobs]
            _run_live(site, database, followed, live, targets, listener, executor, metrics)
        else:
            supervise(jobs, executor, listener)
            join_sightings(site, database)
        if annotate is not None:
            annotate_site(site, as_read(inputs, database), database, annotate)
    push_once(database, targets)
    apply_retention(database, site.retention, time.time(), thorough=True)
    return database


def _run_live(
    site: Site,
    database: Database,
    cameras: list[str],
    jobs: Sequence[Job],
    targets: list[Destination],
    listener: Listener,
    executor: str,
    metrics: str | None,
) -> None:
    from reid_app.pipeline.live.session import LiveSession

    session = LiveSession(site, database, targets, cameras)

    def tell_both(event: Event) -> None:
        session.note(event)
        listener(event)

    serving = session.metrics.serving(metrics) if metrics else nullcontext()
    with serving, session.running(), suppress(KeyboardInterrupt):
        log.info("Watching; Ctrl-C stops")
        supervise(jobs, executor, tell_both)


def _check_model_files(site: Site) -> None:
    for group in (site.models.vehicle, site.models.person):
        embedder = None if group.embedder and is_embedder_name(group.embedder) else group.embedder
        for path in (group.detector, embedder):
            if path and not path.is_file():
                raise InputError(f"{path}: no such file")


def _with_files_downloaded(site: Site, scratch: Path) -> Site:
    cameras = dict(site.cameras)
    for name, camera in site.cameras.items():
        if camera.source and camera.is_live:
            trusted = camera.verify_tls if isinstance(camera.verify_tls, Path) else None
            path = download_if_file(camera.source, Path(tempfile.mkdtemp(dir=scratch)), trusted)
            cameras[name] = camera.model_copy(update={"source": str(path)}) if path else camera
    return site.model_copy(update={"cameras": cameras})


def _live_jobs(site: Site, urls: dict[str, str], database: Database) -> list[Job]:
    from reid_app.pipeline.live.job import LiveJob

    return [LiveJob(site, name, url, database.location) for name, url in urls.items()]
