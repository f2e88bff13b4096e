"""Watch lists: named lists of plates, each with a note. A list exists while it has a plate."""

import unicodedata
from collections.abc import Collection, Mapping
from datetime import UTC, datetime
from typing import NamedTuple

from sqlalchemy import Connection, delete, func, select

from reid_app.errors import InputError
from reid_app.review.search import plate_fragment
from reid_app.review.typed_plates import typed_plate
from reid_app.storage.columns import batches
from reid_app.storage.database import Database, upsert
from reid_app.storage.edits import AnyRow
from reid_app.storage.tables.alerts import watched_plates

DEFAULT_LIST = "watch"
MAX_PLATES = 100_000  # in all lists: each new sighting is compared with every one
MAX_NAME_LENGTH, MAX_NOTE_LENGTH = 60, 500
_row = watched_plates.c


class Change(NamedTuple):
    added: int
    kept: int  # those that were on the list already
    removed: int


def add_plates(
    database: Database, name: str, notes: Mapping[str, str], by: str, *, replace: bool = False
) -> Change:
    """`notes` are by plate. An empty one leaves the note that is there, unless `replace`.

    With `replace`, the list's other plates are removed.
    """
    name, now = _list_name(name), datetime.now(UTC)
    given = {_plate(plate): _note(note) for plate, note in notes.items()}
    with database.writing() as connection:
        own = select(_row.plate, _row.note).where(_row.watch_list == name)
        former = dict(connection.execute(own).all())
        removed = _remove(connection, name, former.keys() - given.keys()) if replace else 0
        added = len(given.keys() - former.keys())
        if sum(list_sizes(connection).values()) + added > MAX_PLATES:
            raise InputError(f"watch lists may hold {MAX_PLATES} plates in all")
        rows = [
            {"plate": plate, "note": note if note or replace else former.get(plate, "")}
            for plate, note in given.items()
        ]
        new = upsert(connection, watched_plates).values(
            watch_list=name, listed_time=now, listed_by=by
        )
        renewed = {key: new.excluded[key] for key in ("note", "listed_time", "listed_by")}
        if rows:
            connection.execute(
                new.on_conflict_do_update(index_elements=["plate", "watch_list"], set_=renewed),
                rows,
            )
    return Change(added, len(given) - added, removed)


def remove_plates(database: Database, name: str, plates: Collection[str] | None) -> int:
    """With None, the whole list. Their alerts go with them."""
    name = _list_name(name)
    with database.writing() as connection:
        if plates is None:
            return connection.execute(delete(watched_plates).filter_by(watch_list=name)).rowcount
        return _remove(connection, name, {_plate(plate) for plate in plates})


def list_sizes(connection: Connection) -> dict[str, int]:
    counted = select(_row.watch_list, func.count()).group_by(_row.watch_list)
    return dict(connection.execute(counted.order_by(_row.watch_list)).all())


def load_watched(
    connection: Connection,
    name: str | None = None,
    part: str = "",
    limit: int | None = None,
    offset: int = 0,
) -> list[AnyRow]:
    """Those of one list or of all, whose plate holds `part`."""
    query = select(watched_plates).where(_row.plate.contains(plate_fragment(part), autoescape=True))
    if name is not None:
        query = query.where(_row.watch_list == _list_name(name))
    query = query.order_by(_row.watch_list, _row.plate)
    return list(connection.execute(query.limit(limit).offset(offset)))


def _remove(connection: Connection, name: str, plates: Collection[str]) -> int:
    own = delete(watched_plates).filter_by(watch_list=name)
    return sum(connection.execute(own.where(_row.plate.in_(b))).rowcount for b in batches(plates))


def _plate(typed: str) -> str:
    if plate := typed_plate(typed):
        return plate
    raise InputError("a plate needs at least one letter or digit")


def _list_name(typed: str) -> str:
    name = one_line(typed)
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise InputError(f"a watch list needs a name of 1 to {MAX_NAME_LENGTH} characters")
    return name


def _note(typed: str) -> str:
    if len(note := one_line(typed)) > MAX_NOTE_LENGTH:
        raise InputError(f"a note has at most {MAX_NOTE_LENGTH} characters")
    return note


def one_line(text: str) -> str:
    """As names and notes are stored."""
    printable = (each if each.isprintable() else " " for each in unicodedata.normalize("NFC", text))
    return " ".join("".join(printable).split())
