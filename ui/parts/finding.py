"""The filters and the grid of results that Search and Find similar share."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, tzinfo

import streamlit as st

from reid_app.records import CLASSES
from reid_app.review.search import COLOURS, Query, Seen, load_seen
from reid_app.storage.database import Connection
from reid_app.storage.site import camera_names

from .. import session
from ..language import date_format, t, word
from .cards import small_card
from .days import EARLIEST_DAY, LATEST_DAY

COLUMNS, PAGE = 4, 12


def filters(connection: Connection, zone: tzinfo, page: str, plate: str = "") -> Query:
    with st.container(horizontal=True):
        return Query(
            plate,
            _some(t("Camera"), f"{page}-cameras", camera_names(connection), str),
            _some(t("Kind"), f"{page}-classes", CLASSES, word),
            _some(t("Colour"), f"{page}-colours", COLOURS, word),
            choose_time(t("From"), f"{page}-start", zone),
            choose_time(t("Until"), f"{page}-end", zone),
        )


def grid(connection: Connection, ids: list[int], zone: tzinfo) -> Iterator[Seen]:
    """Draws each sighting, and yields it for the caller to add to the row of links under it."""
    found = load_seen(connection, ids)
    for start in range(0, len(found), COLUMNS):
        for column, seen in zip(st.columns(COLUMNS), found[start:], strict=False):
            with column.container(gap="xsmall"):
                st.html(small_card(seen, zone))
                with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
                    session.link_to("journey", t("Journey"), ":material/route:", sighting=seen.id)
                    yield seen


def _some(label: str, key: str, options: Sequence[str], shown: Callable[[str], str]) -> list[str]:
    return st.multiselect(
        label,
        options,
        format_func=shown,
        key=key,
        placeholder=t("Any"),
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
        width=220,
        persist_state="session",
    )
    return chosen.replace(tzinfo=zone) if chosen else None
