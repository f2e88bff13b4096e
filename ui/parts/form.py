"""Fields that edit one table of a site file's content, and touch only what is changed."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from ..language import parse_number, t, written_number
from .markup import note


class Form:
    def __init__(self, values: dict[str, Any], prefix: str, site: "Form | None" = None) -> None:
        self.values = values
        self.site: Form = site or self
        self._prefix = prefix

    def part(self, *path: str | int) -> "Form":
        values: Any = self.values
        for step in path:
            values = values[step] if isinstance(step, int) else values.setdefault(step, {})
        return Form(values, "/".join([self._prefix, *map(str, path)]), self.site)

    def widget_key(self, key: str) -> str:
        return f"{self._prefix}/{key}"

    def put(self, key: str, value: object, default: object = None) -> None:
        """An empty value takes the key out."""
        if value == self.values.get(key, default):
            return
        if value is None:
            self.values.pop(key, None)
        else:
            self.values[key] = value

    def choice(self, label: str, key: str, options: Mapping[Any, str], default: Any) -> None:
        current = self.values.get(key, default)
        shown = {**options} if current in options else {current: str(current), **options}
        chosen = st.selectbox(
            label,
            list(shown),
            list(shown).index(current),
            shown.__getitem__,
            key=self.widget_key(key),
            persist_state="session",
        )
        self.put(key, chosen, default)

    def text(self, label: str, key: str, current: str, **options: Any) -> str:
        """What is typed. It is the caller's to check and to put."""
        key = self.widget_key(key)
        typed = st.text_input(
            label, current, key=key, autocomplete="off", persist_state="session", **options
        )
        return str(typed).strip()

    def number(self, label: str, key: str) -> str | None:
        """Returns what is wrong. A browser's own number field may read 120,5 as 1205."""
        current = self.values.get(key)
        written = "" if current is None else written_number(float(current))
        typed = self.text(label, key, written)
        if typed.replace(",", ".") == written.replace(",", "."):
            return None
        try:
            value = parse_number(typed) if typed else None
        except ValueError:
            problem = t("Write a number such as 1200 or 7.5, with no thousands separator.")
            note("error", problem)
            return problem
        self.put(key, int(value) if value is not None and value.is_integer() else value)
        return None
