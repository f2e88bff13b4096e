"""The queue of withdrawals: of matches that were pushed, and that no longer join."""

from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    ScalarSelect,
    delete,
    exists,
    func,
    insert,
    literal,
    or_,
    select,
    update,
)

from reid_app.storage.columns import batches
from reid_app.storage.outbox.base import Outbox, OutboxMessage, message_id
from reid_app.storage.tables.matches import JOINING, matches
from reid_app.storage.tables.operations import announcements, outbox, withdrawal_outbox
from reid_app.storage.tables.sightings import sightings

NAMING_COLUMNS = ("from_camera", "from_ref", "to_camera", "to_ref")
_SAME_PAIR = (
    announcements.c.from_id == matches.c.from_id,
    announcements.c.to_id == matches.c.to_id,
)
_STANDS = announcements.c.withdrawn_time.is_(None)


class WithdrawalOutbox(Outbox):
    table = withdrawal_outbox

    def enqueue(self, connection: Connection, destination: str, since: datetime | None) -> None:
        _withdraw_dropped(connection, since)
        withdrawn = ~_STANDS if since is None else announcements.c.withdrawn_time >= since
        keys = select(announcements.c.id.label("announcement_id")).where(withdrawn)
        self._add(connection, destination, keys)

    def pending(self, connection: Connection, destination: str, limit: int) -> list[OutboxMessage]:
        ends = {"from": sightings.alias(), "to": sightings.alias()}
        query = select(
            announcements.c.id.label("announcement_id"),
            announcements.c.message_id.label("withdraws"),
            literal("withdrawn").label("status"),
            *(
                end.c[name].label(f"{side}_{name}")
                for name in ("id", "ref", "camera", "time")
                for side, end in ends.items()
            ),
        ).join_from(withdrawal_outbox, announcements)
        for side, end in ends.items():
            query = query.join(end, end.c.id == announcements.c[f"{side}_id"])
        query = query.where(*self._waiting_for(destination)).order_by(announcements.c.id)
        return [_message(dict(row)) for row in connection.execute(query.limit(limit)).mappings()]

    def _is_current(self) -> ColumnElement[bool]:
        """Not once the pair has been announced again."""
        own, later = announcements.alias(), announcements.alias()
        return ~exists().where(
            own.c.id == withdrawal_outbox.c.announcement_id,
            *(later.c.from_id == own.c.from_id, later.c.to_id == own.c.to_id),
            later.c.id > own.c.id,
        )


def note_announced(connection: Connection, content: Mapping[str, Any]) -> None:
    """Remember the last message that a receiver took about a pair, unless it was a rejection."""
    pair = {name: content[name] for name in ("from_id", "to_id")}
    connection.execute(delete(announcements).filter_by(**pair).where(_STANDS))
    left = connection.scalar(select(func.count()).where(sightings.c.id.in_(pair.values())))
    if content["status"] in JOINING and left == len(pair):  # one may have been erased meanwhile
        row = {**pair, "time": content["from_time"], "message_id": content["id"]}
        connection.execute(insert(announcements), row)


def withdrawals_so_far() -> ScalarSelect[int]:
    """Of the match in the enclosing query."""
    return select(func.count()).where(*_SAME_PAIR, ~_STANDS).scalar_subquery()


def _withdraw_dropped(connection: Connection, since: datetime | None) -> None:
    # A reviewer's rejection needs no withdrawal: it goes to those who were sent the match.
    is_told = (matches.c.status == "rejected") & exists().where(outbox.c.match_id == matches.c.id)
    is_settled = exists().where(*_SAME_PAIR, or_(matches.c.status.in_(JOINING), is_told))
    recent = [] if since is None else [announcements.c.time >= since]
    dropped = update(announcements).where(_STANDS, ~is_settled, *recent)
    dropped = dropped.values(withdrawn_time=datetime.now(UTC))
    for batch in batches(connection.scalars(dropped.returning(announcements.c.id)).all()):
        # One that only fell back to review must be sent anew if it is accepted again.
        demoted = select(matches.c.id).where(*_SAME_PAIR, announcements.c.id.in_(batch))
        connection.execute(delete(outbox).where(outbox.c.match_id.in_(demoted)))


def _message(row: dict[str, Any]) -> OutboxMessage:
    key = {"announcement_id": row.pop("announcement_id")}
    news = [row[name] for name in (*NAMING_COLUMNS, "status", "withdraws")]
    return OutboxMessage(key, {"id": message_id(*news), **row})
