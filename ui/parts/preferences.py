"""The language and the reviewer's name, which the browser keeps in cookies."""

from urllib.parse import quote, unquote

import streamlit as st

from .. import session
from ..language import LANGUAGES, language_of, report_words, t
from .markup import tag

_MAX_NAME_LENGTH = 64
_KEPT_SECONDS = 365 * 86400


def recall() -> None:
    if "language" not in st.session_state:
        asked = st.query_params.get("lang") or _cookie("language") or st.context.locale
        st.session_state["language"] = language_of(asked)
    st.session_state.setdefault("reviewer", _cookie("reviewer")[:_MAX_NAME_LENGTH])


def show() -> None:
    st.segmented_control(
        "Language / Idioma",
        LANGUAGES,
        format_func=LANGUAGES.__getitem__,
        key="language",
        required=True,
    )
    if name := session.login_name():
        rights = None if session.may_edit() else tag("span.badge", t("read-only"))
        st.html(tag("div.account", name, rights, tag("a", t("Log out"), href="/logout")))
    else:
        st.text_input(
            t("Your name"),
            key="reviewer",
            max_chars=_MAX_NAME_LENGTH,
            placeholder=session.account_name(),
            help=t("Your decisions are logged under this name."),
        )
    # Percent-encoding leaves nothing that could end the string or the script.
    lines = (
        f'document.cookie = "reid_{key}={quote(st.session_state[key])}; '
        f'max-age={_KEPT_SECONDS}; path=/; samesite=lax";'
        for key in ("language", "reviewer")
    )
    script = "".join(lines) + f'document.documentElement.lang = "{report_words().language}";'
    st.html(f"<div><script>{script}</script></div>", unsafe_allow_javascript=True)


def _cookie(key: str) -> str:
    return unquote(st.context.cookies.to_dict().get(f"reid_{key}", ""))
