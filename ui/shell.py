"""What surrounds every page: the menu, the language, the reviewer, and errors."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import streamlit as st

from reid_app.errors import DatabaseError, ReidError
from reid_app.review.search import has_sightings
from reid_app.storage.monitoring import last_on_ground

from . import session
from .language import LANGUAGES, language_of, t
from .parts.markup import note, tag
from .screens import ground, journey, overview, reports, review, search, setup, similar, welcome
from .workspace import Workspace

_MENU_PIXELS = 240


def show(first_page: str = "overview") -> None:
    # With no icon of our own, the browser would fetch each page's from a font service.
    st.set_page_config(
        page_title="reid-app",
        page_icon="\N{ONCOMING AUTOMOBILE}",
        layout="wide",
        initial_sidebar_state=_MENU_PIXELS,
    )
    if Workspace.current is None:
        st.error("Start the dashboard with `reid ui`.")
        return
    st.html(Path(__file__).with_name("style.css"))
    asked = st.query_params.get("lang") or st.context.locale
    st.session_state.setdefault("language", language_of(asked))
    menu = {
        "overview": (overview.show, t("Overview"), "monitoring"),
        "review": (review.show, t("Review"), "fact_check"),
        "search": (search.show, t("Search"), "search"),
        "journey": (journey.show, t("Journey"), "route"),
        "similar": (similar.show, t("Find similar"), "image_search"),
        "map": (ground.show, t("Map"), "map"),
        "reports": (reports.show, t("Reports"), "download"),
        "setup": (setup.show, t("Set up and run"), "tune"),
    }
    hidden = {"journey", "similar"} if _has_ground() else {"journey", "similar", "map"}
    pages = st.session_state["pages"] = {
        path: st.Page(
            partial(_guarded, page, needs_sightings=path != "setup"),
            title=title,
            icon=f":material/{icon}:",
            url_path=path,
            default=path == first_page,
            visibility="hidden" if path in hidden else "visible",
        )
        for path, (page, title, icon) in menu.items()
    }
    chosen = st.navigation(list(pages.values()))
    with st.sidebar:
        _settings()
    chosen.run()


def _settings() -> None:
    st.segmented_control(
        "Language / Idioma",
        LANGUAGES,
        format_func=LANGUAGES.__getitem__,
        key="language",
        required=True,
    )
    if name := session.login_name():
        st.html(tag("p", name, " · ", tag("a", t("Log out"), href="/logout")))
    else:
        st.text_input(
            t("Your name"),
            key="reviewer",
            max_chars=64,
            placeholder=session.account_name(),
            help=t("Your decisions are logged under this name."),
        )


def _guarded(page: Callable[[], None], *, needs_sightings: bool) -> None:
    try:
        (welcome.show if needs_sightings and _is_empty() else page)()
    except DatabaseError as error:
        note("error", t("The database did not answer: {cause}", cause=error))
    except ReidError as error:
        note("error", str(error))


def _has_ground() -> bool:
    with suppress(ReidError):  # the page itself reports these
        if not _is_empty():
            with session.reading() as connection:
                return last_on_ground(connection) is not None
    return False


def _is_empty() -> bool:
    if session.workspace().database() is None:
        return True
    with session.reading() as connection:
        return not has_sightings(connection)
