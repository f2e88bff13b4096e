"""Puts a match's evidence, and what a link has learned, into words."""

from collections.abc import Iterator, Mapping
from typing import Any

from reid_app.review.queues import Case

from ..language import chance, duration, number, percent, t
from .markup import Html, tag

# Weights are powers of ten: a clue of 0.3 doubles the odds.
_TELLING, _STRONG = 0.3, 1.0


def clues(case: Case) -> Html:
    """The weightiest first."""
    weights = case.evidence.get("weights", {})
    sentences = dict(_sentences(case, weights))
    order = sorted(sentences, key=lambda clue: -abs(weights.get(clue, 0)))
    return tag("ul.clues", *(tag("li", _leaning(weights.get(c, 0)), sentences[c]) for c in order))


def flag_text(flag: str | None) -> str | None:
    return {
        "clone": t("The appearance or the speed does not fit. It may be a cloned plate."),
        "trailer": t("The plates differ, as they may on a truck and its trailer."),
        "conflict": t("Other matches put this one elsewhere, or give it another plate."),
        "near_plate": t("Two clear plates differ by one character. They may be two of one fleet."),
        "time_only": t("Only the travel time speaks for this pair."),
        "clock": t("A camera's clock is in doubt here, so the travel time may be wrong."),
    }.get(flag or "")


def verdict(case: Case) -> Html:
    if case.status == "confirmed":
        return tag("p", tag("strong", t("The same")), " ", t("A person confirmed it."))
    if case.status == "rejected":
        return tag("p", tag("strong", t("Not the same")), " ", t("A person rejected it."))
    likely = t("likely the same, {method}", method=method_text(case.method, case.evidence))
    return tag("p", tag("strong", chance(case.probability)), " ", likely)


def method_text(method: str, evidence: Mapping[str, Any] | None = None) -> str:
    if method == "appearance" and evidence and "look" not in evidence.get("weights", {}):
        return t("without pictures to compare")
    known = {"plate": t("by plate"), "appearance": t("by appearance"), "manual": t("by hand")}
    return known.get(method, method)


def standing_text(status: str, method: str, probability: float) -> str:
    """Such as "Accepted by plate, 99%"."""
    values = {"method": method_text(method), "chance": chance(probability)}
    return {
        "accepted": t("Accepted {method}, {chance}", **values),
        "review": t("Doubtful, {chance} {method}", **values),
        "confirmed": t("Confirmed by a person"),
        "rejected": t("Rejected by a person"),
    }[status]


def lessons(summary: Mapping[str, Any]) -> Iterator[str]:
    if not summary.get("pairs"):
        yield t("Nothing yet. It learns from plates read at both cameras, and from your decisions.")
        return
    yield t("It learned from {count} sure pairs.", count=number(summary["pairs"]))
    if confusions := summary.get("confusions"):
        pairs = ", ".join("/".join(each["characters"]) for each in confusions)
        yield t("Characters that get mixed up here: {pairs}.", pairs=pairs)
    if (trial := summary.get("fallback")) and trial["precision"] is not None:
        yield t(
            "Tried on {count} pairs with their plates hidden, it found {recall}, "
            "and {precision} of its matches were right.",
            count=number(trial["pairs"]),
            recall=percent(trial["recall"]),
            precision=percent(trial["precision"]),
        )


def _sentences(case: Case, weights: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    yield "plate", _plates(case, weights.get("plate", 0))
    speed = "" if case.speed_kmh is None else f" ({number(case.speed_kmh)}\N{NO-BREAK SPACE}km/h)"
    took = t("The trip took {time}.", time=duration(case.travel_seconds) + speed)
    usual = case.usual_seconds and t("Most take {low} to {high}.", **_range(case.usual_seconds))
    yield "time", f"{took} {usual or ''}"
    wordings = {
        "colour": (t("The colours agree."), t("The colours differ."), t("Colour says little.")),
        "look": (t("They look alike."), t("They look different."), t("Appearance says little.")),
        "class": (t("The classes agree."), t("The classes differ."), None),
        "body": (t("The body styles agree."), t("The body styles differ."), None),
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


def _leaning(weight: float) -> Html:
    if abs(weight) < _TELLING:
        return tag("span.badge", t("neutral"))
    if weight > 0:
        return tag("span.badge.good", t("strongly for") if weight >= _STRONG else t("for"))
    return tag("span.badge.error", t("strongly against") if weight <= -_STRONG else t("against"))


def _range(seconds: Mapping[str, float]) -> dict[str, str]:
    return {"low": duration(seconds["p5"]), "high": duration(seconds["p95"])}
