import shutil
import socket
import subprocess
import time
from contextlib import ExitStack

import pytest

from reid_app.assets import load_ui
from reid_app.storage.database import Database
from tests.commands import REID
from tests.databases import free_port, missing
from tests.ui.road import fill_road

_CHROMIUM_FLAGS = (
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
)


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    """What the pages see: the test's folder, with no database yet."""
    kind = load_ui("workspace").Workspace
    given = kind(str(tmp_path / "reid.db"), tmp_path / "site.toml", [tmp_path])
    monkeypatch.setattr(kind, "current", given)
    yield given
    if opened := given.database():
        opened.close()


@pytest.fixture
def road(tmp_path, workspace):
    with Database(tmp_path / "reid.db") as database:
        fill_road(database)
        yield database


@pytest.fixture
def serve(tmp_path):
    """Starts the real `reid ui` in the test's folder, and returns its address."""
    with ExitStack() as stack:

        def start(*options):
            port = free_port()
            command = [*REID, "ui", "--port", str(port), *map(str, options)]
            process = stack.enter_context(subprocess.Popen(command, cwd=tmp_path))
            stack.callback(process.kill)
            deadline = time.monotonic() + 120
            while process.poll() is None and time.monotonic() < deadline:
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        return f"http://127.0.0.1:{port}"
                time.sleep(0.1)
            pytest.fail("reid ui did not start")

        yield start


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import expect, sync_playwright

    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        missing("Chromium")
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_CHROMIUM_FLAGS)
