"""Journey: one identity across the cameras, with its clips."""

from datetime import tzinfo
from pathlib import Path

import streamlit as st

from reid_app.config.camera import is_stream
from reid_app.errors import InputError
from reid_app.pipeline.clips import cut_clip
from reid_app.review.journeys import MAX_STOPS, Filmed, Journey, load_filmed, load_journey
from reid_app.review.search import Seen
from reid_app.sources.footage import VIDEO_SUFFIXES
from reid_app.storage.database import Connection
from reid_app.storage.edits import AnyRow
from reid_app.storage.site import site_timezone

from .. import session
from ..language import chance, t, word
from ..parts import deciding
from ..parts.cards import large_card, travel
from ..parts.evidence import method_text
from ..parts.markup import heading, note, tag

_COLUMNS = 2
_KEPT_CLIPS = 8


def show() -> None:
    st.title(t("Journey"), anchor=False)
    sighting_id = session.id_in_address("sighting")
    with session.reading() as connection:
        deciding.show_outcome(connection)
        journey = None if sighting_id is None else load_journey(connection, sighting_id)
        if journey is None:
            note("info", t("There is no such sighting. It may have been erased."))
        else:
            _journey(connection, journey)
    session.link_to("search", t("Back to the search"), ":material/arrow_back:")


def _journey(connection: Connection, journey: Journey) -> None:
    zone, stops = site_timezone(connection), journey.stops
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
                _actions(
                    stop, journey.arrivals.get(stop.id), load_filmed(connection, stop.id), zone
                )


def _arrival(journey: Journey, stop: Seen) -> list[str]:
    if (match := journey.arrivals.get(stop.id)) is None:
        return [t("First seen") if stop is journey.stops[0] else t("Also seen")]
    is_confirmed = match.status == "confirmed"
    how = word(match.status) if is_confirmed else chance(match.probability)
    after = t("After {time}", time=travel(match.travel_seconds, match.speed_kmh))
    return [after, tag("span.badge.info", f"{method_text(match.method)}, {how}")]


def _actions(stop: Seen, arrival: AnyRow | None, filmed: Filmed | None, zone: tzinfo) -> None:
    obstacle = _why_no_clip(filmed)
    with st.container(horizontal=True, vertical_alignment="center"):
        wanted = not obstacle and st.toggle(t("Show the clip"), key=f"clip-{stop.id}")
        if obstacle:
            st.caption(obstacle)
        session.link_to("similar", t("Find similar"), ":material/image_search:", sighting=stop.id)
        if arrival:
            pair = arrival.from_id, arrival.to_id
            st.button(t("Reject this match"), f"reject-{pair}", on_click=deciding.reject, args=pair)
    if filmed and wanted:
        _clip(stop, filmed, zone)


def _clip(stop: Seen, filmed: Filmed, zone: tzinfo) -> None:
    clips = st.session_state.setdefault("clips", {})
    if stop.id not in clips:
        workspace = session.workspace()
        site = workspace.site()
        fps = site.cameras[stop.camera].fps if site and stop.camera in site.cameras else None
        try:
            with st.spinner(t("Cutting the clip")):
                clips[stop.id] = cut_clip(filmed, zone, fps, workspace.may_read)
        except InputError as error:
            note("warning", str(error))
            return
        if len(clips) > _KEPT_CLIPS:
            del clips[next(iter(clips))]
    st.video(clips[stop.id], autoplay=True, muted=True, loop=True)


def _why_no_clip(filmed: Filmed | None) -> str | None:
    if filmed is None or is_stream(filmed.source):
        return t("It has no stored video.")
    source = Path(filmed.source)
    if not session.workspace().may_read(source):
        return t("Its video is outside the folders given to `reid ui --folder`.")
    if not (source.exists() or set("*?[") & set(filmed.source)):
        return t("Its video is no longer there.")
    if source.is_file() and source.suffix.lower() not in VIDEO_SUFFIXES:  # ready-made detections
        return t("It has no stored video.")
    return None
