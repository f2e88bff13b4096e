"""Reports: a look at each one, and its downloads."""

import streamlit as st

from reid_app.reports.catalogue import REPORTS, Period, Pseudonyms, run_report
from reid_app.reports.downloads import FileFormat
from reid_app.reports.localising import localise
from reid_app.review.search import has_more_than
from reid_app.review.study import Study
from reid_app.storage.database import Connection

from .. import session
from ..language import report_words, t
from ..parts.days import choose_period
from ..parts.downloads import choose_pseudonyms, download_button
from ..parts.markup import note, table

_PREVIEW_ROWS = 12
_MAX_SUMMED = 30_000  # sightings that a preview may add up, in about a third of a second


def show(study: Study) -> None:
    with session.reading() as connection:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.title(t("Reports"), anchor=False)
            period = choose_period(connection)
        if session.may_edit():
            with st.container(border=True):
                _whole_study(period)
        else:
            note("info", t("This login may look at the tables, but not download them."))
        with st.container(border=True):
            _one_table(connection, study, period)


def _whole_study(period: Period) -> None:
    st.subheader(t("The whole study"), anchor=False)
    st.write(t("Counts, matches and travel times. It holds no plate and no picture."))
    with st.container(horizontal=True, vertical_alignment="center"):
        download_button(t("Report with charts"), [], "html", period, primary=True)
        download_button(t("Excel workbook"), [], "xlsx", period)
        session.link_to(
            "pairs", t("For the pairs with pictures, see Pairs"), ":material/compare_arrows:"
        )


def _one_table(connection: Connection, study: Study, period: Period) -> None:
    st.subheader(t("One table"), anchor=False)
    descriptions = _descriptions()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            t("Table"),
            descriptions,
            format_func=report_words(),
            key="report",
            width=260,
            label_visibility="collapsed",
        )
        buttons = st.container(horizontal=True, gap="xsmall")
    pseudonyms = choose_pseudonyms()
    labels: dict[FileFormat, str] = {
        "xlsx": "Excel",
        "excel-csv": t("CSV for Excel"),
        "csv": "CSV",
        "json": "JSON",
        "html": "HTML",
    }
    with buttons:
        for file_format, label in labels.items():
            download_button(label, [name], file_format, period, pseudonyms=pseudonyms)
    st.caption(descriptions[name])
    _preview(connection, study, name, period, pseudonyms)


def _preview(
    connection: Connection, study: Study, name: str, period: Period, pseudonyms: Pseudonyms | None
) -> None:
    if REPORTS[name].sums_up and has_more_than(connection, _MAX_SUMMED, *period.span(study.zone)):
        note("info", t("This table takes a while to add up. Download it to see it."))
        return
    words = report_words()
    first = run_report(connection, name, period, limit=_PREVIEW_ROWS, pseudonyms=pseudonyms)
    first = localise(first, words, study.zone)
    if rows := [[words.cell(value) for value in row] for row in first.rows]:
        st.html(table(list(first.columns), rows))
    else:
        note("info", words("empty"))


def _descriptions() -> dict[str, str]:
    return {
        "passages": t("One row each time something passed a camera."),
        "matches": t("One row for each pair of sightings, with its travel time and speed."),
        "journeys": t("One row for each vehicle or person, from its first camera to its last."),
        "counts": t("Passages by quarter hour, camera, direction and class."),
        "hourly_counts": t("Passages by hour, camera and class."),
        "travel_times": t("Travel times and speeds by hour and link."),
        "origin_destination": t("Journeys by day, first camera and last camera."),
        "read_rates": t("How many plates each camera read, by day."),
    }
