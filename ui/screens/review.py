"""Review: one match at a time, settled with one click or key."""

from collections.abc import Callable
from datetime import tzinfo

import streamlit as st
from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from reid_app.errors import InputError
from reid_app.storage import decisions, review
from reid_app.storage.database import Database, first_line
from reid_app.storage.review import Case, Place, Queue
from reid_app.storage.search import Seen
from reid_app.storage.site import site_timezone

from .. import session
from ..language import moment, number, percent, t, word
from ..parts.cards import large_card, small_card, travel
from ..parts.evidence import clues, flag_text, method_text
from ..parts.markup import Tone, heading, note, table, tag

_CANDIDATES = 4
_LOGGED = 15


def show() -> None:
    with session.reading() as connection:
        zone = site_timezone(connection)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.title(t("Review"), anchor=False)
            queue = _choose_queue()
        case = review.case_at(connection, queue, _places().get(queue))
        if case:
            _places()[queue] = case.place
        _buttons(connection, queue, case)
        _status(review.count_waiting(connection, queue))
        if case:
            _pair(case, zone)
            _candidates(connection, case, zone)
        elif queue == "doubtful":
            note("good", t("No doubtful matches are left. The other lists hold the accepted ones."))
        else:
            note("info", t("This list is empty."))
        _log(connection, zone)


def _places() -> dict[Queue, Place | None]:
    """Where this reviewer is in each queue."""
    places: dict[Queue, Place | None] = st.session_state.setdefault("places", {})
    return places


def _choose_queue() -> Queue:
    names: dict[Queue, str] = {
        "doubtful": t("Doubtful"),
        "flagged": t("Flagged"),
        "appearance": t("Accepted by appearance"),
        "plate": t("Accepted by plate"),
    }
    chosen = st.segmented_control(
        t("List"),
        list(names),
        default="doubtful",
        required=True,
        format_func=names.__getitem__,
        key="queue",
        label_visibility="collapsed",
        persist_state="session",
    )
    return chosen or "doubtful"


def _buttons(connection: Connection, queue: Queue, case: Case | None) -> None:
    """Each key names its pair, so that a late click can never land on the next one."""
    with st.container(horizontal=True):
        if case:
            pair = case.first.id, case.second.id
            st.button(
                t("Same"),
                f"confirm-{pair}",
                on_click=_judge,
                args=(decisions.confirm, pair, t("Confirmed.")),
                type="primary",
                icon=":material/check:",
                shortcut="S",
            )
            st.button(
                t("Different"),
                f"reject-{pair}",
                on_click=_judge,
                args=(decisions.reject, pair, t("Rejected.")),
                icon=":material/close:",
                shortcut="D",
            )
            st.space("stretch")
            for label, key, step in ((t("Back"), "Left", -1), (t("Skip"), "Right", 1)):
                st.button(label, key, on_click=_move, args=(queue, case.place, step), shortcut=key)
        last = decisions.last_undoable(connection, session.reviewer())
        st.button(
            t("Undo"),
            f"undo-{last}",
            on_click=_undo,
            args=(queue, last),
            icon=":material/undo:",
            disabled=last is None,
            shortcut="Z",
        )


def _status(waiting: int) -> None:
    count = number(waiting) + ("+" if waiting >= review.MAX_COUNTED else "")
    tone, outcome = st.session_state.pop("outcome", ("info", None))
    said = tag(f"span.badge.{tone}", outcome, role="status") if outcome else None
    st.html(tag("div.status", t("In this list: {count}", count=count), said))


def _pair(case: Case, zone: tzinfo) -> None:
    if warning := flag_text(case.flag):
        note("warning", warning)
    *sides, reasons = st.columns([5, 5, 4])
    ends = case.first, case.second
    for column, seen, other in zip(sides, ends, reversed(ends), strict=True):
        with column:
            st.html(large_card(seen, zone, against=other))
            _plate_form(seen)
    likely = t("likely the same, {method}", method=method_text(case.method))
    verdict = tag("p", tag("strong", percent(case.probability)), " ", likely)
    reasons.html(tag("div.card.reasons", verdict, clues(case)))


def _plate_form(seen: Seen) -> None:
    key = f"plate-{seen.id}-{seen.plate}"
    with st.form(f"form-{key}", border=False), st.container(horizontal=True, wrap=False):
        st.text_input(
            t("Plate"),
            seen.plate or "",
            key=key,
            placeholder=t("Type the plate"),
            label_visibility="collapsed",
            autocomplete="off",
        )
        st.form_submit_button(
            t("Correct"), key=f"save-{key}", on_click=_correct, args=(seen.id, key)
        )


def _candidates(connection: Connection, case: Case, zone: tzinfo) -> None:
    others = review.candidates(connection, case, _CANDIDATES)
    if not others:
        return
    heading(t("Or is it one of these?"))
    for place, (column, other) in enumerate(zip(st.columns(_CANDIDATES), others, strict=False), 1):
        chance = "" if other.probability is None else f" · {percent(other.probability)}"
        column.html(small_card(other.seen, zone, travel(other.travel_seconds) + chance))
        column.button(
            t("This one"),
            f"pick-{other.partner_id}-{other.seen.id}",
            on_click=_judge,
            args=(decisions.link_by_hand, (other.partner_id, other.seen.id), t("Matched by hand.")),
            width="stretch",
            shortcut=str(place),
        )


def _log(connection: Connection, zone: tzinfo) -> None:
    rows: list[list[object]] = [
        [
            *(moment(one.time, zone), one.reviewer, word(one.action)),
            f"{one.from_id} → {one.to_id}" if one.to_id else f"{one.from_id} {one.plate or ''}",
        ]
        for one in review.recent_decisions(connection, _LOGGED)
    ]
    if rows:
        with st.expander(t("Latest decisions")):
            st.html(table([t("Time"), t("Who"), t("Decision"), t("Sightings")], rows))


def _move(queue: Queue, place: Place, step: int) -> None:
    with session.reading() as connection:
        _places()[queue] = review.neighbour(connection, queue, place, step)


def _judge(
    decide: Callable[[Database, int, int, str], int], pair: tuple[int, int], done: str
) -> None:
    decision = _attempt(lambda: decide(session.database(), *pair, session.reviewer()), done)
    if decision is not None:
        with session.reading() as connection:
            earlier = review.earlier_reviewer(connection, decision)
        if earlier:
            said = t("{name} had decided on this too. Yours stands; both are logged.", name=earlier)
            _say("warning", f"{done} {said}")


def _correct(sighting_id: int, key: str) -> None:
    typed = st.session_state[key]
    _attempt(
        lambda: decisions.correct_plate(session.database(), sighting_id, typed, session.reviewer()),
        t("Plate corrected."),
    )


def _undo(queue: Queue, decision: int) -> None:
    if _attempt(
        lambda: decisions.undo(session.database(), decision, session.reviewer()), t("Undone.")
    ):
        with session.reading() as connection:
            _places()[queue] = review.place_of_decision(connection, decision)


def _attempt(decide: Callable[[], int], done: str) -> int | None:
    try:
        decision = decide()
    except (InputError, DBAPIError) as error:
        cause = first_line(error) if isinstance(error, DBAPIError) else error
        _say("error", t("Not saved: {cause}", cause=cause))
        return None
    _say("good", done)
    return decision


def _say(tone: Tone, text: str) -> None:
    st.session_state["outcome"] = tone, text
