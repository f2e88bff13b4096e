"""Alerts: listed plates, possible clones, speeding and cameras that are down."""

from contextlib import suppress
from datetime import tzinfo
from functools import partial
from typing import Any

import streamlit as st

from reid_app.errors import ReidError
from reid_app.review import alerts
from reid_app.review.seen import Seen, load_seen
from reid_app.review.study import Study

from .. import session
from ..language import message, moment, number, t
from ..parts.cards import differing, pair_strip, plate, sighting_strip, travel
from ..parts.evidence import standing_text
from ..parts.finding import choose_some
from ..parts.markup import Html, note, tag
from ..parts.paging import Pages
from ..parts.questions import attempt, say, show_outcome

_PAGE = 15
_LOOK_SECONDS = 3


def show(study: Study) -> None:
    top = st.container(horizontal=True, vertical_alignment="center")
    top.title(t("Alerts"), anchor=False)
    _set_aside()
    with st.container(key="filters", horizontal=True, vertical_alignment="bottom"):
        kinds = choose_some(t("Kind of alert"), "alerts-kinds", alerts.KINDS, _kind)
        unseen_only = st.toggle(t("Only new ones"), key="alerts-unseen")
    show_outcome()
    pages = Pages("alerts", (kinds, unseen_only))
    offset = pages.start or 0
    with session.reading() as connection:
        newest = alerts.newest_alert_id(connection)
        has_unseen = alerts.count_unseen(connection).keys() & set(kinds or alerts.KINDS)
        found = alerts.load_alerts(
            connection, kinds, unseen_only=unseen_only, limit=_PAGE + 1, offset=offset
        )
        ids = {end for one in found[:_PAGE] for end in (one.sighting_id, one.from_id) if end}
        seen = {one.id: one for one in load_seen(connection, ids)}
    if has_unseen and session.may_edit():
        mark_all = partial(_mark, 0, newest, kinds)
        top.button(t("Mark all as seen"), "all-seen", on_click=attempt, args=(mark_all,))
    if not found:
        note("info", t("There are no alerts."))
    with st.container(key="pair-list", gap=None):
        for one in found[:_PAGE]:
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                st.html(_row(one, seen, study.zone))
                _actions(one)
    pages.buttons(offset + _PAGE if len(found) > _PAGE else None)
    st.fragment(_redraw_on_news, run_every=_LOOK_SECONDS)(newest)


def show_counts() -> None:
    """For the menu, so that news is noticed from any page."""
    st.fragment(_counts, run_every=_LOOK_SECONDS)()


def _counts() -> None:
    with suppress(ReidError):  # the page itself reports these
        if session.workspace().database() is None:
            return
        with session.reading() as connection:
            unseen = sum(alerts.count_unseen(connection).values())
            refused = sum(group.messages for group in alerts.list_set_aside(connection))
        if unseen:
            label = t("New alerts: {count}", count=number(unseen))
            session.link_to("alerts", f":red[**{label}**]", ":material/notifications_active:")
        if refused:
            label = t("Set aside: {count}", count=number(refused))
            session.link_to("alerts", f":orange[{label}]", ":material/report:")


def _redraw_on_news(drawn_id: int) -> None:
    with suppress(ReidError), session.reading() as connection:
        if alerts.newest_alert_id(connection) != drawn_id:
            st.rerun()


def _set_aside() -> None:
    with session.reading() as connection:
        groups = alerts.list_set_aside(connection)
    if not groups:
        return
    subjects = {"matches": t("Matches"), "withdrawals": t("Withdrawals"), "alerts": t("Alerts")}
    lines = (
        tag("div", f"{subjects[subject]}: {number(count)} · {to} · {message(refusal)}")
        for subject, to, refusal, count in groups
    )
    title = tag("strong", t("A receiver refused these messages, so they were set aside."))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(tag("div.note.warning", title, *lines, role="status"))
        if session.may_edit():
            st.button(t("Send again"), "send-again", on_click=attempt, args=(_send_again,))


def _send_again() -> None:
    alerts.send_again(session.database())
    say("good", t("They will go with the next push."))


def _mark(first_id: int, last_id: int, kinds: list[str]) -> None:
    alerts.mark_seen(session.database(), first_id, last_id, session.reviewer(), kinds)


def _kind(kind: str) -> str:
    return {
        "watch_list": t("Listed plate"),
        "clone": t("Possible clone"),
        "speed": t("Over the speed limit"),
        "camera_down": t("Camera down"),
    }[kind]


def _row(alert: Any, seen: dict[int, Seen], zone: tzinfo) -> Html:
    title = t("Looks like a listed plate") if alert.look_alike else _kind(alert.kind)
    tone = "" if alert.seen_by else ".warning" if alert.look_alike else ".error"
    badge = tag(f"span.badge{tone}", title)
    by = alert.seen_by and tag("small", t("Seen by {name}", name=alert.seen_by))
    own = seen.get(alert.sighting_id)
    if alert.from_id:
        return pair_strip(seen.get(alert.from_id), own, zone, badge, *_trip(alert), by)
    if own:
        listed = plate(alert.listed_plate, differing(alert.listed_plate, own.plate))
        entry = tag("div", tag("div", listed, " ", tag("strong", alert.list)), alert.note)
        return sighting_strip(own, zone, badge, entry, by)
    return tag("div.strip", *_outage(alert, zone), tag("div.between", badge, tag("div", by)))


def _trip(alert: Any) -> list[object]:
    if alert.status is None:  # its match has just gone, and so will the alert
        return []
    limit = alert.limit_kmh and t("The limit is {speed} km/h", speed=number(alert.limit_kmh))
    standing = standing_text(alert.status, alert.method, alert.probability)
    return [
        tag("strong", travel(alert.travel_seconds, alert.speed_kmh)),
        limit,
        tag("small", standing),
    ]


def _outage(alert: Any, zone: tzinfo) -> list[Html]:
    began = moment(alert.time, zone)
    period = t("Since {time}", time=began)
    if alert.end_time:
        period = t("{first} to {last}", first=began, last=moment(alert.end_time, zone))
    return [
        tag("div", tag("strong", alert.camera), tag("div", period)),
        tag("div", message(alert.cause or "")),
    ]


def _actions(alert: Any) -> None:
    with st.container(width=160, gap=None):
        if alert.from_id:
            session.link_to("review", t("Open"), sighting=alert.from_id, partner=alert.sighting_id)
        elif alert.sighting_id:
            session.link_to("journey", t("Open"), sighting=alert.sighting_id)
        if not alert.seen_by and session.may_edit():
            mark = partial(_mark, alert.id, alert.id, [])
            st.button(t("Mark as seen"), f"seen-{alert.id}", on_click=attempt, args=(mark,))
        else:
            st.space("xxsmall")  # an empty container would take no width
