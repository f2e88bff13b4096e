"""People's corrections of a sighting's plate, class and colour, as the decision log holds them."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any, Literal, TypeAlias, get_args

from sqlalchemy import ColumnElement, Connection, and_, exists, select, update

from reid_app.records import Plate
from reid_app.storage.codecs import pack_plate
from reid_app.storage.edits import AnyRow, load_sighting
from reid_app.storage.tables.matches import decisions
from reid_app.storage.tables.sightings import sightings

Field: TypeAlias = Literal["plate", "class", "colour"]  # each is also the decision's action
FIELDS: tuple[Field, ...] = get_args(Field)


def stands() -> ColumnElement[bool]:
    """Whether a decision has not been undone."""
    undone = decisions.alias()
    return and_(decisions.c.action != "undo", ~exists().where(undone.c.undoes == decisions.c.id))


def value_of(correction: AnyRow) -> str | None:
    value = correction.plate if correction.action == "plate" else correction.previous["value"]
    return None if value is None else str(value)


def replaced_key(field: str) -> str:
    """Where in `decisions.previous` a correction keeps the columns that it overwrote."""
    return "read" if field == "plate" else "was"


def corrected_fields(connection: Connection, ids: Collection[int]) -> dict[int, set[str]]:
    """By sighting."""
    fields = defaultdict(set)
    for correction in _standing(connection, decisions.c.from_id.in_(ids)):
        fields[correction.from_id].add(correction.action)
    return fields


def apply_correction(
    connection: Connection, sighting_id: int, field: Field, value: str | None
) -> dict[str, Any]:
    """Returns what the columns held, or nothing if they already say this."""
    sighting = load_sighting(connection, sighting_id)._mapping
    columns: dict[str, Any]
    if field == "plate":
        columns = pack_plate(Plate(value, 1.0) if value else None)
    elif field == "class":
        body = sighting["body"] if sighting["object_class"] == value else None
        columns = {"object_class": value, "class_probabilities": {value: 1.0}, "body": body}
    else:
        columns = {"colour": value, "colour_source": "reviewer"}
    former = {name: sighting[name] for name in columns}
    if former == columns:
        return {}
    set_columns(connection, sighting_id, columns)
    return former


def set_columns(connection: Connection, sighting_id: int, columns: dict[str, Any]) -> None:
    if columns:
        connection.execute(update(sightings).where(sightings.c.id == sighting_id), columns)


def reapply_corrections(connection: Connection, *conditions: ColumnElement[bool]) -> None:
    """Correct again what has been read again. An undo then gives back the new reading."""
    histories = defaultdict(list)
    for correction in _standing(connection, *conditions):
        histories[correction.from_id, correction.action].append(correction)
    for (sighting_id, field), history in histories.items():
        if read := apply_correction(connection, sighting_id, field, value_of(history[-1])):
            previous = {**history[0].previous, replaced_key(field): read}
            first = update(decisions).where(decisions.c.id == history[0].id)
            connection.execute(first.values(previous=previous))


def _standing(connection: Connection, *conditions: ColumnElement[bool]) -> list[AnyRow]:
    query = select(decisions).where(decisions.c.action.in_(FIELDS), stands(), *conditions)
    return list(connection.execute(query.order_by(decisions.c.id)))
