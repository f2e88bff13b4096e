import json
import shutil
import socket
from http.server import BaseHTTPRequestHandler
from pathlib import Path

import pytest
from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from reid_app.config.loading import parse_site
from reid_app.config.push import Push
from reid_app.pipeline.joining.site import join_sightings
from reid_app.pipeline.pushing import PushError, destinations, push_pending
from reid_app.records import Plate, Sighting
from reid_app.review import decisions
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site
from tests.databases import free_port, missing
from tests.servers import http_server, process, wait_for

PLATES = ["ABC1D23", "RIO2A18", "XYZ9876"]


@pytest.fixture
def matched(database):
    link = {"from": "a", "to": "b", "min_seconds": 2, "max_seconds": 15}
    site = parse_site(
        {"cameras": {"a": {}, "b": {}}, "links": [link]}, folder=Path(), origin="site"
    )
    passages = [
        Sighting(camera, text, *[1.7e9 + 60 * n + delay] * 3, "car", plate=Plate(text, 0.99))
        for n, text in enumerate(PLATES)
        for camera, delay in (("a", 0), ("b", 8))
    ]
    with database.writing() as connection:
        save_site(connection, site)
        add_sightings(connection, passages)
    join_sightings(site, database)
    return database


def test_a_webhook_gets_every_match_at_least_once(matched):
    received, answers = [], iter([200, 503])

    class Hook(BaseHTTPRequestHandler):
        def do_POST(self):
            received.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            assert self.headers["Idempotency-Key"] == received[-1]["id"]
            self.send_response(next(answers, 200))
            self.end_headers()

    with http_server(Hook) as address:
        [hook] = destinations(Push(webhook=f"http://{address}/hook"))
        with pytest.raises(PushError, match="503"):
            push_pending(matched, hook)
        push_pending(matched, hook)
        push_pending(matched, hook)
        assert [message["plate"] for message in received] == [*PLATES[:2], *PLATES[1:]]
        assert len({message["id"] for message in received}) == 3

        rejection = decisions.reject(
            matched, received[0]["from_id"], received[0]["to_id"], "reviewer"
        )
        push_pending(matched, hook)
        assert [(m["plate"], m["status"]) for m in received[4:]] == [(PLATES[0], "rejected")]

        decisions.undo(matched, rejection, "reviewer")
        push_pending(matched, hook)
        assert received[-1]["status"] == "accepted"
        assert len({message["id"] for message in received}) == 5


def test_messages_wait_for_the_broker(matched, tmp_path):
    program = shutil.which("mosquitto") or shutil.which("mosquitto", path="/usr/sbin")
    if program is None:
        missing("Mosquitto")
    port, received, subscribed = free_port(), [], []
    [broker] = destinations(Push(mqtt=f"mqtt://user:hunter2@127.0.0.1:{port}/road/matches"))
    with pytest.raises(PushError, match="refused"):
        push_pending(matched, broker)

    def is_listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    (tmp_path / "broker.conf").write_text(f"listener {port} 127.0.0.1\nallow_anonymous true\n")
    with process([program, "-c", tmp_path / "broker.conf"]):
        wait_for(is_listening)
        listener = Client(CallbackAPIVersion.VERSION2)
        listener.on_message = lambda _, __, message: received.append(json.loads(message.payload))
        listener.on_subscribe = lambda *_: subscribed.append(True)
        listener.connect("127.0.0.1", port)
        listener.subscribe("road/matches", qos=1)
        listener.loop_start()
        wait_for(lambda: subscribed)
        push_pending(matched, broker)
        wait_for(lambda: len(received) == 3)
        listener.disconnect()
    assert [message["plate"] for message in received] == PLATES
