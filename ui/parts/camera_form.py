"""One camera on the set-up page: its video, its clock, and what is drawn on its picture."""

from datetime import UTC, datetime
from pathlib import Path

import streamlit as st

from reid_app.config.camera import Camera, is_stream
from reid_app.config.secrets import redact
from reid_app.config.writing import as_written
from reid_app.errors import ReidError
from reid_app.pipeline.setup.checking import open_camera
from reid_app.records import CLASSES, MOTOR_VEHICLES, Size
from reid_app.sources.footage import VIDEO_SUFFIXES
from reid_app.vision.images import encode_jpeg, size_of

from .. import session
from ..language import t, word
from .drawing import edit_shapes
from .form import Form
from .markup import note, tag

_PREVIEW_SIDE = 1280
_PREVIEW_SECONDS = 60  # for which a frame is kept


def camera_form(form: Form, name: str, *, is_new: bool) -> str:
    """Returns the camera's name. Once sightings may be stored under it, it stays."""
    if is_new:
        key = form.widget_key("name")
        typed = st.text_input(t("Name"), name, max_chars=40, key=key, persist_state="session")
        name = typed.strip() or name
    else:
        st.html(tag("strong", name))
    if "detections" in form.values:
        st.caption(t("It reads ready-made detections, which the site file names."))
        return name
    _source(form)
    if "source" in form.values:
        _picture(form)
        _details(form)
    return name


def _source(form: Form) -> None:
    workspace, key = session.workspace(), form.widget_key("source")
    current = form.values.get("source")
    found = [as_written(path, workspace.site_file) for path in workspace.videos()]
    # A stream's URL may hold a password: the browser is sent only these labels.
    labels = {one: redact(one) if is_stream(one) else one for one in [current, *found] if one}
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        chosen = st.selectbox(
            t("Video"),
            list(labels),
            0 if current else None,
            labels.__getitem__,
            key=key,
            placeholder=t("Choose a video") if labels else t("No video is in the folder"),
            persist_state="session",
        )
        with st.popover(t("Upload"), icon=":material/upload:"):
            upload = f"{key}/upload{st.session_state.get('uploads', 0)}"
            kinds = sorted(VIDEO_SUFFIXES)
            st.file_uploader(t("Video"), kinds, key=upload, on_change=_keep, args=(upload, key))
    if problem := st.session_state.pop(f"{key}/problem", None):
        note("error", problem)
    form.put("source", chosen)


def _keep(upload_key: str, source_key: str) -> None:
    workspace, upload = session.workspace(), st.session_state[upload_key]
    if upload is None:
        return
    st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1  # empties the uploader
    try:
        path = workspace.keep_upload(upload.name, upload)
    except ReidError as error:
        st.session_state[f"{source_key}/problem"] = str(error)
    else:
        st.session_state[source_key] = as_written(path, workspace.site_file)


def _picture(form: Form) -> None:
    workspace = session.workspace()
    given = {key: form.values[key] for key in ("source", "fps") if key in form.values}
    camera = Camera.model_validate(given, context={"folder": workspace.site_file.parent})
    if not (camera.is_live or workspace.may_read(Path(camera.source or ""))):
        st.caption(t("Its video is outside the folders given to `reid ui --folder`."))
        return
    match _preview(camera.source, camera.fps):
        case str(problem):
            note("error", problem)
        case (jpeg, size, summary):
            edit_shapes(form, jpeg, size, summary)


@st.cache_data(ttl=_PREVIEW_SECONDS, max_entries=32, show_spinner=False)
def _preview(source: str | None, fps: float | None) -> tuple[bytes, Size, str] | str:
    """A failure is kept too, or a camera that is down would hold up every click."""
    try:
        frame, summary = open_camera(
            Camera.model_validate({"source": source, "fps": fps}), UTC, session.workspace().may_read
        )
    except ReidError as error:
        return str(error)
    assert frame is not None
    return encode_jpeg(frame, _PREVIEW_SIDE), size_of(frame), summary


def _details(form: Form) -> None:
    views = {
        "": t("Not sure"),
        "front": t("Fronts"),
        "rear": t("Rears"),
        "side": t("Sides"),
        "both": t("Fronts and rears"),
    }
    view, start = st.columns(2)
    with view:
        form.choice(t("It sees"), "view", views, "")
        form.put("view", form.values.get("view") or None)
    if not is_stream(form.values["source"]):
        with start:
            _start(form)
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


def _start(form: Form) -> None:
    """Typed, since a picker has no seconds, and seconds matter here."""
    current = str(form.values.get("start", ""))
    typed = st.text_input(
        t("Time of its first frame"),
        current,
        key=form.widget_key("start"),
        placeholder=t("optional"),
        help=t("Such as 2026-03-02 08:00:05. Needed only if the videos did not start together."),
        persist_state="session",
    ).strip()
    if typed == current:
        return
    try:
        form.put("start", datetime.fromisoformat(typed) if typed else None)
    except ValueError:
        form.put("start", typed)  # saving then refuses it
        note("error", t("Write the time as 2026-03-02 08:00:05."))
