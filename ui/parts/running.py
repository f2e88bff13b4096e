"""Starts the background run, and shows how it is getting on."""

import streamlit as st

from reid_app.config.writing import write_site
from reid_app.pipeline.setup.background import BackgroundRun, Task
from reid_app.pipeline.setup.status import Status
from reid_app.review.study import Study

from .. import session
from ..language import message, number, report_words, t
from .markup import note, tag
from .questions import attempt

_REFRESH_SECONDS = 1


def background() -> BackgroundRun:
    return BackgroundRun(session.workspace().site_file)


def start(task: Task) -> None:
    session.require_editor()
    background().start(session.workspace().location, task)


def mention_run() -> bool:
    """Says so, and returns True, while a run that was started here is going on."""
    if is_running := background().is_running():
        st.fragment(_awaiting, run_every=_REFRESH_SECONDS)()
    return is_running


def offer_matching(study: Study) -> bool:
    """Says so, and returns True, while the matches are not yet those of all the sightings."""
    if study.is_watched:
        return False  # a live run matches as it goes
    if mention_run():
        return True
    status = background().status()
    if status and status.task == "match" and status.error:
        note("error", t("The run failed: {cause}", cause=message(status.error)))
    if not study.awaits_matching:
        return False
    with st.container(horizontal=True, vertical_alignment="center"):
        note("warning", t("Some sightings have not been matched yet."))
        if session.may_edit() and session.workspace().content(study):
            st.button(t("Match now"), "match-now", on_click=attempt, args=(lambda: _match(study),))
    return True


def show_progress(is_running: bool) -> None:
    st.fragment(_progress, run_every=_REFRESH_SECONDS if is_running else None)(is_running)


def await_live_run() -> None:
    """For a live run that was started elsewhere, or has only just ended."""
    st.fragment(_while_watched, run_every=_REFRESH_SECONDS)()


def _while_watched() -> None:
    study = session.study()
    if not (study and study.is_watched):
        st.rerun()
    st.caption(t("Another run can start a few seconds after the live one has ended."))


def _match(study: Study) -> None:
    workspace = session.workspace()
    if content := workspace.content(study):
        write_site(workspace.site_file, content)
        start(Task("match"))


def _awaiting() -> None:
    status = background().status()
    if status is None or status.state != "running":
        st.rerun()
    note("info", f"{t('A run is going on, so the results are not complete.')} {_remaining(status)}")


def _progress(was_running: bool) -> None:
    run = background()
    status = run.status()
    if status is None:
        return
    if was_running and status.state != "running":
        st.rerun()  # the whole page, whose buttons come back to life
    if status.state == "running":
        going = t("Running. You can close this page; the run goes on.")
        note("info", f"{going} {_remaining(status)}")
        _bars(status)
        st.button(t("Stop"), "stop", on_click=attempt, args=(run.stop,), icon=":material/stop:")
    elif status.state == "finished":
        note("good", _finished(status))
        session.link_to("overview", t("See the results"), ":material/arrow_forward:")
    elif status.state == "stopped":
        note("warning", t("The run was stopped. Run again to carry on from where it was."))
    else:
        note("error", t("The run failed: {cause}", cause=message(status.error)))
    if status.messages:
        st.html(tag("ul.messages", *(tag("li", message(each)) for each in status.messages)))


def _finished(status: Status) -> str:
    if status.imported is not None:
        return t(
            "The log is imported and matched. New sightings: {count}.",
            count=number(status.imported),
        )
    return t("Matching has finished.") if status.task == "match" else t("The run has finished.")


def _remaining(status: Status) -> str:
    seconds = status.remaining_seconds
    if seconds is None:
        return ""
    if seconds == 0:
        return t("Matching.")
    if seconds < 60:
        return t("Under a minute left.")
    return t("About {time} left.", time=report_words().duration(60 * round(seconds / 60)))


def _bars(status: Status) -> None:
    for one in status.cameras.values():
        done = t(
            "{seconds} s of video, {count} seen",
            seconds=number(one.seconds_done),
            count=number(one.sightings),
        )
        share = {"value": one.seconds_done, "max": one.total_seconds} if one.total_seconds else {}
        st.html(tag("div.running", tag("strong", one.camera), " ", done, tag("progress", **share)))
