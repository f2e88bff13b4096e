"""Stores what a camera captured of a passage: as a new sighting, or into the one that it has."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from sqlalchemy import Connection

from reid_app.plates.repeats import REPEAT_SECONDS, are_unrelated, is_repeat
from reid_app.records import UNSTATED_CONFIDENCE, Plate, Sighting
from reid_app.storage import captures
from reid_app.storage.captures import Capture
from reid_app.storage.clocks import clock_offsets
from reid_app.storage.codecs import pack_plate, unpack_plate
from reid_app.storage.corrections import corrected_fields, set_columns
from reid_app.storage.edits import AnyRow, load_sighting
from reid_app.storage.sightings import add_sightings, replace_attachments, sighting_row
from reid_app.storage.tables.base import as_datetime

_TRACK_SECONDS = 600.0  # a vehicle may wait this long; and a camera that restarts counts anew


@dataclass(frozen=True)
class Passage:
    sighting: Sighting
    captures: Sequence[Capture]
    is_tracked: bool = False  # the sender has followed the vehicle, and its first key says which
    is_revision: bool = False  # this is the sender's later word on what it sent under that key


class Outcome(NamedTuple):
    sighting_id: int | None  # None if the passage has been erased
    is_new: bool
    changed_time: float | None  # as stored; matching must go over it again


def store_passage(connection: Connection, recording_id: int, passage: Passage) -> Outcome:
    read, outcome = passage.sighting, Outcome(None, False, None)
    earlier = _captured_before(connection, passage)
    if earlier is None:
        if (repeated := _with_same_plate(connection, passage)) is None:
            outcome = _add(connection, recording_id, passage)
        else:
            outcome = Outcome(repeated, False, amend(connection, repeated, read))
    elif known := earlier.sighting_id:
        is_latest = passage.captures[-1].time >= captures.last_capture_time(connection, known)
        changed = amend(connection, known, read, replaces=passage.is_revision and is_latest)
        outcome = Outcome(known, False, changed)
    captures.record_captures(connection, read.camera, passage.captures, outcome.sighting_id)
    return outcome


def amend(
    connection: Connection, sighting_id: int, read: Sighting, *, replaces: bool = False
) -> float | None:
    """Add what is new or surer. Returns its stored time if it has changed.

    People's corrections stay, even where `read` replaces the rest.
    """
    stored = load_sighting(connection, sighting_id)
    corrected = corrected_fields(connection, [sighting_id])[sighting_id]
    columns = _times(stored, read, clock_offsets(connection)[stored.camera])
    if "plate" not in corrected:
        columns |= _plate(stored, read.plate, replaces)
    columns |= _description(stored, read, corrected, replaces)
    columns = {name: value for name, value in columns.items() if value != stored._mapping[name]}
    set_columns(connection, sighting_id, columns)
    if not replaces:
        if captures.has_appearance(connection, sighting_id):
            read = replace(read, appearance=None, picture=None)
        if "plate" not in columns and captures.has_plate_picture(connection, sighting_id):
            read = replace(read, plate_picture=None)
    replace_attachments(connection, sighting_id, read)
    return columns.get("time", stored.time).timestamp() if columns or read.appearance else None


def _captured_before(connection: Connection, passage: Passage) -> captures.Earlier | None:
    """By its keys, unless a plate shows that the same key has been given to another vehicle."""
    read, within = passage.sighting, _TRACK_SECONDS if passage.is_tracked else 0.0
    found = (
        captures.find_earlier(connection, read.camera, one, within) for one in passage.captures
    )
    earlier = next(filter(None, found), None)
    if earlier is None or earlier.sighting_id is None or read.plate is None:
        return earlier
    if passage.is_tracked and abs(earlier.time - read.time) <= REPEAT_SECONDS:
        return earlier
    stored = load_sighting(connection, earlier.sighting_id)
    is_other = stored.plate and are_unrelated(stored.plate, read.plate.text)
    is_corrected = is_other and "plate" in corrected_fields(connection, [stored.id])[stored.id]
    return None if is_other and not is_corrected else earlier


def _with_same_plate(connection: Connection, passage: Passage) -> int | None:
    """Where the sender has told two vehicles apart, a near miss is not taken for a misread."""
    read = passage.sighting
    if read.plate is None:
        return None
    near = captures.plates_near(connection, read.camera, read.time, REPEAT_SECONDS)
    repeats = [(key, plate) for key, plate in near if is_repeat(plate, read.plate)]
    exact = [key for key, plate in repeats if plate.text == read.plate.text]
    return next(iter(exact if exact or passage.is_tracked else [key for key, _ in repeats]), None)


def _add(connection: Connection, recording_id: int, passage: Passage) -> Outcome:
    read = passage.sighting
    while not add_sightings(connection, [read], recording_id):  # its ref is another's
        read = replace(read, ref=f"{read.ref}@{read.time:.3f}")
    sighting_id = captures.id_of_ref(connection, read.camera, read.ref)
    return Outcome(sighting_id, True, read.time + clock_offsets(connection)[read.camera])


def _times(stored: AnyRow, read: Sighting, offset_seconds: float) -> dict[str, Any]:
    first, last = (as_datetime(time + offset_seconds) for time in (read.first_time, read.last_time))
    first, last = min(first, stored.first_time), max(last, stored.last_time)
    return {"time": first, "first_time": first, "last_time": last}


def _plate(stored: AnyRow, new: Plate | None, replaces: bool) -> dict[str, Any]:
    old = unpack_plate(stored.plate, stored.plate_confidence, stored.plate_detail)
    if new and (old is None or replaces or _sureness(new) > _sureness(old)):
        return pack_plate(new)
    return {}


def _sureness(plate: Plate) -> tuple[int, float]:
    return -plate.text.count("?"), round(plate.confidence or UNSTATED_CONFIDENCE, 4)


def _description(
    stored: AnyRow, read: Sighting, corrected: set[str], replaces: bool
) -> dict[str, Any]:
    """What the camera states wins over what a picture shows, which otherwise only fills a gap."""
    row, names = sighting_row(read), ["heading_deg"] if read.heading_deg is not None else []
    is_stated = read.class_probabilities is None
    is_open = stored.object_class is None or (stored.class_probabilities and is_stated)
    if read.object_class and "class" not in corrected:
        if is_open or (replaces and read.object_class != stored.object_class):
            names += ["object_class", "class_probabilities", "body"]
        elif stored.body is None and read.object_class == stored.object_class:
            names += ["body"]
    is_open = stored.colour is None or (stored.colour_source is None and (read.colour or replaces))
    if row["colour"] and "colour" not in corrected and (is_open or (replaces and read.colour)):
        names += ["colour", "colour_source"]
    return {name: row[name] for name in names}
