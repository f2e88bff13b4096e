"""Starts the server."""

import errno
import ipaddress
import os
import socket
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

from reid_app.assets import asset_folder
from reid_app.errors import InputError

from ..workspace import Workspace
from .gate import Gate
from .logins import Logins

MAX_UPLOAD_MB = 2000  # an upload is held in memory until it is stored
_OPTIONS = {
    "browser.gatherUsageStats": False,
    "logger.hideWelcomeMessage": True,  # it would ask a public service for this machine's address
    "logger.level": "warning",
    "server.headless": True,
    "server.baseUrlPath": "",
    "server.enableAgentApi": False,
    "server.enableStaticServing": False,
    "server.fileWatcherType": "none",
    "server.maxUploadSize": MAX_UPLOAD_MB,
    "runner.magicEnabled": False,
    "runner.fastReruns": False,  # a second click must not cut a decision short
    "runner.postScriptGC": False,
    "client.toolbarMode": "minimal",
    "client.showErrorDetails": "none",
    "client.showErrorLinks": False,
    "client.disableDataExport": True,  # a table's own CSV would not defuse formulas
    "theme.base": "light",
    "theme.primaryColor": "#1f62c9",
    "theme.textColor": "#1b2533",
    "theme.secondaryBackgroundColor": "#f2f5f9",
}


def serve(
    workspace: Workspace, host: str, port: int, names: Sequence[str], logins_file: Path | None
) -> None:
    """Returns when interrupted."""
    if logins_file is None and (names or not _is_loopback(host)):
        raise InputError(
            "others could reach the page, so it needs --logins FILE; "
            "make one with: reid ui --logins FILE --add-login NAME"
        )
    logins = Logins(logins_file) if logins_file else None
    _try_port(host, port)
    Workspace.current = workspace
    known = [host, socket.gethostname(), *names] if logins else []
    gate = Middleware(Gate, names=known, logins=logins)
    shown = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = f"[{shown}]" if ":" in shown else shown
    print(f"The dashboard is at http://{address}:{port} (Ctrl+C stops it)", file=sys.stderr)
    options = {**_OPTIONS, "server.address": host, "server.port": port}
    with suppress(KeyboardInterrupt):
        st.App(asset_folder("ui") / "app.py", middleware=[gate]).run(config=options)


def _is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def _try_port(host: str, port: int) -> None:
    try:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as trial:
            if os.name == "posix":  # or a server that has just stopped would seem to hold it
                trial.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            trial.bind((host, port))
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(f"port {port} is in use; choose another with --port") from None
        raise InputError(f"cannot listen on {host}, port {port}: {error.strerror}") from None
