"""What the database holds: its recordings and logs, each of which can be removed."""

from functools import partial
from pathlib import PureWindowsPath

import streamlit as st

from reid_app.config.camera import is_stream
from reid_app.pipeline.setup import studies
from reid_app.review.study import Study

from .. import session
from ..language import moment, number, t
from .draft import Draft
from .markup import Html, note, tag
from .paging import Pages
from .questions import Question, ask, say
from .running import background

_PAGE = 10


def show_holdings(study: Study, *, is_busy: bool) -> None:
    pages = Pages("holdings")
    with session.reading() as connection:
        held = studies.list_holdings(connection)
    offset = min(pages.start or 0, max(len(held) - 1, 0))
    for one in held[offset : offset + _PAGE]:
        described = _described(one, study)
        question = Question(
            t("Remove this from the study?"),
            partial(_removal, one, described),
            t("Yes, remove it"),
            partial(_remove, one),
        )
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.html(described)
            _asking(t("Remove"), f"remove-{one.kind}-{one.id}", "delete", question, is_busy)
    pages.buttons(offset + _PAGE if len(held) > offset + _PAGE else None)
    question = Question(t("Start a new study?"), _clearing, t("Yes, start a new study"), _clear)
    _asking(t("Start a new study"), "new-study", "restart_alt", question, is_busy)


def _asking(label: str, key: str, icon: str, question: Question, disabled: bool) -> None:
    st.button(
        label, key, on_click=ask, args=(question,), icon=f":material/{icon}:", disabled=disabled
    )


def _described(one: studies.Holding, study: Study) -> Html:
    name = one.source if is_stream(one.source) else PureWindowsPath(one.source).name
    facts = (
        ", ".join(one.cameras),
        t(
            "{first} to {last}",
            first=moment(one.start, study.zone),
            last=moment(one.end, study.zone),
        ),
        t("Sightings: {count}", count=number(one.sightings)),
    )
    return tag("div", tag("strong", name), tag("div", tag("small", " · ".join(facts))))


def _removal(one: studies.Holding, described: Html) -> None:
    st.html(described)
    with session.reading() as connection:
        count = studies.decisions_on(connection, one)
    lost = [t("Its sightings and their matches are deleted. This cannot be undone.")]
    if count:
        lost.append(t("Decisions that go with them: {count}.", count=number(count)))
    note("warning", " ".join(lost))
    st.caption(t("The file stays. A camera that still names it reads it again on the next run."))


def _remove(one: studies.Holding) -> None:
    studies.remove_holding(session.database(), one)
    say("good", t("Removed."))


def _clearing() -> None:
    note("warning", t("Every sighting, match and decision is deleted. The set-up and videos stay."))
    if session.database().is_sqlite:
        st.checkbox(t("Keep a copy of the database beside it"), True, key="keep-copy")


def _clear() -> None:
    copy = studies.start_new_study(session.database(), st.session_state.get("keep-copy", False))
    background().forget()
    Draft.discard()
    kept = t("The old one is in {file}.", file=copy.name) if copy else ""
    say("good", f"{t('Choose the videos of the new study.')} {kept}")
