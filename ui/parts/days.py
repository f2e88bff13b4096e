"""The choice of days that the Overview and the Reports share."""

from datetime import date, timedelta

import streamlit as st

from reid_app.reports.catalogue import ALL_TIME, Period, stored_days
from reid_app.storage.database import Connection

from ..language import date_format, t

_USUAL_SPAN = timedelta(days=30)
EARLIEST_DAY, LATEST_DAY = date(1900, 1, 1), date(2200, 1, 1)


def choose_period(connection: Connection) -> Period:
    """At first, the last month that has sightings; it moves on with them until days are chosen."""
    stored = stored_days(connection)
    if not (stored and stored.first_day and stored.last_day):
        return ALL_TIME
    usual = max(stored.first_day, stored.last_day - _USUAL_SPAN), stored.last_day
    key = f"days-{usual}"
    chosen = st.date_input(
        t("Days"),
        st.session_state.get("days", usual),
        min_value=min(stored.first_day, EARLIEST_DAY),
        max_value=max(stored.last_day, LATEST_DAY),
        format=date_format(),
        key=key,
        on_change=lambda: st.session_state.update(days=st.session_state[key]),
        width=260,
        label_visibility="collapsed",
    )
    return Period(chosen[0], chosen[-1]) if chosen else ALL_TIME
