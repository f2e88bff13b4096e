"""Real servers on loopback, and ways to wait on a running `reid`."""

import os
import signal
import ssl
import subprocess
import threading
import time
from contextlib import contextmanager
from http.server import ThreadingHTTPServer
from pathlib import Path

from tests.commands import REID
from tests.databases import missing

PASSWORD = "s3cr@t/word"
_SYSTEM_PYTHON = "/usr/bin/python3"


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.1)
    return value


@contextmanager
def process(command, **options):
    # A shell's background job ignores Ctrl-C, and a child would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen([*map(str, command)], text=True, **options) as child:
        try:
            yield child
        finally:
            child.kill()


@contextmanager
def rtsp_server(port, *files, certificate=None):
    check = "import gi; gi.require_version('GstRtspServer', '1.0')"
    is_there = Path(_SYSTEM_PYTHON).exists()
    if (
        not is_there
        or subprocess.run([_SYSTEM_PYTHON, "-c", check], capture_output=True).returncode
    ):
        missing("GStreamer's RTSP server")
    command = [_SYSTEM_PYTHON, Path(__file__).with_name("rtsp_server.py"), port, PASSWORD, *files]
    environment = {**os.environ, "CERTIFICATE": str(certificate or "")}
    with process(command, stdout=subprocess.PIPE, env=environment) as server:
        assert server.stdout.readline() == "ready\n"
        yield server


def rtsp_url(port, number):
    return f"rtsp://admin:${{CAMERA_PASSWORD}}@127.0.0.1:{port}/{number}"


@contextmanager
def http_server(handler, certificate=None):
    """Yields its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextmanager
def live_run(folder, *arguments, status=0):
    """`reid run` until the block ends, then SIGTERM. Its output goes to `folder/run.log`."""
    environment = {**os.environ, "CAMERA_PASSWORD": PASSWORD}
    with (
        (folder / "run.log").open("w") as log,
        process(
            [*REID, "run", *arguments], cwd=folder, env=environment, stdout=log, stderr=log
        ) as run,
    ):
        yield run
        run.send_signal(signal.SIGTERM)
        assert run.wait(120) == status, (folder / "run.log").read_text()
