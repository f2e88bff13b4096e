"""HTML in which text stays text.

Streamlit reads Markdown in nearly every label, and no escaping turns all of it off. So whatever a
user, a log or a camera supplied is shown through these functions, a table or a drop-down list.
"""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from typing import Literal, TypeAlias

import streamlit as st

Tone: TypeAlias = Literal["info", "good", "warning", "error"]


class Html(str):
    """Markup that `tag` made, and so does not escape again."""


def tag(name: str, /, *children: object, **attributes: object) -> Html:
    """`name` may carry classes, as in `span.badge.good`. A child that is None is left out."""
    element, *classes = name.split(".")
    named = {"class": " ".join(classes), **attributes} if classes else attributes
    opening = "".join(f' {key}="{escape(str(value))}"' for key, value in named.items())
    inner = (c if isinstance(c, Html) else escape(str(c)) for c in children if c is not None)
    closing = "" if element == "img" else f"</{element}>"
    return Html(f"<{element}{opening}>{''.join(inner)}{closing}")


def data_url(content: bytes, media_type: str = "image/jpeg") -> str:
    """The picture or clip travels with the page, and so has no address of its own."""
    return f"data:{media_type};base64,{b64encode(content).decode()}"


def note(tone: Tone, text: str) -> None:
    st.html(tag(f"div.note.{tone}", text, role="alert" if tone == "error" else "status"))


def heading(text: str) -> None:
    st.html(tag("h3.heading", text))


def table(headings: list[str], rows: Sequence[Sequence[object]]) -> Html:
    head = tag("tr", *(tag("th", each) for each in headings))
    body = (tag("tr", *(tag("td", cell) for cell in row)) for row in rows)
    return tag("div.scrolling", tag("table.plain", head, *body))
