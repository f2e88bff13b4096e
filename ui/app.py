"""The dashboard: each match as two pictures side by side."""

import os

import streamlit as st

from reid_app.storage.database import Database
from reid_app.storage.exports import matches_query, rows_of
from reid_app.storage.sightings import load_picture

PAGE_SIZE = 20

st.set_page_config(page_title="reid-app")
st.title("Matches")
page = st.number_input("Page", min_value=1)
with Database(os.environ["REID_DATABASE"]) as database, database.reading() as connection:
    query = matches_query().offset((page - 1) * PAGE_SIZE).limit(PAGE_SIZE)
    shown = list(rows_of(connection, query))
    if not shown:
        st.info("No matches here. `reid run` or `reid demo` makes some.")
    for match in shown:
        with st.container(border=True):
            verdict = f"{match['status']} by {match['method']} ({match['probability']:.0%})"
            st.text(f"{match['plate'] or 'No plate'}: {verdict}, {match['travel_seconds']:.1f} s")
            for column, end in zip(st.columns(2), ("from", "to"), strict=True):
                column.text(f"{match[f'{end}_camera']}, {match[f'{end}_time']:%H:%M:%S} UTC")
                if picture := load_picture(connection, match[f"{end}_id"], "object"):
                    column.image(picture, width="stretch")
