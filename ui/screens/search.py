"""Search: by plate, time, camera, kind and colour, or for what looks like one sighting."""

from collections.abc import Sequence
from datetime import datetime, tzinfo
from typing import Any

import streamlit as st
from sqlalchemy import Connection

from reid_app.records import CLASSES
from reid_app.storage.search import COLOURS, SIMILAR_REACH, Query, load_seen, search, similar
from reid_app.storage.site import camera_names, site_timezone

from .. import session
from ..language import date_format, number, t, word
from ..parts.cards import small_card
from ..parts.days import EARLIEST_DAY, LATEST_DAY
from ..parts.markup import note

_COLUMNS, _PAGE = 4, 12


def show() -> None:
    like = session.id_in_address("like")
    st.title(t("Search") if like is None else t("Find similar"), anchor=False)
    with session.reading() as connection:
        zone = site_timezone(connection)
        if like is None:
            _results(connection, _query(connection, zone, _plate()), zone)
            return
        own, filters = st.columns([1, _COLUMNS - 1])
        for seen in load_seen(connection, [like]):
            own.html(small_card(seen, zone))
        with filters:
            query = _query(connection, zone)
            reach = t(
                "The closest in looks among the {count} sightings nearest in time.",
                count=number(SIMILAR_REACH),
            )
            st.caption(reach)
            session.link_to("search", t("Back to the search"), ":material/arrow_back:")
        if found := similar(connection, like, query, _PAGE):
            _grid(connection, found, zone)
        else:
            note("info", t("There is nothing to compare it with."))


def _plate() -> str:
    return st.text_input(
        t("Plate, or part of one"),
        key="plate",
        max_chars=20,
        placeholder=t("Such as ABC1 or 1?23. Look-alikes such as O and 0 are found too."),
        icon=":material/search:",
        autocomplete="off",
        persist_state="session",
    )


def _query(connection: Connection, zone: tzinfo, plate: str = "") -> Query:
    cameras, classes, colours = st.columns(3)
    with cameras:
        names = _some(t("Camera"), "cameras", camera_names(connection), str)
    with classes:
        kinds = _some(t("Kind"), "classes", CLASSES, word)
    with colours:
        paints = _some(t("Colour"), "colours", COLOURS, word)
    with st.container(horizontal=True):
        start, end = _time(t("From"), "start", zone), _time(t("Until"), "end", zone)
    return Query(plate, names, kinds, paints, start, end)


def _some(label: str, key: str, options: Sequence[str], shown: Any) -> list[str]:
    return st.multiselect(
        label,
        options,
        format_func=shown,
        key=key,
        placeholder=t("Any"),
        select_all=False,
        persist_state="session",
    )


def _time(label: str, key: str, zone: tzinfo) -> datetime | None:
    chosen = st.datetime_input(
        label,
        None,
        min_value=EARLIEST_DAY,
        max_value=LATEST_DAY,
        key=key,
        format=date_format(),
        persist_state="session",
    )
    return chosen.replace(tzinfo=zone) if chosen else None


def _results(connection: Connection, query: Query, zone: tzinfo) -> None:
    asked, offset = st.session_state.get("turned", (query, 0))
    offset = offset if asked == query else 0
    found = search(connection, query, _PAGE + 1, offset)
    if not found:
        note("info", t("Nothing was found."))
    _grid(connection, found[:_PAGE], zone)
    if offset or len(found) > _PAGE:
        with st.container(horizontal=True, horizontal_alignment="center"):
            for label, key, to, is_last in (
                (t("Previous"), "previous", offset - _PAGE, not offset),
                (t("Next"), "next", offset + _PAGE, len(found) <= _PAGE),
            ):
                st.button(label, key, on_click=_turn, args=(query, to), disabled=is_last)


def _turn(query: Query, offset: int) -> None:
    st.session_state["turned"] = query, offset


def _grid(connection: Connection, ids: list[int], zone: tzinfo) -> None:
    found = load_seen(connection, ids)
    for start in range(0, len(found), _COLUMNS):
        for column, seen in zip(st.columns(_COLUMNS), found[start:], strict=False):
            column.html(small_card(seen, zone))
            with column.container(horizontal=True, gap="xsmall"):
                session.link_to("journey", t("Journey"), ":material/route:", sighting=seen.id)
                session.link_to("search", t("Similar"), ":material/image_search:", like=seen.id)
