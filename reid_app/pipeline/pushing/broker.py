"""Publishes each message to an MQTT broker.

It speaks version 5, whose acknowledgement has a reason code. In 3.1.1, a broker acknowledges even
a message that its access list has made it drop.
"""

import logging
import queue
import secrets
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING
from urllib.parse import SplitResult, parse_qs, unquote, urlsplit

from reid_app.config.secrets import redact
from reid_app.errors import InputError
from reid_app.pipeline.pushing.receiver import TIMEOUT_SECONDS, PushError, RefusedError, Send

if TYPE_CHECKING:
    from paho.mqtt.reasoncodes import ReasonCode

log = logging.getLogger(__name__)

_UNSUPPORTED_VERSION, _INVALID_PAYLOAD = 0x84, 0x99  # reason codes
_CLIENT_ID_BYTES = 8  # every broker must take an id of up to 23 letters and digits


class _VersionError(PushError):
    """The broker refused the protocol's version, or hung up on it, as some old ones do."""


class Broker:
    name = "mqtt"

    def __init__(self, url: str, default_topic: str) -> None:
        self.address = redact(url)
        try:
            import paho.mqtt.client  # noqa: F401

            self._url = urlsplit(url)
            self._port = self._url.port or (8883 if self._url.scheme == "mqtts" else 1883)
        except ImportError as error:
            raise InputError("push.mqtt needs the extra: install reid-app[mqtt]") from error
        except ValueError:
            raise InputError("push.mqtt is not a URL such as mqtt://host:1883/topic") from None
        self._topic = unquote(self._url.path.strip("/")) or default_topic
        # Two clients with one id throw each other off the broker, so the default is never shared.
        own_id = f"reid{secrets.token_hex(_CLIENT_ID_BYTES)}"
        self._client_id = parse_qs(self._url.query).get("client_id", [own_id])[0]
        self._has_spoken_5 = self._has_warned = False

    @contextmanager
    def connect(self) -> Iterator[Send]:
        try:
            with closing(self._session()) as session:
                yield lambda _, body: session.publish(self._topic, body)
        except (OSError, RuntimeError, ValueError) as error:
            raise PushError(getattr(error, "strerror", None) or str(error)) from None

    def _session(self) -> "_Session":
        try:
            session = _Session(self._url, self._port, self._client_id, version_5=True)
        except _VersionError:
            if self._has_spoken_5:  # so it is restarting, and is not an old broker
                raise
        else:
            self._has_spoken_5 = True
            return session
        session = _Session(self._url, self._port, self._client_id, version_5=False)
        if not self._has_warned:
            self._has_warned = True
            log.warning(
                "%s does not speak MQTT 5, so it cannot report a message that its access list "
                "denies. Check that messages arrive",
                self.address,
            )
        return session


class _Session:
    """One connection, with one request at a time."""

    def __init__(self, url: SplitResult, port: int, client_id: str, *, version_5: bool) -> None:
        from paho.mqtt.client import Client, MQTTv5, MQTTv311
        from paho.mqtt.enums import CallbackAPIVersion

        answers: queue.SimpleQueue[ReasonCode | None] = queue.SimpleQueue()  # None: it hung up
        client = Client(
            CallbackAPIVersion.VERSION2,
            client_id,
            protocol=MQTTv5 if version_5 else MQTTv311,
            reconnect_on_failure=False,
        )
        self._answers, self._client = answers, client
        client.on_connect = lambda _client, _data, _flags, reason, _more: answers.put(reason)
        client.on_publish = lambda _client, _data, _id, reason, _more: answers.put(reason)
        client.on_disconnect = lambda *_: answers.put(None)
        if url.username:
            client.username_pw_set(unquote(url.username), unquote(url.password or ""))
        if url.scheme == "mqtts":
            client.tls_set()
        client.connect(url.hostname or "", port)
        client.loop_start()
        try:
            self._await_welcome()
        except BaseException:
            self.close()
            raise

    def publish(self, topic: str, body: bytes) -> None:
        self._client.publish(topic, body, qos=1)
        reason = self._answer()
        if reason is None:
            raise PushError("the broker closed the connection")
        if reason.is_failure:
            kind = RefusedError if reason.value == _INVALID_PAYLOAD else PushError
            raise kind(f"the broker refused the message: {reason}")

    def close(self) -> None:
        self._client.disconnect()
        self._client.loop_stop()

    def _await_welcome(self) -> None:
        reason = self._answer()
        if reason is None:
            raise _VersionError("the broker closed the connection")
        if reason.is_failure:
            kind = _VersionError if reason.value == _UNSUPPORTED_VERSION else PushError
            raise kind(f"the broker refused the connection: {reason}")

    def _answer(self) -> "ReasonCode | None":
        try:
            return self._answers.get(timeout=TIMEOUT_SECONDS)
        except queue.Empty:
            raise PushError("the broker did not answer") from None
