"""Shown in place of any page while there is nothing to show."""

import streamlit as st

from .. import session
from ..language import t
from ..parts.running import mention_run


def show() -> None:
    st.title(t("Nothing here yet"), anchor=False)
    if mention_run():
        return
    st.write(t("Give it the videos of two cameras, and it finds which vehicle is which."))
    own, trial = st.columns(2, border=True)
    with own:
        st.subheader(t("With your own videos"), anchor=False)
        st.write(t("Choose the videos, say how long the trip between the cameras takes, and run."))
        session.link_to("setup", t("Set up and run"), ":material/arrow_forward:")
    with trial:
        st.subheader(t("With a rendered road"), anchor=False)
        st.write(t("To see a result first, type this in a terminal. It says what to do next."))
        st.code("reid demo", language=None)
