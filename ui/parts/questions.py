"""Asks before an action that loses something. The question takes the page's place until answered.

It is not a dialog, behind which the page's keys would go on deciding.
"""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from reid_app.errors import ReidError

from .. import session
from ..language import message, t
from .markup import Html, Tone, heading, tag


@dataclass(frozen=True)
class Question:
    title: str
    details: Callable[[], None]  # draws what is at stake
    yes: str
    then: Callable[[], object]


def ask(question: Question) -> None:
    st.session_state["question"] = st.session_state.get("page"), question


def show_pending(page: str) -> bool:
    """Whether there was one to show. Going to another page answers no."""
    st.session_state["page"] = page
    asked_on, question = st.session_state.get("question", (None, None))
    if question is None or asked_on != page:
        st.session_state.pop("question", None)
        return False
    with st.container(key="question-box"):
        heading(question.title)
        question.details()
        with st.container(horizontal=True):
            st.button(question.yes, "yes", on_click=_answer, args=(question.then,), type="primary")
            st.button(t("Cancel"), "no", on_click=_answer, args=(None,), shortcut="Esc")
    return True


def attempt(action: Callable[[], object]) -> None:
    """Every change goes through here: it checks the login, and turns an error into words."""
    try:
        session.require_editor()
        action()
    except ReidError as error:
        say("error", t("Not saved: {cause}", cause=message(error)))


def say(tone: Tone, text: str) -> None:
    st.session_state["outcome"] = tone, text


def outcome() -> Html | None:
    """What the click that caused this drawing of the page did."""
    tone, text = st.session_state.pop("outcome", (None, None))
    return tag(f"span.badge.{tone}", text, role="status") if text else None


def show_outcome() -> None:
    if said := outcome():
        st.html(said)


def was_answered() -> bool:
    """Whether this drawing of the page follows a question."""
    return bool(st.session_state.pop("answered", False))


def _answer(then: Callable[[], object] | None) -> None:
    if st.session_state.pop("question", None) and then:
        st.session_state["answered"] = True
        attempt(then)
