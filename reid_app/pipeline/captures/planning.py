"""Checks a site's stills and event cameras before any long work, and gives their jobs."""

import logging
from dataclasses import dataclass, field

from reid_app.config.secrets import expand
from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.executors.jobs import Job
from reid_app.sources.stills.folder import check_folder
from reid_app.storage.captures import pending_since
from reid_app.storage.database import Database

log = logging.getLogger(__name__)

_MIN_TOKEN_CHARACTERS = 16
_MAX_PORT = 65535


@dataclass(frozen=True)
class CapturePlan:
    site: Site
    watch: bool
    address: tuple[str, int] | None
    tokens: dict[str, str] = field(repr=False)  # by camera; none unless it listens

    @property
    def followed(self) -> list[str]:
        """The cameras that keep the run going until it is stopped."""
        watched = [name for name, one in self.site.cameras.items() if one.stills and self.watch]
        return [*watched, *self.tokens]

    def jobs(self, database: Database) -> list[Job]:
        """They are imported late, so that a site of videos does not wait for the server's code."""
        site, location = self.site, database.location
        if not any(camera.stills or camera.events for camera in site.cameras.values()):
            return []
        from reid_app.pipeline.captures.pictures_job import PicturesJob
        from reid_app.pipeline.captures.receiver_job import ReceiverJob
        from reid_app.pipeline.captures.stills_job import StillsJob

        jobs: list[Job] = []
        if self.address:
            jobs.append(ReceiverJob(site, *self.address, self.tokens, location))
        senders = tuple(name for name, camera in site.cameras.items() if camera.events)
        with database.reading() as connection:
            if self.address or pending_since(connection).keys() & senders:
                jobs.append(PicturesJob(site, senders, location, is_live=bool(self.address)))
        folders = [name for name, camera in site.cameras.items() if camera.stills]
        return [*jobs, *(StillsJob(site, name, location, self.watch) for name in folders)]


def plan_captures(site: Site, watch: bool, listen: str | None, executor: str) -> CapturePlan:
    folders = [camera.stills for camera in site.cameras.values() if camera.stills]
    senders = [name for name, camera in site.cameras.items() if camera.events]
    for folder in folders:
        check_folder(folder)
    if watch and not folders:
        raise InputError("--watch is for sites in which a camera has `stills`")
    if listen is None:
        for name in senders:
            log.warning("camera %s sends events, which are received only with --listen", name)
        return CapturePlan(site, watch, None, {})
    if not senders:
        raise InputError("--listen is for sites in which a camera has `events`")
    if executor != "local":
        raise InputError("--listen serves from this machine, so it needs --executor local")
    return CapturePlan(site, watch, _address(listen), {n: token_of(site, n) for n in senders})


def token_of(site: Site, camera: str) -> str:
    token = expand(site.cameras[camera].token or "").strip()
    if not token or set(token) & set("/?#% "):
        raise InputError(
            f"camera {camera}: its token must not be empty, or hold / ? # % or a space"
        )
    if len(token) < _MIN_TOKEN_CHARACTERS:
        log.warning(
            "camera %s: its token is easy to guess; use %d random characters or more",
            *(camera, _MIN_TOKEN_CHARACTERS),
        )
    return token


def _address(listen: str) -> tuple[str, int]:
    host, _, port = listen.strip().rpartition(":")
    if not (port.isascii() and port.isdecimal() and len(port) <= 5 and int(port) <= _MAX_PORT):
        raise InputError(f"--listen {listen}: give HOST:PORT, such as 192.168.1.10:8080")
    return host.strip("[]") or "127.0.0.1", int(port)
