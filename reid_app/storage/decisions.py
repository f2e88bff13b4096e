"""What people decide. Each call is one transaction, is logged, and returns the log entry's id.

Pairs are named by their two sightings, not by a match's id, so a decision still lands when a
re-match or another reviewer has replaced the match on the screen. The later of two decisions wins.
"""

from datetime import UTC, datetime, timedelta
from typing import Any

from rapidfuzz.distance import Levenshtein
from sqlalchemy import Connection, Row, and_, delete, exists, insert, or_, select, update

from reid_app.config.links import speed_kmh
from reid_app.errors import InputError
from reid_app.records import Plate
from reid_app.storage.codecs import pack_plate
from reid_app.storage.database import Database
from reid_app.storage.identities import refresh_identities
from reid_app.storage.matches import lock_matches
from reid_app.storage.tables.matches import DECIDED, decisions, links, matches
from reid_app.storage.tables.sightings import sightings

_VERSION = 1  # of `decisions.previous`
_MAX_PLATE_LENGTH = 12
_MAX_MISREADS = 2  # a match whose other read is further from a corrected plate is in doubt
_PLATE_COLUMNS = ("plate", "plate_confidence", "plate_detail")
_NO_EVIDENCE = {"version": 1, "weights": {}}
_Key = tuple[int, int]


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
        edit = _Edit(connection)
        former = _sighting(connection, sighting_id)._mapping
        _set_plate(connection, sighting_id, pack_plate(Plate(plate, 1.0) if plate else None))
        _doubt_contradicted(edit, sighting_id, plate)
        if plate:
            _match_same_plate(edit, _sighting(connection, sighting_id))
        read = {column: former[column] for column in _PLATE_COLUMNS}
        entry = {"action": "plate", "from_id": sighting_id, "plate": plate or None}
        return edit.finish(reviewer, entry, read=read)


def undo(database: Database, decision_id: int, reviewer: str) -> int:
    """Put back what a decision changed, unless a later decision builds on it."""
    with database.writing() as connection:
        edit = _Edit(connection)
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
    return connection.scalar(query.order_by(decisions.c.id.desc()).limit(1))


class _Edit:
    """Changes to matches that remember what was there before."""

    def __init__(self, connection: Connection) -> None:
        lock_matches(connection)
        self.connection = connection
        self._before: dict[_Key, dict[str, Any]] = {}

    def find(self, key: _Key) -> Row[Any] | None:
        return self.connection.execute(select(matches).where(_is(key))).first()

    def put(self, key: _Key, **values: Any) -> None:
        if self._remember(key):
            self.connection.execute(update(matches).where(_is(key)).values(**values))
        else:
            self.connection.execute(
                insert(matches).values({**_new(self.connection, key), **values})
            )

    def drop(self, key: _Key) -> None:
        self._remember(key)
        self.connection.execute(delete(matches).where(_is(key)))

    def rivals(self, key: _Key) -> list[Row[Any]]:
        """The matches that give either sighting another partner at the same camera."""
        found: list[Row[Any]] = []
        ends = (matches.c.from_id, matches.c.to_id)
        for (ours, theirs), (one, other) in ((ends, key), (ends[::-1], key[::-1])):
            camera = _sighting(self.connection, other).camera
            query = select(matches).join(sightings, sightings.c.id == theirs)
            found += self.connection.execute(
                query.where(ours == one, theirs != other, sightings.c.camera == camera)
            )
        return [match for match in found if match.status != "rejected"]

    def finish(self, reviewer: str, entry: dict[str, Any], **also: Any) -> int:
        refresh_identities(self.connection, {end for key in self._before for end in key})
        previous = {"version": _VERSION, "matches": list(self._before.values()), **also}
        logged = insert(decisions).values(
            time=datetime.now(UTC), reviewer=reviewer, previous=previous, **entry
        )
        return int(self.connection.execute(logged.returning(decisions.c.id)).scalar_one())

    def _remember(self, key: _Key) -> bool:
        """Whether the pair has a row. Its plate is left out: the log may outlive that sighting."""
        match = self.find(key)
        state = match._asdict() if match else {"from_id": key[0], "to_id": key[1]}
        self._before.setdefault(key, {k: v for k, v in state.items() if k not in ("time", "plate")})
        return match is not None


def _judge(database: Database, action: str, ids: _Key, reviewer: str) -> int:
    with database.writing() as connection:
        edit = _Edit(connection)
        key = _oriented(edit, *(_sighting(connection, sighting_id) for sighting_id in ids))
        if action == "reject":
            edit.put(key, status="rejected")
        else:
            for rival in edit.rivals(key):
                if rival.status == "confirmed":  # overruled, which the next re-match must know
                    edit.put((rival.from_id, rival.to_id), status="rejected")
                else:
                    edit.drop((rival.from_id, rival.to_id))
            edit.put(key, status="confirmed")
        return edit.finish(reviewer, {"action": action, "from_id": key[0], "to_id": key[1]})


def _oriented(edit: _Edit, one: Row[Any], other: Row[Any]) -> _Key:
    """As their match runs, or else the link between their cameras, or else time."""
    early, late = sorted((one, other), key=lambda sighting: sighting.time)
    if early.camera == late.camera and late.first_time <= early.last_time:
        raise InputError(
            f"sightings {one.id} and {other.id} are in {one.camera} at once, so are not a pair"
        )
    for key in ((one.id, other.id), (other.id, one.id)):
        if edit.find(key):
            return key
    backwards = _link(edit.connection, late, early) and not _link(edit.connection, early, late)
    return (late.id, early.id) if backwards else (early.id, late.id)


def _doubt_contradicted(edit: _Edit, sighting_id: int, plate: str) -> None:
    for match, other in _partners(edit.connection, sighting_id):
        differs = plate and other and Levenshtein.distance(plate, other) > _MAX_MISREADS
        if match.status not in DECIDED and (differs or (not plate and match.method == "plate")):
            edit.drop((match.from_id, match.to_id))
    _show_plate(edit.connection, sighting_id)


def _match_same_plate(edit: _Edit, ours: Row[Any]) -> None:
    connection = edit.connection
    alike = connection.execute(
        select(sightings).where(sightings.c.plate == ours.plate, sightings.c.id != ours.id)
    ).all()
    for other in sorted(alike, key=lambda sighting: abs(sighting.time - ours.time)):
        for first, second in ((ours, other), (other, ours)):
            link, key = _link(connection, first, second), (first.id, second.id)
            if link is None or first.parked or second.parked or not _fits(link, first, second):
                continue
            match, rivals = edit.find(key), edit.rivals(key)
            if (match and match.status in DECIDED) or any(map(_outranks_a_plate, rivals)):
                continue
            for rival in rivals:
                edit.drop((rival.from_id, rival.to_id))
            evidence = {**_NO_EVIDENCE, "plate_edits": 0}
            sure = {"method": "plate", "status": "accepted", "probability": 1.0}
            edit.put(key, **sure, evidence=evidence, flag=None, candidates=None)


def _outranks_a_plate(rival: Row[Any]) -> bool:
    exact = rival.status == "accepted" and rival.evidence.get("plate_edits") == 0
    return bool(rival.status == "confirmed" or exact)


def _undoable(connection: Connection, decision_id: int) -> Row[Any]:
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


def _touched(decision: Row[Any]) -> set[object]:
    """The pairs that a decision changed, and the sighting whose plate it set."""
    pairs: set[object] = {(each["from_id"], each["to_id"]) for each in decision.previous["matches"]}
    return pairs | {decision.from_id} if decision.action == "plate" else pairs


def _put_back(edit: _Edit, former: dict[str, Any]) -> None:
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


def _is(key: _Key) -> Any:
    return and_(matches.c.from_id == key[0], matches.c.to_id == key[1])


def _sighting(connection: Connection, sighting_id: int) -> Row[Any]:
    sighting = connection.execute(select(sightings).where(sightings.c.id == sighting_id)).first()
    if sighting is None:
        raise InputError(f"there is no sighting {sighting_id}")
    return sighting


def _link(connection: Connection, first: Row[Any], second: Row[Any]) -> Row[Any] | None:
    """The link from one's camera to the other's; of several, one whose window they fit."""
    query = select(links.c.name, links.c.min_seconds, links.c.max_seconds, links.c.distance_m)
    between = query.where(links.c.from_camera == first.camera, links.c.to_camera == second.camera)
    found = connection.execute(between.order_by(links.c.name)).all()
    return max(found, key=lambda link: _fits(link, first, second), default=None)


def _fits(link: Row[Any], first: Row[Any], second: Row[Any]) -> bool:
    return bool(link.min_seconds <= (second.time - first.time).total_seconds() <= link.max_seconds)


def _new(connection: Connection, key: _Key) -> dict[str, Any]:
    first, second = (_sighting(connection, sighting_id) for sighting_id in key)
    link, travel = (
        _link(connection, first, second),
        (second.time - first.time) / timedelta(seconds=1),
    )
    return {
        "link": link.name if link else None,
        "from_id": first.id,
        "to_id": second.id,
        "time": first.time,
        "method": "manual",
        "probability": 1.0,
        "travel_seconds": travel,
        "speed_kmh": speed_kmh(link.distance_m if link else None, travel),
        "plate": _better_plate(first, second),
        "evidence": _NO_EVIDENCE,
    }


def _partners(connection: Connection, sighting_id: int) -> list[tuple[Row[Any], str | None]]:
    """Each match of a sighting, and the plate at its other end."""
    ours = or_(matches.c.from_id == sighting_id, matches.c.to_id == sighting_id)
    return [
        (match, _sighting(connection, match.from_id + match.to_id - sighting_id).plate)
        for match in connection.execute(select(matches).where(ours)).all()
    ]


def _set_plate(connection: Connection, sighting_id: int, columns: dict[str, Any]) -> None:
    connection.execute(update(sightings).where(sightings.c.id == sighting_id).values(**columns))


def _show_plate(connection: Connection, sighting_id: int) -> None:
    for match, _ in _partners(connection, sighting_id):
        plate = _better_plate(*(_sighting(connection, end) for end in (match.from_id, match.to_id)))
        connection.execute(update(matches).where(matches.c.id == match.id).values(plate=plate))


def _better_plate(*ends: Row[Any]) -> str | None:
    best = max(ends, key=lambda end: (end.plate is not None, end.plate_confidence or 0))
    return str(best.plate) if best.plate else None
