"""What a log that is imported again changes in a stored sighting. People's corrections stay."""

from collections.abc import Collection, Mapping
from typing import Any

from reid_app.pipeline.importing.passages import LogPassage
from reid_app.plates.repeats import REPEAT_SECONDS
from reid_app.records import Sighting
from reid_app.storage.codecs import pack_plate, pack_probabilities
from reid_app.storage.logged import StoredPassage

_TELLING_PLATES = 3  # fewer that differ may have been corrected in the camera's software
_SAME_TIME_SECONDS = 1.0  # a spreadsheet may have dropped the fraction


def fields_read_anew(
    chosen: Mapping[str, str], known: Mapping[LogPassage, StoredPassage]
) -> set[str]:
    """Those that the user named, and the plate if it plainly comes from another column now."""
    fields = {field for field, header in chosen.items() if header}
    differ = [
        all(row.plate != stored.plate for row in passage.rows)
        for passage, stored in known.items()
        if passage.first.plate and stored.plate and "plate" not in stored.corrected
    ]
    is_another_column = sum(differ) >= max(_TELLING_PLATES, len(differ) / 2)
    return fields | {"plate"} if is_another_column else fields


def changes(
    stored: StoredPassage, passage: LogPassage, read: Sighting, anew: Collection[str]
) -> dict[str, Any]:
    """The columns to set. `read` is the passage as a sighting, described if it has a picture."""
    columns = _times(stored, read, anew)
    if "plate" not in stored.corrected:
        columns |= _plate(stored, passage, read, anew)
    if "class" not in stored.corrected:
        columns |= _vehicle_type(stored, passage.sighting(), read)
    if "colour" not in stored.corrected:
        columns |= _colour(stored, read)
    return columns


def _times(stored: StoredPassage, read: Sighting, anew: Collection[str]) -> dict[str, float]:
    gap = max(read.first_time - stored.last_time, stored.first_time - read.last_time)
    # Only the same file's rows are recognised so far off: its timezone or date order was wrong.
    if gap > REPEAT_SECONDS or ("time" in anew and gap >= _SAME_TIME_SECONDS):
        return {"time": read.time, "first_time": read.first_time, "last_time": read.last_time}
    times: dict[str, float] = {}
    if stored.first_time - read.first_time >= _SAME_TIME_SECONDS:
        times |= {"time": read.time, "first_time": read.first_time}
    if read.last_time - stored.last_time >= _SAME_TIME_SECONDS:
        times["last_time"] = read.last_time
    return times


def _plate(
    stored: StoredPassage, passage: LogPassage, read: Sighting, anew: Collection[str]
) -> dict[str, Any]:
    columns = pack_plate(read.plate)
    if columns["plate"] != stored.plate:
        is_no_plate = stored.plate is None or any(r.marker == stored.plate for r in passage.rows)
        return columns if is_no_plate or "plate" in anew else {}
    confidence = columns["plate_confidence"]
    is_open = stored.plate_confidence is None or "confidence" in anew
    is_new = confidence not in (None, stored.plate_confidence)
    return {"plate_confidence": confidence} if is_open and is_new else {}


def _vehicle_type(stored: StoredPassage, stated: Sighting, read: Sighting) -> dict[str, Any]:
    """What the log states replaces what is stored; what a picture shows only fills a gap."""
    is_restated = stated.object_class and (
        stated.object_class != stored.object_class or stored.is_class_from_picture
    )
    columns: dict[str, Any] = {}
    if is_restated or (read.object_class and stored.object_class is None):
        probabilities = pack_probabilities(read.class_probabilities)
        columns = {"object_class": read.object_class, "class_probabilities": probabilities}
    if columns and read.object_class != stored.object_class:
        return columns | {"body": read.body}
    body = stated.body or stored.body or read.body
    is_new = body != stored.body and read.object_class == stored.object_class
    return columns | {"body": body} if is_new else columns


def _colour(stored: StoredPassage, read: Sighting) -> dict[str, Any]:
    if read.colour and (stored.colour, stored.colour_source) != (read.colour, "log"):
        return {"colour": read.colour, "colour_source": "log"}
    measured = read.appearance.colour if read.appearance else None
    return {"colour": measured} if measured and stored.colour is None else {}
