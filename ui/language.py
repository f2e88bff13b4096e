"""The page's words and numbers, in English or Brazilian Portuguese.

The English text is the key; `pt.toml` holds the other.
"""

import tomllib
from datetime import datetime, tzinfo
from functools import cache
from pathlib import Path

import streamlit as st

from reid_app.reports.words import Words

LANGUAGES = {"en": "English", "pt": "Português"}


def language_of(locale: str | None) -> str:
    """From a browser's locale, or its Accept-Language header."""
    return "pt" if (locale or "").lower().startswith("pt") else "en"


def language() -> str:
    return str(st.session_state.get("language", "en"))


def translate(into: str, text: str, /, **values: object) -> str:
    return (_portuguese().get(text, text) if into == "pt" else text).format(**values)


def t(text: str, /, **values: object) -> str:
    return translate(language(), text, **values)


def report_words() -> Words:
    """The phrases that the pages share with the reports."""
    return Words("pt-BR" if language() == "pt" else "en")


def word(stored: str | None) -> str:
    """A class, colour, method or other stored word. One that is not known stays as it is."""
    return _portuguese().get(stored or "", stored or "") if language() == "pt" else stored or ""


def number(value: float | None, decimals: int = 0) -> str:
    return report_words().number(value, f",.{decimals}f")


def percent(share: float | None) -> str:
    return number(None) if share is None else f"{number(100 * share)}%"


def chance(probability: float) -> str:
    """Never rounded up to a certainty."""
    return percent(probability) if probability < 0.995 else ">99%"


def moment(time: datetime, zone: tzinfo) -> str:
    return time.astimezone(zone).strftime(f"{report_words().date_format} %H:%M:%S")


def date_format() -> str:
    return "DD/MM/YYYY" if language() == "pt" else "YYYY-MM-DD"


@cache
def _portuguese() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("pt.toml").read_text(encoding="utf-8"))
