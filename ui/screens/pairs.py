"""Pairs: which vehicle at one camera is which at the other."""

from datetime import datetime
from typing import Any

import streamlit as st

from reid_app.records import CLASSES
from reid_app.reports.catalogue import PAIRS, Period
from reid_app.reports.downloads import FileFormat
from reid_app.reports.pairs import METHODS, STATUSES, UNMATCHED, PairFilter, load_pairs
from reid_app.review.study import Study

from .. import session
from ..language import number, report_words, t, word
from ..parts.downloads import choose_pseudonyms, download_button
from ..parts.finding import choose_some, choose_time
from ..parts.markup import note, tag
from ..parts.paging import Pages
from ..parts.pair_rows import pair_rows
from ..parts.questions import show_outcome
from ..parts.running import offer_matching

_PAGE = 20


def show(study: Study) -> None:
    top = st.container(horizontal=True, vertical_alignment="center")
    top.title(t("Pairs"), anchor=False)
    show_outcome()
    offer_matching(study)
    if not study.links:
        note("info", t("Pairs are made over a link between two cameras, and this site has none."))
        session.link_to("search", t("Search"), ":material/search:")
        return
    wanted = _filters(study)
    if session.may_edit():
        with top.popover(t("Download"), icon=":material/download:", key="pair-files"):
            _downloads(wanted)
    pages = Pages("pairs", wanted)
    with session.reading() as connection:
        found = load_pairs(connection, wanted, _PAGE + 1, pages.start)
        pairs = found[:_PAGE]
        rows = pair_rows(connection, pairs, study.zone)
    if not pairs:
        note("info", report_words()("no_pairs"))
    with st.container(key="pair-list", gap=None):
        for pair, row in zip(pairs, rows, strict=True):
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                st.html(row)
                ends = zip(("sighting", "partner"), (end.id for end in pair.ends), strict=False)
                session.link_to("review", t("Open"), None, **dict(ends))
    if pairs:
        first, last = (number(pages.number * _PAGE + place) for place in (1, len(pairs)))
        shown = t("Rows {first} to {last}", first=first, last=last)
        st.html(tag("small", shown, " · ", report_words()("timezone", zone=study.zone.key)))
    pages.buttons(pairs[-1].key if len(found) > _PAGE else None)


def _filters(study: Study) -> PairFilter:
    with st.container(key="filters", horizontal=True, gap="xsmall"):
        statuses = choose_some(t("Status"), "pairs-statuses", STATUSES, word, t("All but rejected"))
        methods = choose_some(t("Method"), "pairs-methods", METHODS, word)
        classes = choose_some(t("Class"), "pairs-classes", CLASSES, word)
        link = None
        if len(study.links) > 1:
            link = st.selectbox(
                t("Link"), study.links, None, key="pairs-link", placeholder=t("Any")
            )
        start = choose_time(t("From"), "pairs-start", study.zone)
        end = choose_time(t("Until"), "pairs-end", study.zone)
    usual = (*PairFilter().statuses, UNMATCHED)
    period = _period(start, end)
    return PairFilter(period, tuple(statuses) or usual, tuple(methods), tuple(classes), link)


def _period(start: datetime | None, end: datetime | None) -> Period:
    first_day, since = (start.date(), start.time()) if start else (None, None)
    last_day, until = (end.date(), end.time()) if end else (None, None)
    return Period(first_day, last_day, since, until)


def _downloads(wanted: PairFilter) -> None:
    st.caption(t("The pairs that fit the filters."))
    options: dict[str, Any] = {"pair_filter": wanted, "pseudonyms": choose_pseudonyms()}
    labels: dict[FileFormat, str] = {
        "html": t("With pictures, to print"),
        "xlsx": t("Excel workbook"),
        "excel-csv": t("CSV for Excel"),
    }
    for file_format, label in labels.items():
        download_button(label, [PAIRS], file_format, wanted.period, **options)
