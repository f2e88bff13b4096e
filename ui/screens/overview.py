"""Overview: volumes, matches, travel times, and how the cameras and links are doing."""

from datetime import UTC, datetime, tzinfo
from typing import Any

import streamlit as st

from reid_app.reports.overview import LinkFigures, Overview, load_overview
from reid_app.storage.database import Connection
from reid_app.storage.monitoring import Health, latest_outages, link_summaries, load_health
from reid_app.storage.site import site_timezone

from .. import session
from ..language import moment, number, percent, report_words, t
from ..parts import charts
from ..parts.days import choose_period
from ..parts.evidence import advice_text, lessons
from ..parts.markup import Html, figure, heading, note, table, tag

_SHOWN_OUTAGES = 10


def show() -> None:
    with session.reading() as connection:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.title(t("Overview"), anchor=False)
            period = choose_period(connection)
        overview = load_overview(connection, period)
        if overview.volumes:
            if overview.links:
                link = _choose_link(overview.links)
                _link(link, link_summaries(connection).get(link.name, {}))
            _volumes(overview)
        else:
            note("info", report_words()("empty"))
        _cameras(connection, overview)
    st.html(
        tag(
            "small",
            report_words()("timezone", zone=overview.timezone) + ". ",
            report_words()("note"),
        )
    )


def _choose_link(links: list[LinkFigures]) -> LinkFigures:
    by_name = {link.name: link for link in links}
    return by_name[st.selectbox(t("Link"), by_name, key="link")] if len(links) > 1 else links[0]


def _link(link: LinkFigures, summary: dict[str, Any]) -> None:
    words, shares = report_words(), link.shares
    heading(f"{link.from_camera} → {link.to_camera}")
    if summary.get("advice"):
        note("warning", advice_text(summary["advice"]))
    matched = percent(shares.matched / shares.total if shares.total else None)
    figures = [
        figure(words("shares", camera=link.from_camera), number(shares.total)),
        figure(t("Matched"), matched, t("{count} matches", count=number(shares.matched))),
    ]
    measures = [name for name in ("seconds", "speed_kmh") if getattr(link.travel, name)]
    figures += [_percentiles(link, measure) for measure in measures]
    st.html(tag("div", tag("div.figures", *figures), charts.shares(shares)))
    if shares.to_review:
        label = t("Review the doubtful matches ({count})", count=number(shares.to_review))
        session.link_to("review", label, ":material/arrow_forward:")
    for column, measure in zip(st.columns(len(measures) or 1), measures, strict=False):
        with column:
            charts.over_the_day(link.by_hour, measure)
    points = tag("ul.lessons", *(tag("li", lesson) for lesson in lessons(summary)))
    st.html(tag("div.figure", tag("b", t("What this link has learned")), points))


def _percentiles(link: LinkFigures, measure: str) -> Html:
    values, decimals = getattr(link.travel, measure), 1 if measure == "seconds" else 0
    median, p85, p95 = (number(getattr(values, n), decimals) for n in ("median", "p85", "p95"))
    detail = t("85th: {p85} · 95th: {p95}", p85=p85, p95=p95)
    if measure == "seconds":
        return figure(t("Median travel time"), f"{median} s", detail)
    return figure(t("Median speed"), f"{median} km/h", detail)


def _volumes(overview: Overview) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        heading(report_words().per_step(overview.step_seconds))
        busy = [camera.name for camera in overview.cameras if camera.passages]
        camera = st.selectbox(t("Camera"), busy, width=260, label_visibility="collapsed")
    charts.volumes([one for one in overview.volumes if one.camera == camera], overview.step_seconds)


def _cameras(connection: Connection, overview: Overview) -> None:
    words, zone = report_words(), site_timezone(connection)
    health = load_health(connection, datetime.now(UTC))
    heading(words("cameras"))
    headings = [words(key) for key in ("camera", "passages", "with_plate", "read_rate")]
    rows: list[list[object]] = [
        [
            *(one.name, number(one.passages), number(one.with_plate), percent(one.read_rate)),
            _state(health.get(one.name), one.passages, zone),
        ]
        for one in overview.cameras
    ]
    st.html(table([*headings, t("State")], rows))
    if outages := latest_outages(connection, _SHOWN_OUTAGES):
        heading(t("Latest outages"))
        rows = [
            [
                *(one.camera, moment(one.start_time, zone)),
                *(moment(one.end_time, zone) if one.end_time else t("not yet"), one.cause),
            ]
            for one in outages
        ]
        st.html(table([words("camera"), t("Began"), t("Ended"), t("Cause")], rows))


def _state(health: Health | None, passages: int, zone: tzinfo) -> Html:
    if health is None:
        if passages:
            return tag("span.badge", t("recorded"))
        return tag("span.badge.warning", t("saw nothing"))
    if health.state == "stopped":
        since = moment(health.updated_time, zone)
        return tag("span.badge.warning", t("not running since {time}", time=since))
    if health.state == "down":
        return tag("span.badge.error", t("no signal"))
    dropped = t("{share} of frames dropped", share=percent(health.dropped_share or 0))
    return tag("span", tag("span.badge.good", t("live")), " ", dropped)
