"""What lies under a sighting's card: its corrections, its clip, and the search for its like."""

from collections.abc import Callable, Sequence
from datetime import tzinfo

import streamlit as st

from reid_app.records import CLASSES, COLOURS
from reid_app.review.seen import Seen
from reid_app.storage.database import Connection

from .. import session
from ..language import t, word
from . import deciding
from .clips import clip_button


def sighting_tools(connection: Connection, seen: Seen, zone: tzinfo) -> None:
    if session.may_edit():
        _plate_form(seen)
    with st.container(
        key=f"tools-{seen.id}", horizontal=True, gap="xsmall", vertical_alignment="center"
    ):
        if session.may_edit():
            _description(seen)
        clip_button(connection, seen, zone)
        session.link_to("similar", t("Similar"), ":material/image_search:", sighting=seen.id)


def _plate_form(seen: Seen) -> None:
    key = f"plate-{seen.id}-{seen.plate}"
    with (
        st.form(f"form-{key}", border=False),
        st.container(horizontal=True, wrap=False, gap="xsmall"),
    ):
        st.text_input(
            t("Plate"),
            seen.plate or "",
            key=key,
            placeholder=t("Type the plate"),
            label_visibility="collapsed",
            autocomplete="off",
        )
        st.form_submit_button(
            t("Save"), key=f"save-{key}", on_click=deciding.correct_plate, args=(seen.id, key)
        )


def _description(seen: Seen) -> None:
    # The key changes with a correction, which closes it.
    key = f"{seen.id}-{seen.object_class}-{seen.colour}"
    with st.container(key=f"describe-{key}", width="content"):
        box = st.popover(
            t("Class, colour"), type="tertiary", icon=":material/edit:", key=f"box-{key}"
        )
    with box, st.container(key=f"choices-{key}", gap="xsmall"):
        _choice(
            t("Class"), f"class-{key}", CLASSES, seen.object_class, deciding.correct_class, seen.id
        )
        _choice(
            t("Colour"), f"colour-{key}", COLOURS, seen.colour, deciding.correct_colour, seen.id
        )


def _choice(
    label: str,
    key: str,
    options: Sequence[str],
    current: str | None,
    correct: Callable[[int, str], None],
    sighting_id: int,
) -> None:
    st.pills(
        label,
        options,
        default=current if current in options else None,
        required=True,
        format_func=word,
        key=key,
        on_change=correct,
        args=(sighting_id, key),
        label_visibility="collapsed",
        wrap=True,
    )
