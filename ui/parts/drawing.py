"""A camera's picture, on which its line and zones are drawn with the mouse."""

from pathlib import Path

import streamlit as st

from reid_app.pipeline.setup.checking import SHAPE_COLOURS
from reid_app.records import Size

from ..language import t
from .form import Form
from .markup import data_url

_SCRIPT, _STYLE = (
    Path(__file__).with_suffix(suffix).read_text(encoding="utf-8") for suffix in (".js", ".css")
)


def edit_shapes(form: Form, jpeg: bytes, size: Size, caption: str) -> None:
    key = form.widget_key("shapes").replace("__", "_-_")  # Streamlit keeps "__" for itself
    drawn = st.session_state.setdefault("drawn", {})  # outlasts a visit to another page
    if shapes := drawn.get(key):
        form.put("line", shapes.get("line"))
        form.put("zones", shapes.get("zones") or None)
    tools = {
        "line": (t("Line"), t("A vehicle's time is when it crosses this line.")),
        "entry": (t("Entry"), t("Where traffic comes into the picture.")),
        "exit": (t("Exit"), t("Where traffic leaves the picture.")),
        "middle": (t("Middle"), t("Where nothing enters or leaves, though it may be hidden.")),
        "ignore": (t("Ignore"), t("Nothing here is counted: a car park, or another road.")),
    }
    data = {
        "picture": data_url(jpeg),
        "size": size,
        "caption": caption,
        "line": form.values.get("line"),
        "zones": form.values.get("zones", {}),
        "tools": tools,
        "colours": SHAPE_COLOURS,
        "remove": t("Remove"),
    }
    mount = st.components.v2.component("drawing", js=_SCRIPT, css=_STYLE)
    mount(
        key=key,
        data=data,
        on_shapes_change=lambda: drawn.update({key: st.session_state[key]["shapes"]}),
    )
