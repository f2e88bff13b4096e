"""Makers' event formats, from their samples and integrators' notes. No device was tried.

A value that cannot be read is left out. Only an event with no time is refused.
"""

import re
from dataclasses import replace
from datetime import tzinfo
from xml.etree.ElementTree import Element

from reid_app.records import Plate
from reid_app.sources.events.bodies import Message
from reid_app.sources.events.values import (
    MAX_EVENTS,
    BadEventError,
    PlateEvent,
    at,
    box_of,
    bytes_of,
    colour_of,
    confidence_of,
    items,
    moment_of,
    plate_of,
    text_of,
    vehicle_type_of,
)

_DAHUA_HEARTBEAT_KEY = re.compile(r"device|active|alive|heart", re.IGNORECASE)
_MAX_RUNNERS_UP = 4


def hikvision(message: Message, zone: tzinfo) -> list[PlateEvent]:
    root = message.xml()
    if root.tag != "EventNotificationAlert":
        raise BadEventError("the XML is not a Hikvision EventNotificationAlert")
    if (anpr := root.find("ANPR")) is None:  # a heartbeat, or an alarm of another kind
        return []
    has_two_wheels = anpr.findtext("twoWheelVehicle") == "yes"
    event = PlateEvent(
        _hikvision_time(root, zone),
        _hikvision_plate(anpr),
        vehicle_type_of(anpr.findtext("vehicleType"), "motorcycle" if has_two_wheels else ""),
        colour_of(anpr.findtext("vehicleInfo/color")),
        event_id=text_of(root.findtext("UUID")),
        picture=message.picture("vehiclepicture", "detectionpicture"),
        plate_picture=message.picture("licenseplatepicture"),
    )
    return [event]


def dahua(message: Message, zone: tzinfo) -> list[PlateEvent]:
    """Intelbras cameras are Dahua's."""
    document = message.json()
    if not isinstance(record := at(document, "Picture"), dict):
        if isinstance(document, dict) and any(map(_DAHUA_HEARTBEAT_KEY.search, document)):
            return []
        raise BadEventError("the JSON is not a Dahua event: it has no Picture")
    snap = record.get("SnapInfo")
    written = at(snap, "AccurateTime") or at(snap, "SnapTime") or at(snap, "RealUTC")
    confidence = confidence_of(at(record, "Plate", "Confidence"), 100)
    vehicle, scene, plate = (
        bytes_of(at(record, name, "Content")) for name in ("VehiclePic", "NormalPic", "CutoutPic")
    )
    event = PlateEvent(
        moment_of(written, "AccurateTime", zone).timestamp(),
        plate_of(at(record, "Plate", "PlateNumber"), confidence),
        vehicle_type_of(at(record, "Vehicle", "VehicleType")),
        colour_of(at(record, "Vehicle", "VehicleColor")),
        picture=vehicle or scene,
        plate_picture=plate,
    )
    return [event]


def axis(message: Message, zone: tzinfo) -> list[PlateEvent]:
    """License Plate Verifier. `imagesURI` is not followed."""
    record = message.json()
    if not isinstance(record, dict):
        raise BadEventError("the JSON is not an Axis event")
    written = record.get("plateUTF8") or record.get("plateASCII") or record.get("plateText")
    picture = message.picture("") or bytes_of(record.get("imageArray"))
    shows_plate = record.get("imageType") == "plate"
    event = PlateEvent(
        moment_of(record.get("capture_timestamp"), "capture_timestamp", zone).timestamp(),
        plate_of(written, confidence_of(record.get("plateConfidence"), 1)),
        vehicle_type_of(at(record, "vehicle_info", "type")),
        colour_of(at(record, "vehicle_info", "color")),
        track_id=text_of(record.get("carID")),
        is_revision=record.get("carState") != "new",
        picture=None if shows_plate else picture,
        plate_picture=picture if shows_plate else None,
    )
    return [event]


def plate_recognizer(message: Message, zone: tzinfo) -> list[PlateEvent]:
    """The webhooks of Stream and Snapshot, which give every vehicle in one picture."""
    data = at(message.json(), "data")
    if not isinstance(results := at(data, "results"), list):
        raise BadEventError("the JSON is not a Plate Recognizer event: it has no data.results")
    if len(results) > MAX_EVENTS:
        raise BadEventError(f"a request may hold {MAX_EVENTS} events at most")
    time = moment_of(at(data, "timestamp"), "timestamp", zone).timestamp()
    is_alone = len(results) == 1  # else nothing says whose the cropped pictures are
    crop = message.picture("vehicle") if is_alone else None
    scene = message.picture("upload", "original")
    return [
        PlateEvent(
            time,
            _ranked_plate(result),
            vehicle_type_of(at(result, "vehicle", "type")),
            colour_of(at(result, "color", 0, "color")),
            event_id="" if is_alone or _ranked_plate(result) else f"result {index}",
            picture=crop or scene,
            plate_box=None
            if crop
            else box_of([at(result, "box", key) for key in ("xmin", "ymin", "xmax", "ymax")]),
            plate_picture=message.picture("plate") if is_alone else None,
        )
        for index, result in enumerate(results)
        if isinstance(result, dict)
    ]


def _hikvision_time(root: Element, zone: tzinfo) -> float:
    """`dateTime` has the offset, and only `absTime` has the milliseconds."""
    moment = moment_of(root.findtext("dateTime"), "dateTime", zone)
    for element in root.iter("absTime"):
        if found := re.fullmatch(rf"{moment:%Y%m%d%H%M%S}([0-9]{{3}})", text_of(element.text)):
            return moment.replace(microsecond=int(found[1]) * 1000).timestamp()
    return moment.timestamp()


def _hikvision_plate(anpr: Element) -> Plate | None:
    confidence = confidence_of(anpr.findtext("confidenceLevel"), 100)
    plate = plate_of(anpr.findtext("licensePlate"), confidence)
    written = text_of(anpr.findtext("plateCharBelieve")).split(",")
    characters = tuple(filter(None, (confidence_of(one, 100) for one in written)))
    if plate and len(characters) == len(written) == len(plate.text):
        return replace(plate, character_confidences=characters)
    return plate


def _ranked_plate(result: object) -> Plate | None:
    """Candidates' scores are each out of 1, so they are scaled to share what the best leaves."""
    plate = plate_of(at(result, "plate"), confidence_of(at(result, "score"), 1))
    if plate is None or plate.confidence is None:
        return plate
    others = {}
    for candidate in items(at(result, "candidates"))[: _MAX_RUNNERS_UP + 1]:
        other = plate_of(at(candidate, "plate"), confidence_of(at(candidate, "score"), 1))
        if other and other.confidence and other.text != plate.text:
            others[other.text] = other.confidence
    scale = min((1 - plate.confidence) / sum(others.values()), 1) if others else 0
    return replace(
        plate, runners_up=tuple((text, p * scale) for text, p in others.items() if scale)
    )
