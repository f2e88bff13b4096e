"""Checks every request before Streamlit sees it: its host, its origin, and who is asking.

Streamlit serves downloads to anyone who has their address, so a login inside the
page would not protect them.
"""

import ipaddress
from collections.abc import Collection
from html import escape
from math import ceil
from urllib.parse import parse_qs, quote, urlsplit

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection, Request
from starlette.responses import HTMLResponse, PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from ..language import language_of, translate
from .logins import SESSION_SECONDS, Logins

USER_HEADER = "x-reid-user"
READ_ONLY_HEADER = "x-reid-read-only"
_OUR_HEADERS = {USER_HEADER.encode(), READ_ONLY_HEADER.encode()}
_DOWNLOADS = "/media/"  # pictures and clips travel with the page, so only files are here
_COOKIE = "reid_session"
_MAX_FORM_BYTES = 4096
_POLICY_VIOLATION = 1008
_HEADERS = {
    # Even markup that got into a page could fetch nothing from elsewhere.
    "Content-Security-Policy": "img-src 'self' data: blob:; media-src data:; "
    "form-action 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_FORM = """<!doctype html><html lang="{language}"><meta charset="utf-8"><title>reid-app</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><style>
body {{ font: 16px system-ui, sans-serif; background: #f2f5f9; color: #1b2533 }}
form {{ display: grid; gap: 16px; max-width: 300px; margin: 15vh auto; padding: 32px;
  background: white; border: 1px solid #dbe2ea; border-radius: 12px }}
label {{ display: grid; gap: 4px }} h1, p {{ margin: 0 }} p {{ color: #b3261e }}
input, button {{ font: inherit; padding: 9px; border: 1px solid #c3ccd8; border-radius: 8px }}
button {{ background: #1f62c9; color: white; border: 0; cursor: pointer }}
</style><form method="post" action="/login"><h1>reid-app</h1>
<label>{name}<input name="name" autocomplete="username" required autofocus></label>
<label>{password}<input name="password" type="password" autocomplete="current-password" required>
</label><button>{enter}</button><p role="alert">{problem}</p></form></html>"""


class Gate:
    def __init__(self, app: ASGIApp, names: Collection[str], logins: Logins | None) -> None:
        self._app = app
        self._names = {name.lower() for name in ("localhost", *names)}
        self._logins = logins

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
            return
        scope["headers"] = [pair for pair in scope["headers"] if pair[0] not in _OUR_HEADERS]
        connection, send = HTTPConnection(scope), _with_headers(scope, send)
        answer: ASGIApp = self._app
        if refusal := self._refusal(connection):
            answer = _refuse(scope, refusal, 403)
        elif self._logins:
            token = connection.cookies.get(_COOKIE, "")
            if scope["type"] == "http" and scope["path"] in ("/login", "/logout"):
                answer = await _door(self._logins, Request(scope, receive), token)
            elif name := self._logins.name_of(token):
                answer = self._as_user(scope, name, self._logins.is_read_only(name))
                receive = _while_logged_in(self._logins, token, receive)
            elif "text/html" in connection.headers.get("accept", ""):
                answer = RedirectResponse("/login", 303)
            else:
                answer = _refuse(scope, "Log in first.", 401)
        await answer(scope, receive, send)

    def _as_user(self, scope: Scope, name: str, is_read_only: bool) -> ASGIApp:
        """The pages take the user from these headers, and refuse a read-only one's actions."""
        scope["headers"].append((USER_HEADER.encode(), quote(name).encode()))
        if not is_read_only:
            return self._app
        scope["headers"].append((READ_ONLY_HEADER.encode(), b"1"))
        if scope.get("method", "GET") != "GET" or scope["path"].startswith(_DOWNLOADS):
            return _refuse(scope, "This login may not upload or download files.", 403)
        return self._app

    def _refusal(self, connection: HTTPConnection) -> str | None:
        host = connection.headers.get("host", "")
        if not self._is_ours(host):
            return "This host name is not allowed. See reid ui --allow-host."
        # For a foreign origin Streamlit would ask a public service for this machine's address.
        if connection.headers.get("origin") not in (None, f"http://{host}", f"https://{host}"):
            return "Requests from other sites are not allowed."
        return None

    def _is_ours(self, host: str) -> bool:
        """A strange name may have been pointed here by another site. An address cannot be."""
        try:
            name = urlsplit(f"//{host}").hostname or ""
            if "@" in host or name in self._names:
                return "@" not in host
            return ipaddress.ip_address(name).is_loopback or self._logins is not None
        except ValueError:
            return False


def _refuse(scope: Scope, reason: str, status: int) -> ASGIApp:
    if scope["type"] == "websocket":
        return WebSocketClose(_POLICY_VIOLATION)
    return PlainTextResponse(reason, status)


def _with_headers(scope: Scope, send: Send) -> Send:
    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            headers.update(_HEADERS)
            if not scope["path"].startswith("/static/"):
                headers["Cache-Control"] = "no-store"
        await send(message)

    return sending


def _while_logged_in(logins: Logins, token: str, receive: Receive) -> Receive:
    """Logging out also ends the pages that are open in other tabs."""

    async def receiving() -> Message:
        message = await receive()
        if message["type"] == "websocket.receive" and logins.name_of(token) is None:
            return {"type": "websocket.disconnect", "code": _POLICY_VIOLATION}
        return message

    return receiving


async def _door(logins: Logins, request: Request, token: str) -> Response:
    if request.scope["path"] == "/logout":
        logins.close_session(token)
        return RedirectResponse("/login", 303)
    language = language_of(request.headers.get("accept-language"))
    if request.method != "POST":
        return _form(language, "", 200)
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > _MAX_FORM_BYTES:
            return PlainTextResponse("Too long.", 413)
    fields = parse_qs(body.decode(errors="replace"))
    name, password = fields.get("name", [""])[0].strip(), fields.get("password", [""])[0]
    address = request.client.host if request.client else ""
    if wait := logins.take_turn(address, name):
        problem = translate(language, "Too many tries. Wait {seconds} s.", seconds=ceil(wait))
        return _form(language, problem, 429)
    if not await run_in_threadpool(logins.is_right, name, password):
        return _form(language, translate(language, "Wrong name or password."), 401)
    response = RedirectResponse("/", 303)
    response.set_cookie(
        _COOKIE,
        logins.open_session(address, name),
        max_age=SESSION_SECONDS,
        httponly=True,
        secure=request.headers.get("origin", request.scope["scheme"]).startswith("https"),
    )
    return response


def _form(language: str, problem: str, status: int) -> Response:
    page = _FORM.format(
        language=language,
        name=translate(language, "Name"),
        password=translate(language, "Password"),
        enter=translate(language, "Log in"),
        problem=escape(problem),
    )
    return HTMLResponse(page, status)
