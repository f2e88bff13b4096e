"""What people decide. Each call is one transaction, is logged, and returns the log entry's id.

Pairs are named by their two sightings, not by a match's id, so a decision still lands when a
re-match or another reviewer has replaced the match on the screen. The later of two decisions wins.
A correction changes only its sighting: which matches follow from it is for the matcher to say.
"""

from collections.abc import Collection
from typing import Any

from sqlalchemy import Connection, or_, select, update

from reid_app.errors import InputError
from reid_app.records import CLASSES, COLOURS
from reid_app.review.pairing import facts_of, oriented, rivals
from reid_app.review.typed_plates import typed_plate
from reid_app.storage.corrections import (
    FIELDS,
    Field,
    apply_correction,
    reapply_corrections,
    replaced_key,
    set_columns,
    stands,
)
from reid_app.storage.database import Database
from reid_app.storage.edits import AnyRow, Edit, find_match, plate_of_pair
from reid_app.storage.matches import Key, lock_matches
from reid_app.storage.tables.matches import DECIDED, decisions, links, matches
from reid_app.storage.tables.sightings import sightings

_BY_HAND = {"method": "manual", "probability": 1.0, "evidence": {"version": 1, "weights": {}}}


def confirm(
    database: Database,
    from_id: int,
    to_id: int,
    reviewer: str,
    may_drop: Collection[Key] | None = None,
) -> int:
    """These two are one object. Other partners that they had at these cameras are dropped.

    `may_drop` names the matches that the reviewer agreed to lose; any other stops the decision.
    """
    return _join(database, "confirm", (from_id, to_id), reviewer, may_drop)


def link_by_hand(
    database: Database,
    one_id: int,
    other_id: int,
    reviewer: str,
    may_drop: Collection[Key] | None = None,
) -> int:
    """As `confirm`, for any two sightings in either order."""
    return _join(database, "link", (one_id, other_id), reviewer, may_drop)


def reject(database: Database, from_id: int, to_id: int, reviewer: str) -> int:
    """These two are different objects. The next re-match looks for other partners."""
    with database.writing() as connection:
        edit = Edit(connection)
        key = oriented(connection, from_id, to_id)
        _put(
            edit,
            key,
            status="rejected",
            **({} if find_match(connection, key) else {"probability": 0.0}),
        )
        return edit.finish(reviewer, {"action": "reject", "from_id": key[0], "to_id": key[1]})


def correct_plate(database: Database, sighting_id: int, text: str, reviewer: str) -> int:
    """Empty text says that it has no plate that can be read."""
    return _correct(database, sighting_id, "plate", typed_plate(text) or None, reviewer)


def correct_class(database: Database, sighting_id: int, object_class: str, reviewer: str) -> int:
    if object_class not in CLASSES:
        raise InputError(f"{object_class!r} is not a class (there are: {', '.join(CLASSES)})")
    return _correct(database, sighting_id, "class", object_class, reviewer)


def correct_colour(database: Database, sighting_id: int, colour: str, reviewer: str) -> int:
    if colour not in COLOURS:
        raise InputError(f"{colour!r} is not a colour (there are: {', '.join(COLOURS)})")
    return _correct(database, sighting_id, "colour", colour, reviewer)


def undo(database: Database, decision_id: int, reviewer: str) -> int:
    """Put back what a decision changed, unless a later decision builds on it."""
    with database.writing() as connection:
        edit = Edit(connection)
        decision = _undoable(connection, decision_id)
        for former in decision.previous["matches"]:
            edit.drop((former["from_id"], former["to_id"]))
        for former in decision.previous["matches"]:
            if "id" in former:
                _put_back(edit, former)
        if decision.action in FIELDS:
            replaced = decision.previous[replaced_key(decision.action)]
            set_columns(connection, decision.from_id, replaced)
            _show_plate(connection, decision.from_id)
        ends = {"from_id": decision.from_id, "to_id": decision.to_id}
        return edit.finish(reviewer, {"action": "undo", "undoes": decision_id, **ends})


def last_undoable(connection: Connection, reviewer: str) -> int | None:
    """The reviewer's latest decision that still stands."""
    query = select(decisions.c.id).where(decisions.c.reviewer == reviewer, stands())
    latest: int | None = connection.scalar(query.order_by(decisions.c.id.desc()).limit(1))
    return latest


def realign(connection: Connection) -> None:
    """Bring matches and decisions back in line with sightings that were retimed or read again."""
    lock_matches(connection)
    departed = select(sightings.c.time).where(sightings.c.id == matches.c.from_id).scalar_subquery()
    connection.execute(update(matches).where(matches.c.time != departed).values(time=departed))
    reapply_corrections(connection)
    for match in connection.execute(select(matches).where(matches.c.status.in_(DECIDED))).all():
        facts = facts_of(connection, (match.from_id, match.to_id))
        if match.flag == "clock":  # its times cannot be trusted
            facts["speed_kmh"] = None
        if not facts.items() <= match._asdict().items():
            connection.execute(update(matches).where(matches.c.id == match.id).values(facts))


def _join(
    database: Database, action: str, ids: Key, reviewer: str, may_drop: Collection[Key] | None
) -> int:
    with database.writing() as connection:
        edit = Edit(connection)
        key = oriented(connection, *ids)
        for rival in rivals(connection, key):
            lost = rival.from_id, rival.to_id
            if may_drop is not None and lost not in may_drop:
                raise InputError("one of the two has just been matched to another; look again")
            if rival.status == "confirmed":  # overruled, which the next re-match must know
                _put(edit, lost, status="rejected")
            else:
                edit.drop(lost)
        _put(edit, key, status="confirmed")
        return edit.finish(reviewer, {"action": action, "from_id": key[0], "to_id": key[1]})


def _correct(
    database: Database, sighting_id: int, field: Field, value: str | None, reviewer: str
) -> int:
    with database.writing() as connection:
        edit = Edit(connection)
        kept: dict[str, Any] = {
            replaced_key(field): apply_correction(connection, sighting_id, field, value)
        }
        entry: dict[str, Any] = {"action": field, "from_id": sighting_id}
        if field == "plate":
            entry["plate"] = value  # in its own column, where erasure looks for plates
            _show_plate(connection, sighting_id)
        else:
            kept["value"] = value
        return edit.finish(reviewer, entry, **kept)


def _put(edit: Edit, key: Key, **values: Any) -> None:
    if find_match(edit.connection, key):
        edit.change(key, values)
    else:
        edit.add(key, {**facts_of(edit.connection, key), **_BY_HAND, **values})


def _undoable(connection: Connection, decision_id: int) -> AnyRow:
    query = select(decisions).where(stands())
    decision = connection.execute(query.where(decisions.c.id == decision_id)).first()
    if decision is None:
        raise InputError(f"decision {decision_id} cannot be undone: it is not one that stands")
    touched = _touched(decision)
    for later in connection.execute(query.where(decisions.c.id > decision_id)).all():
        if touched & _touched(later):
            raise InputError(
                f"decision {decision_id} cannot be undone: {later.reviewer} has since decided on "
                f"the same sightings (decision {later.id}); undo that first"
            )
    return decision


def _touched(decision: AnyRow) -> set[object]:
    """The pairs that a decision changed, and the field that it corrected."""
    pairs: set[object] = {(each["from_id"], each["to_id"]) for each in decision.previous["matches"]}
    return pairs | {(decision.action, decision.from_id)} if decision.action in FIELDS else pairs


def _put_back(edit: Edit, former: dict[str, Any]) -> None:
    connection, key = edit.connection, (former["from_id"], former["to_id"])
    if len(connection.execute(select(sightings.c.id).where(sightings.c.id.in_(key))).all()) < 2:
        return  # one was erased
    others = [] if former["status"] == "rejected" else rivals(connection, key)
    if any(rival.status == "confirmed" for rival in others):
        return
    for rival in others:  # made by a re-match while the decision stood
        edit.drop((rival.from_id, rival.to_id))
    link = connection.scalar(select(links.c.name).where(links.c.name == former["link"]))
    if link or former["status"] in DECIDED:
        _put(edit, key, **{**former, "link": link})


def _show_plate(connection: Connection, sighting_id: int) -> None:
    ours = or_(matches.c.from_id == sighting_id, matches.c.to_id == sighting_id)
    for match in connection.execute(select(matches).where(ours)).all():
        plate = plate_of_pair(connection, (match.from_id, match.to_id))
        connection.execute(update(matches).where(matches.c.id == match.id).values(plate=plate))
