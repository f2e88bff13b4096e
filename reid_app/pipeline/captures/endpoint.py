"""`POST /events/CAMERA/TOKEN`, as an ASGI application. It answers 200 only for what is stored."""

import asyncio
import hashlib
import hmac
import logging
import re
import time
from collections import Counter
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from dataclasses import dataclass
from unicodedata import normalize

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse
from starlette.types import Receive, Scope, Send

from reid_app.config.site import Site
from reid_app.errors import DatabaseError
from reid_app.sources.events import BadEventError, PlateEvent, parse_events

log = logging.getLogger(__name__)

MAX_BODY_BYTES = 10 << 20  # three 4K pictures in base64 come to half of this
EVENTS_PER_SECOND = 200  # for each camera
BURST_EVENTS = 1000  # its backlog after an outage
MAX_OPEN_REQUESTS = 64  # for each camera
_BODY_SECONDS, _STORE_SECONDS = 30.0, 10.0
_WARN_EVERY_SECONDS = 60.0
# Dahua cameras add a path of their own to the address that they are given.
_ROUTE = re.compile(r"/events/(.+?)/([^/]+)/*(?:/NotificationInfo/(\w+)/?)?", re.DOTALL)
_DAHUA_STATUS_PATHS = ("KeepAlive", "DeviceInfo")


class _RefusedError(Exception):
    def __init__(self, status: int, cause: str) -> None:
        super().__init__(cause)
        self.status = status


@dataclass
class _Allowance:
    """A token bucket."""

    clock: Callable[[], float]
    events: float = BURST_EVENTS
    counted_at: float = 0.0

    def spend(self, events: int) -> None:
        now = self.clock()
        self.events = min(self.events + (now - self.counted_at) * EVENTS_PER_SECOND, BURST_EVENTS)
        self.counted_at = now
        if self.events < events:
            raise _RefusedError(429, f"a camera may send {EVENTS_PER_SECOND} events a second")
        self.events -= events


class Endpoint:
    def __init__(
        self,
        site: Site,
        tokens: Mapping[str, str],
        store: Callable[[str, list[PlateEvent]], Future[None]],
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._site, self._store, self._clock = site, store, clock
        self._digests = {camera: _digest(token) for camera, token in tokens.items()}
        self._allowances = {camera: _Allowance(clock) for camera in tokens}
        self._open: Counter[str] = Counter()
        self._warned_at: dict[tuple[str | None, int], float] = {}
        self.requests: Counter[str] = Counter()  # that were accepted, heartbeats too

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request, camera = Request(scope, receive), None
        try:
            camera, dahua_path = self._authenticate(request)
            count = await self._take(camera, request, dahua_path in _DAHUA_STATUS_PATHS)
            self.requests[camera] += 1
            response = JSONResponse({"Result": True, "stored": count})  # Dahua looks for Result
        except _RefusedError as refusal:
            self._warn(camera, refusal)
            headers = {"Retry-After": "1"} if refusal.status in (429, 503) else {}
            headers |= {"Allow": "POST"} if refusal.status == 405 else {}
            headers |= {"Connection": "close"} if refusal.status == 408 else {}
            response = JSONResponse({"error": str(refusal)}, refusal.status, headers)
        except ClientDisconnect:
            return
        await response(scope, receive, send)

    def _authenticate(self, request: Request) -> tuple[str, str | None]:
        """An unknown camera gets the same answer as a wrong token, after the same work."""
        if not (route := _ROUTE.fullmatch(request.scope["path"])):
            raise _RefusedError(404, "events go to /events/CAMERA/TOKEN")
        camera = normalize("NFC", route[1])
        expected = self._digests.get(camera, bytes(32))
        if not hmac.compare_digest(_digest(route[2]), expected):
            raise _RefusedError(403, "the camera's name or its token is wrong")
        if request.method != "POST":
            raise _RefusedError(405, "events are sent with POST")
        return camera, route[3]

    async def _take(self, camera: str, request: Request, is_status: bool) -> int:
        self._allowances[camera].spend(1)
        if self._open[camera] >= MAX_OPEN_REQUESTS:
            raise _RefusedError(429, f"a camera may have {MAX_OPEN_REQUESTS} requests open")
        self._open[camera] += 1
        try:
            body = await _read(request)
            events = [] if is_status else self._parse(camera, request, body)
            if events:
                self._allowances[camera].spend(len(events) - 1)
                await self._commit(camera, events)
            return len(events)
        finally:
            self._open[camera] -= 1

    def _parse(self, camera: str, request: Request, body: bytes) -> list[PlateEvent]:
        event_format = self._site.cameras[camera].events
        assert event_format
        try:
            content_type = request.headers.get("content-type", "")
            return parse_events(event_format, content_type, body, self._site.zone_info)
        except BadEventError as error:
            raise _RefusedError(400, str(error)) from None

    async def _commit(self, camera: str, events: list[PlateEvent]) -> None:
        try:
            async with asyncio.timeout(_STORE_SECONDS):
                await asyncio.wrap_future(self._store(camera, events))
        except (TimeoutError, DatabaseError) as error:
            raise _RefusedError(503, "the database did not store it; send it again") from error

    def _warn(self, camera: str | None, refusal: _RefusedError) -> None:
        """Never with the path, which holds a token."""
        now, kind = self._clock(), (camera, refusal.status)
        if kind in self._warned_at and now < self._warned_at[kind] + _WARN_EVERY_SECONDS:
            return
        self._warned_at[kind] = now
        if camera is None:
            log.warning("a request was refused: %s", refusal)
        else:
            cause = refusal.__cause__ if isinstance(refusal.__cause__, DatabaseError) else refusal
            log.warning("camera %s: an event was refused: %s", camera, cause)


async def _read(request: Request) -> bytes:
    too_large = _RefusedError(413, f"a request may have {MAX_BODY_BYTES >> 20} MB at most")
    if int(request.headers.get("content-length", 0)) > MAX_BODY_BYTES:
        raise too_large
    body = bytearray()
    try:
        async with asyncio.timeout(_BODY_SECONDS):
            async for chunk in request.stream():
                body += chunk
                if len(body) > MAX_BODY_BYTES:
                    raise too_large
    except TimeoutError:
        raise _RefusedError(408, f"a request must arrive within {_BODY_SECONDS:.0f} s") from None
    return bytes(body)


def _digest(token: str) -> bytes:
    """Of one length, so that comparing does not show the token's."""
    return hashlib.sha256(token.encode(errors="replace")).digest()
