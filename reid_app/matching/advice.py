"""Puts a link's warnings into sentences that say what to do."""

from collections.abc import Mapping
from datetime import UTC, datetime, tzinfo
from typing import Any

from reid_app.config.links import Link
from reid_app.matching.columns import SightingColumns


def wording(link: Link, advice: Mapping[str, Any], zone: tzinfo = UTC) -> str:
    return " ".join(sentences(link, advice, zone))


def sentences(link: Link, advice: Mapping[str, Any], zone: tzinfo = UTC) -> list[str]:
    """What was seen and what to set, then what else it may be."""
    kind = advice["kind"]
    if kind == "zone":
        return [f"no sighting has this {advice['key']}; theirs are {', '.join(advice['zones'])}"]
    if kind in ("clock_step", "clock_drift"):
        return [
            _step(link, advice, zone) if kind == "clock_step" else _drift(link, advice, zone),
            "Plate matches from the period with the wrong clock are kept, flagged clock, and left "
            "out of speeds and travel times. Nothing in that period is matched by appearance.",
        ]
    told = _clock(link, advice) if kind == "clock" else [_misfit(link, advice)]
    return told + [_otherwise(link, other) for other in [advice.get("alternative")] if other]


def embedder_warnings(first: SightingColumns, second: SightingColumns) -> list[str]:
    """People and vehicles have embedders of their own, so only a mix within either counts."""
    warnings = []
    for people in (False, True):
        described = (end.appearances[end.are("person") == people] for end in (first, second))
        names = {each.model for some in described for each in some if each is not None}
        if len(names) > 1:
            warnings.append(
                f"Vectors from different embedders cannot be compared: {', '.join(sorted(names))}. "
                "A pair with one of each is matched only by plate, class, colour name and time."
            )
    return warnings


def _misfit(link: Link, advice: Mapping[str, Any]) -> str:
    if advice["kind"] == "direction":
        return (
            f"{advice['plates']} plates were read at both cameras outside the window, "
            f"at {link.to_camera} first: swap from and to, or add a link that way."
        )
    low, high = advice["min_seconds"], advice["max_seconds"]
    return (
        f"{advice['plates']} plates were read at both cameras outside the window: "
        f"set min_seconds = {low:.12g} and max_seconds = {high:.12g}."
    )


def _clock(link: Link, advice: Mapping[str, Any]) -> list[str]:
    plates, seconds, camera = advice["plates"], advice["offset_seconds"], link.to_camera
    seen = (
        f"By {plates} plates read at both cameras, the clock of {camera} seems about "
        f"{seconds} s ahead of that of {link.from_camera}."
        if seconds > 0
        else f"By {plates} plates read at both cameras, the clock of {camera} seems about "
        f"{-seconds} s behind that of {link.from_camera}."
    )
    if "settings" not in advice:  # as release 1.0 stored it
        return [seen]
    [setting] = advice["settings"]
    camera, value, (low, high) = setting["camera"], setting["value"], setting["range"]
    if advice["exact"]:
        mend = (
            f"Set clock_offset_seconds = {value:.12g} for camera {camera}: "
            "traffic both ways gives this figure."
        )
    else:
        mend = (
            f"Set clock_offset_seconds = {value:.12g} for camera {camera}. Any value from "
            f"{low:.12g} to {high:.12g} fits the plates, so compare the clocks for the exact one."
        )
    return [seen, mend]


def _otherwise(link: Link, settings: list[dict[str, Any]]) -> str:
    first, last = settings[0], settings[-1]
    if first["key"] == "clock_offset_seconds":
        low, high = first["range"]
        return (
            "If the link is right as it is, a clock is wrong: clock_offset_seconds from "
            f"{low:.12g} to {high:.12g} for camera {first['camera']} also fits the plates."
        )
    if first["key"] == "from":
        return f"Only if both clocks are right does traffic pass {link.to_camera} first."
    return (
        "Only if both clocks are right do trips really take "
        f"{first['value']:.12g} to {last['value']:.12g} s."
    )


def _step(link: Link, advice: Mapping[str, Any], zone: tzinfo) -> str:
    camera, seconds, (start, end) = advice["camera"], advice["change_seconds"], _when(advice, zone)
    if advice["either_camera"]:
        return (
            f"The clock of {link.from_camera} or of {link.to_camera} jumped about "
            f"{abs(seconds)} s between {start} and {end}."
        )
    if seconds > 0:
        return f"The clock of {camera} jumped about {seconds} s forward between {start} and {end}."
    return f"The clock of {camera} jumped about {-seconds} s back between {start} and {end}."


def _drift(link: Link, advice: Mapping[str, Any], zone: tzinfo) -> str:
    seconds, (start, end) = advice["change_seconds"], _when(advice, zone)
    fast, slow = (link.to_camera, link.from_camera)[:: 1 if seconds > 0 else -1]
    return (
        f"One clock drifts: the clock of {fast} gained about {abs(seconds)} s on that of {slow} "
        f"between {start} and {end}."
    )


def _when(advice: Mapping[str, Any], zone: tzinfo) -> list[str]:
    times = (datetime.fromtimestamp(advice[key], zone) for key in ("start_time", "end_time"))
    return [f"{time:%Y-%m-%d %H:%M:%S}" for time in times]
