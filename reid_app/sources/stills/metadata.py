"""What a photo's file holds besides pixels: its end marker, its EXIF time and its comment."""

import re
import warnings
from contextlib import suppress
from datetime import datetime

from PIL import ExifTags

from reid_app.records import Box, Plate
from reid_app.sources.logs.times import parse_time
from reid_app.sources.logs.values import parse_plate
from reid_app.sources.photos import StatedPlate, open_header

_JPEG_START, _JPEG_END, _JPEG_COMMENT = b"\xff\xd8", b"\xff\xd9", b"\xff\xfe"
_START_OF_SCAN = 0xDA
_PNG_START, _PNG_END = b"\x89PNG", b"IEND"
_MAX_COMMENTS = 64
_TAG = ExifTags.Base
_EXIF_TIMES = (  # each with its fraction of a second and its offset
    (_TAG.DateTimeOriginal, _TAG.SubsecTimeOriginal, _TAG.OffsetTimeOriginal),
    (_TAG.DateTimeDigitized, _TAG.SubsecTimeDigitized, _TAG.OffsetTimeDigitized),
    (_TAG.DateTime, _TAG.SubsecTime, _TAG.OffsetTime),
)
_PLATE_PLACE = re.compile(r"(\d{1,5})x(\d{1,5}),(\d{1,5})x(\d{1,5})", re.ASCII)


def is_whole(data: bytes) -> bool:
    """False for a JPEG or PNG that stops short. Decoders would fill the rest with grey."""
    if data.startswith(_JPEG_START):
        return data.find(_JPEG_END, _scan_start(data)) >= 0
    return _PNG_END in data if data.startswith(_PNG_START) else bool(data)


def exif_time(data: bytes) -> datetime | None:
    """With a time zone only if the camera wrote its offset."""
    tags: dict[int, object] = {}
    with suppress(Exception), warnings.catch_warnings(action="ignore"):  # as in `open_header`
        if header := open_header(data):
            exif = header.getexif()
            tags = {**exif, **exif.get_ifd(ExifTags.IFD.Exif)}
    for group in _EXIF_TIMES:
        moment, fraction, offset = (str(tags.get(tag, "")).strip("\0 ") for tag in group)
        text = re.sub(r"^(\d{4}):(\d\d):", r"\1-\2-", moment)
        text += f".{fraction}" if fraction.isdecimal() else ""
        text += offset if re.fullmatch(r"[-+]\d\d:\d\d", offset) else ""
        with suppress(ValueError):
            if isinstance(time := parse_time(text), datetime):
                return time
    return None


def plates_in_comment(data: bytes) -> tuple[StatedPlate, ...]:
    """As Pumatronix writes them: `Placa=ABC1234_DEF5678;CoordPlaca=100x200,150x40_...`."""
    tags = _comment_tags(data)
    places = tags.get("CoordPlaca", "").split("_")
    stated = []
    for index, written in enumerate(tags.get("Placa", "").split("_")):
        with suppress(ValueError):
            if text := parse_plate(written):
                box = _box(places[index]) if index < len(places) else None
                stated.append(StatedPlate(Plate(text), box))
    return tuple(stated)


def _scan_start(data: bytes) -> int:
    """Where the pixels begin. The segments before may hold a thumbnail, with its own end marker."""
    at = len(_JPEG_START)
    while at + 4 <= len(data) and data[at] == 0xFF and data[at + 1] != _START_OF_SCAN:
        is_padding = data[at + 1] == 0xFF
        at += 1 if is_padding else 2 + int.from_bytes(data[at + 2 : at + 4])
    return at


def _comment_tags(data: bytes) -> dict[str, str]:
    """The comment may come before the pixels or after them, where Pillow does not look."""
    tags, end = {}, len(data)
    for _ in range(_MAX_COMMENTS if data.startswith(_JPEG_START) else 0):
        if (end := data.rfind(_JPEG_COMMENT, 0, end)) < 0:
            break
        length = int.from_bytes(data[end + 2 : end + 4])
        for pair in data[end + 4 : end + 2 + length].decode("latin-1").split(";"):
            key, value = pair.partition("=")[::2]
            tags[key.strip()] = value.strip("\0 \r\n")
    return tags


def _box(place: str) -> Box | None:
    found = _PLATE_PLACE.fullmatch(place.strip())
    x, y, width, height = map(float, found.groups()) if found else (0, 0, 0, 0)
    return (x, y, x + width, y + height) if width and height else None
