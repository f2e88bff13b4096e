"""Buttons for report files. A file is made only when it is asked for."""

import os
from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from reid_app.reports.catalogue import KEY_VARIABLE, Period, Pseudonyms
from reid_app.reports.downloads import EXTENSIONS, MEDIA_TYPES, FileFormat, report_bytes
from reid_app.storage.database import Database

from .. import session
from ..language import report_words, t


def choose_pseudonyms() -> Pseudonyms | None:
    wanted = KEY_VARIABLE in os.environ and st.toggle(t("Replace plates with pseudonyms"))
    return Pseudonyms.load() if wanted else None


def download_button(
    label: str,
    names: Sequence[str],
    file_format: FileFormat,
    period: Period,
    *,
    primary: bool = False,
    **options: Any,
) -> None:
    """Nothing, for a read-only login."""
    if not session.may_edit():
        return
    # Plain CSV is for programs, and is the same in any language.
    options["language"] = "en" if file_format == "csv" else report_words().language
    titles = [_file_title(name, options["language"]) for name in names] or [t("report")]
    days = [str(day) for day in dict.fromkeys((period.first_day, period.last_day)) if day]
    st.download_button(
        label,
        partial(_file, session.database(), names, file_format, period, **options),
        file_name=f"{'_'.join([*titles, *days])}.{EXTENSIONS[file_format]}",
        mime=MEDIA_TYPES[file_format],
        key=f"{file_format}-{'table' if names else 'study'}",
        on_click="ignore",
        type="primary" if primary else "secondary",
        icon=":material/download:",
    )


def _file_title(name: str, language: str) -> str:
    return name if language == "en" else report_words()(name).lower().replace(" ", "_")


def _file(database: Database, *arguments: Any, **options: Any) -> bytes:
    with database.reading() as connection:
        return report_bytes(connection, *arguments, **options)
