"""Plays the few seconds of video around a sighting."""

from datetime import tzinfo
from pathlib import Path

import streamlit as st

from reid_app.config.camera import is_stream
from reid_app.errors import InputError
from reid_app.pipeline.clips import Filmed, cut_clip, load_filmed
from reid_app.pipeline.setup.uploads import VIDEO_SUFFIXES
from reid_app.review.seen import Seen
from reid_app.storage.database import Connection

from .. import session
from ..language import message, t
from .markup import data_url, note, tag


def clip_button(connection: Connection, seen: Seen, zone: tzinfo) -> None:
    filmed = load_filmed(connection, seen.id, session.workspace().site())
    obstacle = _why_no_clip(filmed)
    wanted = st.button(
        t("Clip"),
        f"clip-{seen.id}",
        help=obstacle,
        type="tertiary",
        icon=":material/play_circle:",
        disabled=bool(obstacle),
    )
    if wanted and filmed and not obstacle:
        st.dialog(t("Clip"), width="medium")(_play)(seen, filmed, zone)


def _play(seen: Seen, filmed: Filmed, zone: tzinfo) -> None:
    workspace = session.workspace()
    site = workspace.site()
    fps = site.cameras[seen.camera].fps if site and seen.camera in site.cameras else None
    try:
        with st.spinner(t("Cutting the clip")):
            clip = cut_clip(filmed, zone, fps, workspace.may_read)
    except InputError as error:
        note("warning", message(error))
        return
    playing = dict.fromkeys(("controls", "autoplay", "muted", "loop", "playsinline"), "")
    st.html(tag("video.clip", src=data_url(clip, "video/mp4"), **playing))


def _why_no_clip(filmed: Filmed | None) -> str | None:
    if filmed is None or is_stream(filmed.source):
        return t("It has no stored video.")
    source = Path(filmed.source)
    if not session.workspace().may_read(source):
        return t("Its video is outside the folders given to `reid ui --folder`.")
    if not (source.exists() or set("*?[") & set(filmed.source)):
        return t("Its video is no longer there.")
    if source.is_file() and source.suffix.lower() not in VIDEO_SUFFIXES:  # ready-made detections
        return t("It has no stored video.")
    return None
