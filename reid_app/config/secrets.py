"""Takes passwords from the environment, and keeps them out of sight."""

import os
import re
from urllib.parse import quote

from reid_app.errors import InputError

_VARIABLE = re.compile(r"\$\{(\w+)\}")
_BEFORE_QUERY_VALUE = re.compile(r"\?(.*&)?[^&=]*=[^&]*$")
_HOST = r"([\w.-]+|\[[0-9a-fA-F:]+\])(:\d+)?(?:[/?]|$)"


def expand(url: str) -> str:
    """The URL with each `${NAME}` filled in.

    It is percent-encoded in a user name, a password, and the value of a query's parameter.
    """
    credentials_end = url.rfind("@")

    def value_of(found: re.Match[str]) -> str:
        if (value := os.environ.get(found[1])) is None:
            raise InputError(f"the environment variable {found[1]} is not set")
        is_data = found.end() <= credentials_end or _BEFORE_QUERY_VALUE.search(url[: found.start()])
        return quote(value, safe="") if is_data else value

    return _VARIABLE.sub(value_of, url)


def redact(url: str) -> str:
    """Only the scheme, host and port: cameras take passwords in the path and the query too."""
    scheme, _, rest = url.partition("://")
    found = re.match(_HOST, rest.rpartition("@")[2]) if rest.count("@") <= 1 else None
    is_plain = found and not re.search(r"[/?].*@", rest)
    return f"{scheme}://{found[1]}{found[2] or ''}" if found and is_plain else f"{scheme}://..."
