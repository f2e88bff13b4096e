"""Chooses a plate camera's log to import, and asks what the file itself may not say."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from reid_app.config.writing import as_written
from reid_app.pipeline.setup.background import Task
from reid_app.pipeline.setup.uploads import LOG_SUFFIXES, keep_log

from .. import session
from ..language import t
from .running import background


def log_form(cameras: Mapping[str, str], *, disabled: bool) -> Callable[[], Task] | None:
    """Once its button is pressed, returns what makes the task."""
    workspace = session.workspace()
    st.caption(t("A table of passages, as CSV or Excel. An upload is deleted once it is read."))
    here, sent = st.columns(2)
    listed = here.selectbox(
        t("A file in the folder, whose pictures are read too"),
        workspace.logs(),
        None,
        lambda path: as_written(path, workspace.site_file),
        key="log-file",
        placeholder=t("Choose a log"),
    )
    upload = sent.file_uploader(t("Or upload one"), list(LOG_SUFFIXES), key="log-upload")
    options = _options(cameras)

    def task() -> Task:
        log = keep_log(upload.name, upload, background().inbox) if upload else listed
        return Task("import", str(log), options, [str(folder) for folder in workspace.folders])

    is_ready = not disabled and (upload or listed)
    pressed = st.button(t("Import and match"), "import", type="primary", disabled=not is_ready)
    return task if pressed and is_ready else None


def _options(cameras: Mapping[str, str]) -> dict[str, Any]:
    orders = {"dmy": t("Day first"), "mdy": t("Month first"), "ymd": t("Year first")}
    as_in_file = t("As the file says")
    first, second = st.columns(2)
    camera = first.selectbox(
        t("Camera"), list(cameras.values()), None, key="log-camera", placeholder=as_in_file
    )
    order = second.selectbox(
        t("Dates"), list(orders), None, orders.__getitem__, key="log-dates", placeholder=as_in_file
    )
    labels = {
        "time": t("Heading of the times"),
        "plate": t("Heading of the plates"),
        "camera": t("Heading of the cameras"),
    }
    typed = {
        field: column.text_input(label, key=f"log-{field}-heading", placeholder=t("optional"))
        for column, (field, label) in zip(st.columns(len(labels)), labels.items(), strict=True)
    }
    columns = {field: heading.strip() for field, heading in typed.items() if heading.strip()}
    return {"camera": camera, "date_order": order, "columns": columns}
