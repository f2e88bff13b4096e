"""Pushes matches, withdrawals and alerts to webhooks and MQTT brokers, at least once each."""

import json
import logging
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from reid_app.config.push import Push
from reid_app.config.secrets import expand
from reid_app.pipeline.pushing.broker import Broker
from reid_app.pipeline.pushing.receiver import (
    MaybeRefusedError,
    PushError,
    Receiver,
    RefusedError,
    Send,
)
from reid_app.pipeline.pushing.webhook import Webhook
from reid_app.storage.database import Database
from reid_app.storage.outbox import OUTBOXES
from reid_app.storage.outbox.base import OutboxMessage

__all__ = ["Destination", "PushError", "destinations", "push_once", "push_pending"]

log = logging.getLogger(__name__)

_BATCH_MESSAGES = 100


@dataclass(frozen=True)
class Destination:
    subject: str  # matches, withdrawals or alerts
    receiver: Receiver


def destinations(push: Push) -> list[Destination]:
    found = []
    subjects = {"withdrawals": push.withdrawals, "matches": push, "alerts": push.alerts}
    for subject, urls in subjects.items():
        if urls.webhook:
            found.append(Destination(subject, Webhook(expand(urls.webhook))))
        if urls.mqtt:
            found.append(Destination(subject, Broker(expand(urls.mqtt), f"reid/{subject}")))
    return found


def push_pending(
    database: Database,
    destination: Destination,
    since: datetime | None = None,
    stop: threading.Event | None = None,
) -> None:
    """Queue what is new, then send the queue in order. After a `PushError` the rest stays in it."""
    outbox, receiver = OUTBOXES[destination.subject], destination.receiver
    stop = stop or threading.Event()
    with database.writing() as connection:
        outbox.enqueue(connection, receiver.name, since)
    while not stop.is_set():
        with database.reading() as connection:
            batch = outbox.pending(connection, receiver.name, _BATCH_MESSAGES)
        if not batch:
            return
        with receiver.connect() as send:
            _Sender(database, destination, send).send_all(batch, stop)


def push_once(database: Database, targets: list[Destination]) -> bool:
    """Whether every queue was emptied."""
    is_done = True
    for destination in targets:
        try:
            push_pending(database, destination)
        except PushError as error:
            address, is_done = destination.receiver.address, False
            log.warning("%s: %s; the next run sends what is left", address, error)
    return is_done


class _Sender:
    """Sends over one connection, and records what became of each message."""

    def __init__(self, database: Database, destination: Destination, send: Send) -> None:
        self._database, self._send = database, send
        self._outbox, self._receiver = OUTBOXES[destination.subject], destination.receiver

    def send_all(self, batch: Sequence[OutboxMessage], stop: threading.Event) -> None:
        """One in doubt is set aside only if it is refused again after a later one is taken."""
        in_doubt: list[tuple[OutboxMessage, RefusedError]] = []
        for message in batch:
            if stop.is_set():
                return
            refusal = self._offer(message)
            if isinstance(refusal, MaybeRefusedError):
                in_doubt.append((message, refusal))
            elif refusal:
                self._set_aside(message, refusal)
            else:
                while in_doubt:
                    earlier, _ = in_doubt.pop(0)
                    if refusal := self._offer(earlier):
                        self._set_aside(earlier, refusal)
        if len(in_doubt) == len(batch):
            raise in_doubt[0][1]

    def _offer(self, message: OutboxMessage) -> RefusedError | None:
        body = json.dumps(message.content, default=datetime.isoformat).encode()
        try:
            self._send(message.content["id"], body)
        except RefusedError as refusal:
            return refusal
        with self._database.writing() as connection:
            self._outbox.mark_sent(connection, self._receiver.name, message)
        return None

    def _set_aside(self, message: OutboxMessage, refusal: RefusedError) -> None:
        with self._database.writing() as connection:
            self._outbox.set_aside(connection, self._receiver.name, message, str(refusal))
        log.warning(
            "%s refused the message %s (%s), so it was set aside; `reid push --again` retries it",
            *(self._receiver.address, message.content["id"], refusal),
        )
