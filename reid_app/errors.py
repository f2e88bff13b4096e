"""The errors that reach a user as one line instead of a traceback."""


class ReidError(Exception):
    """Something failed that was not the input's fault. The command exits with status 1."""


class InputError(ReidError):
    """A file, setting or argument is wrong; the message names it and the cause. Exit status 2."""


class DatabaseError(ReidError):
    """The database is away or full. What was committed is whole, and trying again may work."""
