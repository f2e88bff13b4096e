"""Splits a request's body into its document and its pictures, and parses the document safely."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote_to_bytes
from xml.etree.ElementTree import Element

from defusedxml import ElementTree
from python_multipart.multipart import MultipartParser, parse_options_header

from reid_app.errors import InputError
from reid_app.sources.events.values import BadEventError
from reid_app.textfiles import decode_text

_MAX_PARTS = 32
_MAX_XML_BYTES = 256 << 10  # a real one has a few kB, and a tree takes many times its size
_MAX_JSON_VALUES = 50_000  # likewise; what makes real JSON large is a picture, which is one value
_PICTURE_STARTS = (b"\xff\xd8", b"\x89PNG")
_PART_NAME = re.compile(rb'name="?([^";\r\n]*)', re.IGNORECASE)
_XML_DECLARATION = re.compile(r"<\?xml[^>]*>")
_FORM_FIELD = re.compile(rb"(?:^|&)json=([^&]*)")


@dataclass(frozen=True)
class Message:
    document: bytes
    pictures: dict[str, bytes] = field(default_factory=dict)  # by their parts' names, lower case

    def picture(self, *words: str) -> bytes | None:
        """The first whose name has the first word, else the second, and so on."""
        found = (data for word in words for name, data in self.pictures.items() if word in name)
        return next(found, None)

    def json(self) -> object:
        if sum(map(self.document.count, (b",", b"[", b"{"))) > _MAX_JSON_VALUES:
            raise BadEventError(f"the event has more than {_MAX_JSON_VALUES} values")
        try:
            return json.loads(self._text(), strict=False)
        except (ValueError, RecursionError) as error:
            raise BadEventError(f"the event is not valid JSON: {error}") from None

    def xml(self) -> Element:
        """With no namespaces, which differ between firmwares. Entities and DTDs are refused."""
        if len(self.document) > _MAX_XML_BYTES:
            raise BadEventError(f"the event's XML has more than {_MAX_XML_BYTES >> 10} kB")
        text = _XML_DECLARATION.sub("", self._text(), count=1)  # it is decoded already
        try:
            root: Element = ElementTree.fromstring(text, forbid_dtd=True)
        except ElementTree.ParseError as error:
            raise BadEventError(f"the event is not valid XML: {error}") from None
        except ValueError:
            raise BadEventError("the event's XML may declare no DTD or entity") from None
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
        return root

    def _text(self) -> str:
        try:
            text = decode_text(self.document, Path("event"))
        except InputError:  # a channel's name may be in any code page, and is not needed
            text = self.document.decode("utf-8-sig", "replace")
        return text.strip("\0 \t\n")


def split_body(content_type: str, body: bytes) -> Message:
    try:
        kind, options = parse_options_header(content_type)
    except (ValueError, TypeError, LookupError):
        raise BadEventError("the Content-Type cannot be read") from None
    if kind.lower().startswith(b"multipart/"):
        return _from_parts(options.get(b"boundary", b""), body)
    # Senders that name no type get a form's by default, whatever they send.
    is_form = b"urlencoded" in kind and not body.lstrip().startswith((b"{", b"[", b"<"))
    if is_form and (found := _FORM_FIELD.search(body)):
        return Message(unquote_to_bytes(found[1].replace(b"+", b" ")))
    return Message(body)


def _from_parts(boundary: bytes, body: bytes) -> Message:
    documents, pictures = [], {}
    for name, data in _parts(boundary, body):
        if data.startswith(_PICTURE_STARTS):
            pictures[name] = data
        elif data.strip():
            documents.append(data)
    structured = (data for data in documents if re.match(rb"(\xef\xbb\xbf)?\s*[<{[]", data))
    if (document := next(structured, None)) is None:
        raise BadEventError("no part of the request is XML or JSON")
    return Message(document, pictures)


def _parts(boundary: bytes, body: bytes) -> Iterator[tuple[str, bytes]]:
    parts: list[tuple[bytearray, bytearray]] = []  # headers' values, and data
    ended = []

    def begin() -> None:
        if len(parts) == _MAX_PARTS:
            raise BadEventError(f"the request has more than {_MAX_PARTS} parts")
        parts.append((bytearray(), bytearray()))

    try:
        MultipartParser(
            boundary,
            {
                "on_part_begin": begin,
                "on_header_value": lambda data, start, end: parts[-1][0].extend(data[start:end]),
                "on_header_end": lambda: parts[-1][0].extend(b";"),
                "on_part_data": lambda data, start, end: parts[-1][1].extend(data[start:end]),
                "on_part_end": lambda: ended.append(True),
            },
        ).write(body[max(body.find(b"--" + boundary), 0) :])
    except ValueError:
        raise BadEventError("the request's parts do not follow its boundary") from None
    for headers, data in parts[: len(ended)]:
        yield b" ".join(_PART_NAME.findall(headers)).decode("latin-1").lower(), bytes(data)
