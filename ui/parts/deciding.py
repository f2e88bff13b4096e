"""Stores a person's decisions, and says what came of them. These run before the page is drawn."""

from collections.abc import Callable
from datetime import tzinfo
from functools import partial, wraps
from typing import ParamSpec

import streamlit as st

from reid_app.config.plates import PlateSettings
from reid_app.pipeline.reviewing import match_corrected, site_in_force
from reid_app.review import decisions
from reid_app.review.log import corrected_sighting, earlier_reviewer
from reid_app.review.pairing import Stakes, stakes_of
from reid_app.review.typed_plates import is_usual, typed_plate
from reid_app.storage.database import Connection

from .. import session
from ..language import number, t
from .cards import pair_strip, travel
from .evidence import standing_text
from .markup import note, tag
from .questions import Question, ask, attempt, outcome, say

_Arguments = ParamSpec("_Arguments")


def _action(act: Callable[_Arguments, None]) -> Callable[_Arguments, None]:
    @wraps(act)
    def checked(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> None:
        attempt(partial(act, *arguments, **options))

    return checked


@_action
def confirm(from_id: int, to_id: int, zone: tzinfo) -> None:
    _join(decisions.confirm, (from_id, to_id), zone, None, t("Confirmed."))


@_action
def link(
    one_id: int, other_id: int, zone: tzinfo, replacing: tuple[int, int] | None = None
) -> None:
    _join(decisions.link_by_hand, (one_id, other_id), zone, replacing, t("Matched by hand."))


@_action
def reject(from_id: int, to_id: int) -> None:
    _judged(
        decisions.reject(session.database(), from_id, to_id, session.reviewer()), t("Rejected.")
    )


@_action
def correct_plate(sighting_id: int, field: str) -> None:
    plate = typed_plate(st.session_state[field])
    with session.reading() as connection:
        site = site_in_force(connection, session.workspace().site())
    save = partial(_correct, decisions.correct_plate, sighting_id, plate, t("Plate corrected."))
    if not plate or is_usual(plate, site.plates if site else PlateSettings()):
        save()
        return
    doubt = t("{plate} does not have the form of this region's plates.", plate=plate)
    advice = t("Save it only if that is what the plate says, as a foreign one may.")
    details = partial(note, "warning", f"{doubt} {advice}")
    ask(Question(t("Is this plate right?"), details, t("Save it as typed"), save))


@_action
def correct_class(sighting_id: int, field: str) -> None:
    _correct(decisions.correct_class, sighting_id, st.session_state[field], t("Class corrected."))


@_action
def correct_colour(sighting_id: int, field: str) -> None:
    _correct(decisions.correct_colour, sighting_id, st.session_state[field], t("Colour corrected."))


def undo_button(connection: Connection, then: Callable[[int], None] | None = None) -> None:
    """For this reviewer's latest decision. `then` is told which was undone."""
    last = decisions.last_undoable(connection, session.reviewer())
    st.button(
        t("Undo"),
        f"undo-{last}",
        on_click=_undo,
        args=(last, then),
        icon=":material/undo:",
        disabled=not last,
        shortcut="Z",
    )


def show_outcome(connection: Connection) -> None:
    """For pages on which deciding is the exception: the way back shows only just after."""
    if said := outcome():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.html(said, width="content")
            undo_button(connection)


@_action
def _undo(decision: int, then: Callable[[int], None] | None) -> None:
    decisions.undo(session.database(), decision, session.reviewer())
    with session.reading() as connection:
        sighting_id = corrected_sighting(connection, decision)
    if sighting_id is not None:
        match_corrected(session.database(), sighting_id, session.workspace().site())
    say("good", t("Undone."))
    if then:
        then(decision)


def _join(
    decide: Callable[..., int],
    ids: tuple[int, int],
    zone: tzinfo,
    replacing: tuple[int, int] | None,
    done: str,
) -> None:
    with session.reading() as connection:
        stakes = stakes_of(connection, *ids)

    def join() -> None:
        agreed = [loss.key for loss in stakes.losses]
        _judged(decide(session.database(), *ids, session.reviewer(), agreed), done)

    if stakes.needs_asking(replacing):
        details = partial(_show_stakes, stakes, zone)
        ask(Question(t("Match these two?"), details, t("Yes, match them"), join))
    else:
        join()


def _show_stakes(stakes: Stakes, zone: tzinfo) -> None:
    st.html(pair_strip(stakes.first, stakes.second, zone, travel(stakes.travel_seconds)))
    doubts = [t("The plates differ.")] if stakes.plates_differ else []
    if stakes.window_seconds is None:
        doubts.append(t("No link joins these two cameras."))
    elif not stakes.is_in_window:
        low, high = map(number, stakes.window_seconds)
        doubts.append(
            t("The trip is outside the {low} to {high} s that are set.", low=low, high=high)
        )
    if doubts:
        note("warning", " ".join(doubts))
    if stakes.losses:
        st.html(tag("strong", t("These matches would be lost:")))
    for loss in stakes.losses:
        how = standing_text(loss.status, loss.method, loss.probability)
        st.html(pair_strip(loss.first, loss.second, zone, how))


def _judged(decision: int, done: str) -> None:
    with session.reading() as connection:
        earlier = earlier_reviewer(connection, decision)
    if earlier:
        said = t("{name} had decided on this too. Yours stands; both are logged.", name=earlier)
        say("warning", f"{done} {said}")
    else:
        say("good", done)


def _correct(decide: Callable[..., int], sighting_id: int, value: str, done: str) -> None:
    decide(session.database(), sighting_id, value, session.reviewer())
    if match_corrected(session.database(), sighting_id, session.workspace().site()):
        say("good", done)
        st.session_state["corrected"] = sighting_id
    else:
        say("warning", f"{done} {t('Its matches change when matching is next run.')}")
