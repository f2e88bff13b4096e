"""Set up and run: fills in the site file, runs it in the background, and shows the progress."""

from functools import cache
from pathlib import Path
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from reid_app.config.writing import as_written, read_content, starter_site, write_site
from reid_app.pipeline.setup.background import BackgroundRun

from .. import session
from ..language import language, t
from ..parts.camera_form import camera_form
from ..parts.form import Form
from ..parts.markup import note, tag
from ..parts.progress import show_progress

_COLUMNS = 2
_ENDS = ("from", "to")


def show() -> None:
    st.title(t("Set up and run"), anchor=False)
    site_file = session.workspace().site_file
    is_new = not site_file.exists()
    content = _starter(site_file) if is_new else read_content(site_file)
    # The fields start afresh whenever the file changes, here or in an editor.
    form = Form(content, "new" if is_new else str(site_file.stat().st_mtime_ns))

    st.subheader(t("1. Cameras"), anchor=False)
    if is_new:
        st.write(t("On the left goes the camera that traffic passes first."))
    st.caption(t("The line and the zones are optional. Choose one, then drag on the picture."))
    names, renamed = list(content["cameras"]), {}
    for start in range(0, len(names), _COLUMNS):
        for column, name in zip(st.columns(_COLUMNS, border=True), names[start:], strict=False):
            with column:
                renamed[name] = camera_form(form.part("cameras", name), name, is_new=is_new)

    st.subheader(t("2. The road"), anchor=False)
    for place, link in enumerate(content.get("links", ())):
        with st.container(border=True):
            st.html(tag("strong", " → ".join(renamed.get(link[end], link[end]) for end in _ENDS)))
            _link(form.part("links", place))
    _place(form)

    st.subheader(t("3. Run"), anchor=False)
    problem = _problem(content, renamed, is_new)
    _buttons(site_file, _renamed(content, renamed), problem)


def _starter(site_file: Path) -> dict[str, Any]:
    content = starter_site(
        {"camera1": None, "camera2": None}, "br" if language() == "pt" else "any"
    )
    if st.context.timezone in _timezones():  # the browser's: a server is often on UTC
        content["timezone"] = st.context.timezone
    location = session.workspace().location
    if "://" not in location:  # a server's URL may hold a password, which is not written down
        content["database"] = as_written(location, site_file)
    return content


def _link(form: Form) -> None:
    fields = {
        "min_seconds": t("Shortest trip, in seconds"),
        "max_seconds": t("Longest trip, in seconds"),
        "distance_m": t("Distance in metres, to get speeds"),
    }
    by_speed = {"min_seconds": "max_kmh", "max_seconds": "min_kmh"}
    speeds = {"max_kmh": t("Highest speed, km/h"), "min_kmh": t("Lowest speed, km/h")}
    for column, (key, label) in zip(st.columns(len(fields)), fields.items(), strict=True):
        with column:
            if by_speed.get(key) in form.values:
                form.number(speeds[by_speed[key]], by_speed[key])
            else:
                form.number(label, key)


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


def _problem(content: dict[str, Any], renamed: dict[str, str], is_new: bool) -> str | None:
    """The likely slips, in the reader's language. Saving checks the rest."""
    if len(set(renamed.values())) < len(renamed):
        return t("Give each camera a name of its own.")
    if is_new and not all("source" in camera for camera in content["cameras"].values()):
        return t("Choose a video for each camera.")
    for link in content.get("links", ()):
        window = link.get("min_seconds"), link.get("max_seconds")
        if None not in window and float(window[0]) > float(window[1]):
            return t("The shortest trip is longer than the longest.")
    return None


def _renamed(content: dict[str, Any], names: dict[str, str]) -> dict[str, Any]:
    for link in content.get("links", ()):
        link.update({end: names.get(link[end], link[end]) for end in _ENDS})
    return {**content, "cameras": {names[old]: one for old, one in content["cameras"].items()}}


def _buttons(site_file: Path, content: dict[str, Any], problem: str | None) -> None:
    run = BackgroundRun(site_file)
    status = run.status()
    is_running = status is not None and status.state == "running"
    if problem:
        note("info", problem)
    with st.container(horizontal=True, vertical_alignment="center"):
        start = st.button(
            t("Save and run"),
            "run",
            type="primary",
            icon=":material/play_arrow:",
            disabled=bool(problem) or is_running,
        )
        save = st.button(t("Save only"), "save", disabled=bool(problem))
        saved = tag("span.badge.good", t("Saved")) if st.session_state.pop("saved", None) else None
        st.html(tag("div.status", tag("small", site_file), saved))
    if start or save:
        write_site(site_file, content)
        if start:
            run.start(session.workspace().location)
        st.session_state["saved"] = True
        st.rerun()
    show_progress(run, is_running)
