"""How the background run is getting on."""

import streamlit as st

from reid_app.pipeline.setup.background import BackgroundRun, Status

from .. import session
from ..language import number, t
from .markup import note, tag

_REFRESH_SECONDS = 1


def show_progress(run: BackgroundRun, is_running: bool) -> None:
    st.fragment(_progress, run_every=_REFRESH_SECONDS if is_running else None)(run, is_running)


def _progress(run: BackgroundRun, was_running: bool) -> None:
    status = run.status()
    if status is None:
        return
    if was_running and status.state != "running":
        st.rerun()  # the whole page, whose buttons come back to life
    if status.state == "running":
        note("info", t("Running. You can close this page; the run goes on."))
        _bars(status)
        st.button(t("Stop"), "stop", on_click=run.stop, icon=":material/stop:")
    elif status.state == "finished":
        note("good", t("The run has finished."))
        session.link_to("overview", t("See the results"), ":material/arrow_forward:")
    elif status.state == "stopped":
        note("warning", t("The run was stopped. Run again to carry on from where it was."))
    else:
        note("error", t("The run failed: {cause}", cause=status.error))
    if status.messages:
        st.html(tag("ul.messages", *(tag("li", message) for message in status.messages)))


def _bars(status: Status) -> None:
    for one in status.cameras.values():
        done = t(
            "{seconds} s of video, {count} seen",
            seconds=number(one.seconds_done),
            count=number(one.sightings),
        )
        share = {"value": one.seconds_done, "max": one.total_seconds} if one.total_seconds else {}
        st.html(tag("div.running", tag("strong", one.camera), " ", done, tag("progress", **share)))
