"""What every queue does. A row is marked as sent only once the other side has it."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, Table, func, literal, select, true, update

from reid_app.storage.database import upsert


class OutboxMessage(NamedTuple):
    key: Mapping[str, Any]  # with a destination, its row's primary key
    content: dict[str, Any]  # its `id` first


class Outbox(ABC):
    """Its table has a `destination`, a `sent_time` and a `refusal`."""

    table: Table

    @abstractmethod
    def enqueue(self, connection: Connection, destination: str, since: datetime | None) -> None:
        """Queue what is new. With `since`, older things may wait for a call without it."""

    @abstractmethod
    def pending(self, connection: Connection, destination: str, limit: int) -> list[OutboxMessage]:
        """The oldest messages that are neither sent nor set aside."""

    def mark_sent(self, connection: Connection, destination: str, message: OutboxMessage) -> None:
        self._mark(connection, destination, message, sent_time=datetime.now(UTC))

    def set_aside(
        self, connection: Connection, destination: str, message: OutboxMessage, refusal: str
    ) -> None:
        self._mark(connection, destination, message, refusal=refusal)

    def queue_again(self, connection: Connection) -> None:
        row = self.table.c
        aside = update(self.table).where(row.sent_time.is_(None), row.refusal.is_not(None))
        connection.execute(aside.values(refusal=None))

    def count_pending(self, connection: Connection) -> int:
        waiting = select(func.count()).where(*self._unsent(), self.table.c.refusal.is_(None))
        return connection.scalar(waiting) or 0

    def count_set_aside(self, connection: Connection) -> list[tuple[str, str, int]]:
        """By destination and refusal."""
        row = self.table.c
        query = select(row.destination, row.refusal, func.count())
        query = query.where(*self._unsent(), row.refusal.is_not(None))
        counted = connection.execute(query.group_by(row.destination, row.refusal))
        return sorted((destination, refusal, count) for destination, refusal, count in counted)

    def _is_current(self) -> ColumnElement[bool]:
        """Whether a row still has something to say."""
        return true()

    def _unsent(self) -> list[ColumnElement[bool]]:
        return [self.table.c.sent_time.is_(None), self._is_current()]

    def _waiting_for(self, destination: str) -> list[ColumnElement[bool]]:
        row = self.table.c
        return [*self._unsent(), row.destination == destination, row.refusal.is_(None)]

    def _add(self, connection: Connection, destination: str, keys: Select[Any]) -> None:
        """`keys` gives the rest of the primary key, under its columns' names."""
        row = self.table.c
        same = (row[name] == key for name, key in keys.selected_columns.items())
        is_queued = select(row.destination).where(row.destination == destination, *same).exists()
        news = keys.add_columns(literal(destination)).where(~is_queued)
        names = [*keys.selected_columns.keys(), "destination"]
        insertion = upsert(connection, self.table).from_select(names, news)
        connection.execute(insertion.on_conflict_do_nothing())

    def _mark(
        self, connection: Connection, destination: str, message: OutboxMessage, **values: object
    ) -> None:
        own = update(self.table).filter_by(destination=destination, **message.key)
        connection.execute(own.values(values))


def message_id(*news: object) -> str:
    """The same for the same news, even from a database that was rebuilt."""
    return hashlib.sha256(repr(list(news)).encode()).hexdigest()[:32]
