"""`reid ui`: who may reach it."""

import socket
import subprocess
from http.client import HTTPConnection
from urllib.parse import urlencode

import pytest

from reid_app.assets import load_ui
from reid_app.errors import InputError
from tests.commands import REID

logins = load_ui("server.logins")
PASSWORD = "correct hörse"
WEBSOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


def ask(address, path="/", form=None, **headers):
    connection = HTTPConnection(address.removeprefix("http://"), timeout=60)
    try:
        connection.request("POST" if form else "GET", path, form and urlencode(form), headers)
        return connection.getresponse()
    finally:
        connection.close()


def test_it_answers_only_to_its_own_name_and_its_own_pages(serve):
    address = serve()
    assert ask(address).status == ask(address, Host="localhost:1").status == 200
    assert ask(address, "/_stcore/stream", Origin=address, **WEBSOCKET).status == 101
    for host in ("other.example", "localhost.other.example", "a@localhost", "[", "192.0.2.1"):
        assert ask(address, "/media/a.jpg", Host=host).status == 403
    assert ask(address, "/_stcore/stream", Host="other.example", **WEBSOCKET).status == 403
    assert ask(address, "/_stcore/stream", Origin="http://localhost:1", **WEBSOCKET).status == 403


def test_with_logins_nothing_is_served_before_logging_in(serve, tmp_path):
    command = [*REID, "ui", "--logins", "logins", "--add-login", "ana"]
    typed = f"{PASSWORD}\n{PASSWORD}\n".encode()
    subprocess.run(command, cwd=tmp_path, input=typed, check=True, start_new_session=True)
    assert "horse" not in (tmp_path / "logins").read_text().replace("ö", "o")
    address = serve("--logins", "logins", "--allow-host", "road.example")
    for path in ("/", "/media/a.jpg", "/_stcore/upload_file/a/b", "/login/../media/a.jpg"):
        assert ask(address, path, **{"X-Reid-User": "ana"}).status == 401
    assert ask(address, "/_stcore/stream", **WEBSOCKET).status == 403
    assert ask(address, Accept="text/html").headers["Location"] == "/login"

    entered = ask(address, "/login", {"name": "ana", "password": PASSWORD})
    cookie, *attributes = entered.headers["Set-Cookie"].split("; ")
    assert "HttpOnly" in attributes
    assert ask(address, Cookie=cookie, Host="road.example").status == 200
    assert ask(address, Cookie=cookie, Host="other.example").status == 403
    ask(address, "/logout", Cookie=cookie)
    assert ask(address, Cookie=cookie).status == 401

    wrong = [ask(address, "/login", {"name": "ana", "password": "no"}).status for _ in range(6)]
    assert wrong[:3] == [401] * 3
    assert 429 in wrong


def test_a_read_only_login_can_neither_download_nor_upload(serve, tmp_path):
    logins.add_login(tmp_path / "logins", "ana", PASSWORD)
    command = [*REID, "ui", "--logins", "logins", "--add-login", "rui", "--read-only"]
    typed = b"first password\nfirst password\n"
    subprocess.run(command, cwd=tmp_path, input=typed, check=True, start_new_session=True)
    logins.add_login(tmp_path / "logins", "rui", PASSWORD)  # a new password keeps the rights
    address = serve("--logins", "logins")
    for name, download in (("ana", 404), ("rui", 403)):
        entered = ask(address, "/login", {"name": name, "password": PASSWORD})
        cookie = entered.headers["Set-Cookie"].partition(";")[0]
        assert ask(address, Cookie=cookie).status == 200
        assert ask(address, "/media/a.csv", Cookie=cookie).status == download
    assert ask(address, "/_stcore/upload_file/a/b", {"a": "b"}, Cookie=cookie).status == 403


@pytest.mark.parametrize("options", [("--host", "0.0.0.0"), ("--allow-host", "road.example")])
def test_it_refuses_to_face_others_without_logins(reid, options):
    assert "needs --logins" in reid("ui", *options, status=2).stderr


def test_a_port_in_use_gets_one_line(reid):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        said = reid("ui", "--port", port, status=2).stderr
    assert said == f"reid: port {port} is in use; choose another with --port\n"


def test_waits_double_and_sessions_end(tmp_path):
    logins.add_login(tmp_path / "logins", "ana", PASSWORD)
    now = [0.0]
    door = logins.Logins(tmp_path / "logins", lambda: now[0])
    waits = []
    for _ in range(9):
        if wait := door.take_turn("here", "ana"):
            waits.append(wait)
            assert door.take_turn("elsewhere", "ana") == door.take_turn("here", "rui") == wait
        now[0] += wait
    assert waits == [2, 4, 8]
    assert door.is_right("ana", PASSWORD)
    assert not door.is_right("rui", PASSWORD)
    token = door.open_session("here", "ana")
    assert door.name_of(token) == "ana"
    now[0] += logins.SESSION_SECONDS
    assert door.name_of(token) is None


def test_bad_logins_are_refused(tmp_path):
    path = tmp_path / "logins"
    with pytest.raises(InputError, match="at least 8"):
        logins.add_login(path, "ana", "short")
    with pytest.raises(InputError, match="a name is made of"):
        logins.add_login(path, "a:b", PASSWORD)
    for content, cause in (("", "holds no login"), ("ana:plain text", "line 1")):
        path.write_text(content)
        with pytest.raises(InputError, match=cause):
            logins.Logins(path)
