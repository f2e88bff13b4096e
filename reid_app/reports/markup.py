"""The parts that HTML reports share. A report is one file with no script, and uses no network."""

from collections.abc import Collection, Iterable, Sequence
from html import escape
from pathlib import Path

from reid_app.reports.charts import CHART_STYLE
from reid_app.reports.words import Words

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def document(title: str, parts: Iterable[str], words: Words) -> bytes:
    lines = [
        f'<!doctype html><html lang="{escape(words.language)}"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{escape(title)}</title><style>{style()}</style></head><body>",
        element("h1", title),
        *parts,
        "</body></html>\n",
    ]
    return "\n".join(lines).encode()


def style() -> str:
    return Path(__file__).with_name("report.css").read_text(encoding="utf-8") + CHART_STYLE


def element(tag: str, text: str, style: str = "") -> str:
    return wrap(tag, escape(text), style=style)


def wrap(tag: str, *html: str, style: str = "") -> str:
    """As `element`, around what is HTML already."""
    opening = f'<{tag} class="{style}">' if style else f"<{tag}>"
    return f"{opening}{''.join(html)}</{tag}>"


def note(text: str) -> str:
    return element("p", text, "note")


def figure(caption: str, html: str) -> str:
    return wrap("figure", element("figcaption", caption), html)


def warning_box(warnings: Sequence[str], words: Words) -> str:
    if not warnings:
        return ""
    items = wrap("ul", *(element("li", text) for text in warnings))
    return wrap("aside", element("b", words("warnings")), items, style="warnings")


def table(
    headings: Sequence[str],
    rows: Iterable[Sequence[str]],
    numeric: Collection[int],
    *,
    bold_rows: Collection[int] = (),
    groups: Sequence[tuple[str, int]] = (),
) -> str:
    """`groups` are headings above the headings, each with the number of columns that it spans."""
    styles = ["number" if place in numeric else "" for place in range(len(headings))]

    def line(tag: str, row: Sequence[str], style: str = "") -> str:
        cells = (element(tag, text, side) for side, text in zip(styles, row, strict=True))
        return wrap("tr", *cells, style=style) + "\n"

    spanning = (f'<th colspan="{width}">{escape(text)}</th>' for text, width in groups)
    head = wrap("thead", wrap("tr", *spanning, style="groups") * bool(groups), line("th", headings))
    body = (line("td", row, "bold" * (number in bold_rows)) for number, row in enumerate(rows))
    return wrap("div", wrap("table", head, wrap("tbody", *body)), style="wide")
