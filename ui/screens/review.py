"""Review: one case at a time, settled with one click or key."""

from datetime import tzinfo
from typing import Literal

import streamlit as st

from reid_app.review import queues
from reid_app.review.candidates import Candidate, candidates
from reid_app.review.queues import Case, Place, Queue, Unmatched
from reid_app.review.study import Study
from reid_app.storage.database import Connection

from .. import session
from ..language import chance, language, number, t
from ..parts import deciding
from ..parts.cards import large_card, small_card, travel
from ..parts.correcting import sighting_tools
from ..parts.decision_log import show_log
from ..parts.evidence import clues, flag_text, verdict
from ..parts.markup import Html, note, tag
from ..parts.questions import outcome
from ..parts.running import offer_matching

_CANDIDATES = 4
_COLUMNS = (5, 5, 4)


def show(study: Study) -> None:
    with session.reading() as connection, st.container(key="review", gap="xsmall"):
        _follow_address(connection)
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.title(t("Review"), anchor=False)
            queue = _choose_list(connection)
        is_unsettled = offer_matching(study)
        if queue == "log":
            show_log(connection, study.zone)
            return
        case = queues.case_at(connection, queue, _places().get(queue))
        if case:
            _places()[queue] = case.place
        _buttons(connection, queue, case, study.zone)
        if case:
            _case(connection, case, study.zone)
            _candidates(connection, case, study.zone)
        elif queue == "doubtful" and not is_unsettled:
            note("good", t("No doubtful matches are left. The other lists hold the accepted ones."))
        else:
            note("info", t("This list is empty."))


def _places() -> dict[Queue, Place | None]:
    """Where this reviewer is in each queue."""
    places: dict[Queue, Place | None] = st.session_state.setdefault("places", {})
    return places


def _go_to(found: tuple[Queue, Place] | None) -> None:
    if found:
        st.session_state["queue"], _places()[found[0]] = found


def _follow_address(connection: Connection) -> None:
    """A link from another page names a list, or a case."""
    if st.query_params.get("list") in queues.QUEUES:
        st.session_state["queue"] = st.query_params.pop("list")
    if sighting_id := session.id_in_address("sighting"):
        _go_to(queues.find_case(connection, sighting_id, session.id_in_address("partner")))
        for name in ("sighting", "partner"):
            st.query_params.pop(name, None)


def _choose_list(connection: Connection) -> Queue | Literal["log"]:
    names: dict[Queue | Literal["log"], str] = {
        "doubtful": t("Doubtful"),
        "flagged": t("Flagged"),
        "appearance": t("By appearance"),
        "plate": t("By plate"),
        "confirmed": t("Confirmed"),
        "rejected": t("Rejected"),
        "unmatched": t("Unmatched"),
        "log": t("History"),
    }
    if "queue" not in st.session_state:
        filled = (queue for queue in queues.QUEUES if queues.count_waiting(connection, queue))
        st.session_state["queue"] = next(filled, "doubtful")
    chosen = st.segmented_control(
        t("List"),
        list(names),
        required=True,
        format_func=names.__getitem__,
        key="queue",
        label_visibility="collapsed",
        wrap=False,
        persist_state="session",
    )
    return chosen or "doubtful"


def _buttons(
    connection: Connection, queue: Queue, case: Case | Unmatched | None, zone: tzinfo
) -> None:
    with st.container(key="keys", horizontal=True, vertical_alignment="center", gap="xsmall"):
        if isinstance(case, Case) and session.may_edit():
            _verdict_buttons(case, zone)
        waiting = queues.count_waiting(connection, queue)
        count = number(waiting) + ("+" if waiting >= queues.MAX_COUNTED else "")
        said = outcome(), _after_correction(connection, case)
        st.html(tag("div.status", t("In this list: {count}", count=count), *said))
        if case:
            # Not the arrows: the choice of list takes those while it has the focus.
            for label, key, step in ((t("Back"), "J", -1), (t("Skip"), "K", 1)):
                st.button(label, key, on_click=_move, args=(queue, case.place, step), shortcut=key)
        if session.may_edit():
            deciding.undo_button(connection, then=_return_to)


def _verdict_buttons(case: Case, zone: tzinfo) -> None:
    """Each key names its pair, so that a late click can never land on the next one."""
    st.button(
        t("Confirm"),
        f"confirm-{case.key}",
        on_click=deciding.confirm,
        args=(*case.key, zone),
        type="primary",
        icon=":material/check:",
        disabled=case.status == "confirmed",
        shortcut="S" if language() == "pt" else "Y",
    )
    st.button(
        t("Reject"),
        f"reject-{case.key}",
        on_click=deciding.reject,
        args=case.key,
        icon=":material/close:",
        disabled=case.status == "rejected",
        shortcut="N",
    )


def _after_correction(connection: Connection, case: Case | Unmatched | None) -> Html | None:
    """A correction may move its case to another list, which must not look like a loss."""
    sighting_id = st.session_state.pop("corrected", None)
    shown = case.key if isinstance(case, Case) else (case and case.seen.id,)
    if sighting_id is None or sighting_id in shown:
        return None
    queue, _ = queues.find_case(connection, sighting_id) or (None, None)
    moved = {
        "plate": t("It is now matched by plate."),
        "appearance": t("It is now matched by appearance."),
        "doubtful": t("It now has a doubtful match."),
        "unmatched": t("It now has no match."),
    }.get(queue or "")
    return tag("span", moved) if moved else None


def _case(connection: Connection, case: Case | Unmatched, zone: tzinfo) -> None:
    ends = (case.first, case.second) if isinstance(case, Case) else (case.seen,)
    *sides, reasons = st.container(key="pair").columns(_COLUMNS, gap="xsmall")
    for column, seen, other in zip(sides, ends, reversed(ends), strict=False):
        with column.container(gap="xsmall"):
            st.html(large_card(seen, zone, against=other))
            sighting_tools(connection, seen, zone)
    if isinstance(case, Case):
        warning = flag_text(case.flag)
        flag = warning and tag("div.note.warning", warning)
        reasons.html(tag("div.card.reasons", verdict(case), flag, clues(case)))
    else:
        with sides[1]:
            note(
                "info", t("It has no match. It may have turned off, or the other camera missed it.")
            )


def _candidates(connection: Connection, case: Case | Unmatched, zone: tzinfo) -> None:
    others = candidates(connection, case, _CANDIDATES)
    if not others:
        return
    replacing = case.key if isinstance(case, Case) else None
    st.html(tag("strong", t("Or is it one of these?") if replacing else t("Is it one of these?")))
    columns = st.container(key="candidates").columns(_CANDIDATES, gap="xsmall")
    for place, (column, other) in enumerate(zip(columns, others, strict=False), 1):
        likely = "" if other.probability is None else f" · {chance(other.probability)}"
        caption = travel(other.stakes.travel_seconds) + likely
        with column.container(gap="xxsmall"):
            st.html(small_card(other.seen, zone, caption, _claim_on(other, replacing)))
            if session.may_edit():
                pair = other.stakes.first.id, other.stakes.second.id
                st.button(
                    t("This one"),
                    f"pick-{pair}",
                    on_click=deciding.link,
                    args=(*pair, zone, replacing),
                    width="stretch",
                    shortcut=str(place),
                )


def _claim_on(candidate: Candidate, shown: tuple[int, int] | None) -> Html:
    """Whether another match has this candidate already."""
    losses = [loss for loss in candidate.stakes.losses if loss.key != shown]
    if not losses:
        return tag("span.badge.good", t("free"))
    if losses[0].status == "review":
        return tag("span.badge", t("in a doubtful match"))
    return tag("span.badge.warning", t("matched to another"))


def _move(queue: Queue, place: Place, step: int) -> None:
    with session.reading() as connection:
        _places()[queue] = queues.neighbour(connection, queue, place, step)


def _return_to(decision: int) -> None:
    with session.reading() as connection:
        _go_to(queues.case_of_decision(connection, decision))
