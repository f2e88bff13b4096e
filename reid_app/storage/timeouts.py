"""Ends waits on a PostgreSQL server that has gone silent.

The system's own time-outs notice only a machine that is gone. A frozen server, or a proxy with
nothing behind it, still answers at the level of TCP, and the driver would wait for ever.
"""

import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any
from weakref import WeakSet

from sqlalchemy import URL, Engine, event

# libpq's own defaults wait for over two hours.
_LIBPQ_SETTINGS = {
    "connect_timeout": "20",
    "keepalives_idle": "30",
    "keepalives_interval": "10",
    "keepalives_count": "3",
    "tcp_user_timeout": "120000",  # milliseconds
}


def connection_settings(url: URL, timeout_seconds: float | None) -> dict[str, str]:
    """For the driver. What the URL sets is left as it is."""
    if not url.get_driver_name().startswith("psycopg"):
        return {}
    own = {"connect_timeout": f"{timeout_seconds:.0f}"} if timeout_seconds else {}
    return {key: value for key, value in (_LIBPQ_SETTINGS | own).items() if key not in url.query}


class Watchdog:
    """Hangs up all of an engine's connections when a piece of work takes too long."""

    def __init__(self, engine: Engine, seconds: float) -> None:
        self._engine, self._seconds = engine, seconds
        self._drivers: WeakSet[Any] = WeakSet()
        event.listen(engine, "connect", lambda driver, _: self._drivers.add(driver), insert=True)

    @contextmanager
    def watching(self) -> Iterator[None]:
        timer = threading.Timer(self._seconds, self._hang_up)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()

    def _hang_up(self) -> None:
        for driver in list(self._drivers):
            with (
                suppress(OSError, self._engine.dialect.loaded_dbapi.Error),  # already closed
                socket.socket(fileno=socket.dup(driver.fileno())) as line,
            ):
                line.shutdown(socket.SHUT_RDWR)
