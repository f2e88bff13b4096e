"""Passes what people decided about a sighting on to the one that takes its place."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import Connection, delete, or_, select, update

from reid_app.storage.corrections import reapply_corrections, stands
from reid_app.storage.edits import AnyRow, find_match, undo_state
from reid_app.storage.tables.matches import DECIDED, decisions, matches

_ENDS = ("from_id", "to_id")


def hand_over_decisions(connection: Connection, successors: Mapping[int, int]) -> None:
    """Call it before deleting the sightings that are this mapping's keys."""
    ids = list(successors)
    about = or_(*(matches.c[end].in_(ids) for end in _ENDS))
    decided = select(matches).where(about, matches.c.status.in_(DECIDED))
    for match in connection.execute(decided).all():
        _move_match(connection, match, _moved(match._asdict(), successors))
    logged = select(decisions).where(or_(*(decisions.c[end].in_(ids) for end in _ENDS)))
    for decision in connection.execute(logged).all():
        pairs = [{**pair, **_moved(pair, successors)} for pair in decision.previous["matches"]]
        pairs = [pair for pair in pairs if pair["from_id"] != pair["to_id"]]
        previous = {**decision.previous, "matches": pairs}
        values = {**_moved(decision._asdict(), successors), "previous": previous}
        connection.execute(update(decisions).where(decisions.c.id == decision.id), values)
    reapply_corrections(connection, decisions.c.from_id.in_(list(successors.values())))


def _moved(row: Mapping[str, Any], successors: Mapping[int, int]) -> dict[str, Any]:
    return {end: successors.get(row[end], row[end]) for end in _ENDS}


def _move_match(connection: Connection, match: AnyRow, ends: dict[str, int]) -> None:
    """Where two decisions come to be about one pair, the later stands, as it does in review."""
    one, other = ends.values()
    if one == other:
        return
    if twin := find_match(connection, (one, other)) or find_match(connection, (other, one)):
        earlier, later = sorted((twin, match), key=lambda each: _latest(connection, each))
        if twin.status not in DECIDED:
            earlier = twin
        else:
            _note_overruled(connection, earlier, later)
        connection.execute(delete(matches).where(matches.c.id == earlier.id))
    connection.execute(update(matches).where(matches.c.id == match.id), ends)


def _note_overruled(connection: Connection, earlier: AnyRow, later: AnyRow) -> None:
    """So that undoing the later decision brings the earlier one back."""
    own, ends = decisions.c.id == _latest(connection, later), _moved(later._asdict(), {})
    if previous := connection.scalar(select(decisions.c.previous).where(own)):
        pairs = [
            {**undo_state(earlier), **ends} if ends.items() <= pair.items() else pair
            for pair in previous["matches"]
        ]
        connection.execute(
            update(decisions).where(own), {"previous": {**previous, "matches": pairs}}
        )


def _latest(connection: Connection, match: AnyRow) -> int:
    """The id of the last decision about this pair."""
    about = [decisions.c[end] == getattr(match, end) for end in _ENDS]
    return max(connection.scalars(select(decisions.c.id).where(stands(), *about)), default=0)
