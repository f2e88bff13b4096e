"""Shows sections of the study report, so that the page and the report cannot differ."""

from functools import cache

import streamlit as st

from reid_app.reports.markup import style

# In a shadow root, which keeps the report's styles to itself. `st.html` would drop the charts.
_SCRIPT = """export default function ({ parentElement, data }) {
  const holder = parentElement.querySelector(".study");
  holder.innerHTML = data;
}"""
_ON_PAGE = """
.study { font-size: 15px; line-height: 1.45; print-color-adjust: exact }
h2 { margin-top: 1em }
.study > h2:first-child { margin-top: 0 }
table { width: 100% }
svg.chart { max-width: 1100px }
@media (max-width: 640px) {
  figure { overflow-x: auto }
  table { font-size: 13px }
  th, td { padding: .2em .3em }
  .wide td:not(.number) { white-space: normal }
  .tiles div { flex-basis: 8em }
  .together svg.chart { min-width: 680px }
}"""


def show_sections(key: str, *sections: str) -> None:
    mount = st.components.v2.component(
        "study", html='<div class="study"></div>', css=_style(), js=_SCRIPT
    )
    mount(key=key, data="".join(sections))


@cache
def _style() -> str:
    return style() + _ON_PAGE
