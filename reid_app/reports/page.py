"""The study report in HTML."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from itertools import islice

from reid_app.reports import figures
from reid_app.reports.charts import FULL_WIDTH, HALF_WIDTH
from reid_app.reports.figures import CLASS_COLOURS, MEASURES, PERCENTILE_COLOURS
from reid_app.reports.filming import total_seconds
from reid_app.reports.markup import document, element, note, table, warning_box, wrap
from reid_app.reports.overview import CameraFigures, LinkFigures, Overview
from reid_app.reports.quarters import quarter_table
from reid_app.reports.study import StudyReport, describe_peak, describe_period
from reid_app.reports.words import Words
from reid_app.reports.writers import plain
from reid_app.storage.reports.table import Table
from reid_app.storage.reports.tallies import CROSSINGS

__all__ = [
    "MAX_TABLE_ROWS",
    "html_report",
    "listing",
]

MAX_TABLE_ROWS = 5000  # a browser slows beyond this


def html_report(study: StudyReport | None, sections: Iterable[str], words: Words) -> bytes:
    """The study with its charts, and then any other sections."""
    return document(words("title"), [*(_study(study, words) if study else ()), *sections], words)


def listing(listed: Table, words: Words) -> str:
    """A section for a table that is localised already."""
    rows = [
        [value if isinstance(value, date) else plain(value) for value in row]
        for row in islice(listed.rows, MAX_TABLE_ROWS + 1)
    ]
    numeric = {p for row in rows for p, value in enumerate(row) if isinstance(value, int | float)}
    cells = ([words.cell(value) for value in row] for row in rows[:MAX_TABLE_ROWS])
    cut = note(words("first_rows", count=words.number(MAX_TABLE_ROWS)))
    shown = wrap("div", table(listed.columns, cells, numeric), style="listing")
    return element("h2", listed.name) + cut * (len(rows) > MAX_TABLE_ROWS) + shown


def _study(study: StudyReport, words: Words) -> Iterator[str]:
    overview = study.overview
    yield element("p", describe_period(overview, words), "lead")
    yield warning_box(study.warnings, words)
    if overview.filmed is None:
        return
    yield coverage_section(overview, words)
    yield from (link_section(link, words) for link in overview.links)
    yield od_section(study.journeys, [camera.name for camera in overview.cameras], words)
    yield from (camera_section(overview, camera, words) for camera in overview.cameras)
    if overview.volumes:
        yield element("h2", words("counts"))
        yield from (quarter_table(study, camera, words) for camera in overview.cameras)


def coverage_section(overview: Overview, words: Words) -> str:
    rows = []
    for camera in overview.cameras:
        when = lasting = "-"
        if spans := camera.filmed:
            when = words.between(overview.local(spans[0][0]), overview.local(spans[-1][1]))
            lasting = words.duration(total_seconds(spans))
            lasting += f", {words('gaps', count=words.number(len(spans)))}" * (len(spans) > 1)
        counts = words.number(camera.passages), words.number(camera.read_rate, ".1%")
        rows.append([camera.name, when, lasting, *counts])
    counted = "crossings" if all(camera.has_line for camera in overview.cameras) else "passages"
    headings = ["camera", "covered", "duration", counted, "read_rate"]
    has_log = any(camera.filmed and not camera.is_recorded for camera in overview.cameras)
    return wrap(
        "section",
        element("h2", words("cameras")),
        table(list(map(words, headings)), rows, (3, 4)),
        note(words("note") + f" {words('log_note')}" * has_log),
    )


def link_section(link: LinkFigures, words: Words) -> str:
    return "".join(_link(link, words))


def _link(link: LinkFigures, words: Words) -> Iterator[str]:
    yield element("h2", words("link", name=link.name.replace("->", "→")))
    yield _tiles(_link_tiles(link, words))
    yield figures.share_figure(link, words)
    if not link.shares.matched:
        yield note(words("no_matches"))
        return
    off_line = words("off_line_note", count=words.number(link.off_line))
    yield note(words("error_note") + f" {off_line}" * bool(link.off_line))
    measures = {key: found for key in MEASURES if (found := vars(link.travel)[key])}
    if not measures:
        return
    width = HALF_WIDTH if len(measures) > 1 else FULL_WIDTH
    for draw in (figures.histogram_figure, figures.hourly_figure):
        yield wrap("div", *(draw(link, key, words, width) for key in measures), style="halves")
    rows = [
        [words(key), *(words.number(value, ",.1f") for value in vars(percentiles).values())]
        for key, percentiles in measures.items()
    ]
    explained = words("percentile_note" if len(measures) > 1 else "no_distance")
    percentiles = table(["", *map(words, PERCENTILE_COLOURS)], rows, range(1, 4))
    yield wrap("div", percentiles, note(explained), style="together")


def _link_tiles(link: LinkFigures, words: Words) -> Iterator[tuple[str, str, str]]:
    shares, travel = link.shares, link.travel
    matched, total = words.number(shares.matched), words.number(shares.total)
    rate = words.number(shares.match_rate, ".1%")
    yield words("match_rate"), rate, words("matched_of", matched=matched, total=total)
    if shares.matched:
        share, wrong = link.expected_wrong / shares.matched, words.number(link.expected_wrong)
        key = "wrong_under_one" if link.expected_wrong < 1 else "wrong_about"
        error = words.number(share, ".1%") if share >= 0.001 else f"<{words.number(0.001, '.1%')}"
        yield words("expected_error"), error, words(key, count=wrong, matched=matched)
    if travel.seconds:
        median = words.number(travel.seconds.median, ",.1f")
        timed = words("from_matches", count=words.number(travel.matches))
        yield words("median_seconds"), f"{median} s", timed
    if travel.speed_kmh:
        median = words.number(travel.speed_kmh.median, ",.1f")
        over = words("over_distance", metres=words.number(link.distance_m))
        yield words("median_speed"), f"{median} km/h", over


def od_section(journeys: Mapping[tuple[str, str], int], cameras: list[str], words: Words) -> str:
    if not journeys:
        return ""
    names = [name for name in cameras if any(name in ends for ends in journeys)]
    counts = [[journeys.get((origin, last), 0) for last in names] for origin in names]
    counts.append([sum(column) for column in zip(*counts, strict=True)])
    rows = [
        [name, *(words.number(count or None) for count in (*row, sum(row)))]
        for name, row in zip([*names, words("total")], counts, strict=True)
    ]
    headings = [words("from_to"), *names, words("total")]
    matrix = table(headings, rows, range(1, len(headings)), bold_rows=[len(names)])
    title = element("h2", words("origin_destination"))
    return wrap("section", title, matrix, note(words("od_note")), style="together")


def camera_section(overview: Overview, camera: CameraFigures, words: Words) -> str:
    if not (camera.passages or camera.not_crossed):
        return ""
    notes = [words("no_peak")] if camera.peak is None and camera.passages else []
    if camera.has_line:
        notes.append(words("line_note", count=words.number(camera.not_crossed)))
    elif set(camera.by_direction) != {"unknown"}:
        notes.append(words("heading_note"))
    return wrap(
        "section",
        element("h2", words("camera_named", name=camera.name)),
        _tiles(_camera_tiles(overview, camera, words)),
        note(" ".join(notes)),
        figures.volume_figure(overview, camera.name, words),
        style="together",
    )


def _camera_tiles(
    overview: Overview, camera: CameraFigures, words: Words
) -> Iterator[tuple[str, str, str]]:
    def listed(counts: Iterable[tuple[str, int]]) -> str:
        return " · ".join(f"{words.label(key)}:\xa0{words.number(n)}" for key, n in counts if n)

    classes = overview.passages_by_class()
    by_class = listed((name, classes[camera.name, name]) for name in CLASS_COLOURS)
    counted = words("crossings" if camera.has_line else "passages")
    yield counted, words.number(camera.passages), by_class
    if camera.has_line:
        ways = {way: camera.by_direction.get(way, 0) for way in CROSSINGS}
        split = " / ".join(map(words.number, ways.values()))
        yield words.column("direction"), split, " / ".join(map(words.label, ways))
    if peak := camera.peak:
        yield words("peak"), *describe_peak(peak, words)
    if camera.vehicles:
        read = words(
            "matched_of",
            matched=words.number(camera.with_plate),
            total=words.number(camera.vehicles),
        )
        yield words("read_rate"), words.number(camera.read_rate, ".1%"), read


def _tiles(tiles: Iterable[tuple[str, str, str]]) -> str:
    """Each is a name, a figure, and a line of detail."""
    cells = (wrap("div", *map(element, ("span", "b", "small"), tile)) for tile in tiles)
    return wrap("div", *cells, style="tiles")
