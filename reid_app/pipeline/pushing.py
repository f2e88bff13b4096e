"""Pushes matches to a webhook or an MQTT broker, at least once each."""

import json
import logging
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime
from typing import Any, Protocol
from urllib.parse import unquote, urlsplit

from reid_app.config.push import Push
from reid_app.config.secrets import expand, redact
from reid_app.errors import InputError, ReidError
from reid_app.storage import outbox
from reid_app.storage.database import Database

log = logging.getLogger(__name__)

_TIMEOUT_SECONDS = 10
_BATCH_MESSAGES = 100
_DEFAULT_TOPIC = "reid/matches"


class PushError(ReidError):
    """The other side did not take a message. The text never holds the URL."""


class _Send(Protocol):
    def __call__(self, message_id: str, body: bytes) -> None: ...


class Destination(Protocol):
    name: str
    address: str  # safe to show

    def connect(self) -> AbstractContextManager[_Send]: ...


def destinations(push: Push) -> list[Destination]:
    found: list[Destination] = [_Webhook(expand(push.webhook))] if push.webhook else []
    return [*found, _Broker(expand(push.mqtt))] if push.mqtt else found


def push_pending(
    database: Database,
    destination: Destination,
    since: datetime | None = None,
    stop: threading.Event | None = None,
) -> None:
    """Queue what is new, then send the queue in order. After a `PushError` the rest stays in it."""
    with database.writing() as connection:
        outbox.enqueue(connection, destination.name, since)
    while not (stop and stop.is_set()):
        with database.reading() as connection:
            batch = outbox.pending(connection, destination.name, _BATCH_MESSAGES)
        if not batch:
            return
        with destination.connect() as send:
            for match_id, message in batch:
                send(message["id"], json.dumps(message, default=datetime.isoformat).encode())
                with database.writing() as connection:
                    outbox.mark_sent(connection, destination.name, match_id, message["status"])


def push_once(database: Database, targets: list[Destination]) -> None:
    for destination in targets:
        try:
            push_pending(database, destination)
        except PushError as error:
            log.warning("%s: %s; the next run sends what is left", destination.address, error)


class _Webhook:
    name = "webhook"

    def __init__(self, url: str) -> None:
        self._url, self.address = url, redact(url)

    @contextmanager
    def connect(self) -> Iterator[_Send]:
        import requests

        def send(message_id: str, body: bytes) -> None:
            headers = {"Content-Type": "application/json", "Idempotency-Key": message_id}
            try:
                answer = session.post(
                    self._url,
                    body,
                    headers=headers,
                    timeout=_TIMEOUT_SECONDS,
                    allow_redirects=False,
                )
            except requests.RequestException as error:
                raise PushError(type(error).__name__) from None
            if answer.status_code // 100 != 2:
                raise PushError(f"it answered {answer.status_code}")

        with requests.Session() as session:
            yield send


class _Broker:
    name = "mqtt"

    def __init__(self, url: str) -> None:
        self.address = redact(url)
        try:
            import paho.mqtt.client  # noqa: F401

            self._url = urlsplit(url)
            self._port = self._url.port or (8883 if self._url.scheme == "mqtts" else 1883)
        except ImportError as error:
            raise InputError("push.mqtt needs the extra: install reid-app[mqtt]") from error
        except ValueError:
            raise InputError("push.mqtt is not a URL such as mqtt://host:1883/topic") from None
        self._topic = unquote(self._url.path.strip("/")) or _DEFAULT_TOPIC

    @contextmanager
    def connect(self) -> Iterator[_Send]:
        client = self._client()

        def send(message_id: str, body: bytes) -> None:
            receipt = client.publish(self._topic, body, qos=1)
            receipt.wait_for_publish(_TIMEOUT_SECONDS)
            if not receipt.is_published():
                raise PushError("the broker did not acknowledge; check the user and password")

        try:
            client.connect(self._url.hostname or "", self._port)
            client.loop_start()
            yield send
        except (OSError, RuntimeError, ValueError) as error:
            raise PushError(getattr(error, "strerror", None) or str(error)) from None
        finally:
            client.disconnect()
            client.loop_stop()

    def _client(self) -> Any:
        from paho.mqtt.client import Client
        from paho.mqtt.enums import CallbackAPIVersion

        client = Client(CallbackAPIVersion.VERSION2, reconnect_on_failure=False)
        if self._url.username:
            client.username_pw_set(unquote(self._url.username), unquote(self._url.password or ""))
        if self._url.scheme == "mqtts":
            client.tls_set()
        return client
