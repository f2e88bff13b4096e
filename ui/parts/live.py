"""Keeps a page up to date by itself, and shows what the live cameras see."""

import time
from collections.abc import Callable

import streamlit as st

from reid_app.errors import DatabaseError
from reid_app.reports.pairs import PairFilter, load_pairs
from reid_app.review.monitoring import Health, LatestFrame, latest_outages, load_latest_frames
from reid_app.review.study import Study

from .. import session
from ..language import message, moment, percent, t
from .cards import enlargeable
from .markup import Html, heading, note, table, tag
from .pair_rows import pair_rows

_LOOK_SECONDS = 2
# A large study is drawn again less often, so that a page left open takes little of the machine.
_REST_RATIO = 10
_LATEST_MATCHES, _SHOWN_OUTAGES = 3, 10


def refreshing(study: Study | None, page: Callable[[], None]) -> None:
    """Draws the page, again whenever the study changes, under the state of its live cameras."""
    st.session_state["next-drawing"] = float("inf")
    top, began = st.container(), time.monotonic()
    with top:
        st.fragment(_watch, run_every=_LOOK_SECONDS)(study and study.revision)
    try:
        page()
    finally:
        now = time.monotonic()
        st.session_state["next-drawing"] = now + _REST_RATIO * (now - began)


def show_outages(study: Study) -> None:
    with session.reading() as connection:
        outages = latest_outages(connection, _SHOWN_OUTAGES)
    rows = [
        [
            *(one.camera, moment(one.start_time, study.zone)),
            moment(one.end_time, study.zone) if one.end_time else t("not yet"),
            message(one.cause),
        ]
        for one in outages
    ]
    if rows:
        heading(t("Latest outages"))
        st.html(table([t("Camera"), t("Began"), t("Ended"), t("Cause")], rows))


def _watch(drawn_revision: object) -> None:
    try:
        study = session.study()
        is_due = time.monotonic() >= st.session_state["next-drawing"]
        if is_due and (study and study.revision) != drawn_revision:
            st.rerun()
        if study and study.health:
            _live(study)
    except DatabaseError as error:
        note("error", t("The database did not answer: {cause}", cause=message(error)))


def _live(study: Study) -> None:
    troubles = [text for name in study.health if (text := _trouble(name, study))]
    if troubles:
        st.html(tag("div.note.error", *(tag("div", text) for text in troubles), role="alert"))
    if not study.is_watched:
        return
    with session.reading() as connection:
        frames = load_latest_frames(connection)
        cards = (_camera(name, frames.get(name), study) for name in study.health)
        st.html(tag("div.cameras", *cards))
        latest = PairFilter(statuses=("accepted", "confirmed"))
        if pairs := load_pairs(connection, latest, _LATEST_MATCHES, newest_first=True):
            heading(t("Latest matches"))
            st.html(tag("div", *pair_rows(connection, pairs, study.zone)))


def _trouble(camera: str, study: Study) -> str | None:
    health = study.health[camera]
    if health.state == "stopped":
        since = moment(health.updated_time, study.zone)
        return t("{camera} has not been run since {time}.", camera=camera, time=since)
    if health.outage is None:
        return None
    since, cause = moment(health.outage.start_time, study.zone), message(health.outage.cause)
    return t(
        "{camera} has had no signal since {time}: {cause}", camera=camera, time=since, cause=cause
    )


def _camera(name: str, frame: LatestFrame | None, study: Study) -> Html:
    health = study.health[name]
    taken = frame and tag("time", moment(frame.time, study.zone))
    return tag(
        f"div.card.{health.state}",
        tag("header", tag("strong", name), _state(health), taken),
        enlargeable(frame.jpeg, name) if frame else tag("div.picture.none", t("No picture")),
    )


def _state(health: Health) -> Html:
    if health.state != "live":
        return tag("div.badge.error", t("no signal") if health.state == "down" else t("stopped"))
    dropped = t("{share} of frames dropped", share=percent(health.dropped_share or 0))
    return tag("div", tag("div.badge.good", t("live")), " ", tag("small", dropped))
