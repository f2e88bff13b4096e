"""The page's words and numbers, in English or Brazilian Portuguese.

The English text is the key; `pt.toml` holds the other.
"""

import re
import tomllib
from datetime import datetime, tzinfo
from functools import cache
from pathlib import Path

import streamlit as st

from reid_app.reports.words import Words

LANGUAGES = {"en": "English", "pt": "Português"}
_LONG_TRIP_SECONDS = 120  # from here, tenths of a second say less than minutes do
_NUMBER = re.compile(r"[-+]?\d{1,12}([.,]\d+)?")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_MOMENT = re.compile(
    r"(?:(?P<iso>\d{4}-\d\d-\d\d)|(?P<day>\d\d?)/(?P<month>\d\d?)/(?P<year>\d{4}))"
    r"[\sT,]+(?P<hour>\d\d?)[:h](?P<rest>\d\d.*)"
)


def language_of(locale: str | None) -> str:
    """From a browser's locale, or its Accept-Language header."""
    return "pt" if (locale or "").lower().startswith("pt") else "en"


def language() -> str:
    return str(st.session_state.get("language", "en"))


def translate(into: str, text: str, /, **values: object) -> str:
    return (_portuguese().get(text, text) if into == "pt" else text).format(**values)


def t(text: str, /, **values: object) -> str:
    return translate(language(), text, **values)


def message(english: object) -> str:
    """An error, a warning or advice from the rest of the program, as the page shows it."""
    return report_words().message(str(english))


def report_words() -> Words:
    """The phrases that the pages share with the reports."""
    return Words("pt-BR" if language() == "pt" else "en")


def word(stored: str | None) -> str:
    """A class, colour, method or other stored word. One that is not known stays as it is."""
    return report_words().value(stored)


def number(value: float | None, decimals: int = 0) -> str:
    return report_words().number(value, f",.{decimals}f")


def written_number(value: float) -> str:
    """With no thousands separator, as `parse_number` reads it."""
    return report_words().number(value, ".12g")


def parse_number(text: str) -> float:
    """With a decimal comma or point. 1.200 is refused: the two languages read it differently."""
    if not _NUMBER.fullmatch(text) or _THOUSANDS.fullmatch(text):
        raise ValueError(text)
    return float(text.replace(",", "."))


def percent(share: float | None) -> str:
    return number(None) if share is None else f"{number(100 * share)}%"


def chance(probability: float) -> str:
    return report_words().chance(probability)


def duration(seconds: float) -> str:
    if seconds < _LONG_TRIP_SECONDS:
        return f"{number(seconds, 1)}\N{NO-BREAK SPACE}s"
    return report_words().duration(seconds)


def moment(time: datetime, zone: tzinfo) -> str:
    return report_words().moment(time.astimezone(zone))


def written_moment(time: datetime) -> str:
    """With its fraction of a second and its offset, if it has them, as `parse_moment` reads it."""
    return f"{time.strftime(report_words().date_format)} {time.timetz().isoformat()}"


def parse_moment(text: str) -> datetime:
    """As either language writes it: 25/03/2026 8:00:05 or 2026-03-25 08:00:05."""
    found = _MOMENT.fullmatch(text)
    if found is None:
        raise ValueError(text)
    day = found["iso"] or f"{found['year']}-{found['month']:0>2}-{found['day']:0>2}"
    return datetime.fromisoformat(f"{day} {found['hour']:0>2}:{found['rest']}")


def date_format() -> str:
    return "DD/MM/YYYY" if language() == "pt" else "YYYY-MM-DD"


@cache
def _portuguese() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("pt.toml").read_text(encoding="utf-8"))
