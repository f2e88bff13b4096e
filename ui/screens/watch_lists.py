"""Watch lists: the plates that raise an alert."""

from functools import partial
from pathlib import Path

import streamlit as st

from reid_app.errors import InputError
from reid_app.pipeline.alerting import alert_on_plates
from reid_app.review import watch_lists
from reid_app.review.study import Study
from reid_app.review.watch_files import MAX_FILE_BYTES, read_watch_file

from .. import session
from ..language import moment, number, t
from ..parts.cards import plate
from ..parts.markup import heading, note, tag
from ..parts.paging import Pages
from ..parts.questions import Question, ask, attempt, say, show_outcome

_PAGE = 20


def show(study: Study) -> None:
    top = st.container(horizontal=True, vertical_alignment="center")
    top.title(t("Watch lists"), anchor=False)
    with session.reading() as connection:
        sizes = watch_lists.list_sizes(connection)
    name = _choose_list(sizes)
    if session.may_edit():
        if sizes:
            top.button(
                t("Check past sightings"), "check-past", on_click=attempt, args=(_check_past,)
            )
        typed, uploaded = st.columns(2)
        with typed:
            _adding(name)
        with uploaded:
            _importing(name)
    show_outcome()
    if name in sizes:
        _plates(name, sizes[name], study)
    else:
        note(
            "info",
            t("This list has no plates. A listed plate raises an alert each time it is seen."),
        )


def _choose_list(sizes: dict[str, int]) -> str:
    names = list(sizes) or [watch_lists.DEFAULT_LIST]
    wanted = st.session_state.get("watch-list") or names[0]
    options = list(dict.fromkeys([*names, wanted]))
    chosen = st.selectbox(
        t("List (type a name to start another)") if session.may_edit() else t("List"),
        options,
        options.index(wanted),
        key="watch-list",
        accept_new_options=session.may_edit(),
        width=400,
        persist_state="session",
    )
    return watch_lists.one_line(chosen or wanted)


def _adding(name: str) -> None:
    with st.form("watch-add", clear_on_submit=True):
        st.text_input(t("Plate"), key="watch-plate", max_chars=20, autocomplete="off")
        longest = watch_lists.MAX_NOTE_LENGTH
        st.text_input(t("Note"), key="watch-note", max_chars=longest, autocomplete="off")
        st.form_submit_button(t("Add to the list"), on_click=attempt, args=(partial(_add, name),))


def _importing(name: str) -> None:
    with st.form("watch-import", clear_on_submit=True):
        st.file_uploader(
            t("A CSV file or workbook with a column headed plate, and perhaps one headed note"),
            ["csv", "tsv", "txt", "xlsx"],
            key="watch-file",
            max_upload_size=MAX_FILE_BYTES >> 20,
        )
        st.checkbox(
            t("Remove the plates that the file lacks, and their alerts"), key="watch-replace"
        )
        st.form_submit_button(
            t("Import the file"), on_click=attempt, args=(partial(_import, name),)
        )


def _add(name: str) -> None:
    _save(name, {st.session_state["watch-plate"]: st.session_state["watch-note"]})


def _import(name: str) -> None:
    if (file := st.session_state["watch-file"]) is None:
        raise InputError(t("Choose a file first."))
    notes = read_watch_file(file.getvalue(), Path(file.name))
    _save(name, notes, replace=st.session_state["watch-replace"])


def _save(name: str, notes: dict[str, str], *, replace: bool = False) -> None:
    change = watch_lists.add_plates(
        session.database(), name, notes, session.reviewer(), replace=replace
    )
    counts = {key: number(count) for key, count in change._asdict().items()}
    say("good", t("Added: {added}. Already listed: {kept}. Removed: {removed}.", **counts))


def _check_past() -> None:
    alert_on_plates(session.database())
    say("good", t("Every stored sighting was checked. Any that was found is under Alerts."))


def _plates(name: str, size: int, study: Study) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        heading(t("Plates: {count}", count=number(size)))
        part = st.text_input(t("Plate, or part of one"), key="watch-part", max_chars=20, width=220)
        if session.may_edit():
            _removing(t("Remove the list"), "remove-list", name, None)
    pages = Pages("watch", (name, part, size))
    offset = pages.start or 0
    with session.reading() as connection:
        found = watch_lists.load_watched(connection, name, part, _PAGE + 1, offset)
    for entry in found[:_PAGE]:
        listed = tag("small", entry.listed_by, " · ", moment(entry.listed_time, study.zone))
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.html(tag("div", plate(entry.plate), " ", entry.note, tag("div", listed)))
            if session.may_edit():
                _removing(t("Remove"), f"unlist-{entry.id}", name, entry.plate)
    pages.buttons(offset + _PAGE if len(found) > _PAGE else None)


def _removing(label: str, key: str, name: str, one: str | None) -> None:
    """With no plate, the whole list."""

    def details() -> None:
        st.html(tag("div", one and plate(one), " ", tag("strong", name)))
        note("warning", t("The alerts that it raised are deleted too. The sightings stay."))

    def remove() -> None:
        watch_lists.remove_plates(session.database(), name, [one] if one else None)
        say("good", t("Removed."))

    title = t("Take this plate off the list?") if one else t("Remove this whole list?")
    question = Question(title, details, t("Yes, remove it"), remove)
    st.button(label, key, on_click=ask, args=(question,), icon=":material/delete:")
