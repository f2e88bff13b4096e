"""Search: by part of a plate, time, camera, kind and colour."""

from datetime import tzinfo

import streamlit as st

from reid_app.review.search import Query, search
from reid_app.review.study import Study
from reid_app.storage.database import Connection

from .. import session
from ..language import t
from ..parts.finding import PAGE, filters, grid
from ..parts.markup import note
from ..parts.paging import Pages


def show(study: Study) -> None:
    st.title(t("Search"), anchor=False)
    with session.reading() as connection:
        _results(connection, filters(study, "search", _plate()), study.zone)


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
    pages = Pages("search", query)
    offset = pages.start or 0
    found = search(connection, query, PAGE + 1, offset)
    if not found:
        note("info", t("Nothing was found."))
    for seen in grid(connection, found[:PAGE], zone):
        session.link_to("similar", t("Similar"), ":material/image_search:", sighting=seen.id)
    pages.buttons(offset + PAGE if len(found) > PAGE else None)
