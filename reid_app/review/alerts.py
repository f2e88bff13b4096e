"""Alerts as people are shown them, and marking them as seen."""

from collections.abc import Collection
from datetime import UTC, datetime

from sqlalchemy import ColumnElement, Connection, func, select, update

from reid_app.storage.alerts import KINDS, alerts_query
from reid_app.storage.database import Database
from reid_app.storage.edits import AnyRow
from reid_app.storage.outbox import list_set_aside, queue_again
from reid_app.storage.tables.alerts import alerts

__all__ = [
    "KINDS",
    "count_unseen",
    "list_set_aside",
    "load_alerts",
    "mark_seen",
    "newest_alert_id",
    "send_again",
]

_IS_UNSEEN = alerts.c.seen_time.is_(None)


def load_alerts(
    connection: Connection,
    kinds: Collection[str] = (),
    *,
    unseen_only: bool = False,
    limit: int | None = None,
    offset: int = 0,
) -> list[AnyRow]:
    """The latest first. With no kinds given, of every kind."""
    query = alerts_query().add_columns(*alerts.c["id", "seen_by"]).where(_is_among(kinds))
    query = query.where(_IS_UNSEEN) if unseen_only else query
    query = query.order_by(alerts.c.time.desc(), alerts.c.id.desc())
    return list(connection.execute(query.limit(limit).offset(offset)))


def count_unseen(connection: Connection) -> dict[str, int]:
    """By kind."""
    counted = select(alerts.c.kind, func.count()).where(_IS_UNSEEN).group_by(alerts.c.kind)
    return dict(connection.execute(counted.order_by(alerts.c.kind.desc())).all())


def newest_alert_id(connection: Connection) -> int:
    return connection.scalar(select(func.max(alerts.c.id))) or 0


def mark_seen(
    database: Database, first_id: int, last_id: int, by: str, kinds: Collection[str] = ()
) -> None:
    """By a range of ids, which leaves out any alert raised since the person last looked."""
    marked = update(alerts).where(_IS_UNSEEN, alerts.c.id.between(first_id, last_id))
    with database.writing() as connection:
        seen = {"seen_time": datetime.now(UTC), "seen_by": by}
        connection.execute(marked.where(_is_among(kinds)), seen)


def send_again(database: Database) -> None:
    """The messages that were set aside go with the next push."""
    with database.writing() as connection:
        queue_again(connection)


def _is_among(kinds: Collection[str]) -> ColumnElement[bool]:
    return alerts.c.kind.in_(kinds or KINDS)
