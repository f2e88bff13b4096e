"""The filters and the grid of results that Search and Find similar share."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, tzinfo

import streamlit as st

from reid_app.records import CLASSES, COLOURS
from reid_app.review.search import Query
from reid_app.review.seen import Seen, load_seen
from reid_app.review.study import Study
from reid_app.storage.database import Connection

from .. import session
from ..language import date_format, t, word
from .cards import small_card
from .days import EARLIEST_DAY, LATEST_DAY

COLUMNS, PAGE = 4, 12


def filters(study: Study, page: str, plate: str = "") -> Query:
    with st.container(key="filters", horizontal=True):
        return Query(
            plate,
            choose_some(t("Camera"), f"{page}-cameras", study.cameras, str),
            choose_some(t("Class"), f"{page}-classes", CLASSES, word),
            choose_some(t("Colour"), f"{page}-colours", COLOURS, word),
            choose_time(t("From"), f"{page}-start", study.zone),
            choose_time(t("Until"), f"{page}-end", study.zone),
        )


def grid(connection: Connection, ids: list[int], zone: tzinfo) -> Iterator[Seen]:
    """Draws each sighting, and yields it for the caller to add to the row of links under it."""
    found = load_seen(connection, ids)
    for start in range(0, len(found), COLUMNS):
        for column, seen in zip(
            st.container(key=f"grid-{start}").columns(COLUMNS), found[start:], strict=False
        ):
            with column.container(gap="xsmall"):
                st.html(small_card(seen, zone))
                with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
                    session.link_to("journey", t("Journey"), ":material/route:", sighting=seen.id)
                    yield seen


def choose_some(
    label: str,
    key: str,
    options: Sequence[str],
    shown: Callable[[str], str],
    empty: str | None = None,
) -> list[str]:
    return st.multiselect(
        label,
        options,
        format_func=shown,
        key=key,
        placeholder=empty or t("Any"),
        select_all=False,
        persist_state="session",
    )


def choose_time(label: str, key: str, zone: tzinfo) -> datetime | None:
    chosen = st.datetime_input(
        label,
        None,
        min_value=EARLIEST_DAY,
        max_value=LATEST_DAY,
        key=key,
        format=date_format(),
        width=190,
        persist_state="session",
    )
    return chosen.replace(tzinfo=zone) if chosen else None
