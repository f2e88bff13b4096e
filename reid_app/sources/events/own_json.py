"""Our own event format. Its sender is a programmer, so a mistake is refused and named."""

from datetime import tzinfo

from reid_app.sources.events.bodies import Message
from reid_app.sources.events.values import (
    MAX_EVENTS,
    BadEventError,
    PlateEvent,
    box_of,
    bytes_of,
    moment_of,
    plate_of,
    text_of,
)
from reid_app.sources.logs.values import parse_confidence
from reid_app.sources.photos import open_header
from reid_app.sources.vocabulary import parse_colour, parse_vehicle_type

_TEXT_KEYS = ("time", "id", "plate", "confidence", "class", "colour", "picture", "plate_picture")
_KEYS = (*_TEXT_KEYS, "plate_box")


def parse(message: Message, zone: tzinfo) -> list[PlateEvent]:
    document = message.json()
    records = document if isinstance(document, list) else [document]
    if len(records) > MAX_EVENTS:
        raise BadEventError(f"a request may hold {MAX_EVENTS} events at most")
    attached = message if len(records) == 1 else Message(b"")
    try:
        return [_event(_checked(record), attached, zone) for record in records]
    except ValueError as error:
        raise BadEventError(str(error)) from None


def _checked(record: object) -> dict[str, object]:
    if not isinstance(record, dict):
        raise BadEventError("an event is a JSON object")
    fields = {key.strip().lower().replace("color", "colour"): one for key, one in record.items()}
    for key, value in fields.items():
        if key not in _KEYS:
            raise BadEventError(f"unknown key {text_of(key)[:40]!r} (known: {', '.join(_KEYS)})")
        if key in _TEXT_KEYS and isinstance(value, list | dict | bool):
            raise BadEventError(f"{key} must be text or a number")
    return fields


def _event(record: dict[str, object], attached: Message, zone: tzinfo) -> PlateEvent:
    written = text_of(record.get("confidence"))
    confidence = parse_confidence(written)
    if confidence is not None and (confidence > 1 or written.endswith("%")):
        confidence /= 100
    box = box_of(record.get("plate_box"))
    if box is None and record.get("plate_box") is not None:
        raise BadEventError("plate_box must be [left, top, right, bottom], in pixels")
    plate_part = attached.picture("plate_picture")
    other_parts = (data for data in attached.pictures.values() if data is not plate_part)
    return PlateEvent(
        moment_of(record.get("time"), "time", zone).timestamp(),
        plate_of(record.get("plate"), confidence),
        parse_vehicle_type(text_of(record.get("class"))),
        parse_colour(text_of(record.get("colour"))),
        track_id=text_of(record.get("id")),
        is_revision=True,
        ref=text_of(record.get("id")),
        picture=_picture(record, "picture") or next(other_parts, None),
        plate_box=box,
        plate_picture=_picture(record, "plate_picture") or plate_part,
    )


def _picture(record: dict[str, object], key: str) -> bytes | None:
    if not record.get(key):
        return None
    if (data := bytes_of(record[key])) is None or open_header(data) is None:
        raise BadEventError(f"{key} must be a JPEG or PNG in base64")
    return data
