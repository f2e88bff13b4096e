"""Takes passwords from the environment, and keeps them out of sight."""

import os
import re
from urllib.parse import quote

from reid_app.errors import InputError

_VARIABLE = re.compile(r"\$\{(\w+)\}")
_HOST = r"([\w.-]+|\[[0-9a-fA-F:]+\])(:\d+)?(?:[/?]|$)"


def expand(url: str) -> str:
    """The URL with each `${NAME}` filled in. In a user name or password it is percent-encoded."""
    credentials_end = url.rfind("@")

    def value_of(found: re.Match[str]) -> str:
        if (value := os.environ.get(found[1])) is None:
            raise InputError(f"the environment variable {found[1]} is not set")
        return quote(value, safe="") if found.end() <= credentials_end else value

    return _VARIABLE.sub(value_of, url)


def redact(url: str) -> str:
    """Only the scheme, host and port: cameras take passwords in the path and the query too."""
    scheme, _, rest = url.partition("://")
    found = re.match(_HOST, rest.rpartition("@")[2]) if rest.count("@") <= 1 else None
    is_plain = found and not re.search(r"[/?].*@", rest)
    return f"{scheme}://{found[1]}{found[2] or ''}" if found and is_plain else f"{scheme}://..."
