"""Journey: one identity across the cameras, with its clips."""

from datetime import tzinfo

import streamlit as st

from reid_app.review.journeys import MAX_STOPS, Journey, load_journey
from reid_app.review.seen import Seen
from reid_app.review.study import Study
from reid_app.storage.database import Connection

from .. import session
from ..language import t
from ..parts import deciding
from ..parts.cards import large_card, travel
from ..parts.correcting import sighting_tools
from ..parts.evidence import standing_text
from ..parts.markup import heading, note, tag

_COLUMNS = 2


def show(study: Study) -> None:
    st.title(t("Journey"), anchor=False)
    sighting_id = session.id_in_address("sighting")
    with session.reading() as connection:
        deciding.show_outcome(connection)
        journey = None if sighting_id is None else load_journey(connection, sighting_id)
        if journey is None:
            note("info", t("There is no such sighting. It may have been erased."))
        else:
            _journey(connection, journey, study.zone)
    session.link_to("search", t("Back to the search"), ":material/arrow_back:")


def _journey(connection: Connection, journey: Journey, zone: tzinfo) -> None:
    stops = journey.stops
    if len(stops) == 1:
        note("info", t("It was not matched to any other sighting."))
    else:
        heading(" → ".join(stop.camera for stop in stops))
    st.caption(t("Identity {number}", number=stops[0].identity))
    if len(stops) == MAX_STOPS:
        note("info", t("Only the first {count} sightings are shown.", count=MAX_STOPS))
    for start in range(0, len(stops), _COLUMNS):
        for column, stop in zip(st.columns(_COLUMNS), stops[start:], strict=False):
            with column:
                st.html(tag("div.status", *_arrival(journey, stop)))
                st.html(large_card(stop, zone))
                sighting_tools(connection, stop, zone)
                _reject_button(journey, stop)


def _arrival(journey: Journey, stop: Seen) -> list[str]:
    if (match := journey.arrivals.get(stop.id)) is None:
        return [t("First seen") if stop is journey.stops[0] else t("Also seen")]
    how = standing_text(match.status, match.method, match.probability)
    after = t("After {time}", time=travel(match.travel_seconds, match.speed_kmh))
    return [after, tag("span.badge.info", how)]


def _reject_button(journey: Journey, stop: Seen) -> None:
    if (arrival := journey.arrivals.get(stop.id)) and session.may_edit():
        pair = arrival.from_id, arrival.to_id
        st.button(t("Reject this match"), f"reject-{pair}", on_click=deciding.reject, args=pair)
