"""Search: by part of a plate, time, camera, kind and colour."""

from datetime import tzinfo

import streamlit as st

from reid_app.review.search import Query, search
from reid_app.storage.database import Connection
from reid_app.storage.site import site_timezone

from .. import session
from ..language import t
from ..parts.finding import PAGE, filters, grid
from ..parts.markup import note


def show() -> None:
    st.title(t("Search"), anchor=False)
    with session.reading() as connection:
        zone = site_timezone(connection)
        _results(connection, filters(connection, zone, "search", _plate()), zone)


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


def _results(connection: Connection, query: Query, zone: tzinfo) -> None:
    asked, offset = st.session_state.get("turned", (query, 0))
    offset = offset if asked == query else 0
    found = search(connection, query, PAGE + 1, offset)
    if not found:
        note("info", t("Nothing was found."))
    for seen in grid(connection, found[:PAGE], zone):
        session.link_to("similar", t("Similar"), ":material/image_search:", sighting=seen.id)
    if offset or len(found) > PAGE:
        with st.container(horizontal=True, horizontal_alignment="center"):
            for label, key, to, is_last in (
                (t("Previous"), "previous", offset - PAGE, not offset),
                (t("Next"), "next", offset + PAGE, len(found) <= PAGE),
            ):
                st.button(label, key, on_click=_turn, args=(query, to), disabled=is_last)


def _turn(query: Query, offset: int) -> None:
    st.session_state["turned"] = query, offset
