"""What a webhook and a broker have in common, and the ways in which they say no."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Protocol, TypeAlias

from reid_app.errors import ReidError

TIMEOUT_SECONDS = 10

Send: TypeAlias = Callable[[str, bytes], None]  # a message's id and its body


class PushError(ReidError):
    """The other side did not take a message. The text holds neither the URL nor the message."""


class RefusedError(PushError):
    """It will never take this message, though it may take the next."""


class MaybeRefusedError(RefusedError):
    """Either that, or the address is wrong or closed for now. Only other messages can tell."""


class Receiver(Protocol):
    name: str  # webhook or mqtt, as the outbox knows it
    address: str  # safe to show

    def connect(self) -> AbstractContextManager[Send]: ...
