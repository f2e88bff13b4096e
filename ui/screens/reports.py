"""Reports: a look at each one, and its downloads."""

import os
from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from reid_app.reports.catalogue import REPORTS, run_report
from reid_app.reports.downloads import MEDIA_TYPES, FileFormat, report_bytes
from reid_app.reports.writers import plain
from reid_app.review.search import has_more_than
from reid_app.storage.database import Connection, Database
from reid_app.storage.pseudonyms import KEY_VARIABLE, Pseudonyms
from reid_app.storage.reports.period import Period
from reid_app.storage.site import site_timezone

from .. import session
from ..language import report_words, t
from ..parts.days import choose_period
from ..parts.markup import note, table, tag

_PREVIEW_ROWS = 12
_MAX_SUMMED = 30_000  # sightings that a preview may add up, in about a third of a second
_LABELS: dict[FileFormat, str] = {"xlsx": "Excel", "csv": "CSV", "json": "JSON", "html": "HTML"}


def show() -> None:
    with session.reading() as connection:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.title(t("Reports"), anchor=False)
            period = choose_period(connection)
        with st.container(border=True):
            st.subheader(t("The whole study"), anchor=False)
            st.write(t("Counts, matches and travel times. It holds no plate and no picture."))
            with st.container(horizontal=True):
                _download(t("Report with charts"), [], "html", period, None)
                _download(t("Excel workbook"), [], "xlsx", period, None)
        with st.container(border=True):
            _one_table(connection, period)


def _one_table(connection: Connection, period: Period) -> None:
    st.subheader(t("One table"), anchor=False)
    words = report_words()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            t("Table"),
            REPORTS,
            format_func=words,
            key="report",
            width=300,
            label_visibility="collapsed",
        )
        buttons = st.container(horizontal=True)
    disguised = KEY_VARIABLE in os.environ and st.toggle(t("Replace plates with pseudonyms"))
    pseudonyms = Pseudonyms.load() if disguised else None
    with buttons:
        for file_format, label in _LABELS.items():
            _download(label, [name], file_format, period, pseudonyms)
    st.caption(_descriptions()[name])
    _preview(connection, name, period, pseudonyms)


def _preview(
    connection: Connection, name: str, period: Period, pseudonyms: Pseudonyms | None
) -> None:
    span = period.span(site_timezone(connection))
    if REPORTS[name].sums_up and has_more_than(connection, _MAX_SUMMED, *span):
        note("info", t("This table takes a while to add up. Download it to see it."))
        return
    first = run_report(connection, name, period, limit=_PREVIEW_ROWS, pseudonyms=pseudonyms)
    if rows := [[plain(value) for value in row] for row in first.rows]:
        st.html(tag("div.scrolling", table(list(first.columns), rows)))
    else:
        note("info", report_words()("empty"))


def _descriptions() -> dict[str, str]:
    return {
        "passages": t("One row each time something passed a camera."),
        "matches": t("One row for each pair of sightings, with its travel time and speed."),
        "journeys": t("One row for each vehicle or person, from its first camera to its last."),
        "counts": t("Passages by quarter hour, camera, direction and kind."),
        "hourly_counts": t("Passages by hour, camera and kind."),
        "travel_times": t("Travel times and speeds by hour and link."),
        "origin_destination": t("Journeys by day, first camera and last camera."),
        "read_rates": t("How many plates each camera read, by day."),
    }


def _download(
    label: str,
    names: Sequence[str],
    file_format: FileFormat,
    period: Period,
    pseudonyms: Pseudonyms | None,
) -> None:
    """The file is made only when it is asked for."""
    options = {"language": report_words().language, "pseudonyms": pseudonyms}
    days = [str(day) for day in dict.fromkeys((period.first_day, period.last_day)) if day]
    st.download_button(
        label,
        partial(_file, session.database(), names, file_format, period, **options),
        file_name=f"{'_'.join([*(names or ['report']), *days])}.{file_format}",
        mime=MEDIA_TYPES[file_format],
        key=f"{file_format}-{'table' if names else 'study'}",
        on_click="ignore",
        type="primary" if file_format == "html" and not names else "secondary",
        icon=":material/download:",
    )


def _file(database: Database, *arguments: Any, **options: Any) -> bytes:
    with database.reading() as connection:
        return report_bytes(connection, *arguments, **options)
