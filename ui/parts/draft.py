"""The site as the set-up page has it, until it is saved."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import count

import streamlit as st

from reid_app.config.editing import Content, rename_cameras

from .form import Form

_revisions = count()


@dataclass
class Draft:
    """The fields are laid over `content` on each drawing of the page.

    Adding or removing a camera or link takes in what they hold, and starts them afresh.
    """

    stamp: object  # of the site file that it was made from
    content: Content
    saved_names: dict[str, str]  # by a camera's name here, the one that it was saved under
    first_names: tuple[str, ...]
    is_changed: bool = False
    revision: int = field(default_factory=lambda: next(_revisions))

    @classmethod
    def of(cls, stamp: object, load: Callable[[], Content]) -> "Draft":
        """The session's own; a new one whenever the file changes, here or in an editor."""
        draft: Draft | None = st.session_state.get("draft")
        if draft is None or draft.stamp != stamp:
            content = load()
            names = tuple(content["cameras"])
            draft = st.session_state["draft"] = cls(stamp, content, {n: n for n in names}, names)
        return draft

    @staticmethod
    def discard() -> None:
        st.session_state.pop("draft", None)

    def form(self) -> Form:
        return Form(deepcopy(self.content), str(self.revision))

    def edited(self, form: Form, names: dict[str, str]) -> "Draft":
        """With what the fields hold. `names` gives each camera's name as it is typed."""
        content = deepcopy(form.values)
        rename_cameras(content, names)
        saved = {names[name]: old for name, old in self.saved_names.items() if name in names}
        is_changed = self.is_changed or content != self.content
        return Draft(self.stamp, content, saved, self.first_names, is_changed)

    def keep(self) -> None:
        self.is_changed = True
        cameras = self.content["cameras"]
        self.saved_names = {name: old for name, old in self.saved_names.items() if name in cameras}
        st.session_state["draft"] = self

    @property
    def renamed(self) -> dict[str, str]:
        return {old: name for name, old in self.saved_names.items() if old != name}

    @property
    def removed(self) -> list[str]:
        return [name for name in self.first_names if name not in self.saved_names.values()]
