"""Serves a live site's state to Prometheus."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from prometheus_client import CollectorRegistry, Counter, Gauge, start_http_server

from reid_app.errors import InputError
from reid_app.pipeline.progress import Event, Heartbeat, Progress


class Metrics:
    def __init__(self) -> None:
        self.registry = registry = CollectorRegistry()

        def gauge(name: str, meaning: str, *labels: str) -> Gauge:
            return Gauge(name, meaning, labels, "reid", registry=registry)

        def counter(name: str, meaning: str) -> Counter:
            return Counter(name, meaning, ["camera"], "reid", registry=registry)

        self._up = gauge("camera_up", "Whether frames are arriving.", "camera")
        self._heard = gauge("camera_heartbeat_timestamp_seconds", "Its last report.", "camera")
        self._received = counter("frames_received", "Frames that the camera sent.")
        self._dropped = counter("frames_dropped", "Frames dropped in order to keep up.")
        self._sightings = counter("sightings", "Objects seen.")
        self.matches = gauge("matches", "Matches in the database.", "method", "status")
        self.outbox = gauge("outbox_pending", "Messages waiting to be pushed.")
        self.set_aside = gauge("outbox_set_aside", "Messages that a receiver refused for good.")
        self.matched = gauge("matched_timestamp_seconds", "When matching last succeeded.")
        self._seen: dict[str, int] = {}

    def note(self, event: Event) -> None:
        match event:
            case Heartbeat(camera, _, received, dropped, outage):
                self._up.labels(camera).set(outage is None)
                self._heard.labels(camera).set(time.time())
                self._received.labels(camera).inc(received)
                self._dropped.labels(camera).inc(dropped)
            case Progress(camera, _, _, seen):
                self._sightings.labels(camera).inc(max(seen - self._seen.get(camera, 0), 0))
                self._seen[camera] = seen

    @contextmanager
    def serving(self, address: str) -> Iterator[None]:
        """`address` is `PORT`, on 127.0.0.1, or `HOST:PORT`."""
        host, _, port = address.rpartition(":")
        try:
            server, _ = start_http_server(int(port), host.strip("[]") or "127.0.0.1", self.registry)
        except (OSError, ValueError, OverflowError) as error:
            cause = getattr(error, "strerror", None) or "give PORT or HOST:PORT"
            raise InputError(f"--metrics {address}: {cause}") from error
        try:
            yield
        finally:
            server.shutdown()
            server.server_close()
