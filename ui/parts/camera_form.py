"""One camera on the set-up page: its source, its clock, and what is drawn on its picture."""

from datetime import datetime
from pathlib import Path
from typing import Any

import streamlit as st

from reid_app.config.camera import Camera, is_stream, uses_tls
from reid_app.config.secrets import redact
from reid_app.config.writing import as_written
from reid_app.errors import ReidError
from reid_app.pipeline.setup.preview import Preview, preview
from reid_app.pipeline.setup.uploads import VIDEO_SUFFIXES
from reid_app.records import CLASSES, MOTOR_VEHICLES

from .. import session
from ..language import message, parse_moment, t, word, written_moment
from .drawing import edit_shapes
from .form import Form
from .markup import note

_EXAMPLE_START = datetime.fromisoformat("2026-03-25 08:00:05")
_PREVIEW_SECONDS = 60  # for which a frame is kept


def camera_form(form: Form, *, is_saved: bool) -> str | None:
    """Returns what is still missing or wrong, in words."""
    elsewhere = {
        "detections": t("It reads ready-made detections, which the site file names."),
        "stills": t("It reads a folder of photos, which the site file names."),
        "events": t("It receives a plate camera's events, as the site file says."),
    }
    if key := next((key for key in elsewhere if key in form.values), None):
        st.caption(elsewhere[key])
        return None
    kind = _kind(form, is_saved)
    if kind == "log":
        form.put("source", None)
        st.caption(t("Its passages come from a log, which is imported further down."))
        return None
    if problem := _stream(form) if kind == "stream" else _video(form):
        return problem
    picture = st.container()  # it is turned by a field under it
    problem = _details(form)
    with picture:
        _picture(form)
    return problem


def _kind(form: Form, is_saved: bool) -> str:
    kinds = {"video": t("Video"), "stream": t("Live stream"), "log": t("Log")}
    source = form.values.get("source")
    current = ("stream" if is_stream(source) else "video") if source else "log"
    chosen = st.segmented_control(
        t("It reads"),
        list(kinds),
        default=current if source or is_saved else "video",
        required=True,
        format_func=kinds.__getitem__,
        key=form.widget_key("kind"),
        label_visibility="collapsed",
        persist_state="session",
    )
    if chosen != current:
        form.put("source", None)
    return chosen or current


def _stream(form: Form) -> str | None:
    """A stream's URL may hold a password, so one that was saved is never sent to the browser."""
    current = form.values.get("source")
    example = redact(current) if current else "rtsp://user:password@192.168.1.64/stream1"
    typed = form.text(t("Address of the stream"), "url", "", placeholder=example)
    if not typed:
        return None if current else t("Give the address of each stream.")
    # ${NAME} would send one of the server's secrets to whichever host was typed.
    if not is_stream(typed) or "${" in typed:
        problem = t("A stream's address starts with rtsp:// or http://, and holds no variable.")
        note("error", problem)
        return problem
    form.put("source", typed)
    form.put("start", None)
    return None


def _video(form: Form) -> str | None:
    workspace, key = session.workspace(), form.widget_key("source")
    current = form.values.get("source")
    found = [as_written(path, workspace.site_file) for path in workspace.videos()]
    options = list(dict.fromkeys(filter(None, [current, *found])))
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        chosen = st.selectbox(
            t("Video"),
            options,
            0 if current else None,
            key=key,
            placeholder=t("Choose a video") if options else t("No video is in the folder"),
            persist_state="session",
        )
        upload = f"{key}/upload{st.session_state.get('uploads', 0)}"
        box = st.popover(
            t("Upload"), icon=":material/upload:", key=f"{upload}/box", on_change="rerun"
        )
        with box:
            kinds = sorted(VIDEO_SUFFIXES)
            st.file_uploader(t("Video"), kinds, key=upload, on_change=_keep, args=(upload, key))
    if problem := st.session_state.pop(f"{key}/problem", None):
        note("error", problem)
    form.put("source", chosen)
    return None if chosen else t("Choose a video for each camera.")


def _keep(upload_key: str, source_key: str) -> None:
    workspace, upload = session.workspace(), st.session_state[upload_key]
    if upload is None:
        return
    # Under a new key, the uploader is empty and its box is closed.
    st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
    try:
        session.require_editor()
        path = workspace.keep_upload(upload.name, upload)
    except ReidError as error:
        st.session_state[f"{source_key}/problem"] = message(error)
    else:
        st.session_state[source_key] = as_written(path, workspace.site_file)


def _picture(form: Form) -> None:
    workspace = session.workspace()
    keys = ["source", "fps", "rotate"]
    keys += ["verify_tls"] if uses_tls(form.values.get("source")) else []
    given = {key: form.values[key] for key in keys if key in form.values}
    camera = Camera.model_validate(given, context={"folder": workspace.site_file.parent})
    if not (camera.is_live or workspace.may_read(Path(camera.source or ""))):
        st.caption(t("Its video is outside the folders given to `reid ui --folder`."))
        return
    found = _preview(camera.model_dump(exclude_defaults=True))
    if isinstance(found, str):
        note("error", message(found))
    else:
        edit_shapes(form, found.jpeg, found.size, message(found.summary))


@st.cache_data(ttl=_PREVIEW_SECONDS, max_entries=32, show_spinner=False)
def _preview(settings: dict[str, Any]) -> Preview | str:
    """A failure is kept too, or a camera that is down would hold up every click."""
    try:
        return preview(Camera.model_validate(settings), session.workspace().may_read)
    except ReidError as error:
        return str(error)


def _details(form: Form) -> str | None:
    views = {
        "": t("Not sure"),
        "front": t("Fronts"),
        "rear": t("Rears"),
        "side": t("Sides"),
        "both": t("Fronts and rears"),
    }
    turns = {0: t("No"), 90: t("90° clockwise"), 180: "180°", 270: t("90° anticlockwise")}
    view, turn = st.columns(2)
    with turn:
        form.choice(t("Turn the picture"), "rotate", turns, 0)
    with view:
        form.choice(t("It sees"), "view", views, "")
        form.put("view", form.values.get("view") or None)
    problem = None if is_stream(form.values["source"]) else _start(form)
    current = [each.strip().lower() for each in form.values.get("classes", MOTOR_VEHICLES)]
    chosen = st.multiselect(
        t("Follow"),
        CLASSES,
        current,
        word,
        key=form.widget_key("classes"),
        select_all=False,
        persist_state="session",
    )
    if chosen != current:
        form.put("classes", chosen or None)
    return problem


def _start(form: Form) -> str | None:
    """Typed, since a picker has no seconds, and seconds matter here."""
    start = form.values.get("start", "")
    current = written_moment(start) if isinstance(start, datetime) else str(start)
    example = written_moment(_EXAMPLE_START)
    typed = form.text(
        t("Time of its first frame"),
        "start",
        current,
        placeholder=t("optional"),
        help=t("Such as {time}. Needed only if the videos did not start together.", time=example),
    )
    try:
        if typed != current:
            form.put("start", parse_moment(typed) if typed else None)
    except ValueError:
        problem = t("Write the time as {time}.", time=example)
        note("error", problem)
        return problem
    return None
