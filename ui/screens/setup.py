"""Set up and run: fills in the site file, runs it in the background, and shows the progress."""

from collections.abc import Callable
from functools import cache, partial
from zoneinfo import available_timezones

import streamlit as st

from reid_app.config import editing
from reid_app.config.editing import Content
from reid_app.config.writing import starter_site
from reid_app.pipeline.setup.background import Task
from reid_app.pipeline.setup.studies import held_by, save_site_changes
from reid_app.review.study import Study

from .. import session
from ..language import language, number, t
from ..parts.advice import show_advice
from ..parts.camera_form import camera_form
from ..parts.draft import Draft
from ..parts.form import Form
from ..parts.holdings import show_holdings
from ..parts.link_form import link_form
from ..parts.log_form import log_form
from ..parts.markup import note, tag
from ..parts.questions import Question, ask, attempt, outcome, say, show_outcome, was_answered
from ..parts.running import await_live_run, background, show_progress, start

_COLUMNS = 2
_Change = Callable[[Content], object]  # of the cameras or links, made once all fields are read


def show() -> None:
    st.title(t("Set up and run"), anchor=False)
    session.require_editor()
    if was_answered():  # the page is at its top again
        show_outcome()
    workspace, study = session.workspace(), session.study()
    stamp = workspace.site_file.stat().st_mtime_ns if workspace.site_file.exists() else None
    draft = Draft.of(stamp, lambda: workspace.content(study) or _starter())
    form = draft.form()
    changes: list[_Change] = []
    problems: list[str] = []

    st.subheader(t("1. Cameras"), anchor=False)
    names = _cameras(draft, form, changes, problems)
    st.subheader(t("2. The road"), anchor=False)
    if study:
        show_advice(study)
    _links(form, names, changes, problems)
    _place(form)
    has_twins = len(set(names.values())) < len(names)
    if has_twins:
        problems.insert(0, t("Give each camera a name of its own."))
    edited = draft.edited(form, names)
    if changes and not has_twins:
        changes[0](edited.content)
        edited.keep()
        st.rerun()

    st.subheader(t("3. Run"), anchor=False)
    _run(edited, study, names, next(iter([*problems, *_slips(edited.content)]), None))


def _starter() -> Content:
    region = "br" if language() == "pt" else "any"
    content = starter_site({"camera1": None, "camera2": None}, region)
    if st.context.timezone in _timezones():  # the browser's: a server is often on UTC
        content["timezone"] = st.context.timezone
    return session.workspace().naming_database(content)


def _cameras(
    draft: Draft, form: Form, changes: list[_Change], problems: list[str]
) -> dict[str, str]:
    """Returns each camera's name as it is typed."""
    st.caption(t("The line and the zones are optional. Choose one, then drag on the picture."))
    cameras, names = list(form.values["cameras"]), {}
    for first in range(0, len(cameras), _COLUMNS):
        for column, name in zip(st.columns(_COLUMNS), cameras[first:], strict=False):
            part = form.part("cameras", name)
            is_saved = draft.stamp is not None and name in draft.saved_names
            with column.container(border=True, height="stretch"):
                with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
                    names[name] = part.text(t("Name"), "name", name, max_chars=40) or name
                    key, icon = part.widget_key("remove"), ":material/delete:"
                    if st.button(t("Remove"), key, icon=icon, disabled=len(cameras) == 1):
                        changes.append(partial(editing.remove_camera, name=names[name]))
                problems += filter(None, [camera_form(part, is_saved=is_saved)])
    if st.button(t("Add a camera"), "add-camera", icon=":material/add:"):
        changes.append(editing.add_camera)
    return names


def _links(form: Form, names: dict[str, str], changes: list[_Change], problems: list[str]) -> None:
    def change(pressed: str, place: int, content: Content) -> None:
        if pressed == "swap":
            editing.reverse_link(content["links"][place])
        else:
            del content["links"][place]

    for place in range(len(form.values.get("links", ()))):
        with st.container(border=True):
            if pressed := link_form(form.part("links", place), names, problems):
                changes.append(partial(change, pressed, place))
    if st.button(t("Add a link"), "add-link", icon=":material/add:"):
        changes.append(editing.add_link)


def _place(form: Form) -> None:
    regions = {
        "br": t("Brazil"),
        "ar": t("Argentina"),
        "eu": t("European Union"),
        "uk": t("United Kingdom"),
        "us": t("United States"),
        "any": t("Anywhere"),
    }
    presets = {"fast": t("Fast"), "balanced": t("Balanced"), "accurate": t("Accurate")}
    region, zone, preset = st.columns(3)
    with region:
        form.part("plates").choice(t("Plates from"), "region", regions, "any")
    with zone:
        form.choice(t("Time zone"), "timezone", _timezones(), "UTC")
    with preset:
        form.choice(t("Effort"), "preset", presets, "balanced")
    if not form.values["plates"]:
        del form.values["plates"]


@cache
def _timezones() -> dict[str, str]:
    return {name: name for name in sorted(available_timezones())}


def _slips(content: Content) -> list[str]:
    """The likely ones, in the reader's language. Saving checks the rest."""
    return [
        t("The shortest trip is longer than the longest.")
        for link in content.get("links", ())
        if float(link.get("min_seconds", "-inf")) > float(link.get("max_seconds", "inf"))
    ]


def _run(draft: Draft, study: Study | None, names: dict[str, str], problem: str | None) -> None:
    is_running = background().is_running()
    is_busy = is_running or bool(study and study.is_watched)
    if is_busy and (draft.renamed or draft.removed):
        problem = problem or t("Stop the run before renaming or removing a camera.")
    if problem:
        note("info", problem)
    cannot_start = bool(problem) or is_busy
    _buttons(draft, study, can_save=not problem, cannot_start=cannot_start)
    st.html(tag("div.status", outcome(), tag("small", session.workspace().site_file)))
    show_progress(is_running)
    if is_busy and not is_running:
        await_live_run()
    with st.expander(t("Import a plate camera's log"), key="import-box"):
        if task := log_form(names, disabled=cannot_start):
            _save(draft, task)
    if study and study.cameras:
        box = st.expander(
            t("Remove a recording, or start a new study"), key="stored-box", on_change="rerun"
        )
        if box.open:  # counting a million sightings takes a while
            with box:
                show_holdings(study, is_busy=is_busy)


def _buttons(draft: Draft, study: Study | None, *, can_save: bool, cannot_start: bool) -> None:
    has_results = study and not study.is_empty
    with st.container(horizontal=True, vertical_alignment="center"):
        icon = ":material/play_arrow:"
        if st.button(t("Save and run"), "run", type="primary", icon=icon, disabled=cannot_start):
            _save(draft, Task)
        if has_results and st.button(t("Save and match again"), "match", disabled=cannot_start):
            _save(draft, partial(Task, "match"))
        if st.button(t("Save only"), "save", disabled=not can_save):
            _save(draft, None)
        if draft.is_changed:
            st.button(t("Discard the changes"), "discard", on_click=Draft.discard, type="tertiary")


def _save(draft: Draft, task: Callable[[], Task] | None) -> None:
    workspace = session.workspace()

    def save() -> None:
        database = workspace.database()
        save_site_changes(
            workspace.site_file, draft.content, database, draft.renamed, draft.removed
        )
        Draft.discard()
        say("good", t("Saved"))
        if task:
            start(task())

    sightings = decisions = 0
    if draft.removed and workspace.database():
        with session.reading() as connection:
            sightings, decisions = held_by(connection, draft.removed)
    if sightings:
        lost = t(
            "Saving deletes what is stored for {cameras}. Sightings: {sightings}. "
            "Decisions: {decisions}. This cannot be undone.",
            cameras=", ".join(draft.removed),
            sightings=number(sightings),
            decisions=number(decisions),
        )
        details = partial(note, "warning", lost)
        ask(Question(t("Remove this from the study?"), details, t("Yes, remove it"), save))
    else:
        attempt(save)
    st.rerun()
