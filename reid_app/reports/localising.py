"""Turns a report's table into one for people: their language, and the site's clock."""

from collections.abc import Callable
from datetime import datetime, tzinfo
from typing import Any

from reid_app.reports.words import Words
from reid_app.storage.reports.table import Table

_STORED_WORDS = ("class", "body", "colour", "direction", "method", "status", "flag")
_ZONES = ("entry_zone", "exit_zone")
_REPEATS_OF_TIME = ("local_time", "local_hour", "local_date", "utc_offset_minutes")


def localise(table: Table, words: Words, zone: tzinfo) -> Table:
    """A user's own query keeps its headings and its words, which are theirs."""
    is_own = table.name == "query"
    repeats = _REPEATS_OF_TIME if "time" in table.columns and not is_own else ()
    kept = [(place, name) for place, name in enumerate(table.columns) if name not in repeats]

    def on_local_clock(value: Any) -> Any:
        is_zoned = isinstance(value, datetime) and value.tzinfo
        return value.astimezone(zone).replace(tzinfo=None) if is_zoned else value

    def converter(name: str) -> Callable[[Any], Any]:
        if is_own or name not in (*_STORED_WORDS, *_ZONES):
            return on_local_clock
        translate = words.zone if name in _ZONES else words.value
        return lambda value: value and translate(value)

    converters = [(place, converter(name)) for place, name in kept]
    rows = ([convert(row[place]) for place, convert in converters] for row in table.rows)
    headings = [name if is_own else words.column(name) for _, name in kept]
    return Table(words(table.name), headings, rows)
