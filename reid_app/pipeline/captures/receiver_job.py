"""The job that serves `--listen`. It has its own process, so that matching never delays it."""

import logging
import socket
import threading
import time
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import uvicorn

from reid_app.config.site import Site
from reid_app.errors import DatabaseError, InputError
from reid_app.pipeline.captures.endpoint import Endpoint
from reid_app.pipeline.captures.inbox import Inbox
from reid_app.pipeline.progress import Heartbeat, Listener, Progress, Stored
from reid_app.storage import captures
from reid_app.storage.database import Database

log = logging.getLogger(__name__)

_HEARTBEAT_SECONDS = 1.0
_DELIVERY_SECONDS = 3.0  # an event is taken to have arrived this soon after its vehicle passed
_CLOSING_SECONDS = 5


@dataclass(frozen=True)
class ReceiverJob:
    site: Site
    host: str
    port: int
    tokens: Mapping[str, str] = field(repr=False)  # by camera
    database: str = field(repr=False)
    camera = "--listen"  # what the supervisor calls it
    is_live = True

    def run(self, report: Listener, stop: threading.Event) -> None:
        with bind(self.host, self.port) as listening, Database(self.database) as database:
            inbox, served = Inbox(self.site, database, report), threading.Event()
            endpoint = Endpoint(self.site, self.tokens, inbox.put)
            server = _server(endpoint)
            serving = threading.Thread(target=server.run, args=([listening],), daemon=True)
            threading.Thread(target=inbox.work, args=(served,), daemon=True).start()
            self._report_unmatched(database, report)
            serving.start()
            host = f"[{self.host}]" if ":" in self.host else self.host
            log.info("Listening at http://%s:%d/events/", host, listening.getsockname()[1])
            began, reported = time.monotonic(), Counter[str]()
            while not stop.is_set():
                if not serving.is_alive():
                    raise RuntimeError("the server has stopped")  # the supervisor starts another
                counts = endpoint.requests.copy()
                self._beat(database, report, counts - reported)
                for camera in self.tokens:
                    seconds = time.monotonic() - began
                    report(Progress(camera, seconds, None, inbox.sightings[camera]))
                reported = counts
                stop.wait(_HEARTBEAT_SECONDS)
            server.should_exit = True
            serving.join()
            served.set()

    def _report_unmatched(self, database: Database, report: Listener) -> None:
        """What a run that was killed had stored, and not yet matched."""
        with database.reading() as connection:
            for camera in self.tokens:
                if since := captures.earliest_unmatched_time(connection, camera):
                    report(Stored(camera, since))

    def _beat(self, database: Database, report: Listener, requests: Counter[str]) -> None:
        with suppress(DatabaseError), database.reading() as connection:
            undescribed, arrived = (
                captures.pending_since(connection),
                time.time() - _DELIVERY_SECONDS,
            )
            for camera in self.tokens:
                settled = min(arrived, undescribed.get(camera, arrived))
                report(Heartbeat(camera, settled, requests[camera], 0, None))


def bind(host: str, port: int) -> socket.socket:
    """To this address alone: `::` does not take in IPv4."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listening = socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, UnicodeError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise InputError(f"cannot listen on {host}, port {port}: {cause}") from None
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # connections inherit it
    return listening


def _server(endpoint: Endpoint) -> uvicorn.Server:
    logging.getLogger("python_multipart").setLevel(logging.CRITICAL)  # we report what it refuses
    config = uvicorn.Config(
        endpoint,
        interface="asgi3",
        lifespan="off",
        ws="none",
        access_log=False,  # every path holds a token
        log_config=None,
        log_level="error",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_CLOSING_SECONDS,
    )
    return uvicorn.Server(config)
