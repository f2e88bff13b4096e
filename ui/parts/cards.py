"""A sighting, as a picture with its plate and a caption."""

from collections.abc import Collection, Iterable
from datetime import tzinfo

from rapidfuzz.distance import Levenshtein

from reid_app.review.seen import Seen

from ..language import chance, duration, moment, number, t, word
from .markup import Html, data_url, tag


def differing(text: str | None, other: str | None) -> set[int]:
    """The places in `text` that the other plate lacks or reads otherwise."""
    if not text or not other:
        return set()
    return {edit.src_pos for edit in Levenshtein.editops(text, other) if edit.tag != "insert"}


def plate(text: str | None, marked: Collection[int] = ()) -> Html:
    if not text:
        return tag("span.no-plate", t("No plate read"))
    characters = (tag("mark", c) if place in marked else c for place, c in enumerate(text))
    return tag("span.plate", *characters)


def large_card(seen: Seen, zone: tzinfo, against: Seen | None = None) -> Html:
    """With the characters marked in which its plate differs from `against`'s."""
    crop = seen.plate_picture and enlargeable(seen.plate_picture, t("Plate"), "crop")
    sure = None
    if "plate" in seen.corrected:
        sure = tag("small", t("corrected"))
    elif seen.plate and seen.plate_confidence is not None:
        sure = tag("small", t("{share} sure", share=chance(seen.plate_confidence)))
    return tag(
        "div.card.large",
        tag("header", tag("strong", seen.camera), _time(seen, zone), tag("span", _kind(seen))),
        _picture(seen),
        tag("footer", crop, _plate_against(seen, against), sure),
    )


def small_card(seen: Seen, zone: tzinfo, *captions: object) -> Html:
    """The captions take the place of its time."""
    return tag(
        "div.card.small",
        _picture(seen),
        tag("footer", plate(seen.plate)),
        tag("p", tag("strong", seen.camera), " ", _kind(seen)),
        *(tag("p.caption", caption) for caption in captions or [_time(seen, zone)]),
    )


def pair_strip(first: Seen | None, second: Seen | None, zone: tzinfo, *between: object) -> Html:
    """Two sightings on one line, with a few words on what joins them."""
    return tag(
        "div.strip",
        _end(first, zone, second),
        _end(second, zone, first),
        _between(between),
    )


def sighting_strip(seen: Seen, zone: tzinfo, *beside: object) -> Html:
    """As `pair_strip`, for one sighting alone."""
    return tag("div.strip", _end(seen, zone, None), tag("div"), _between(beside))


def travel(seconds: float, speed_kmh: float | None = None) -> str:
    speed = "" if speed_kmh is None else f" · {number(speed_kmh)}\N{NO-BREAK SPACE}km/h"
    return f"{duration(seconds)}{speed}"


def enlargeable(jpeg: bytes, description: str, kind: str = "picture") -> Html:
    """A click fills the window with it, and another puts it back; the server is not asked."""
    picture = tag("img", src=data_url(jpeg), alt=description)
    return tag(f"details.zoom.{kind}", tag("summary", picture, title=t("Click to enlarge")))


def _between(lines: Iterable[object]) -> Html:
    return tag("div.between", *(tag("div", line) for line in lines if line))


def _end(seen: Seen | None, zone: tzinfo, against: Seen | None) -> Html:
    if seen is None:
        return tag("div.end.missing", t("Not found at the other camera"))
    facts = (
        _plate_against(seen, against),
        _kind(seen),
        tag("strong", seen.camera),
        _time(seen, zone),
    )
    return tag("div.end", _picture(seen), tag("div", *(tag("div", fact) for fact in facts)))


def _plate_against(seen: Seen, against: Seen | None) -> Html:
    return plate(seen.plate, differing(seen.plate, against.plate if against else None))


def _picture(seen: Seen) -> Html:
    if seen.picture is None:
        return tag("div.picture.none", t("No picture"))
    return enlargeable(seen.picture, _kind(seen))


def _kind(seen: Seen) -> str:
    parts = dict.fromkeys((seen.object_class, seen.body, seen.colour))  # a bus's body is "bus"
    return " · ".join(word(each) for each in parts if each)


def _time(seen: Seen, zone: tzinfo) -> Html:
    return tag("time", moment(seen.time, zone))
