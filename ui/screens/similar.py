"""Find similar: what looks most like one sighting, and a way to match it by hand."""

import streamlit as st

from reid_app.review.search import SIMILAR_REACH, load_seen, similar
from reid_app.storage.site import site_timezone

from .. import session
from ..language import number, t
from ..parts import deciding
from ..parts.cards import small_card
from ..parts.finding import COLUMNS, PAGE, filters, grid
from ..parts.markup import note, tag


def show() -> None:
    st.title(t("Find similar"), anchor=False)
    with session.reading() as connection:
        deciding.show_outcome(connection)
        found = load_seen(connection, [session.id_in_address("sighting") or 0])
        if not found:
            note("info", t("There is no such sighting. It may have been erased."))
            return
        own, zone = found[0], site_timezone(connection)
        card, choices = st.columns([1, COLUMNS - 1])
        card.html(small_card(own, zone))
        with choices:
            query = filters(connection, zone, "similar")
            session.link_to("search", t("Back to the search"), ":material/arrow_back:")
        reach = number(SIMILAR_REACH)
        st.caption(
            t("The closest in looks among the {count} sightings nearest in time.", count=reach)
        )
        alike = similar(connection, own.id, query, PAGE)
        if not alike:
            note("info", t("There is nothing to compare it with."))
        for seen in grid(connection, alike, zone):
            if seen.identity == own.identity:
                st.html(tag("span.badge.good", t("same journey")), width="content")
            elif seen.camera != own.camera:
                pair = own.id, seen.id
                st.button(t("Match them"), f"link-{pair}", on_click=deciding.link, args=pair)
