"""The `reid` command: one thin file for each subcommand."""
