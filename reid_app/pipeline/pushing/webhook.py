"""Posts each message to a URL."""

from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus

from reid_app.config.secrets import redact
from reid_app.pipeline.pushing.receiver import (
    TIMEOUT_SECONDS,
    MaybeRefusedError,
    PushError,
    RefusedError,
    Send,
)

# Client errors that say nothing against the message.
_PASSING = (
    *(HTTPStatus.UNAUTHORIZED, HTTPStatus.PROXY_AUTHENTICATION_REQUIRED),
    *(HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_EARLY, HTTPStatus.TOO_MANY_REQUESTS),
)
# A receiver gives these for an unknown plate, but so does a proxy while the receiver is away.
_AMBIGUOUS = (
    *(HTTPStatus.FORBIDDEN, HTTPStatus.NOT_FOUND),
    *(HTTPStatus.METHOD_NOT_ALLOWED, HTTPStatus.GONE),
)


class Webhook:
    name = "webhook"

    def __init__(self, url: str) -> None:
        self._url, self.address = url, redact(url)

    @contextmanager
    def connect(self) -> Iterator[Send]:
        import requests

        def send(message_id: str, body: bytes) -> None:
            headers = {"Content-Type": "application/json", "Idempotency-Key": message_id}
            try:
                answer = session.post(
                    self._url, body, headers=headers, timeout=TIMEOUT_SECONDS, allow_redirects=False
                )
            except requests.RequestException as error:
                raise PushError(type(error).__name__) from None
            if answer.status_code // 100 != 2:
                raise _error_for(answer.status_code)(f"it answered {answer.status_code}")

        with requests.Session() as session:
            yield send


def _error_for(status: int) -> type[PushError]:
    if status // 100 != 4 or status in _PASSING:
        return PushError
    return MaybeRefusedError if status in _AMBIGUOUS else RefusedError
