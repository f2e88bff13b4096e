"""The study's charts, each a `<figure>` with its caption. They need `charts.CHART_STYLE`."""

import math
from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

from reid_app.reports import charts
from reid_app.reports.charts import HALF_WIDTH, Series
from reid_app.reports.markup import figure, note
from reid_app.reports.overview import LinkFigures, Overview
from reid_app.reports.volumes import DAY, HOUR, MINUTE, bar_starts
from reid_app.reports.words import Words

# Okabe and Ito's palette, which people with colour blindness can tell apart.
CLASS_COLOURS = {
    "car": "#0072b2",
    "motorcycle": "#e69f00",
    "truck": "#009e73",
    "bus": "#d55e00",
    "bicycle": "#56b4e9",
    "person": "#cc79a7",
    "unknown": "#999999",
}
SHARE_COLOURS = {
    "by_plate": "#0072b2",
    "by_appearance": "#56b4e9",
    "by_hand": "#009e73",
    "to_review": "#e69f00",
    "unmatched": "#c8ccd0",
}
PERCENTILE_COLOURS = {"median": "#0072b2", "p85": "#e69f00", "p95": "#d55e00"}
MEASURES = ("seconds", "speed_kmh")
_MAX_BARS = 800  # with more, as when one clock says 1970, the empty ones are left out
_MIN_HOURS = 3  # fewer points show no course over the day
_ROUND_SECONDS = (
    *(5, 10, 15, 30),
    *(MINUTE * count for count in (1, 2, 5, 10, 15, 30)),
    *(HOUR * count for count in (1, 2, 3, 6, 12)),
    *(DAY * count for count in (1, 2, 7)),
)
_WEEKLY_LABEL_DAYS = 91  # a longer chart is labelled by month


def volume_figure(overview: Overview, camera: str, words: Words) -> str:
    """A camera's passages by class, on an axis that all the cameras share."""
    counts: Counter[tuple[str, float]] = Counter()
    for volume in overview.volumes:
        if volume.camera == camera:
            counts[volume.object_class, volume.start.timestamp()] += volume.passages
    if not counts:
        return ""
    starts, classes = _bars(overview), {name for name, _ in counts}
    series = [
        Series(words.label(name), colour, [counts[name, start.timestamp()] for start in starts])
        for name, colour in CLASS_COLOURS.items()
        if name in classes
    ]
    step = overview.step_seconds
    form = words.date_format + ("" if step == DAY else f" {_clock(step)}")
    names = [start.strftime(form) for start in starts]
    chart = charts.stacked_bars(names, _time_ticks(starts, step, words), series, words)
    return figure(words.per_step(step), chart + charts.legend((s.name, s.colour) for s in series))


def share_figure(link: LinkFigures, words: Words) -> str:
    counts = vars(link.shares)
    parts = [(words(key), colour, counts[key]) for key, colour in SHARE_COLOURS.items()]
    if not link.shares.total:
        return ""
    bar = charts.share_bar([part for part in parts if part[2]], words)
    return figure(words("outcome", camera=link.from_camera), bar)


def histogram_figure(link: LinkFigures, measure: str, words: Words, width: int = HALF_WIDTH) -> str:
    """`measure` is one of MEASURES. Empty if the link has none."""
    histogram = link.seconds_histogram if measure == "seconds" else link.speed_histogram
    if histogram is None:
        return ""
    edges = histogram.edges
    step = edges[1] - edges[0]
    labels = [words.number(edge, ",.0f" if round(step, 1) >= 1 else ",.1f") for edge in edges]
    room = charts.labels_that_fit(max(map(len, labels)), width)
    between = charts.round_step(max(step * len(edges) / room, step) * 0.99)
    if round(between / step, 3) % 1:  # bars of 2 have no edge at 5
        between *= 2
    ticks = {
        float(n): labels[n] for n, edge in enumerate(edges) if not round(edge / between, 3) % 1
    }
    names = [words("period", first=low, last=high) for low, high in pairwise(labels)]
    series = Series(words("journeys"), PERCENTILE_COLOURS["median"], histogram.counts)
    chart = charts.stacked_bars(names, ticks, [series], words, width)
    if histogram.outside:
        chart += note(words("outside", count=words.number(histogram.outside)))
    return figure(words("histogram", measure=words(measure)), chart)


def hourly_figure(link: LinkFigures, measure: str, words: Words, width: int = HALF_WIDTH) -> str:
    """The percentiles over the hours of the day that have matches. Empty if those are few."""
    known = {hour: found for hour, each in link.by_hour.items() if (found := vars(each)[measure])}
    if len(known) < _MIN_HOURS:
        return ""
    hours = range(min(known), max(known) + 1)
    series = [
        Series(words(name), colour, [getattr(known.get(hour), name, None) for hour in hours])
        for name, colour in PERCENTILE_COLOURS.items()
    ]
    names = [f"{hour}h" for hour in hours]
    every = math.ceil(len(hours) / charts.labels_that_fit(3, width))
    ticks = {place + 0.5: names[place] for place in range(0, len(names), every)}
    chart = charts.lines(names, ticks, series, words, width)
    chart += charts.legend((each.name, each.colour) for each in series)
    return figure(words("by_hour", measure=words(measure)), chart)


def _bars(overview: Overview) -> list[datetime]:
    """When each bar starts, the empty ones too."""
    starts = [volume.start for volume in overview.volumes]
    span, step = overview.filmed, overview.step_seconds
    if span and (span[1] - span[0]).total_seconds() <= _MAX_BARS * step:
        starts += bar_starts(span, step, ZoneInfo(overview.timezone))
    by_time = {start.timestamp(): start for start in starts}  # a repeated hour compares equal
    return [by_time[time] for time in sorted(by_time)]


def _time_ticks(starts: Sequence[datetime], step: int, words: Words) -> dict[float, str]:
    """Labels at round times. A day's label stands under its bar; a time's, where its bar starts."""
    seconds = starts[-1].timestamp() - starts[0].timestamp()
    shift = 0.5 if step == DAY else 0.0
    if seconds > _MAX_BARS * step:  # the empty bars are left out
        form = words.date_format + ("" if step == DAY else " %H:%M")
        every = math.ceil(len(starts) / charts.labels_that_fit(len(starts[0].strftime(form))))
        return {n + shift: starts[n].strftime(form) for n in range(0, len(starts), every)}
    if seconds > _WEEKLY_LABEL_DAYS * DAY:
        firsts = [place for place, start in enumerate(starts) if start.day == 1]
        form = "%m/%Y" if words.is_portuguese else "%Y-%m"
        every = math.ceil(len(firsts) / (charts.labels_that_fit(len("12/2026")) + 1))
        return {place + shift: starts[place].strftime(form) for place in firsts[::every]}
    room = charts.labels_that_fit(len(starts[0].strftime(_clock(step))))
    between = next(s for s in _ROUND_SECONDS if not s % step and seconds / s < room)
    is_dated = starts[0].date() != starts[-1].date()
    ticks = {}
    for place, start in enumerate(starts):
        into_day = start.hour * HOUR + start.minute * MINUTE + start.second
        if not ((start.toordinal() - 1) * DAY + into_day) % between:  # weeks start on Monday
            form = words.day_format if is_dated and not into_day else _clock(step)
            ticks[place + shift] = start.strftime(form)
    return ticks


def _clock(step: int) -> str:
    return "%H:%M:%S" if step < MINUTE else "%H:%M"
