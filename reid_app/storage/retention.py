"""Removes pictures and records once they are older than the site keeps them."""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    Select,
    Table,
    delete,
    exists,
    func,
    or_,
    select,
    update,
)

from reid_app.config.retention import Retention
from reid_app.storage.alerts import is_past_outage
from reid_app.storage.columns import batches, between
from reid_app.storage.database import Database
from reid_app.storage.frames import forget_frames
from reid_app.storage.identities import refresh_identities
from reid_app.storage.matches import lock_matches
from reid_app.storage.positions import forget_positions
from reid_app.storage.site import PICTURES_SWEPT, load_setting, save_setting
from reid_app.storage.spool import Spool
from reid_app.storage.tables.alerts import alerts, watched_plates
from reid_app.storage.tables.base import as_datetime
from reid_app.storage.tables.captures import pending_pictures
from reid_app.storage.tables.matches import decisions, links, matches
from reid_app.storage.tables.sightings import appearances, checkpoints, pictures, sightings
from reid_app.storage.views import forget_views

_DAY_SECONDS = 86400
_EARLIEST_TIME = -3e10  # the year 1019: a longer period has no date, and removes nothing either
_BATCH_SIGHTINGS = 1000  # in one transaction, which cameras and reviewers must wait for
_PAUSE_SECONDS = 0.03  # between two: SQLite's waiting writers poll, and would never get a turn
_SWEEP_EVERY_SECONDS = 3600


@dataclass
class Removed:
    sightings: int = 0
    matches: int = 0
    decisions: int = 0
    pictures: int = 0
    appearances: int = 0
    alerts: int = 0
    watched_plates: int = 0

    def add(self, other: "Removed") -> None:
        for name, count in vars(other).items():
            setattr(self, name, getattr(self, name) + count)


def apply_retention(
    database: Database, retention: Retention, now: float, *, thorough: bool = False
) -> Removed:
    """Remove what has expired by `now`, in small transactions. It is cheap to call often.

    Pictures that an old sighting gains by being read again wait up to an hour, unless `thorough`.
    """
    removed = Removed(sightings=expire_spool(Spool(database.location), retention, now))
    _drop_old_views(database, retention, now)
    if others := _expired_apart_from_sightings(retention, now):
        with database.writing() as connection:
            for table, is_expired in others.items():
                count = connection.execute(delete(table).where(is_expired)).rowcount
                removed.add(Removed(**{table.name: count}))
    if retention.records_days is not None:
        with database.writing() as connection:
            forget_positions(connection, _cutoff(retention.records_days, now))
        expired = select(sightings.c.id).where(_older(retention.records_days, now))
        for batch in _in_turns(database, expired):
            with database.writing() as connection:
                removed.add(remove_sightings(connection, batch))
    if retention.pictures_days is not None:
        cutoff = _cutoff(retention.pictures_days, now)
        removed.add(_remove_pictures(database, cutoff, now, thorough))
    return removed


def expire_spool(spool: Spool, retention: Retention, now: float) -> int:
    """It needs no database. Returns how many sightings were removed."""
    periods = retention.records_days, retention.pictures_days
    return spool.expire(*(-math.inf if days is None else _cutoff(days, now) for days in periods))


def count_expired(connection: Connection, retention: Retention, now: float) -> Removed:
    """What `apply_retention` would remove."""
    expired = Removed()
    if retention.records_days is not None:
        old = select(sightings.c.id).where(_older(retention.records_days, now))
        expired = _count_with(connection, old)
    if retention.pictures_days is not None:
        days = min(retention.pictures_days, retention.records_days or retention.pictures_days)
        old = select(sightings.c.id).where(_older(days, now))
        expired.pictures = _count(connection, pictures, pictures.c.sighting_id.in_(old))
        expired.appearances = _count(connection, appearances, appearances.c.sighting_id.in_(old))
    for table, is_expired in _expired_apart_from_sightings(retention, now).items():
        expired.add(Removed(**{table.name: _count(connection, table, is_expired)}))
    return expired


def remove_sightings(connection: Connection, ids: Sequence[int]) -> Removed:
    """Delete sightings with all that hangs on them, and mend what referred to them."""
    lock_matches(connection)
    removed, times, joined = Removed(), [], set()
    for batch in batches(ids):
        removed.add(_count_with(connection, batch))
        gone = delete(sightings).where(sightings.c.id.in_(batch))
        for row in connection.execute(gone.returning(sightings.c.time, sightings.c.identity)).all():
            times.append(row.time.timestamp())
            joined.add(row.identity)
    for batch in batches(joined - {None}):
        left = connection.scalars(select(sightings.c.id).where(sightings.c.identity.in_(batch)))
        refresh_identities(connection, left.all())
    if times:
        _drop_candidates(connection, set(ids), min(times), max(times))
    return removed


def candidates_without(candidates: Any, ids: set[int]) -> Any:
    kept = [pair for pair in candidates or () if ids.isdisjoint((pair["from_id"], pair["to_id"]))]
    return kept or None


def _expired_apart_from_sightings(
    retention: Retention, now: float
) -> dict[Table, ColumnElement[bool]]:
    expired = {}
    if retention.records_days is not None:
        expired[alerts] = is_past_outage(as_datetime(_cutoff(retention.records_days, now)))
    if retention.watch_list_days is not None:
        cutoff = as_datetime(_cutoff(retention.watch_list_days, now))
        expired[watched_plates] = watched_plates.c.listed_time < cutoff
    return expired


def _drop_old_views(database: Database, retention: Retention, now: float) -> None:
    """Checkpoints, latest frames and events' whole pictures show all that was in view."""
    periods = [
        days for days in (retention.pictures_days, retention.records_days) if days is not None
    ]
    if periods:
        cutoff = _cutoff(min(periods), now)
        expired = checkpoints.c.oldest_time < as_datetime(cutoff)
        is_old = exists().where(
            sightings.c.id == pending_pictures.c.sighting_id, _older(min(periods), now)
        )
        with database.writing() as connection:
            connection.execute(delete(checkpoints).where(expired))
            connection.execute(delete(pending_pictures).where(is_old))
            forget_frames(connection, cutoff)


def _drop_candidates(connection: Connection, ids: set[int], start: float, end: float) -> None:
    """A candidate shares a sighting with its match, so is at most two windows away from it."""
    window = func.abs(links.c.min_seconds) + func.abs(links.c.max_seconds)
    reach = 2 * (connection.scalar(select(func.max(window))) or 0) + 1
    near = select(matches.c.id, matches.c.candidates).where(
        *between(matches.c.time, start - reach, end + reach), matches.c.candidates.is_not(None)
    )
    for match, candidates in connection.execute(near).all():
        if (kept := candidates_without(candidates, ids)) != candidates:
            connection.execute(update(matches).where(matches.c.id == match).values(candidates=kept))


def _remove_pictures(database: Database, cutoff: float, now: float, thorough: bool) -> Removed:
    """Between sweeps of all old sightings, only those that expired or were added since count."""
    with database.reading() as connection:
        last = load_setting(connection, PICTURES_SWEPT)
        newest = connection.scalar(select(func.max(sightings.c.id))) or 0
    sweeping = thorough or not last or not 0 <= now - last["time"] < _SWEEP_EVERY_SECONDS
    old = sightings.c.time < as_datetime(cutoff)
    scopes: list[list[ColumnElement[bool]]] = [[old]]
    if not sweeping:
        added = sightings.c.id.between(last["newest_id"] + 1, newest)
        scopes = [between(sightings.c.time, last["cutoff"], cutoff), [added, old]]
    pictured = or_(
        *(
            exists().where(table.c.sighting_id == sightings.c.id)
            for table in (pictures, appearances)
        )
    )
    removed = Removed()
    for scope in scopes:
        for batch in _in_turns(database, select(sightings.c.id).where(*scope, pictured)):
            with database.writing() as connection:
                removed.pictures += _delete(connection, pictures, batch)
                removed.appearances += _delete(connection, appearances, batch)
                forget_views(connection, batch)
    if sweeping:
        with database.writing() as connection:
            sweep = {"version": 1, "time": now, "cutoff": cutoff, "newest_id": newest}
            save_setting(connection, PICTURES_SWEPT, sweep)
    return removed


def _in_turns(database: Database, query: Select[int]) -> Iterator[Sequence[int]]:
    with database.reading() as connection:
        ids = connection.scalars(query).all()
    for start in range(0, len(ids), _BATCH_SIGHTINGS):
        if start:
            time.sleep(_PAUSE_SECONDS)
        yield ids[start : start + _BATCH_SIGHTINGS]


def _cutoff(days: float, now: float) -> float:
    return max(now - days * _DAY_SECONDS, _EARLIEST_TIME)


def _older(days: float, now: float) -> ColumnElement[bool]:
    return sightings.c.time < as_datetime(_cutoff(days, now))


def _count_with(connection: Connection, ids: Sequence[int] | Select[int]) -> Removed:
    """These sightings, and the rows that go with them."""

    def count(table: Table, *columns: str) -> int:
        return _count(connection, table, or_(*(table.c[name].in_(ids) for name in columns)))

    return Removed(
        sightings=count(sightings, "id"),
        matches=count(matches, "from_id", "to_id"),
        decisions=count(decisions, "from_id", "to_id"),
        pictures=count(pictures, "sighting_id"),
        appearances=count(appearances, "sighting_id"),
        alerts=count(alerts, "sighting_id", "from_id"),
    )


def _count(connection: Connection, table: Table, condition: ColumnElement[bool]) -> int:
    return connection.scalar(select(func.count()).select_from(table).where(condition)) or 0


def _delete(connection: Connection, table: Table, ids: Sequence[int]) -> int:
    return connection.execute(delete(table).where(table.c.sighting_id.in_(ids))).rowcount
