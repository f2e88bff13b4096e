"""What a reader must know before trusting a study's figures."""

from collections.abc import Iterator, Sequence
from pathlib import PureWindowsPath

from sqlalchemy import Connection

from reid_app.config.links import KMH_PER_METRE_A_SECOND, Link
from reid_app.matching.advice import wording
from reid_app.reports.filming import clipped, total_seconds
from reid_app.reports.words import Words
from reid_app.storage.inventory import FilmedSpan, filmed_spans
from reid_app.storage.reports.period import ALL_TIME, Period, Span
from reid_app.storage.reports.study import (
    StoredLink,
    count_untimed,
    outage_spans,
    stored_links,
    was_matched,
)
from reid_app.storage.site import camera_names, site_timezone

_MAX_TYPICAL_KMH = 200  # one vehicle may go faster, but not half of a road's traffic


def study_warnings(connection: Connection, words: Words, period: Period = ALL_TIME) -> list[str]:
    """Whole sentences, each of which begins with its camera or link."""
    span = period.span(site_timezone(connection))
    filmed = [one for one in filmed_spans(connection) if one.start < span[1] and one.end >= span[0]]
    outages, untimed = outage_spans(connection, span), count_untimed(connection, span)
    found: list[tuple[str, str]] = []
    for camera in camera_names(connection):
        own = [one for one in filmed if one.camera == camera]
        lost = [outage for name, outage in outages if name == camera]
        found += ((camera, text) for text in _of_camera(own, lost, span, words))
    for link in stored_links(connection):
        found += ((link.name, text) for text in _of_link(link, words))
        if not was_matched(connection, link):
            found.append((link.name, words("warn_not_matched")))
        if count := untimed.get(link.name):
            found.append((link.name, words("warn_untimed", count=words.number(count))))
    return [f"{subject}: {text}" for subject, text in dict.fromkeys(found)]


def _of_camera(
    filmed: Sequence[FilmedSpan], outages: Sequence[Span], span: Span, words: Words
) -> Iterator[str]:
    for one in filmed:
        if one.start_guessed:
            name = PureWindowsPath(one.source).name  # it splits on either slash
            yield words(f"warn_start_{one.start_guessed}", file=name)
    if outages and filmed:
        lost = clipped(outages, (span[0], min(span[1], max(one.end for one in filmed))))
        if lost:
            yield words("warn_outages", duration=words.duration(total_seconds(lost)))


def link_advice(warnings: Sequence[str], words: Words) -> str:
    """A link's stored warnings, as one paragraph."""
    return " ".join(f"{words.message(text).removesuffix('.')}." for text in warnings)


def _of_link(link: StoredLink, words: Words) -> Iterator[str]:
    if warnings := _stored(link):
        yield link_advice(warnings, words)
    median_seconds = ((link.summary or {}).get("travel_seconds") or {}).get("median")
    if link.distance_m and median_seconds:
        speed_kmh = KMH_PER_METRE_A_SECOND * link.distance_m / median_seconds
        if speed_kmh > _MAX_TYPICAL_KMH:
            limit, distance = words.number(_MAX_TYPICAL_KMH), words.number(link.distance_m)
            yield words("warn_speed", limit=limit, distance=distance)


def _stored(link: StoredLink) -> list[str]:
    summary = link.summary or {}
    if "warnings" in summary or not summary.get("advice"):
        return list(summary.get("warnings", ()))
    # Release 1.0 stored the advice, and not its words.
    window = {"min_seconds": link.min_seconds, "max_seconds": link.max_seconds}
    settings = Link.model_validate({"from": link.from_camera, "to": link.to_camera, **window})
    return [wording(settings, summary["advice"])]
