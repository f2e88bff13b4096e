"""Puts a match's evidence, and what a link has learned, into words."""

from collections.abc import Iterator, Mapping
from typing import Any

from reid_app.review.queues import Case

from ..language import number, percent, t
from .cards import travel
from .markup import Html, tag

# Weights are powers of ten: a clue of 0.3 doubles the odds.
_TELLING, _STRONG = 0.3, 1.0


def clues(case: Case) -> Html:
    """The weightiest first."""
    weights = case.evidence.get("weights", {})
    sentences = dict(_sentences(case, weights))
    order = sorted(sentences, key=lambda clue: -abs(weights.get(clue, 0)))
    return tag("ul.clues", *(tag("li", _verdict(weights.get(c, 0)), sentences[c]) for c in order))


def flag_text(flag: str | None) -> str | None:
    return {
        "clone": t("One plate, but the look or the speed does not fit. It may be a cloned plate."),
        "trailer": t("The plates differ, as they may on a truck and its trailer."),
        "conflict": t("Other matches put this one elsewhere, or give it another plate."),
    }.get(flag or "")


def method_text(method: str) -> str:
    known = {"plate": t("by plate"), "appearance": t("by appearance"), "manual": t("by hand")}
    return known.get(method, method)


def lessons(summary: Mapping[str, Any]) -> Iterator[str]:
    if not summary.get("pairs"):
        yield t("Nothing yet. It learns from plates read at both cameras, and from your decisions.")
        return
    yield t("It learned from {count} sure pairs.", count=number(summary["pairs"]))
    if usual := summary.get("travel_seconds"):
        yield t("Nine trips in ten take {low} to {high} s.", **_range(usual))
    if (share := summary.get("arriving_share")) is not None:
        yield t("About {share} of the traffic reaches the second camera.", share=percent(share))
    if confusions := summary.get("confusions"):
        pairs = ", ".join("/".join(each["characters"]) for each in confusions)
        yield t("Characters that get mixed up here: {pairs}.", pairs=pairs)
    if (trial := summary.get("fallback")) and trial["precision"] is not None:
        yield t(
            "Tried on {count} pairs with their plates hidden, appearance found {recall}, "
            "and {precision} of its matches were right.",
            count=number(trial["pairs"]),
            recall=percent(trial["recall"]),
            precision=percent(trial["precision"]),
        )


def advice_text(advice: Mapping[str, Any]) -> str:
    if advice["kind"] == "zone":
        zones = ", ".join(advice["zones"])
        return t("No traffic uses this link's zone. The zones in use are: {zones}.", zones=zones)
    if advice["kind"] == "direction":
        return t("The same plates pass the second camera first. Swap the two cameras.")
    if advice["kind"] == "clock":
        return t(
            "The two cameras' clocks seem to be {seconds} s apart. Correct their start times.",
            seconds=number(abs(advice["offset_seconds"])),
        )
    return t(
        "The same plates turn up outside the travel times that are set. Try {low} to {high} s.",
        low=number(advice["min_seconds"]),
        high=number(advice["max_seconds"]),
    )


def _sentences(case: Case, weights: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    yield "plate", _plates(case, weights.get("plate", 0))
    took = t("The trip took {time}.", time=travel(case.travel_seconds, case.speed_kmh))
    usual = case.usual_seconds and t("Most take {low} to {high} s.", **_range(case.usual_seconds))
    yield "time", f"{took} {usual or ''}"
    wordings = {
        "colour": (t("The colours agree."), t("The colours differ."), t("Colour says little.")),
        "look": (t("They look alike."), t("They look different."), t("Their looks say little.")),
        "class": (t("They are of the same kind."), t("They are of different kinds."), None),
        "order": (t("Its place in traffic fits."), t("Its place in traffic is unusual."), None),
    }
    for clue, (agrees, differs, neither) in wordings.items():
        if (weight := weights.get(clue)) is not None:
            sentence = neither if abs(weight) < _TELLING else agrees if weight > 0 else differs
            if sentence:
                yield clue, sentence


def _plates(case: Case, weight: float) -> str:
    first, second = case.first.plate, case.second.plate
    if first and first == second:
        return t("The plates are the same.")
    if first and second:
        return (
            t("The plates differ only as a misread would.")
            if weight > 0
            else t("The plates differ.")
        )
    return t("Only one plate was read.") if first or second else t("Neither plate was read.")


def _verdict(weight: float) -> Html:
    if abs(weight) < _TELLING:
        return tag("span.badge", t("neutral"))
    if weight > 0:
        return tag("span.badge.good", t("strongly for") if weight >= _STRONG else t("for"))
    return tag("span.badge.error", t("strongly against") if weight <= -_STRONG else t("against"))


def _range(seconds: Mapping[str, float]) -> dict[str, str]:
    return {"low": number(seconds["p5"], 1), "high": number(seconds["p95"], 1)}
