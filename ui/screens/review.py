"""Review: one match at a time, settled with one click or key."""

from datetime import tzinfo
from functools import partial

import streamlit as st

from reid_app.review import queues as review
from reid_app.review.queues import Case, Place, Queue
from reid_app.review.search import Seen
from reid_app.storage.database import Connection
from reid_app.storage.site import site_timezone

from .. import session
from ..language import chance, language, moment, number, t, word
from ..parts import deciding
from ..parts.cards import large_card, small_card, travel
from ..parts.evidence import clues, flag_text, method_text
from ..parts.markup import heading, note, table, tag

_CANDIDATES = 4
_LOGGED = 15


def show() -> None:
    with session.reading() as connection:
        zone = site_timezone(connection)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.title(t("Review"), anchor=False)
            queue = _choose_queue(connection)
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


def _choose_queue(connection: Connection) -> Queue:
    names: dict[Queue, str] = {
        "doubtful": t("Doubtful"),
        "flagged": t("Flagged"),
        "appearance": t("Accepted by appearance"),
        "plate": t("Accepted by plate"),
    }
    if "queue" not in st.session_state:
        filled = (queue for queue in names if review.count_waiting(connection, queue))
        st.session_state["queue"] = next(filled, "doubtful")
    chosen = st.segmented_control(
        t("List"),
        list(names),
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
                t("Confirm"),
                f"confirm-{pair}",
                on_click=deciding.confirm,
                args=pair,
                type="primary",
                icon=":material/check:",
                shortcut="S" if language() == "pt" else "Y",
            )
            st.button(
                t("Reject"),
                f"reject-{pair}",
                on_click=deciding.reject,
                args=pair,
                icon=":material/close:",
                shortcut="N",
            )
            st.space("stretch")
            # Not the arrows: the choice of list takes those while it has the focus.
            for label, key, step in ((t("Back"), "J", -1), (t("Skip"), "K", 1)):
                st.button(label, key, on_click=_move, args=(queue, case.place, step), shortcut=key)
        deciding.undo_button(connection, then=partial(_return_to, queue))


def _status(waiting: int) -> None:
    count = number(waiting) + ("+" if waiting >= review.MAX_COUNTED else "")
    st.html(tag("div.status", t("In this list: {count}", count=count), deciding.outcome()))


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
    verdict = tag("p", tag("strong", chance(case.probability)), " ", likely)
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
            t("Save"), key=f"save-{key}", on_click=deciding.correct_plate, args=(seen.id, key)
        )


def _candidates(connection: Connection, case: Case, zone: tzinfo) -> None:
    others = review.candidates(connection, case, _CANDIDATES)
    if not others:
        return
    heading(t("Or is it one of these?"))
    for place, (column, other) in enumerate(zip(st.columns(_CANDIDATES), others, strict=False), 1):
        likely = "" if other.probability is None else f" · {chance(other.probability)}"
        column.html(small_card(other.seen, zone, travel(other.travel_seconds) + likely))
        column.button(
            t("This one"),
            f"pick-{other.partner_id}-{other.seen.id}",
            on_click=deciding.link,
            args=(other.partner_id, other.seen.id),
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


def _return_to(queue: Queue, decision: int) -> None:
    with session.reading() as connection:
        _places()[queue] = review.place_of_decision(connection, decision)
