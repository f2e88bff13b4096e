"""The log of decisions, as people read it."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, or_, select

from reid_app.review.seen import Seen, load_seen
from reid_app.storage.corrections import FIELDS, replaced_key, stands, value_of
from reid_app.storage.edits import AnyRow
from reid_app.storage.tables.matches import decisions

_COLUMN_OF = {"plate": "plate", "class": "object_class", "colour": "colour"}


@dataclass(frozen=True)
class Entry:
    id: int
    time: datetime
    reviewer: str
    action: str  # confirm, reject, link, or the field that was corrected
    sightings: list[Seen]
    change: tuple[str | None, str | None] | None  # of a correction: before and after
    undone_by: str | None


def load_log(connection: Connection, limit: int, offset: int = 0) -> list[Entry]:
    """Newest first. An undo is shown on the decision that it undid."""
    undo = decisions.alias()
    query = (
        select(decisions, undo.c.reviewer.label("undone_by"))
        .outerjoin(undo, undo.c.undoes == decisions.c.id)
        .where(decisions.c.action != "undo")
        .order_by(decisions.c.id.desc())
    )
    return [
        Entry(
            *(row.id, row.time, row.reviewer, row.action),
            sightings=load_seen(connection, filter(None, (row.from_id, row.to_id))),
            change=_change(row) if row.action in FIELDS else None,
            undone_by=row.undone_by,
        )
        for row in connection.execute(query.limit(limit).offset(offset)).all()
    ]


def corrected_sighting(connection: Connection, decision_id: int) -> int | None:
    """None unless the decision is a correction."""
    own = decisions.c.id == decision_id, decisions.c.action.in_(FIELDS)
    sighting_id: int | None = connection.scalar(select(decisions.c.from_id).where(*own))
    return sighting_id


def earlier_reviewer(connection: Connection, decision_id: int) -> str | None:
    """Someone else whose decision on one of the same sightings came just before this one."""
    own = connection.execute(select(decisions).where(decisions.c.id == decision_id)).one()
    shared = or_(decisions.c.from_id == own.from_id, decisions.c.to_id == own.to_id)
    query = select(decisions.c.reviewer).where(
        shared, stands(), decisions.c.id < own.id, decisions.c.to_id.is_not(None)
    )
    last = connection.scalar(query.order_by(decisions.c.id.desc()).limit(1))
    return None if last in (None, own.reviewer) else str(last)


def _change(correction: AnyRow) -> tuple[str | None, str | None]:
    after = value_of(correction)
    replaced = correction.previous[replaced_key(correction.action)]
    return replaced.get(_COLUMN_OF[correction.action], after), after
