"""Reads what plate cameras post. Nothing here opens a file or a connection."""

from collections.abc import Callable
from datetime import tzinfo

from reid_app.config.camera import EventFormat
from reid_app.sources.events import makers, own_json
from reid_app.sources.events.bodies import Message, split_body
from reid_app.sources.events.values import BadEventError, PlateEvent

__all__ = ["BadEventError", "PlateEvent", "parse_events"]

_PARSERS: dict[EventFormat, Callable[[Message, tzinfo], list[PlateEvent]]] = {
    "hikvision": makers.hikvision,
    "dahua": makers.dahua,
    "intelbras": makers.dahua,
    "axis": makers.axis,
    "platerecognizer": makers.plate_recognizer,
    "json": own_json.parse,
}


def parse_events(
    event_format: EventFormat, content_type: str, body: bytes, zone: tzinfo
) -> list[PlateEvent]:
    """The passages in one request; none for a heartbeat. `zone` is for times with no offset."""
    return _PARSERS[event_format](split_body(content_type, body), zone)
