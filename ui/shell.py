"""What surrounds every page: the menu, the language, the reviewer, and errors."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import streamlit as st

from reid_app.errors import DatabaseError, ReidError
from reid_app.review.ground import last_on_ground
from reid_app.review.study import Study

from . import session
from .language import language, message, t
from .parts import preferences, questions
from .parts.live import refreshing
from .parts.markup import note
from .screens import (
    alerts,
    ground,
    journey,
    overview,
    pairs,
    reports,
    review,
    search,
    setup,
    similar,
    watch_lists,
    welcome,
)
from .workspace import Workspace

_MENU_PIXELS = 230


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
    preferences.recall()
    st.html(Path(__file__).with_name("style.css"))
    if language() == "pt":
        st.html(Path(__file__).with_name("pt.css"))
    menu: dict[str, tuple[Callable[[], None], str, str]] = {
        "overview": (_of_study(overview.show), t("Overview"), "monitoring"),
        "pairs": (_of_study(pairs.show), t("Pairs"), "compare_arrows"),
        "review": (_of_study(review.show), t("Review"), "fact_check"),
        "alerts": (_of_study(alerts.show), t("Alerts"), "notifications"),
        "watch": (_of_study(watch_lists.show, even_empty=True), t("Watch lists"), "visibility"),
        "search": (_of_study(search.show), t("Search"), "search"),
        "journey": (_of_study(journey.show), t("Journey"), "route"),
        "similar": (_of_study(similar.show), t("Find similar"), "image_search"),
        "map": (_of_study(ground.show), t("Map"), "map"),
        "reports": (_of_study(reports.show), t("Reports"), "download"),
        "setup": (setup.show, t("Set-up"), "tune"),
    }
    refused = set() if session.may_edit() else {"setup"}  # its address still answers, to say why
    hidden = {"journey", "similar"} if _has_ground() else {"journey", "similar", "map"}
    pages = {
        path: st.Page(
            partial(_guarded, path, page),
            title=title,
            icon=f":material/{icon}:",
            url_path=path,
            default=path == first_page,
            visibility="hidden" if path in hidden | refused else "visible",
        )
        for path, (page, title, icon) in menu.items()
    }
    st.session_state["pages"] = {path: pages[path] for path in pages.keys() - refused}
    chosen = st.navigation(list(pages.values()))
    with st.sidebar:
        alerts.show_counts()
        preferences.show()
    chosen.run()


def _of_study(page: Callable[[Study], None], *, even_empty: bool = False) -> Callable[[], None]:
    def show_page() -> None:
        study = session.study()
        if study is None or (study.is_empty and not study.health and not even_empty):
            refreshing(study, welcome.show)
        else:
            page(study)

    return show_page


def _guarded(path: str, page: Callable[[], None]) -> None:
    try:
        if not questions.show_pending(path):
            page()
    except DatabaseError as error:
        note("error", t("The database did not answer: {cause}", cause=message(error)))
    except ReidError as error:
        note("error", message(error))


def _has_ground() -> bool:
    with suppress(ReidError):  # the page itself reports these
        if session.workspace().database():
            with session.reading() as connection:
                return last_on_ground(connection) is not None
    return False
