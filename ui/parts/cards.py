"""A sighting, as a picture with its plate and a caption."""

from collections.abc import Collection
from datetime import tzinfo

from rapidfuzz.distance import Levenshtein

from reid_app.review.search import Seen

from ..language import chance, moment, number, t, word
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
    crop = seen.plate_picture and tag("img", src=data_url(seen.plate_picture), alt=t("Plate"))
    sure = None
    if seen.plate and seen.plate_confidence is not None:
        sure = tag("small", t("{share} sure", share=chance(seen.plate_confidence)))
    marked = differing(seen.plate, against.plate if against else None)
    return tag(
        "div.card.large",
        tag("header", tag("strong", seen.camera), tag("span", _kind(seen)), _time(seen, zone)),
        _picture(seen),
        tag("footer", crop, plate(seen.plate, marked), sure),
    )


def small_card(seen: Seen, zone: tzinfo, caption: str | None = None) -> Html:
    return tag(
        "div.card.small",
        _picture(seen),
        tag("footer", plate(seen.plate)),
        tag("p", tag("strong", seen.camera), " ", _kind(seen)),
        tag("p", caption or _time(seen, zone)),
    )


def travel(seconds: float, speed_kmh: float | None = None) -> str:
    speed = "" if speed_kmh is None else f", {number(speed_kmh)}\N{NO-BREAK SPACE}km/h"
    return f"{number(seconds, 1)} s{speed}"


def _picture(seen: Seen) -> Html:
    if seen.picture is None:
        return tag("div.picture.none", t("No picture"))
    return tag("div.picture", tag("img", src=data_url(seen.picture), alt=_kind(seen)))


def _kind(seen: Seen) -> str:
    return " · ".join(word(each) for each in (seen.object_class, seen.colour) if each)


def _time(seen: Seen, zone: tzinfo) -> Html:
    return tag("time", moment(seen.time, zone))
