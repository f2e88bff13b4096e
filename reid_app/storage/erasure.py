"""Erases a plate or an identity wholly: its sightings, each mention of it, and the freed bytes."""

import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    Text,
    cast,
    delete,
    false,
    func,
    or_,
    select,
    update,
)

from reid_app.errors import InputError, ReidError
from reid_app.storage.codecs import pack_plate
from reid_app.storage.columns import batches
from reid_app.storage.database import Database
from reid_app.storage.edits import AnyRow, plate_of_pair
from reid_app.storage.frames import forget_frames
from reid_app.storage.known_tracks import remember_erased
from reid_app.storage.matches import lock_matches
from reid_app.storage.positions import erase_positions
from reid_app.storage.retention import Removed, candidates_without, remove_sightings
from reid_app.storage.spool import Spool
from reid_app.storage.tables.alerts import watched_plates
from reid_app.storage.tables.matches import decisions, links, matches
from reid_app.storage.tables.sightings import sightings

_MIN_LENGTH_IN_REF = 6  # a shorter plate, or one of digits alone, turns up in refs by chance
_REF_SEPARATORS = "-_ ."
_TEXTS_A_QUERY = 200  # SQLite nests conditions 1000 deep at most
_READERS_MILLISECONDS = 20_000  # cameras cannot write while the log waits for readers


@dataclass(frozen=True)
class Erasure:
    sightings: list[AnyRow]  # their id, camera, time, plate and identity, in order of time
    removed: Removed
    mentions: int  # rows of other sightings, matches and decisions that named an erased plate
    namesakes: int  # sightings that stay, though they share a plate with one that went


def erase(
    database: Database,
    *,
    plates: Collection[str] = (),
    identities: Collection[int] = (),
    dry_run: bool = False,
) -> Erasure:
    """A plate takes its whole identities with it: the views where it was misread or unread too."""
    asked = {_normalised(plate) for plate in plates}
    spooled = Spool(database.location).erase(asked, dry_run=dry_run)  # before it can be stored
    with database.writing() as connection:
        lock_matches(connection)
        erasure = _erase(connection, asked, identities)
        if dry_run:
            connection.rollback()
    erasure.removed.sightings += spooled
    if not dry_run:  # even with nothing found, as the last attempt may have stopped short of this
        wipe_freed_space(database, rebuild=True)
    return erasure


def wipe_freed_space(database: Database, *, rebuild: bool = False) -> None:
    """Empty SQLite's write-ahead log, which holds former pages.

    SQLite zeroes what it deletes, but not the copies that it left when it moved rows between
    pages; only a rebuild drops those. On PostgreSQL a rebuild frees dead rows and renews the
    planner's statistics, which quote plates.
    """
    if not database.is_sqlite:
        if rebuild:
            with database.reading() as connection:
                alone = connection.execution_options(isolation_level="AUTOCOMMIT")
                tables = "sightings, matches, decisions, pictures, watched_plates"
                alone.exec_driver_sql(f"VACUUM (ANALYZE) {tables}")
        return
    with database.reading() as connection:
        driver = connection.connection.cursor()  # these cannot run in a transaction
        try:
            if rebuild:
                driver.execute("VACUUM")
            driver.execute(f"PRAGMA busy_timeout = {_READERS_MILLISECONDS}")
            driver.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            cause = "another program is reading it" if driver.fetchall()[0][0] else None
        except connection.dialect.loaded_dbapi.Error as error:
            cause = str(error)
        finally:
            connection.invalidate()  # with its short timeout
    if cause:
        raise ReidError(
            f"{database.name}: the rows are gone, but their bytes may still be in its files "
            f"({cause}); run this again"
        )


def _normalised(plate: str) -> str:
    text = "".join(character for character in plate.upper() if character.isalnum())
    if not text:
        raise InputError(f"{plate!r} is not a plate: it has no letters or digits")
    return text


def _erase(connection: Connection, plates: set[str], identities: Collection[int]) -> Erasure:
    found = _find(connection, plates, identities)
    ids = {row.id for row in found}
    remember_erased(connection, ids)
    forget_frames(connection)  # a camera that is down still shows its last, which may be of them
    erase_positions(connection, ids)
    removed = remove_sightings(connection, sorted(ids))
    listed = delete(watched_plates).where(watched_plates.c.plate.in_(plates))
    removed.watched_plates = connection.execute(listed).rowcount
    reads = {row.plate for row in found if row.plate}
    namesakes = connection.scalars(select(sightings.c.plate).where(sightings.c.plate.in_(reads)))
    in_use = list(namesakes)
    texts = sorted(plates | reads.difference(in_use))  # a misread may be another's true plate
    mentions = _mend_decisions(connection, set(texts), ids)
    for start in range(0, len(texts), _TEXTS_A_QUERY):
        some = texts[start : start + _TEXTS_A_QUERY]
        menders = _mend_reads, _mend_refs, _mend_matches, _mend_notes
        mentions += sum(mend(connection, some) for mend in menders)
    # A link keeps samples of the looks that taught it. The next match learns again, without these.
    cameras = {row.camera for row in found}
    passed = or_(links.c.from_camera.in_(cameras), links.c.to_camera.in_(cameras))
    connection.execute(update(links).where(passed).values(learned=None))
    return Erasure(found, removed, mentions, len(in_use))


def _find(connection: Connection, plates: set[str], identities: Collection[int]) -> list[AnyRow]:
    row = sightings.c
    identity = func.coalesce(row.identity, row.id)
    wanted = set(connection.scalars(select(identity).where(row.plate.in_(plates))))
    for number in identities:
        actual = connection.scalar(select(identity).where(row.id == number))
        if actual not in (None, number):
            raise InputError(f"{number} is not an identity: that sighting belongs to {actual}")
        wanted.add(number)
    query = select(row.id, row.camera, row.time, row.plate, identity.label("identity"))
    found = [
        sighting
        for batch in batches(wanted)
        for sighting in connection.execute(query.where(row.id.in_(batch) | row.identity.in_(batch)))
    ]
    return sorted(found, key=lambda sighting: (sighting.time, sighting.id))


def _mend_reads(connection: Connection, texts: Sequence[str]) -> int:
    detail = sightings.c.plate_detail
    quoting = _contains_any(cast(detail, Text), [json.dumps(text) for text in texts])
    found = connection.execute(select(sightings.c.id, detail).where(quoting)).all()
    for sighting, former in found:
        mended = _without_runners_up(former, texts)
        connection.execute(
            update(sightings).where(sightings.c.id == sighting), {detail.name: mended}
        )
    return len(found)


def _mend_refs(connection: Connection, texts: Sequence[str]) -> int:
    """A log's ref may spell a plate that its row no longer has, or never had."""
    spelling = update(sightings).where(
        sightings.c.recording_id.is_(None), _spells_any(sightings.c.ref, texts)
    )
    return connection.execute(spelling.values(ref="erased-" + cast(sightings.c.id, Text))).rowcount


def _mend_notes(connection: Connection, texts: Sequence[str]) -> int:
    """A note on another listed plate may name this one."""
    spelling = update(watched_plates).where(_spells_any(watched_plates.c.note, texts))
    return connection.execute(spelling.values(note="")).rowcount


def _mend_matches(connection: Connection, texts: Sequence[str]) -> int:
    """A match shows a copy of a plate, which is stale between a new reading and the next match."""
    query = select(*matches.c["id", "from_id", "to_id"]).where(matches.c.plate.in_(texts))
    found = connection.execute(query).all()
    for match, *ends in found:
        plate = plate_of_pair(connection, ends)
        connection.execute(update(matches).where(matches.c.id == match).values(plate=plate))
    return len(found)


def _mend_decisions(connection: Connection, texts: set[str], ids: set[int]) -> int:
    """Corrections to these plates go. Other decisions forget them, so no undo brings them back."""
    mended = 0
    for batch in batches(texts):
        mended += connection.execute(delete(decisions).where(decisions.c.plate.in_(batch))).rowcount
    logged = select(decisions.c.id, decisions.c.previous).where(decisions.c.previous.is_not(None))
    for decision, previous in connection.execute(logged).all():
        if (kept := _previous_without(previous, texts, ids)) != previous:
            mended += 1
            connection.execute(
                update(decisions).where(decisions.c.id == decision), {"previous": kept}
            )
    return mended


def _previous_without(previous: dict[str, Any], texts: set[str], ids: set[int]) -> dict[str, Any]:
    pairs = [
        {**pair, "candidates": candidates_without(pair["candidates"], ids)}
        if pair.get("candidates")
        else pair
        for pair in candidates_without(previous["matches"], ids) or ()
    ]
    kept = {**previous, "matches": pairs}
    if read := previous.get("read"):
        mended = {**read, "plate_detail": _without_runners_up(read["plate_detail"], texts)}
        kept["read"] = pack_plate(None) if read["plate"] in texts else mended
    return kept


def _without_runners_up(detail: Any, texts: Collection[str]) -> Any:
    if detail is None:
        return None
    return {**detail, "runners_up": [read for read in detail["runners_up"] if read[0] not in texts]}


def _spells_any(column: ColumnElement[str], plates: Sequence[str]) -> ColumnElement[bool]:
    """In either case, and with any separators."""
    telling = [text for text in plates if len(text) >= _MIN_LENGTH_IN_REF and not text.isdigit()]
    bare: ColumnElement[str] = func.upper(column, type_=Text)
    for separator in _REF_SEPARATORS:
        bare = func.replace(bare, separator, "", type_=Text)
    return _contains_any(bare, telling)


def _contains_any(column: ColumnElement[str], texts: Sequence[str]) -> ColumnElement[bool]:
    return or_(false(), *(column.contains(text, autoescape=True) for text in texts))
