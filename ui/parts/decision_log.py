"""Who decided what, in sentences, with the vehicles that it was about."""

from datetime import tzinfo

import streamlit as st

from reid_app.review.log import Entry, load_log
from reid_app.storage.database import Connection

from ..language import moment, t, word
from .cards import pair_strip, sighting_strip
from .markup import note, tag
from .paging import Pages

_PAGE = 15


def show_log(connection: Connection, zone: tzinfo) -> None:
    pages = Pages("log")
    offset = pages.start or 0
    entries = load_log(connection, _PAGE + 1, offset)
    if not entries:
        note("info", t("Nobody has decided anything yet."))
    for entry in entries[:_PAGE]:
        undone = entry.undone_by and t("Undone by {name}", name=entry.undone_by)
        words = (
            tag("strong", _sentence(entry)),
            tag("small", moment(entry.time, zone)),
            undone and tag("span.badge.warning", undone),
        )
        first, *others = entry.sightings
        if others:
            st.html(pair_strip(first, others[0], zone, *words))
        else:
            st.html(sighting_strip(first, zone, *words))
    pages.buttons(offset + _PAGE if len(entries) > _PAGE else None)


def _sentence(entry: Entry) -> str:
    who = {"name": entry.reviewer}
    if entry.change is None:
        return {
            "confirm": t("{name} confirmed this pair", **who),
            "reject": t("{name} rejected this pair", **who),
            "link": t("{name} matched these by hand", **who),
        }[entry.action]
    shown = str if entry.action == "plate" else word
    old, new = (shown(value) if value else t("none") for value in entry.change)
    return {
        "plate": t("{name} changed the plate from {old} to {new}", old=old, new=new, **who),
        "class": t("{name} changed the class from {old} to {new}", old=old, new=new, **who),
        "colour": t("{name} changed the colour from {old} to {new}", old=old, new=new, **who),
    }[entry.action]
