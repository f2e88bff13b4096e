"""The Previous and Next buttons under a long list."""

from typing import Any

import streamlit as st

from ..language import t


class Pages:
    """Remembers where each page up to this one began. Another `query` starts from the first."""

    def __init__(self, name: str, query: object = None) -> None:
        asked, starts = st.session_state.get(f"pages-{name}", (query, []))
        self._starts: list[Any] = starts if asked == query else []
        st.session_state[f"pages-{name}"] = query, self._starts

    @property
    def number(self) -> int:
        """From 0."""
        return len(self._starts)

    @property
    def start(self) -> Any:
        """None on the first page."""
        return self._starts[-1] if self._starts else None

    def buttons(self, next_start: Any) -> None:
        """`next_start` is None on the last page."""
        if not self._starts and next_start is None:
            return
        turns = (
            (t("Previous"), "previous", self._starts[:-1], not self._starts),
            (t("Next"), "next", [*self._starts, next_start], next_start is None),
        )
        with st.container(key="paging", horizontal=True, horizontal_alignment="center"):
            for label, key, starts, is_last in turns:
                st.button(label, key, on_click=self._turn, args=(starts,), disabled=is_last)

    def _turn(self, starts: list[Any]) -> None:
        self._starts[:] = starts
