"""The Overview's charts. They are plain Vega-Lite, which spares each page the import of Altair."""

from collections.abc import Mapping, Sequence
from datetime import UTC, timedelta
from typing import Any

import streamlit as st

from reid_app.records import Size
from reid_app.reports.overview import Shares, Travel, Volume
from reid_app.reports.page import CLASS_COLOURS, PERCENTILE_COLOURS, SHARE_COLOURS

from ..language import language, number, percent, report_words, t
from .markup import Html, tag

_HEIGHT = 300
_MIN_BARS = 12  # a single hour is not stretched over the whole width
_BRAZILIAN = {"decimal": ",", "thousands": ".", "grouping": [3], "currency": ["R$", ""]}


def draw(spec: dict[str, Any], rows: Sequence[Mapping[str, Any]], size: Size | None = None) -> None:
    """`size` is that of the plot itself, in pixels; without it the chart fills its column."""
    locale = {"locale": {"number": _BRAZILIAN}} if language() == "pt" else {}
    # Inside a layer the rows go as they are; at the top Streamlit would load pandas for them.
    chart = {"layer": [{**spec, "data": {"values": list(rows)}}], "config": locale}
    if size is None:
        st.vega_lite_chart(chart, height=_HEIGHT)
    else:
        fixed = {"width": size[0], "height": size[1], "autosize": {"type": "pad"}}
        st.vega_lite_chart({**chart, **fixed}, width="content")


def volumes(counts: Sequence[Volume], step_seconds: int) -> None:
    """Times are given as if the site's clock were UTC, so the browser's zone has no say."""
    words, width = report_words(), step_seconds * 1000
    within_day = step_seconds < timedelta(days=1).total_seconds()
    rows, stacked = [], dict[float, int]()
    for one in sorted(counts, key=lambda one: list(CLASS_COLOURS).index(one.object_class)):
        start = one.start.replace(tzinfo=UTC).timestamp() * 1000
        below = stacked.get(start, 0)
        stacked[start] = below + one.passages
        rows.append(
            {
                "start": start + width / 20,
                "end": start + width * 0.95,
                "below": below,
                "top": stacked[start],
                "count": one.passages,
                "kind": words(one.object_class),
                "when": one.start.strftime(words.date_format + (" %H:%M" if within_day else "")),
            }
        )
    first, last = min(stacked), max(stacked) + width
    spare = max(_MIN_BARS * width - (last - first), 0) / 2
    present = {one.object_class for one in counts}
    clock = ("%H:%M:%S" if step_seconds < 60 else "%H:%M") if within_day else words.day_format
    label = f"utcFormat(datum.value, utchours(datum.value) ? '{clock}' : '{words.day_format}')"
    encoding = {
        "x": {
            "field": "start",
            "type": "temporal",
            "title": None,
            "scale": {"type": "utc", "domain": [first - spare, last + spare]},
            "axis": {"labelExpr": label, "tickCount": 10, "grid": False},
        },
        "x2": {"field": "end"},
        "y": {"field": "below", "type": "quantitative", "title": None, "axis": {"tickMinStep": 1}},
        "y2": {"field": "top"},
        "color": _colours("kind", {k: c for k, c in CLASS_COLOURS.items() if k in present}),
        "tooltip": [
            {"field": "when", "title": t("Time")},
            {"field": "kind", "title": t("Kind")},
            {"field": "count", "title": words("passages")},
        ],
    }
    draw({"mark": "rect", "encoding": encoding}, rows)


def over_the_day(by_hour: Mapping[int, Travel], measure: str) -> None:
    """`measure` is `seconds` or `speed_kmh`. An hour with no matches is a gap."""
    words, rows = report_words(), []
    for hour in range(24):
        figures = getattr(by_hour.get(hour), measure, None)
        rows += [
            {"hour": hour, "which": words(name), "value": figures and getattr(figures, name)}
            for name in PERCENTILE_COLOURS
        ]
    encoding = {
        "x": {
            "field": "hour",
            "type": "quantitative",
            "title": t("Hour of the day"),
            "scale": {"domain": [0, 23], "nice": False},
            "axis": {"values": list(range(0, 24, 3))},
        },
        "y": {"field": "value", "type": "quantitative", "title": words(measure)},
        "color": _colours("which", PERCENTILE_COLOURS),
        "tooltip": [
            {"field": "hour", "title": t("Hour of the day")},
            {"field": "value", "title": words(measure), "type": "quantitative", "format": ".1f"},
        ],
    }
    draw({"mark": {"type": "line", "point": True}, "encoding": encoding}, rows)


def shares(counts: Shares) -> Html:
    words, bars, keys = report_words(), [], []
    for name, colour in SHARE_COLOURS.items():
        if count := getattr(counts, name):
            bars.append(tag("i", style=f"flex:{count};background:{colour}"))
            figures = tag("b", f" {percent(count / counts.total)} "), f"({number(count)})"
            keys.append(tag("span", tag("i", style=f"background:{colour}"), words(name), *figures))
    return tag("div.shares", tag("div.bar", *bars), tag("div.keys", *keys))


def _colours(field: str, colours: Mapping[str, str]) -> dict[str, Any]:
    scale = {"domain": list(map(report_words(), colours)), "range": list(colours.values())}
    return {"field": field, "scale": scale, "legend": {"title": None, "orient": "bottom"}}
