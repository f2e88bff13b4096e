"""One link on the set-up page: its two cameras, its travel times and its length."""

from collections.abc import Mapping
from typing import Literal

import streamlit as st

from reid_app.config.editing import SPEED_KEYS

from ..language import t
from .form import Form


def link_form(
    form: Form, cameras: Mapping[str, str], problems: list[str]
) -> Literal["swap", "remove"] | None:
    """`cameras` gives each one's name as it is typed. Returns the button that was pressed."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        form.choice(t("Traffic passes first"), "from", cameras, None)
        swap = st.button(t("Swap"), form.widget_key("swap"), icon=":material/swap_horiz:")
        form.choice(t("And then"), "to", cameras, None)
        remove = st.button(t("Remove"), form.widget_key("remove"), icon=":material/delete:")
    labels = {
        "min_seconds": t("Shortest trip, in seconds"),
        "max_seconds": t("Longest trip, in seconds"),
        "distance_m": t("Distance in metres, to get speeds"),
    }
    speeds = {"max_kmh": t("Highest speed, km/h"), "min_kmh": t("Lowest speed, km/h")}
    for column, (key, label) in zip(st.columns(len(labels)), labels.items(), strict=True):
        with column:
            if SPEED_KEYS.get(key) in form.values:
                problem = form.number(speeds[SPEED_KEYS[key]], SPEED_KEYS[key])
            else:
                problem = form.number(label, key)
        problems += filter(None, [problem])
    return "swap" if swap else "remove" if remove else None
