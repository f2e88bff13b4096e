"""Stores a person's decisions, and says what came of them. These run before the page is drawn."""

from collections.abc import Callable

import streamlit as st

from reid_app.errors import ReidError
from reid_app.review import decisions
from reid_app.review.queues import earlier_reviewer
from reid_app.storage.database import Connection

from .. import session
from ..language import t
from .markup import Html, Tone, tag


def confirm(from_id: int, to_id: int) -> None:
    _judge(decisions.confirm, from_id, to_id, t("Confirmed."))


def reject(from_id: int, to_id: int) -> None:
    _judge(decisions.reject, from_id, to_id, t("Rejected."))


def link(one_id: int, other_id: int) -> None:
    _judge(decisions.link_by_hand, one_id, other_id, t("Matched by hand."))


def correct_plate(sighting_id: int, field: str) -> None:
    _attempt(decisions.correct_plate, (sighting_id, st.session_state[field]), t("Plate corrected."))


def undo_button(connection: Connection, then: Callable[[int], None] | None = None) -> None:
    """For this reviewer's latest decision. `then` is told which was undone."""
    last = decisions.last_undoable(connection, session.reviewer())

    def undo() -> None:
        if last and _attempt(decisions.undo, (last,), t("Undone.")) and then:
            then(last)

    icon = ":material/undo:"
    st.button(t("Undo"), f"undo-{last}", on_click=undo, icon=icon, disabled=not last, shortcut="Z")


def outcome() -> Html | None:
    """What the click that caused this drawing of the page did."""
    tone, text = st.session_state.pop("outcome", (None, None))
    return tag(f"span.badge.{tone}", text, role="status") if text else None


def show_outcome(connection: Connection) -> None:
    """For pages on which deciding is the exception: the way back shows only just after."""
    if said := outcome():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.html(said, width="content")
            undo_button(connection)


def _judge(decide: Callable[..., int], one_id: int, other_id: int, done: str) -> None:
    if decision := _attempt(decide, (one_id, other_id), done):
        with session.reading() as connection:
            earlier = earlier_reviewer(connection, decision)
        if earlier:
            said = t("{name} had decided on this too. Yours stands; both are logged.", name=earlier)
            _say("warning", f"{done} {said}")


def _attempt(decide: Callable[..., int], arguments: tuple[object, ...], done: str) -> int | None:
    try:
        decision = decide(session.database(), *arguments, session.reviewer())
    except ReidError as error:
        _say("error", t("Not saved: {cause}", cause=error))
        return None
    _say("good", done)
    return decision


def _say(tone: Tone, text: str) -> None:
    st.session_state["outcome"] = tone, text
