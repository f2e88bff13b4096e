"""Find similar: what is most like one sighting, and a way to match it by hand."""

import streamlit as st

from reid_app.review.search import SIMILAR_REACH, similar
from reid_app.review.seen import load_seen
from reid_app.review.study import Study

from .. import session
from ..language import number, t
from ..parts import deciding
from ..parts.cards import small_card
from ..parts.finding import COLUMNS, PAGE, filters, grid
from ..parts.markup import note, tag


def show(study: Study) -> None:
    st.title(t("Find similar"), anchor=False)
    with session.reading() as connection:
        deciding.show_outcome(connection)
        found = load_seen(connection, [session.id_in_address("sighting") or 0])
        if not found:
            note("info", t("There is no such sighting. It may have been erased."))
            return
        own, zone = found[0], study.zone
        card, choices = st.columns([1, COLUMNS - 1])
        card.html(small_card(own, zone))
        with choices:
            query = filters(study, "similar")
            session.link_to("search", t("Back to the search"), ":material/arrow_back:")
        reach = number(SIMILAR_REACH)
        st.caption(t("The most alike among the {count} sightings nearest in time.", count=reach))
        alike = similar(connection, own.id, query, PAGE)
        if not alike:
            note("info", t("There is nothing to compare it with."))
        for seen in grid(connection, alike, zone):
            if seen.identity == own.identity:
                st.html(tag("span.badge.good", t("same journey")), width="content")
            elif seen.camera != own.camera and session.may_edit():
                pair = own.id, seen.id
                st.button(
                    t("Match them"), f"link-{pair}", on_click=deciding.link, args=(*pair, zone)
                )
