"""`reid run --listen`, as a real server on loopback."""

import re
import socket

import pytest
import requests

from benchmarks import events
from reid_app import InputError, Results
from reid_app.config.loading import parse_site
from reid_app.pipeline.captures.planning import plan_captures
from reid_app.pipeline.captures.receiver_job import bind
from tests import plate_events as sent
from tests.servers import live_run, wait_for

TOKEN = "a-long-and-secret-token"
SITE = """
timezone = "America/Sao_Paulo"
[cameras."portão"]
events = "Hikvision"
token = "${GATE_TOKEN}"
[cameras.exit]
events = "axis"
token = "${GATE_TOKEN}"
[[links]]
from = "portão"
to = "exit"
min_seconds = 2
max_seconds = 15
"""


def test_two_makers_events_are_matched_while_it_listens(tmp_path, monkeypatch):
    (tmp_path / "site.toml").write_text(SITE, "utf-8")
    monkeypatch.setenv("GATE_TOKEN", TOKEN)
    log = tmp_path / "run.log"
    with live_run(tmp_path, "site.toml", "--listen", "127.0.0.1:0"), requests.Session() as camera:
        camera.trust_env = False
        found = wait_for(lambda: re.search(r"http://\S+:(\d+)/events/", log.read_text()), 240)
        parts = {"anpr.xml": sent.hikvision(), "licensePlatePicture.jpg": sent.jpeg()}
        assert camera.post(f"{found[0]}portão/{TOKEN}", files=parts, timeout=60).status_code == 200
        answer = camera.post(f"{found[0]}exit/{TOKEN}", sent.axis(second=12), timeout=60)
        assert answer.json() == {"Result": True, "stored": 1}
        assert camera.post(f"{found[0]}exit/{TOKEN}", b"{", timeout=60).status_code == 400
        with socket.create_connection(("127.0.0.1", int(found[1])), 60) as early:
            head = f"POST /events/exit/{TOKEN} HTTP/1.1\r\nHost: a\r\nContent-Length: 99000000"
            early.sendall(f"{head}\r\n\r\n".encode())
            assert b" 413 " in early.recv(100)  # before any of the body
        (match,) = wait_for(lambda: list(Results(tmp_path / "reid.db").matches()), 240)
    assert (match["plate"], match["status"], match["travel_seconds"]) == ("ABC1D23", "accepted", 7)
    assert (
        TOKEN not in log.read_text() and TOKEN.encode() not in (tmp_path / "reid.db").read_bytes()
    )


def test_nothing_acknowledged_is_lost_in_a_kill(tmp_path):
    figures = events.run(tmp_path, count=120, rate=100, picture_kb=0)
    faults = ("acknowledged, yet lost in the kill", "missing at the end", "stored twice")
    assert [figures[name] for name in faults] == [0, 0, 0]
    assert figures["vehicles matched"] == 60


@pytest.mark.parametrize(
    ("camera", "watch", "listen", "cause"),
    [
        ({"events": "json"}, False, None, "need a token"),
        (
            {"events": "json", "token": "t", "stills": "."},
            False,
            None,
            "stills or events, not both",
        ),
        ({"events": "json", "token": "${NO_SUCH_TOKEN}"}, False, "127.0.0.1:0", "NO_SUCH_TOKEN"),
        ({"events": "json", "token": "a/b"}, False, "127.0.0.1:0", "its token must"),
        ({"events": "json", "token": TOKEN}, False, "127.0.0.1", "HOST:PORT"),
        ({"events": "json", "token": TOKEN}, True, None, "--watch is for"),
        ({"stills": "."}, False, "127.0.0.1:0", "--listen is for"),
        ({"stills": "nowhere"}, True, None, "nowhere: No such file"),
    ],
)
def test_a_mistake_is_named_before_anything_runs(tmp_path, camera, watch, listen, cause):
    with pytest.raises(InputError, match=cause):
        site = parse_site({"cameras": {"gate": camera}}, folder=tmp_path, origin="site.toml")
        plan_captures(site, watch, listen, "local")


def test_it_binds_the_given_address_and_names_a_port_in_use():
    with bind("127.0.0.1", 0) as listening:
        host, port = listening.getsockname()
        assert host == "127.0.0.1"
        with pytest.raises(InputError, match="in use"):
            bind(host, port)
