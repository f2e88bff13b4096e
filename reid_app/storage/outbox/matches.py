"""The queue of matches: each that joins, and each rejection of one that was pushed."""

from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, ScalarSelect, exists, func, or_, select, true

from reid_app.storage.exports import matches_query
from reid_app.storage.outbox.base import Outbox, OutboxMessage, message_id
from reid_app.storage.outbox.withdrawals import NAMING_COLUMNS, note_announced, withdrawals_so_far
from reid_app.storage.tables.matches import DECIDED, JOINING, decisions, matches
from reid_app.storage.tables.operations import outbox


class MatchOutbox(Outbox):
    table = outbox

    def enqueue(self, connection: Connection, destination: str, since: datetime | None) -> None:
        own = (outbox.c.destination == destination, outbox.c.match_id == matches.c.id)
        is_news = or_(
            matches.c.status.in_(JOINING), (matches.c.status == "rejected") & exists().where(*own)
        )
        scopes: list[ColumnElement[bool]] = [true()]
        if since is not None:
            scopes = [matches.c.time >= since, matches.c.status.in_(DECIDED)]
        keys = select(matches.c.id.label("match_id"), matches.c.status)
        for scope in scopes:
            self._add(connection, destination, keys.where(scope, is_news))

    def pending(self, connection: Connection, destination: str, limit: int) -> list[OutboxMessage]:
        history = _decisions_so_far().label("decisions"), withdrawals_so_far().label("withdrawals")
        query = (
            matches_query()
            .add_columns(outbox.c.match_id, *history)
            .join(outbox, outbox.c.match_id == matches.c.id)
            .where(*self._waiting_for(destination))
            .order_by(None)
            .order_by(outbox.c.match_id)
        )
        return [_message(dict(row)) for row in connection.execute(query.limit(limit)).mappings()]

    def mark_sent(self, connection: Connection, destination: str, message: OutboxMessage) -> None:
        """Also settles earlier statuses of the match that were overtaken before they were sent."""
        others = outbox.delete().filter_by(
            destination=destination, match_id=message.key["match_id"]
        )
        connection.execute(others.where(outbox.c.status != message.key["status"]))
        super().mark_sent(connection, destination, message)
        note_announced(connection, message.content)

    def _is_current(self) -> ColumnElement[bool]:
        match = matches.alias()
        return exists().where(match.c.id == outbox.c.match_id, match.c.status == outbox.c.status)


def _decisions_so_far() -> ScalarSelect[int]:
    about = decisions.c.from_id == matches.c.from_id
    return select(func.count()).where(about, decisions.c.action != "plate").scalar_subquery()


def _message(row: dict[str, Any]) -> OutboxMessage:
    """A status that comes back, after a decision or a withdrawal, is no repeat of the first."""
    key = {"match_id": row.pop("match_id"), "status": row["status"]}
    news = [*(row[name] for name in NAMING_COLUMNS), row["status"], row.pop("decisions")]
    if withdrawals := row.pop("withdrawals"):
        news.append(withdrawals)
    return OutboxMessage(key, {"id": message_id(*news), **row})
