"""What every page asks for: the workspace, who is looking, and the way to the other pages."""

import getpass
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import unquote

import streamlit as st

from reid_app.errors import InputError
from reid_app.review.study import Study, load_study
from reid_app.storage.database import Connection, Database

from .server.gate import READ_ONLY_HEADER, USER_HEADER
from .workspace import Workspace


def workspace() -> Workspace:
    assert Workspace.current, "the dashboard is started by `reid ui`"
    return Workspace.current


def database() -> Database:
    opened = workspace().database()
    assert opened, "pages that need a database are shown only once there is one"
    return opened


@contextmanager
def reading() -> Iterator[Connection]:
    with database().reading() as connection:
        yield connection


def study() -> Study | None:
    """None until there is a database."""
    if workspace().database() is None:
        return None
    with reading() as connection:
        return load_study(connection)


def may_edit() -> bool:
    return READ_ONLY_HEADER not in st.context.headers


def require_editor() -> None:
    """Each action and download asks this itself, whatever the page that led to it showed."""
    if not may_edit():
        raise InputError("this login may only look")


def login_name() -> str | None:
    return unquote(st.context.headers.get(USER_HEADER) or "") or None


def reviewer() -> str:
    """The name that decisions are logged under."""
    return login_name() or st.session_state.get("reviewer", "").strip() or account_name()


def account_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's user may have no name
        return "reviewer"


def link_to(page: str, label: str, icon: str | None = None, **query: Any) -> None:
    """Nothing, if the page is not for this login."""
    if target := st.session_state["pages"].get(page):
        st.page_link(target, label=label, icon=icon, query_params=query)


def id_in_address(name: str) -> int | None:
    text = st.query_params.get(name, "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 19 else None
