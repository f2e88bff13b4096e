"""The queue of matches still to be pushed. A row is marked only once the other side has it."""

import hashlib
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    ScalarSelect,
    exists,
    func,
    literal,
    or_,
    select,
    true,
    update,
)

from reid_app.storage.database import upsert
from reid_app.storage.exports import matches_query
from reid_app.storage.tables.matches import DECIDED, JOINING, decisions, matches
from reid_app.storage.tables.operations import outbox

_NAMING_COLUMNS = ("from_camera", "from_ref", "to_camera", "to_ref", "status")
_IS_CURRENT = (outbox.c.match_id == matches.c.id) & (outbox.c.status == matches.c.status)


def enqueue(connection: Connection, destination: str, since: datetime | None = None) -> None:
    """Queue each match that joins, and each rejection of one that was pushed.

    With `since`, older matches are looked at only if a person decided them.
    """
    own = (outbox.c.destination == destination, outbox.c.match_id == matches.c.id)
    is_news = or_(
        matches.c.status.in_(JOINING), (matches.c.status == "rejected") & exists().where(*own)
    )
    is_queued = exists().where(*own, outbox.c.status == matches.c.status)
    scopes: list[ColumnElement[bool]] = [true()]
    if since is not None:
        scopes = [matches.c.time >= since, matches.c.status.in_(DECIDED)]
    for scope in scopes:
        news = select(matches.c.id, literal(destination), matches.c.status)
        insertion = upsert(connection, outbox).from_select(
            ["match_id", "destination", "status"], news.where(scope, is_news, ~is_queued)
        )
        connection.execute(insertion.on_conflict_do_nothing())


def pending(
    connection: Connection, destination: str, limit: int
) -> list[tuple[int, dict[str, Any]]]:
    """The oldest unsent messages, each with its match's id."""
    query = (
        matches_query()
        .add_columns(outbox.c.match_id, _decisions_so_far().label("decisions"))
        .join(outbox, _IS_CURRENT)
        .where(outbox.c.destination == destination, outbox.c.sent_time.is_(None))
        .order_by(None)
        .order_by(outbox.c.match_id)
    )
    rows = [dict(row) for row in connection.execute(query.limit(limit)).mappings()]
    return [
        (row.pop("match_id"), {"id": _message_id(row, row.pop("decisions")), **row}) for row in rows
    ]


def mark_sent(connection: Connection, destination: str, match_id: int, status: str) -> None:
    """Also settles earlier statuses of the match that were overtaken before they were sent."""
    own = (outbox.c.destination == destination, outbox.c.match_id == match_id)
    connection.execute(outbox.delete().where(*own, outbox.c.status != status))
    connection.execute(update(outbox).where(*own).values(sent_time=datetime.now(UTC)))


def count_pending(connection: Connection) -> int:
    unsent = (
        select(func.count())
        .join_from(outbox, matches, _IS_CURRENT)
        .where(outbox.c.sent_time.is_(None))
    )
    return connection.scalar(unsent) or 0


def _decisions_so_far() -> ScalarSelect[int]:
    """Tells a status that a person has brought back from the first time that it was announced."""
    about = decisions.c.from_id == matches.c.from_id
    return select(func.count()).where(about, decisions.c.action != "plate").scalar_subquery()


def _message_id(row: dict[str, Any], decision_count: int) -> str:
    """The same for the same news, even from a database that was rebuilt."""
    news = [*(row[name] for name in _NAMING_COLUMNS), decision_count]
    return hashlib.sha256(repr(news).encode()).hexdigest()[:32]
