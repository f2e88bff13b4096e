"""Summaries, HTML, charts, translations, and the files that they are written to."""
