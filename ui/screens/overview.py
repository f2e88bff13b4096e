"""Overview: the live cameras, what needs attention, and the study's figures."""

from functools import partial

import streamlit as st

from reid_app.reports import page
from reid_app.reports.catalogue import Period
from reid_app.reports.overview import Overview, load_overview
from reid_app.reports.study import describe_period
from reid_app.reports.warnings import study_warnings
from reid_app.review.study import Study

from .. import session
from ..language import number, report_words, t
from ..parts.advice import advice_buttons
from ..parts.days import choose_period
from ..parts.evidence import lessons
from ..parts.live import refreshing, show_outages
from ..parts.markup import note, tag
from ..parts.questions import show_outcome
from ..parts.running import offer_matching
from ..parts.sections import show_sections


def show(study: Study) -> None:
    top = st.container(horizontal=True, vertical_alignment="bottom")
    top.title(t("Overview"), anchor=False)
    with top, session.reading() as connection:
        period = choose_period(connection)
    refreshing(study, partial(_figures, study, period))


def _figures(study: Study, period: Period) -> None:
    words = report_words()
    with session.reading() as connection:
        overview = load_overview(connection, period)
        warnings = study_warnings(connection, words, period)
    show_outcome()
    offer_matching(study)
    if warnings:
        st.html(tag("div.note.warning", *(tag("p", each) for each in warnings)))
    advice_buttons(study)
    if overview.filmed is None:
        note("info", words("empty"))
    else:
        _ways_on(overview)
        links = [page.link_section(link, words) for link in overview.links]
        cameras = [page.camera_section(overview, camera, words) for camera in overview.cameras]
        show_sections("study", page.coverage_section(overview, words), *links, *cameras)
        _lessons(study)
    show_outages(study)


def _ways_on(overview: Overview) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(tag("span", describe_period(overview, report_words())))
        if doubtful := sum(link.shares.to_review for link in overview.links):
            label = t("Review the doubtful matches ({count})", count=number(doubtful))
            session.link_to("review", label, ":material/fact_check:", list="doubtful")
        if overview.links:
            session.link_to("pairs", t("See which is which"), ":material/compare_arrows:")


def _lessons(study: Study) -> None:
    for name, summary in study.links.items():
        title = t("What {link} has learned", link=name.replace("->", "→"))
        points = tag("ul.lessons", *(tag("li", lesson) for lesson in lessons(summary)))
        st.html(tag("div.panel", tag("b", title), points))
