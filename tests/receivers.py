"""A webhook and Mosquitto on loopback, to push to."""

import getpass
import json
import shutil
import socket
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from tests.databases import missing
from tests.servers import http_server, process, wait_for


@contextmanager
def webhook(answer=lambda message: 200):
    """Yields its URL, and the messages that it is offered, each with the request's `path`."""
    received = []

    class Hook(BaseHTTPRequestHandler):
        def do_POST(self):
            message = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            assert self.headers["Idempotency-Key"] == message["id"]
            received.append({**message, "path": self.path})
            self.send_response(answer(message))
            self.end_headers()

    with http_server(Hook) as address:
        yield f"http://{address}/hook", received


@contextmanager
def mosquitto(folder, port, access_list=None):
    """Yields the path of its log."""
    program = shutil.which("mosquitto") or shutil.which("mosquitto", path="/usr/sbin")
    if program is None:
        missing("Mosquitto")
    settings = [f"listener {port} 127.0.0.1", "allow_anonymous true", f"user {getpass.getuser()}"]
    if access_list:
        (folder / "broker.acl").write_text(f"{access_list}\n")
        settings.append(f"acl_file {folder / 'broker.acl'}")
    (folder / "broker.conf").write_text("\n".join([*settings, ""]))

    def is_listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    log = folder / "broker.log"
    with log.open("w") as file, process([program, "-c", folder / "broker.conf"], stderr=file):
        wait_for(is_listening)
        yield log


@contextmanager
def subscribed(port, topic):
    """Yields the messages that arrive."""
    received, granted = [], []
    listener = Client(CallbackAPIVersion.VERSION2)
    listener.on_message = lambda _, __, message: received.append(json.loads(message.payload))
    listener.on_subscribe = lambda *_: granted.append(True)
    listener.connect("127.0.0.1", port)
    listener.subscribe(topic, qos=1)
    listener.loop_start()
    try:
        wait_for(lambda: granted)
        yield received
    finally:
        listener.disconnect()
        listener.loop_stop()
