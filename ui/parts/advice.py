"""A link's advice on its window, direction or clocks, and the button that applies it."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from reid_app.config.editing import Content, apply_settings, find_link
from reid_app.config.writing import write_site
from reid_app.errors import InputError
from reid_app.pipeline.setup.background import Task
from reid_app.reports.warnings import link_advice
from reid_app.review.study import Study

from .. import session
from ..language import report_words, t
from .markup import note, tag
from .questions import attempt
from .running import background, start

_Settings = Sequence[Mapping[str, Any]]


def advice_buttons(study: Study) -> None:
    if not session.may_edit() or study.is_watched or background().is_running():
        return
    for name, summary in study.links.items():
        advice = summary.get("advice") or {}
        if choices := [each for key in ("settings", "alternative") if (each := advice.get(key))]:
            with st.container(horizontal=True, vertical_alignment="center"):
                if len(study.links) > 1:
                    st.html(tag("strong", name), width="content")
                for place, settings in enumerate(choices):
                    st.button(
                        _label(settings),
                        f"apply-{name}-{place}",
                        on_click=attempt,
                        args=(partial(_apply, study, name, settings),),
                        type="secondary" if place else "primary",
                        icon=":material/build:",
                    )


def show_advice(study: Study) -> None:
    """Each link's own warnings, and what can be done about them."""
    for name, summary in study.links.items():
        if warnings := summary.get("warnings"):
            note("warning", f"{name}: {link_advice(warnings, report_words())}")
    advice_buttons(study)


def _apply(study: Study, name: str, settings: _Settings) -> None:
    workspace = session.workspace()
    content: Content = workspace.content(study) or {}
    if (link := find_link(content, name)) is None:
        raise InputError(f"{workspace.site_file.name} no longer has the link {name}")
    apply_settings(content, link, settings)
    write_site(workspace.site_file, content)
    start(Task("match"))


def _label(settings: _Settings) -> str:
    keys = {setting["key"] for setting in settings}
    if "clock_offset_seconds" in keys:
        return t("Correct the clock and match again")
    if "from" in keys:
        return t("Swap the cameras and match again")
    if keys & {"min_seconds", "max_seconds"}:
        return t("Set these travel times and match again")
    return t("Apply this and match again")
