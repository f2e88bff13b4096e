"""The queues of messages to be pushed: matches, their withdrawals, and alerts.

A queue holds only ids. Messages are worded when they are sent, so none outlives its sightings.
"""

from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import Connection

from reid_app.storage.outbox.alerts import AlertOutbox
from reid_app.storage.outbox.base import Outbox
from reid_app.storage.outbox.matches import MatchOutbox
from reid_app.storage.outbox.withdrawals import WithdrawalOutbox

OUTBOXES: Mapping[str, Outbox] = {
    "matches": MatchOutbox(),
    "withdrawals": WithdrawalOutbox(),
    "alerts": AlertOutbox(),
}


class SetAside(NamedTuple):
    subject: str  # a key of OUTBOXES
    destination: str  # webhook or mqtt
    refusal: str
    messages: int


def count_pending(connection: Connection) -> int:
    return sum(outbox.count_pending(connection) for outbox in OUTBOXES.values())


def list_set_aside(connection: Connection) -> list[SetAside]:
    return [
        SetAside(subject, *counted)
        for subject, outbox in OUTBOXES.items()
        for counted in outbox.count_set_aside(connection)
    ]


def queue_again(connection: Connection) -> None:
    """Put every message that was set aside back in its queue."""
    for outbox in OUTBOXES.values():
        outbox.queue_again(connection)
