"""A plate event, and readers for its values, which arrive as any JSON type."""

import base64
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, tzinfo

from reid_app.errors import InputError
from reid_app.records import Box, Plate
from reid_app.sources.logs.times import parse_time
from reid_app.sources.logs.values import parse_confidence, parse_plate
from reid_app.sources.vocabulary import VehicleType, parse_colour, parse_vehicle_type

MAX_EVENTS = 100  # in one request
_MAX_TEXT_CHARACTERS = 200
_MAX_PLATE_CHARACTERS = 16
_FAR_PX = 100_000  # no picture reaches this far


class BadEventError(InputError):
    """The request holds no event of the camera's format. Sending it again will not help."""


@dataclass(frozen=True, slots=True)
class PlateEvent:
    time: float
    plate: Plate | None = None
    vehicle_type: VehicleType = VehicleType()  # noqa: RUF009  (it is a tuple)
    colour: str | None = None
    event_id: str = ""  # the same when this event is sent again
    track_id: str = ""  # the same in every event of this passage
    is_revision: bool = False  # its plate replaces that of the passage's earlier events
    ref: str = ""  # the sighting's, if the sender chose one
    picture: bytes | None = None  # of the vehicle, or of the whole scene
    plate_box: Box | None = None  # in `picture`
    plate_picture: bytes | None = None


def at(value: object, *path: str | int) -> object:
    """What nested objects and lists hold at this path, or None."""
    for step in path:
        if isinstance(value, dict):
            value = value.get(step)
        elif isinstance(value, list) and isinstance(step, int) and step < len(value):
            value = value[step]
        else:
            return None
    return value


def items(value: object) -> list[object]:
    return value if isinstance(value, list) else []


def text_of(value: object) -> str:
    """Of a string or a number; empty for anything else."""
    is_plain = isinstance(value, str | int | float) and not isinstance(value, bool)
    text = str(value).strip()[:_MAX_TEXT_CHARACTERS] if is_plain else ""
    return "".join(filter(str.isprintable, text))


def moment_of(value: object, field: str, zone: tzinfo) -> datetime:
    if not (text := text_of(value)):
        raise BadEventError(f"the event has no {field}")
    with suppress(ValueError):
        # A date that does not begin with its year might be read either way round.
        moment = parse_time(text, "ymd" if text[:4].isdigit() else None)
        if isinstance(moment, datetime):
            return moment.replace(tzinfo=moment.tzinfo or zone)
    raise BadEventError(
        f"{field} is {text[:40]!r}, which is not a time such as 2026-03-02T08:00:05"
    )


def plate_of(value: object, confidence: float | None) -> Plate | None:
    """None where the camera says that it read nothing."""
    try:
        text = parse_plate(text_of(value))
    except ValueError:
        return None
    return Plate(text, confidence) if text and len(text) <= _MAX_PLATE_CHARACTERS else None


def confidence_of(value: object, full_scale: float) -> float | None:
    """From 0 to 1. Cameras write 0 where they have none."""
    with suppress(ValueError):
        if (number := parse_confidence(text_of(value))) and number <= full_scale:
            return number / full_scale
    return None


def vehicle_type_of(*values: object) -> VehicleType:
    """By the first that names a class. A maker's unknown word is no reason to lose a passage."""
    for value in values:
        with suppress(ValueError):
            if (found := parse_vehicle_type(text_of(value))).object_class:
                return found
    return VehicleType()


def colour_of(value: object) -> str | None:
    try:
        return parse_colour(text_of(value))
    except ValueError:
        return None


def box_of(corners: object) -> Box | None:
    """From `[x1, y1, x2, y2]`."""
    with suppress(ValueError):
        left, top, right, bottom = (float(text_of(corner)) for corner in items(corners))
        if -_FAR_PX < left < right < _FAR_PX and -_FAR_PX < top < bottom < _FAR_PX:
            return left, top, right, bottom
    return None


def bytes_of(value: object) -> bytes | None:
    """From base64, which may be wrapped in lines or in a data URL."""
    if not isinstance(value, str):
        return None
    text = "".join(value.rpartition("base64,")[2].split()).rstrip("=")
    try:
        return base64.b64decode(text + "=" * (-len(text) % 4), validate=True) or None
    except ValueError:
        return None
