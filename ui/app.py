"""The script that Streamlit runs for each click. `reid ui` starts it."""

from reid_app.assets import load_ui

load_ui("shell").show()
