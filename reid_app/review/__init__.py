"""People's decisions, their undo, and search. The rules are those of `matching`."""
