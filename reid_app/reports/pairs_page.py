"""The pairs in HTML, with their pictures inside the file."""

from base64 import b64encode
from collections.abc import Iterator
from datetime import datetime
from html import escape
from itertools import islice

from sqlalchemy import Connection

from reid_app.errors import InputError
from reid_app.reports.markup import document, element, note, warning_box, wrap
from reid_app.reports.pairs import (
    End,
    Pair,
    PairFilter,
    Pictures,
    count_pairs,
    iter_pairs,
    pair_pictures,
)
from reid_app.reports.warnings import study_warnings
from reid_app.reports.words import Words
from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.site import site_timezone

PAGE_PAIRS = 2000  # with their pictures, about 50 MB: what a browser still opens and prints
_PICTURE_SIDES = {"object": 280, "plate": 140}  # in pixels; sharp enough on paper
_PICTURED_AT_ONCE = 100
_ALL_PAIRS = 2**62


def pairs_document(
    connection: Connection,
    wanted: PairFilter,
    words: Words,
    pseudonyms: Pseudonyms | None = None,
    page: int = 1,
) -> bytes:
    warnings = warning_box(study_warnings(connection, words, wanted.period), words)
    section = pairs_section(connection, wanted, words, pseudonyms, page)
    return document(words("pairs_title"), [warnings, *section], words)


def pairs_section(
    connection: Connection,
    wanted: PairFilter,
    words: Words,
    pseudonyms: Pseudonyms | None = None,
    page: int = 1,
) -> Iterator[str]:
    """With pseudonyms there are no pictures, since a picture shows the plate."""
    total, skipped = count_pairs(connection, wanted, _ALL_PAIRS), (page - 1) * PAGE_PAIRS
    if skipped and skipped >= total:
        raise InputError(f"there is no page {page}: the last is {max(-(-total // PAGE_PAIRS), 1)}")
    pairs = list(islice(iter_pairs(connection, wanted, PAGE_PAIRS), skipped, skipped + PAGE_PAIRS))
    if not pairs:
        yield element("p", words("no_pairs"), "lead")
        yield note(_choice(wanted, words))
        return
    times = [end.time for pair in pairs for end in pair.ends]
    is_dated = len({time.date() for time in times}) > 1  # else the heading gives the day
    when = words.between(min(times, key=datetime.timestamp), max(times, key=datetime.timestamp))
    yield element("p", f"{when}. {words('timezone', zone=site_timezone(connection))}.", "lead")
    numbers = {"first": skipped + 1, "last": skipped + len(pairs), "total": total}
    notes = [words("rows", **{key: words.number(n) for key, n in numbers.items()})]
    notes += [_choice(wanted, words), *[words("pseudonym_note")] * bool(pseudonyms)]
    yield note(" ".join(notes))
    if skipped + len(pairs) < total:
        yield element("p", words("next_page", page=page + 1), "warnings")
    headings = ("identification", "first_camera", "second_camera", "trip", "how")
    head = wrap("tr", element("th", "#"), *(element("th", words(key)) for key in headings))
    yield f'<table class="pairs">{wrap("thead", head)}<tbody>'
    for first in range(0, len(pairs), _PICTURED_AT_ONCE):
        some = pairs[first : first + _PICTURED_AT_ONCE]
        pictures = {} if pseudonyms else pair_pictures(connection, some)
        for number, pair in enumerate(some, start=skipped + first + 1):
            shown = pair.disguised(pseudonyms) if pseudonyms else pair
            yield _row(number, shown, pictures, words, is_dated)
    yield "</tbody></table>"


def _choice(wanted: PairFilter, words: Words) -> str:
    chosen = {"status": wanted.statuses, "method": wanted.methods, "class": wanted.classes}
    parts = [
        f"{words.column(name)}: {', '.join(map(words.value, values))}."
        for name, values in chosen.items()
        if values
    ]
    return " ".join([*parts, *([f"{words('link', name=wanted.link)}."] if wanted.link else [])])


def _row(number: int, pair: Pair, pictures: Pictures, words: Words, is_dated: bool) -> str:
    described = dict.fromkeys(filter(None, (pair.object_class, pair.body, pair.colour)))
    plate = element("b", pair.plate, "plate") if pair.plate else element("i", words("no_plate"))
    crops = (_picture(pictures, end, "plate", "crop") for end in pair.ends)
    is_pictured = any((end.id, "object") in pictures for end in pair.ends)
    ends = (
        _end(end, pair, pictures if is_pictured else None, words, is_dated)
        for end in (pair.departure, pair.arrival)
    )
    return wrap(
        "tr",
        element("td", words.number(number), "note"),
        wrap("td", plate, element("small", " · ".join(map(words.value, described))), *crops),
        *(wrap("td", *parts) for parts in ends),
        wrap("td", *_trip(pair, words), style="trip"),
        wrap("td", *_how(pair, words)),
    )


def _end(
    end: End | None, pair: Pair, pictures: Pictures | None, words: Words, is_dated: bool
) -> Iterator[str]:
    """A row with no picture at either end, as from a log, keeps no room for them."""
    if end is None:
        yield element("div", words("not_found"), "note" if pictures is None else "missing")
        return
    if pictures is not None:
        picture = _picture(pictures, end, "object", "picture")
        yield picture or element("div", words("no_picture"), "missing")
    time = words.moment(end.time) if is_dated else f"{end.time:%H:%M:%S}"
    yield element("small", f"{end.camera} · " + time.replace(" ", "\N{NO-BREAK SPACE}"))
    if end.plate != pair.plate:
        yield element(
            "small", words("read_as", plate=end.plate) if end.plate else words("no_plate")
        )


def _picture(pictures: Pictures, end: End, kind: str, style: str) -> str:
    if (jpeg := pictures.get((end.id, kind))) is None:
        return ""
    from reid_app.vision.images import decode_image, encode_jpeg  # OpenCV is slow to load

    if (image := decode_image(jpeg)) is None:
        return ""
    small = b64encode(encode_jpeg(image, _PICTURE_SIDES[kind])).decode()
    return f'<img class="{style}" alt="{escape(end.camera)}" src="data:image/jpeg;base64,{small}">'


def _trip(pair: Pair, words: Words) -> Iterator[str]:
    if pair.travel_seconds is not None:
        yield element("b", f"{words.number(pair.travel_seconds, ',.1f')} s")
    if pair.speed_kmh is not None:
        yield element("div", f"{words.number(pair.speed_kmh)} km/h")


def _how(pair: Pair, words: Words) -> Iterator[str]:
    if pair.method:
        yield element("div", words.label(pair.method))
    if pair.probability is not None and pair.status in ("accepted", "review"):
        yield element("small", words("probability", chance=words.chance(pair.probability)))
    yield element("span", words.value(pair.status), f"status {pair.status}")
    if pair.flag:
        yield element("small", words.value(pair.flag), "flag")
