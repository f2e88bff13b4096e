"""Names, hashed passwords and rights, the wait after a wrong one, and who is logged in."""

import hashlib
import hmac
import re
import secrets
import time
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from reid_app.errors import InputError
from reid_app.textfiles import read_text
from reid_app.writing import replacing

MIN_PASSWORD_LENGTH = 8
SESSION_SECONDS = 12 * 3600
_LINE = re.compile(
    r"(?P<name>[^:]+?)\s*:\s*scrypt1\$(?P<salt>[0-9a-f]{32})\$(?P<key>[0-9a-f]{64})"
    r"(?P<read_only>\s*:\s*read-only)?"
)
_NAME = re.compile(r"\w[\w.@ -]{0,63}(?<! )")
_FREE_TRIES = 2
# A name's wait is short, since a stranger can bring it on the name's owner.
_LONGEST_WAITS = {"address": 900.0, "name": 30.0}
_FORGET_SECONDS = 3600


@dataclass(frozen=True)
class _Login:
    salt: bytes
    key: bytes
    is_read_only: bool = False

    def line(self, name: str) -> str:
        rights = ":read-only" if self.is_read_only else ""
        return f"{name}:scrypt1${self.salt.hex()}${self.key.hex()}{rights}\n"


def add_login(path: Path, name: str, password: str, read_only: bool | None = None) -> None:
    """Add this name, or change its password. It keeps its rights unless `read_only` is given."""
    if not _NAME.fullmatch(name):
        raise InputError(f"{name!r}: a name is made of letters, digits, spaces and . @ - _")
    if len(password) < MIN_PASSWORD_LENGTH:
        raise InputError(f"a password has at least {MIN_PASSWORD_LENGTH} characters")
    logins = _read(path) if path.exists() else {}
    if read_only is None:
        read_only = name in logins and logins[name].is_read_only
    salt = secrets.token_bytes(16)
    logins[name] = _Login(salt, _key(password, salt), read_only)
    with replacing(path) as partial:
        partial.write_text("".join(one.line(each) for each, one in logins.items()), "utf-8")


class Logins:
    """Sessions are kept in memory, so a restart logs everyone out."""

    def __init__(self, path: Path, clock: Callable[[], float] = time.monotonic) -> None:
        self._logins = _read(path)
        if not self._logins:
            raise InputError(f"{path}: it holds no login; add one with --add-login NAME")
        self._clock = clock
        self._sessions: dict[str, tuple[str, float]] = {}  # by token: the name, and when it ends
        self._tries: dict[tuple[str, str], tuple[int, float]] = {}  # how many, and the next's time

    def take_turn(self, address: str, name: str) -> float:
        """Seconds still to wait; or zero, and the try counts as wrong until `open_session`."""
        now, keys = self._clock(), (("address", address), ("name", name))
        self._tries = {k: one for k, one in self._tries.items() if now < one[1] + _FORGET_SECONDS}
        if (wait := max(self._tries.get(key, (0, now))[1] for key in keys) - now) > 0:
            return wait
        for key in keys:
            tries = self._tries.get(key, (0, now))[0] + 1
            pause = 2.0 ** min(tries - _FREE_TRIES, 20) if tries > _FREE_TRIES else 0
            self._tries[key] = tries, now + min(pause, _LONGEST_WAITS[key[0]])
        return 0.0

    def is_right(self, name: str, password: str) -> bool:
        """Takes as long for a name that does not exist."""
        stored = self._logins.get(name, _Login(bytes(16), b""))
        return hmac.compare_digest(_key(password, stored.salt), stored.key)

    def open_session(self, address: str, name: str) -> str:
        for key in (("address", address), ("name", name)):
            self._tries.pop(key, None)
        now, token = self._clock(), secrets.token_urlsafe(32)
        self._sessions = {each: one for each, one in self._sessions.items() if now < one[1]}
        self._sessions[token] = name, now + SESSION_SECONDS
        return token

    def name_of(self, token: str) -> str | None:
        name, end = self._sessions.get(token, (None, 0.0))
        return name if self._clock() < end else None

    def is_read_only(self, name: str) -> bool:
        return self._logins[name].is_read_only

    def close_session(self, token: str) -> None:
        self._sessions.pop(token, None)


def _key(password: str, salt: bytes) -> bytes:
    """What `scrypt1` stands for: 32 MiB, three times over."""
    text = unicodedata.normalize("NFKC", password).encode(errors="replace")
    return hashlib.scrypt(text, salt=salt, n=2**15, r=8, p=3, maxmem=2**26, dklen=32)


def _read(path: Path) -> dict[str, _Login]:
    logins = {}
    for number, line in enumerate(map(str.strip, read_text(path).split("\n")), start=1):
        if line and not line.startswith("#"):
            if not (found := _LINE.fullmatch(line)):
                raise InputError(f"{path}: line {number} is not a login that --add-login wrote")
            salt, key = map(bytes.fromhex, found.group("salt", "key"))
            logins[found["name"]] = _Login(salt, key, bool(found["read_only"]))
    return logins
