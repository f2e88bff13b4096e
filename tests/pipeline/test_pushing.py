"""Pushing, to a real HTTP server and to Mosquitto."""

import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from sqlalchemy import update

from reid_app.config.loading import parse_site
from reid_app.config.push import Push
from reid_app.pipeline.joining.site import join_sightings
from reid_app.pipeline.pushing import PushError, destinations, push_once, push_pending
from reid_app.records import Plate, Sighting
from reid_app.review import decisions
from reid_app.storage.erasure import erase
from reid_app.storage.outbox import count_pending, list_set_aside
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site
from reid_app.storage.tables.matches import matches
from tests.databases import free_port
from tests.receivers import mosquitto, subscribed, webhook
from tests.servers import wait_for

PLATES = ["ABC1D23", "RIO2A18", "XYZ9876"]
ROAD = """
[cameras.a]
[cameras.b]
[[links]]
from = "a"
to = "b"
min_seconds = 2
max_seconds = 15
"""
on_sqlite = pytest.mark.parametrize("database_location", ["sqlite"], indirect=True)


def road(max_seconds=15):
    link = {"from": "a", "to": "b", "min_seconds": 2, "max_seconds": max_seconds}
    content = {"cameras": {"a": {}, "b": {}}, "links": [link]}
    return parse_site(content, folder=Path(), origin="site")


@pytest.fixture
def matched(database):
    """The last of the three takes 12 s, and the others 8 s."""
    passages = [
        Sighting(camera, text, *[1.7e9 + 60 * n + delay] * 3, "car", plate=Plate(text, 0.99))
        for n, text in enumerate(PLATES)
        for camera, delay in (("a", 0), ("b", 12 if n == 2 else 8))
    ]
    with database.writing() as connection:
        save_site(connection, road())
        add_sightings(connection, passages)
    join_sightings(road(), database)
    return database


def plates(messages):
    return [message["plate"] for message in messages]


def backlog(database):
    with database.reading() as connection:
        return count_pending(connection), list_set_aside(connection)


def test_a_webhook_gets_every_match_at_least_once(matched):
    answers = iter([200, 503])
    with webhook(lambda _: next(answers, 200)) as (url, received):
        [hook] = destinations(Push(webhook=url))
        with pytest.raises(PushError, match="503"):
            push_pending(matched, hook)
        push_pending(matched, hook)
        push_pending(matched, hook)
        assert plates(received) == [*PLATES[:2], *PLATES[1:]]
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


@pytest.mark.parametrize("status", [422, 404])
def test_a_refused_message_is_set_aside_and_blocks_no_other(matched, status, caplog):
    with webhook(lambda m: status if m["plate"] == PLATES[0] else 200) as (url, received):
        assert push_once(matched, destinations(Push(webhook=url)))
        assert set(plates(received)) == set(PLATES)
        assert f"refused the message {received[0]['id']}" in caplog.text
        received.clear()
        push_once(matched, destinations(Push(webhook=url)))
        assert not received
    assert backlog(matched) == (0, [("matches", "webhook", f"it answered {status}", 1)])
    erase(matched, plates=PLATES[:1])
    assert backlog(matched) == (0, [])


@on_sqlite
@pytest.mark.parametrize("status", [401, 404, 408, 429])
def test_nothing_is_set_aside_while_the_receiver_takes_nothing(matched, status):
    with webhook(lambda _: status) as (url, _):
        assert not push_once(matched, destinations(Push(webhook=url)))
    assert backlog(matched) == (3, [])


@on_sqlite
def test_the_command_lists_what_was_set_aside_and_sends_it_again(matched, reid, tmp_path):
    answers, token = iter([400]), "a+b&c=d#e f/%41"
    with webhook(lambda _: next(answers, 200)) as (url, received):
        site = f'{ROAD}[push]\nwebhook = "{url}?token=${{TOKEN}}"'
        (tmp_path / "site.toml").write_text(site)
        command = "push", "site.toml", "--db", matched.location
        assert "it answered 400" in reid(*command, env={"TOKEN": token}).stdout
        assert "400" not in reid(*command, "--again", env={"TOKEN": token}).stdout
    assert plates(received) == [*PLATES, PLATES[0]]
    assert parse_qs(urlsplit(received[0]["path"]).query) == {"token": [token]}


def test_a_match_that_is_dropped_is_withdrawn_only_from_those_who_ask(matched):
    with webhook() as (url, announced), webhook() as (other, withdrawn):
        targets = destinations(Push(webhook=url, withdrawals={"webhook": other}))
        push_once(matched, targets)
        decisions.reject(matched, announced[0]["from_id"], announced[0]["to_id"], "reviewer")
        join_sightings(road(max_seconds=10), matched)
        push_once(matched, targets)
        push_once(matched, targets)
        assert [message["status"] for message in announced[3:]] == ["rejected"]
        [withdrawal] = withdrawn
        assert (withdrawal["status"], withdrawal["withdraws"]) == ("withdrawn", announced[2]["id"])
        assert withdrawal["to_ref"] == PLATES[2]

        join_sightings(road(), matched)
        push_once(matched, targets)
        assert plates(announced[4:]) == PLATES[2:]

        for status in ("review", "accepted"):  # the same row falls back, and returns
            with matched.writing() as connection:
                last = update(matches).where(matches.c.plate == PLATES[2])
                connection.execute(last.values(status=status))
            push_once(matched, targets)
    assert [message["withdraws"] for message in withdrawn[1:]] == [announced[4]["id"]]
    assert len({message["id"] for message in announced + withdrawn}) == 6 + 2


@on_sqlite
def test_a_withdrawal_that_waited_is_not_sent_once_the_match_is_back(matched):
    answers = iter([503])
    with webhook() as (url, _), webhook(lambda _: next(answers, 200)) as (other, withdrawn):
        withdrawing, announcing = destinations(Push(webhook=url, withdrawals={"webhook": other}))
        push_pending(matched, announcing)
        join_sightings(road(max_seconds=10), matched)
        assert not push_once(matched, [withdrawing])
        join_sightings(road(), matched)
        assert push_once(matched, [announcing, withdrawing])
    assert (len(withdrawn), backlog(matched)) == (1, (0, []))


def test_messages_wait_for_the_broker(matched, tmp_path):
    port = free_port()
    url = f"mqtt://user:hunter2@127.0.0.1:{port}/road/matches?client_id=gate7"
    [broker] = destinations(Push(mqtt=url))
    with pytest.raises(PushError, match="refused"):
        push_pending(matched, broker)
    with mosquitto(tmp_path, port) as log, subscribed(port, "road/matches") as received:
        push_pending(matched, broker)
        wait_for(lambda: len(received) == 3)
    assert plates(received) == PLATES
    assert "as gate7 (p5" in log.read_text()


@on_sqlite
def test_what_the_access_list_denies_is_not_marked_as_sent(matched, tmp_path):
    port = free_port()
    denied, allowed = (
        destinations(Push(mqtt=f"mqtt://127.0.0.1:{port}/{topic}"))[0] for topic in "ab"
    )
    with mosquitto(tmp_path, port, "topic readwrite b") as log, subscribed(port, "b") as received:
        with pytest.raises(PushError, match="Not authorized"):
            push_pending(matched, denied)
        assert backlog(matched) == (3, [])
        push_pending(matched, allowed)
        wait_for(lambda: len(received) == 3)
    assert " as reid" in log.read_text()


@contextmanager
def without_version_5(port, farewell):
    """Stands before the broker, and treats a version 5 client as an old broker would."""

    def relay(source, sink):
        with suppress(OSError):
            while data := source.recv(4096):
                sink.sendall(data)

    class Door(socketserver.BaseRequestHandler):
        def handle(self):
            hello = self.request.recv(4096)
            if b"MQTT\x05" in hello:
                self.request.sendall(farewell)
                return
            with socket.create_connection(("127.0.0.1", port)) as broker:
                broker.sendall(hello)
                threading.Thread(target=relay, args=(broker, self.request), daemon=True).start()
                relay(self.request, broker)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Door) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server.server_address[1]
        finally:
            server.shutdown()


@on_sqlite
@pytest.mark.parametrize("farewell", [b"\x20\x02\x00\x01", b""], ids=["refuses", "hangs up"])
def test_an_old_broker_is_spoken_to_in_its_own_version(matched, tmp_path, farewell, caplog):
    port = free_port()
    with (
        mosquitto(tmp_path, port),
        subscribed(port, "reid/matches") as received,
        without_version_5(port, farewell) as old,
    ):
        assert push_once(matched, destinations(Push(mqtt=f"mqtt://127.0.0.1:{old}")))
        wait_for(lambda: len(received) == 3)
    assert "does not speak MQTT 5" in caplog.text
