"""Map: the paths that calibrated cameras saw, from above."""

from datetime import UTC, datetime, tzinfo
from typing import Any

import numpy as np
import streamlit as st

from reid_app.review.ground import GroundPath, ground_paths, last_on_ground
from reid_app.review.study import Study

from .. import session
from ..language import language, moment, t, word
from ..parts.finding import choose_time
from ..parts.markup import note

_MINUTES = (1, 5, 15, 60)
_MAX_SIGHTINGS = 300
_MAX_POINTS = 60  # of one path
_UNSEEN_SECONDS = 2.0  # a longer gap in a path is left blank
_WIDTH, _HEIGHT = 800, 520
_BRAZILIAN = {"decimal": ",", "thousands": ".", "grouping": [3], "currency": ["R$", ""]}


def show(study: Study) -> None:
    st.title(t("Map"), anchor=False)
    with session.reading() as connection:
        zone, last = study.zone, last_on_ground(connection)
        row = st.container(horizontal=True, vertical_alignment="bottom")
        with row:
            minutes = st.selectbox(t("Minutes"), _MINUTES, 1, key="minutes", width=120)
            end = (
                choose_time(t("Until"), "map-end", zone) or last or datetime.now(UTC)
            ).timestamp()
        paths = ground_paths(connection, end - 60 * minutes, end, max_sightings=_MAX_SIGHTINGS)
    if not paths:
        note("info", t("Nothing was found."))
        return
    labels = {path.identity: _label(path, zone) for path in paths}
    with row:
        chosen = st.selectbox(
            t("Highlight"), list(labels), None, labels.__getitem__, placeholder=t("Any")
        )
        if chosen is not None:
            session.link_to("journey", t("Journey"), ":material/route:", sighting=chosen)
    _draw(paths, chosen)
    st.caption(
        t(
            "Each colour is one identity, and its dot is where it was last seen. "
            "At most the latest {count} sightings are drawn.",
            count=_MAX_SIGHTINGS,
        )
    )


def _label(path: GroundPath, zone: tzinfo) -> str:
    first = moment(datetime.fromtimestamp(path.times[0], UTC), zone)
    return f"{path.identity} · {word(path.object_class)} · {first} · {', '.join(path.cameras)}"


def _draw(paths: list[GroundPath], chosen: int | None) -> None:
    rows = [row for path in paths for row in _points(path, chosen in (None, path.identity))]
    points = np.concatenate([path.ground_m for path in paths])
    # A box near the horizon lands far off, and must not shrink the rest to a dot.
    low, high = np.percentile(points, (10, 90), axis=0)
    spare = (high - low).max()
    low, high = (
        np.maximum(low - spare, points.min(axis=0)),
        np.minimum(high + spare, points.max(axis=0)),
    )
    # A metre is as long across as it is up.
    pixels = np.array([_WIDTH, _HEIGHT])
    reach = pixels * ((high - low + 1) / pixels).max() * 0.55
    domains = np.column_stack([(low + high) / 2 - reach, (low + high) / 2 + reach]).tolist()
    encoding: dict[str, Any] = {
        axis: {
            "field": axis,
            "type": "quantitative",
            "title": f"{axis} (m)",
            "axis": {"tickCount": 10},
            "scale": {"domain": domain, "nice": False, "zero": False},
        }
        for axis, domain in zip("xy", domains, strict=True)
    }
    encoding |= {
        "color": {"field": "identity", "legend": None, "scale": {"scheme": "tableau10"}},
        "opacity": {"field": "opacity", "type": "quantitative", "scale": None},
        "tooltip": {"field": "identity"},
    }
    way = {"order": {"field": "step", "type": "quantitative"}, "detail": {"field": "stretch"}}
    layers = [
        {"mark": {"type": "line", "clip": True}, "encoding": way},
        {
            "mark": {"type": "circle", "size": 90, "clip": True},
            "transform": [{"filter": "datum.last"}],
        },
    ]
    chart = {
        # Inside a layer the rows go as they are; at the top Streamlit would load pandas for them.
        "layer": [{"layer": layers, "encoding": encoding, "data": {"values": rows}}],
        "config": {"locale": {"number": _BRAZILIAN}} if language() == "pt" else {},
        **{"width": _WIDTH, "height": _HEIGHT, "autosize": {"type": "pad"}},
    }
    st.vega_lite_chart(chart, width="content")


def _points(path: GroundPath, is_lit: bool) -> list[dict[str, Any]]:
    stretches = np.cumsum(np.diff(path.times, prepend=path.times[0]) > _UNSEEN_SECONDS)
    last = len(path.times) - 1
    return [
        {
            "identity": path.identity,
            "opacity": 0.9 if is_lit else 0.12,
            "stretch": int(stretches[step]),
            "step": step,
            "last": step == last,
            **dict(zip("xy", path.ground_m[step].round(2).tolist(), strict=True)),
        }
        for step in np.unique(np.linspace(0, last, _MAX_POINTS).astype(int)).tolist()
    ]
