"""All that the study report holds, and its main figures as a table."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from sqlalchemy import Connection

from reid_app.reports.filming import total_seconds
from reid_app.reports.overview import (
    CameraFigures,
    LinkFigures,
    Overview,
    load_od_matrix,
    load_overview,
)
from reid_app.reports.volumes import Peak, Volume, count_volumes
from reid_app.reports.warnings import study_warnings
from reid_app.reports.words import Words
from reid_app.storage.reports.period import Period, Span
from reid_app.storage.reports.table import Table
from reid_app.storage.reports.tallies import passage_times
from reid_app.storage.reports.views import QUARTER_SECONDS
from reid_app.storage.site import site_timezone

_LISTED = timedelta(hours=25)  # a longer study lists the quarter hours of one day only


@dataclass(frozen=True)
class StudyReport:
    overview: Overview
    warnings: list[str]
    journeys: dict[tuple[str, str], int]  # by first and last camera
    quarters: dict[str, tuple[Span, list[Volume]]]  # by camera: a span, and its quarter hours


def load_study(connection: Connection, period: Period, words: Words) -> StudyReport:
    overview, zone = load_overview(connection, period), site_timezone(connection)
    quarters = {}
    for camera in (camera for camera in overview.cameras if camera.passages):
        span = period.span(zone)
        if camera.filmed[-1][1] - camera.filmed[0][0] > _LISTED:
            first = next(one.start for one in overview.volumes if one.camera == camera.name)
            day = (camera.peak.start if camera.peak else first).date()
            start, end = Period(day, day).span(zone)
            if camera.peak:  # which may run past midnight
                end = max(end, _end_of(camera.peak))
            span = max(start, span[0]), min(end, span[1])
        own = (kind for kind in passage_times(connection, span) if kind.camera == camera.name)
        quarters[camera.name] = span, count_volumes(own, QUARTER_SECONDS, zone)
    warnings = study_warnings(connection, words, period)
    return StudyReport(overview, warnings, load_od_matrix(connection, period), quarters)


def describe_period(overview: Overview, words: Words) -> str:
    if overview.filmed is None:
        return words("empty")
    start, end = overview.filmed
    when = words.between(overview.local(start), overview.local(end))
    lasting = words.duration((end - start).total_seconds())
    nothing = "" if overview.volumes else f" {words('empty')}"
    return f"{when} ({lasting}). {words('timezone', zone=overview.timezone)}.{nothing}"


def describe_peak(peak: Peak, words: Words) -> tuple[str, str]:
    """Its times, and a line of detail."""
    details = [
        peak.start.strftime(words.date_format),
        f"{words('passages')}:\xa0{words.number(peak.passages)}",
        words("peak_partial", duration=words.duration(peak.filmed_seconds))
        if peak.factor is None
        else f"{words('peak_factor')}:\xa0{words.number(peak.factor, '.2f')}",
    ]
    end = _end_of(peak).astimezone(peak.start.tzinfo)
    return f"{peak.start:%H:%M}\N{EN DASH}{end:%H:%M}", " · ".join(details)


def summary_table(overview: Overview, words: Words) -> Table:
    """The workbook's sheet of main figures, one to a row."""
    rows = [(None, words("covered"), describe_period(overview, words))]
    listed = [
        *((one.name, *row) for one in overview.cameras for row in _of_camera(one, words)),
        *((one.name, *row) for one in overview.links for row in _of_link(one, words)),
    ]
    return Table("summary", ("subject", "measure", "value"), [*rows, *listed])


def _of_camera(camera: CameraFigures, words: Words) -> Iterator[tuple[str, Any]]:
    yield words("duration"), words.duration(total_seconds(camera.filmed))
    yield words("crossings" if camera.has_line else "passages"), camera.passages
    if camera.has_line:
        yield from ((words.label(way), count) for way, count in camera.by_direction.items())
        yield words("not_crossed"), camera.not_crossed
    yield f"{words('read_rate')} (%)", _percent(camera.read_rate)
    if peak := camera.peak:
        yield words("peak"), peak.start.replace(tzinfo=None)
        yield words("peak_passages"), peak.passages
        yield words("peak_factor"), peak.factor and round(peak.factor, 2)


def _of_link(link: LinkFigures, words: Words) -> Iterator[tuple[str, Any]]:
    yield from ((words(key), count) for key, count in vars(link.shares).items())
    yield f"{words('match_rate')} (%)", _percent(link.shares.match_rate)
    yield words("expected_wrong"), round(link.expected_wrong, 1)
    for measure in ("seconds", "speed_kmh"):
        if percentiles := vars(link.travel)[measure]:
            for name, value in vars(percentiles).items():
                yield f"{words(measure)}, {words(name).lower()}", round(value, 1)


def _percent(share: float | None) -> float | None:
    return None if share is None else round(100 * share, 1)


def _end_of(peak: Peak) -> datetime:
    return peak.start.astimezone(UTC) + timedelta(hours=1)
