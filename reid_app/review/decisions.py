"""What people decide. Each call is one transaction, is logged, and returns the log entry's id.

Pairs are named by their two sightings, not by a match's id, so a decision still lands when a
re-match or another reviewer has replaced the match on the screen. The later of two decisions wins.
"""

from typing import Any

from rapidfuzz.distance import Levenshtein
from sqlalchemy import Connection, and_, exists, or_, select, update

from reid_app.errors import InputError
from reid_app.records import Plate
from reid_app.storage.codecs import pack_plate
from reid_app.storage.database import Database
from reid_app.storage.edits import (
    NO_EVIDENCE,
    AnyRow,
    Edit,
    better_plate,
    facts_of,
    fits,
    link_between,
    load_sighting,
)
from reid_app.storage.matches import Key, lock_matches
from reid_app.storage.tables.matches import DECIDED, decisions, links, matches
from reid_app.storage.tables.sightings import sightings

_MAX_PLATE_LENGTH = 12
_MAX_MISREADS = 2  # a read further than this from a corrected plate is another vehicle's
_PLATE_COLUMNS = ("plate", "plate_confidence", "plate_detail")


def confirm(database: Database, from_id: int, to_id: int, reviewer: str) -> int:
    """These two are one object. Other partners that they had at these cameras are dropped."""
    return _judge(database, "confirm", (from_id, to_id), reviewer)


def reject(database: Database, from_id: int, to_id: int, reviewer: str) -> int:
    """These two are different objects. The next re-match looks for other partners."""
    return _judge(database, "reject", (from_id, to_id), reviewer)


def link_by_hand(database: Database, one_id: int, other_id: int, reviewer: str) -> int:
    """Join any two sightings, given in either order. This is also how to pick another partner."""
    return _judge(database, "link", (one_id, other_id), reviewer)


def correct_plate(database: Database, sighting_id: int, text: str, reviewer: str) -> int:
    """Set a sighting's plate; empty text says that it has none that can be read.

    It is matched at once to that very plate across a link. Near misses wait for a re-match.
    """
    plate = "".join(character for character in text.upper() if character.isalnum())
    if len(plate) > _MAX_PLATE_LENGTH:
        raise InputError(f"a plate has at most {_MAX_PLATE_LENGTH} letters and digits")
    with database.writing() as connection:
        edit = Edit(connection)
        former = load_sighting(connection, sighting_id)._mapping
        _set_plate(connection, sighting_id, _corrected(plate))
        _drop_contradicted(edit, sighting_id, plate)
        if plate:
            _match_same_plate(edit, load_sighting(connection, sighting_id))
        read = {column: former[column] for column in _PLATE_COLUMNS}
        entry = {"action": "plate", "from_id": sighting_id, "plate": plate or None}
        return edit.finish(reviewer, entry, read=read)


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
        if decision.action == "plate":
            _set_plate(connection, decision.from_id, decision.previous["read"])
            _show_plate(connection, decision.from_id)
        ends = {"from_id": decision.from_id, "to_id": decision.to_id}
        return edit.finish(reviewer, {"action": "undo", "undoes": decision_id, **ends})


def last_undoable(connection: Connection, reviewer: str) -> int | None:
    """The reviewer's latest decision that still stands."""
    query = select(decisions.c.id).where(decisions.c.reviewer == reviewer, _stands())
    latest: int | None = connection.scalar(query.order_by(decisions.c.id.desc()).limit(1))
    return latest


def realign(connection: Connection) -> None:
    """Bring matches and decisions back in line with sightings that were retimed or read again."""
    lock_matches(connection)
    departed = select(sightings.c.time).where(sightings.c.id == matches.c.from_id).scalar_subquery()
    connection.execute(update(matches).where(matches.c.time != departed).values(time=departed))
    corrections = select(decisions.c.from_id, decisions.c.plate).where(
        decisions.c.action == "plate", _stands()
    )
    latest = dict(connection.execute(corrections.order_by(decisions.c.id)).all())
    for sighting_id, plate in latest.items():
        _set_plate(connection, sighting_id, _corrected(plate))
    for match in connection.execute(select(matches).where(matches.c.status.in_(DECIDED))).all():
        facts = facts_of(connection, (match.from_id, match.to_id))
        if not facts.items() <= match._asdict().items():
            connection.execute(update(matches).where(matches.c.id == match.id).values(facts))


def _corrected(plate: str | None) -> dict[str, Any]:
    return pack_plate(Plate(plate, 1.0) if plate else None)


def _judge(database: Database, action: str, ids: Key, reviewer: str) -> int:
    with database.writing() as connection:
        edit = Edit(connection)
        key = _oriented(edit, *(load_sighting(connection, sighting_id) for sighting_id in ids))
        if action == "reject":
            edit.put(key, status="rejected", **({} if edit.find(key) else {"probability": 0.0}))
        else:
            for rival in edit.rivals(key):
                if rival.status == "confirmed":  # overruled, which the next re-match must know
                    edit.put((rival.from_id, rival.to_id), status="rejected")
                else:
                    edit.drop((rival.from_id, rival.to_id))
            edit.put(key, status="confirmed")
        return edit.finish(reviewer, {"action": action, "from_id": key[0], "to_id": key[1]})


def _oriented(edit: Edit, one: AnyRow, other: AnyRow) -> Key:
    """As their match runs, or else the link between their cameras, or else time."""
    early, late = sorted((one, other), key=lambda sighting: sighting.time)
    if early.camera == late.camera and late.first_time <= early.last_time:
        raise InputError(
            f"sightings {one.id} and {other.id} are in {one.camera} at once, so are not a pair"
        )
    for key in ((one.id, other.id), (other.id, one.id)):
        if edit.find(key):
            return key
    backwards = link_between(edit.connection, late, early) and not link_between(
        edit.connection, early, late
    )
    return (late.id, early.id) if backwards else (early.id, late.id)


def _drop_contradicted(edit: Edit, sighting_id: int, plate: str) -> None:
    for match, other in _partners(edit.connection, sighting_id):
        differs = plate and other and Levenshtein.distance(plate, other) > _MAX_MISREADS
        if match.status not in DECIDED and (differs or (not plate and match.method == "plate")):
            edit.drop((match.from_id, match.to_id))
    _show_plate(edit.connection, sighting_id)


def _match_same_plate(edit: Edit, ours: AnyRow) -> None:
    connection = edit.connection
    alike = connection.execute(
        select(sightings).where(sightings.c.plate == ours.plate, sightings.c.id != ours.id)
    ).all()
    for other in sorted(alike, key=lambda sighting: abs(sighting.time - ours.time)):
        for first, second in ((ours, other), (other, ours)):
            link, key = link_between(connection, first, second), (first.id, second.id)
            if link is None or first.parked or second.parked or not fits(link, first, second):
                continue
            match, rivals = edit.find(key), edit.rivals(key)
            if (match and match.status in DECIDED) or any(map(_outranks_a_plate, rivals)):
                continue
            for rival in rivals:
                edit.drop((rival.from_id, rival.to_id))
            evidence = {**NO_EVIDENCE, "plate_edits": 0}
            sure = {"method": "plate", "status": "accepted", "probability": 1.0}
            edit.put(key, **sure, evidence=evidence, flag=None, candidates=None)


def _outranks_a_plate(rival: AnyRow) -> bool:
    exact = rival.status == "accepted" and rival.evidence.get("plate_edits") == 0
    return bool(rival.status == "confirmed" or exact)


def _undoable(connection: Connection, decision_id: int) -> AnyRow:
    query = select(decisions).where(_stands())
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
    """The pairs that a decision changed, and the sighting whose plate it set."""
    pairs: set[object] = {(each["from_id"], each["to_id"]) for each in decision.previous["matches"]}
    return pairs | {decision.from_id} if decision.action == "plate" else pairs


def _put_back(edit: Edit, former: dict[str, Any]) -> None:
    connection, key = edit.connection, (former["from_id"], former["to_id"])
    if len(connection.execute(select(sightings.c.id).where(sightings.c.id.in_(key))).all()) < 2:
        return  # one was erased
    rivals = [] if former["status"] == "rejected" else edit.rivals(key)
    if any(rival.status == "confirmed" for rival in rivals):
        return
    for rival in rivals:  # made by a re-match while the decision stood
        edit.drop((rival.from_id, rival.to_id))
    link = connection.scalar(select(links.c.name).where(links.c.name == former["link"]))
    if link or former["status"] in DECIDED:
        edit.put(key, **{**former, "link": link})


def _stands() -> Any:
    undone = decisions.alias()
    return and_(decisions.c.action != "undo", ~exists().where(undone.c.undoes == decisions.c.id))


def _partners(connection: Connection, sighting_id: int) -> list[tuple[AnyRow, str | None]]:
    """Each match of a sighting, and the plate at its other end."""
    ours = or_(matches.c.from_id == sighting_id, matches.c.to_id == sighting_id)
    return [
        (match, load_sighting(connection, match.from_id + match.to_id - sighting_id).plate)
        for match in connection.execute(select(matches).where(ours)).all()
    ]


def _set_plate(connection: Connection, sighting_id: int, columns: dict[str, Any]) -> None:
    connection.execute(update(sightings).where(sightings.c.id == sighting_id).values(**columns))


def _show_plate(connection: Connection, sighting_id: int) -> None:
    for match, _ in _partners(connection, sighting_id):
        plate = better_plate(
            *(load_sighting(connection, end) for end in (match.from_id, match.to_id))
        )
        connection.execute(update(matches).where(matches.c.id == match.id).values(plate=plate))
