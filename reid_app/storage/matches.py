"""Stores the matcher's results around what people decided."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from sqlalchemy import (
    Connection,
    Row,
    and_,
    bindparam,
    delete,
    exists,
    func,
    insert,
    or_,
    select,
    true,
    update,
)

from reid_app.storage.columns import batches, between
from reid_app.storage.identities import refresh_identities
from reid_app.storage.site import PICTURES_SWEPT, load_setting
from reid_app.storage.tables.matches import DECIDED, decisions, matches
from reid_app.storage.tables.sightings import appearances, sightings

_POSTGRES_LOCK = 0x6D617463  # "matc"
Key: TypeAlias = tuple[int, int]  # a match's from_id and to_id


def lock_matches(connection: Connection) -> None:
    """Let one writer at a time change matches, until the transaction ends. SQLite always does."""
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_POSTGRES_LOCK)))


def last_decision_id(connection: Connection) -> int:
    return connection.scalar(select(func.max(decisions.c.id))) or 0


def load_decided_pairs(
    connection: Connection, start: float, end: float
) -> dict[tuple[str, str, str], list[Key]]:
    """People's pairs with a sighting in these times, by their two cameras and their status."""
    first, second = sightings.alias(), sightings.alias()
    during = [and_(true(), *between(each.c.time, start, end)) for each in (first, second)]
    query = (
        select(first.c.camera, second.c.camera, matches.c.status, first.c.id, second.c.id)
        .select_from(matches)
        .join(first, first.c.id == matches.c.from_id)
        .join(second, second.c.id == matches.c.to_id)
        .where(matches.c.status.in_(DECIDED), or_(*during))
    )
    decided = defaultdict(list)
    for from_camera, to_camera, status, from_id, to_id in connection.execute(query):
        decided[from_camera, to_camera, status].append((from_id, to_id))
    return decided


def replace_matches(
    connection: Connection,
    rows: Sequence[Mapping[str, Any]],
    *,
    links: Collection[str],
    span: tuple[float, float],
    reach_seconds: float,
    seen_decision_id: int,
) -> None:
    """Make `rows` the program's matches over these links, for departures within the span.

    A pair that stays keeps its id. People's pairs stay as they are, and so does whatever was
    decided after `seen_decision_id`, which the caller could not have known, and an appearance match
    whose evidence has since expired.
    """
    lock_matches(connection)
    start, end = span
    around = (start - reach_seconds, end + reach_seconds)
    present = set(
        connection.scalars(select(sightings.c.id).where(*between(sightings.c.time, *around)))
    )
    # Where a clock is wrong, an arrival may be at any distance in time.
    for batch in batches({row["to_id"] for row in rows} - present):
        present.update(connection.scalars(select(sightings.c.id).where(sightings.c.id.in_(batch))))
    newly_decided = _decided_after(connection, seen_decision_id)
    expired = _with_expired_embeddings(connection, *around)
    replaceable, kept = {}, []
    for old in connection.execute(select(matches).where(*between(matches.c.time, *around))).all():
        ours = old.link in links and old.status not in DECIDED
        ours &= old.method != "appearance" or expired.isdisjoint(_key(old))
        if ours and old.time.timestamp() >= start and newly_decided.isdisjoint(_key(old)):
            replaceable[_key(old)] = old
        else:
            kept.append(old)
    wanted = _fitting(rows, kept, present - newly_decided)
    # A later match is the next span's to judge, unless one of these takes its arrival.
    taken = {(row["link"], row["to_id"]) for row in wanted.values()}
    gone = [
        old
        for key, old in replaceable.items()
        if key not in wanted and (old.time.timestamp() < end or (old.link, old.to_id) in taken)
    ]
    for batch in batches(old.id for old in gone):
        connection.execute(delete(matches).where(matches.c.id.in_(batch)))
    _write(connection, wanted, replaceable)
    refresh_identities(connection, present)


def _key(match: Row[Any]) -> Key:
    return match.from_id, match.to_id


def _with_expired_embeddings(connection: Connection, start: float, end: float) -> set[int]:
    swept = load_setting(connection, PICTURES_SWEPT)
    if not swept or swept["cutoff"] <= start:
        return set()
    old = between(sightings.c.time, start, min(end, swept["cutoff"]))
    has_embedding = exists().where(appearances.c.sighting_id == sightings.c.id)
    return set(connection.scalars(select(sightings.c.id).where(*old, ~has_embedding)))


def _decided_after(connection: Connection, decision_id: int) -> set[int]:
    query = select(decisions.c.from_id, decisions.c.to_id).where(decisions.c.id > decision_id)
    return {end for ends in connection.execute(query) for end in ends if end is not None}


def _fitting(
    rows: Iterable[Mapping[str, Any]], kept: Sequence[Row[Any]], free: set[int]
) -> dict[Key, Mapping[str, Any]]:
    """The rows that clash with no kept match, and whose sightings were not erased meanwhile."""
    pairs = {_key(old) for old in kept}
    holding = [old for old in kept if old.status != "rejected"]
    departures = {(old.link, old.from_id) for old in holding}
    arrivals = {(old.link, old.to_id) for old in holding}
    wanted: dict[Key, Mapping[str, Any]] = {}
    for row in rows:
        key = from_id, to_id = row["from_id"], row["to_id"]
        held = (row["link"], from_id) in departures or (row["link"], to_id) in arrivals
        if from_id in free and to_id in free and not held and key not in pairs:
            wanted.setdefault(key, row)
    return wanted


def _write(
    connection: Connection,
    wanted: Mapping[Key, Mapping[str, Any]],
    stored: Mapping[Key, Row[Any]],
) -> None:
    new = [row for key, row in wanted.items() if key not in stored]
    changed = [
        {**row, "match": stored[key].id}
        for key, row in wanted.items()
        if key in stored and not row.items() <= stored[key]._asdict().items()
    ]
    if new:
        connection.execute(insert(matches), new)
    if changed:
        connection.execute(update(matches).where(matches.c.id == bindparam("match")), changed)
