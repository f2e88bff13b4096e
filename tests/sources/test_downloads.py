import hashlib
import time
from contextlib import suppress
from functools import partial
from http.server import BaseHTTPRequestHandler, SimpleHTTPRequestHandler
from urllib.request import parse_http_list, parse_keqv_list

import pytest

from reid_app.errors import InputError
from reid_app.sources import downloads
from reid_app.sources.downloads import download_if_file
from reid_app.sources.streams import Connection, StreamError
from tests.media import ramp, write_late_audio, write_video
from tests.servers import http_server


def test_a_video_file_on_a_web_server_is_read_once_and_ends(reid, tmp_path):
    write_video(tmp_path / "a.mp4", ramp(10))
    with http_server(partial(SimpleHTTPRequestHandler, directory=tmp_path)) as address:
        reid("run", f"http://{address}/a.mp4")
        assert "already in the database" in reid("run", f"http://{address}/a.mp4").stderr
        assert download_if_file(f"http://{address}/stream", tmp_path) is None


def md5(*parts):
    return hashlib.md5(":".join(parts).encode(), usedforsecurity=False).hexdigest()


def recorder(content, password=None, repeat_every_seconds=None):
    """Serves the bytes in chunks, with no length; behind Digest if it has a password."""

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_GET(self):
            if password and not self.is_logged_in():
                self.send_response(401)
                self.send_header("WWW-Authenticate", 'Digest realm="nvr", nonce="7"')
                self.send_header("Content-Length", "0")
                self.end_headers()
                return
            self.send_response(200)
            self.send_header("Transfer-Encoding", "chunked")
            self.end_headers()
            with suppress(OSError):
                self.wfile.write(chunk := b"%x\r\n%s\r\n" % (len(content), content))
                while repeat_every_seconds:
                    time.sleep(repeat_every_seconds)
                    self.wfile.write(chunk)
                self.wfile.write(b"0\r\n\r\n")

        def is_logged_in(self):
            scheme, _, fields = self.headers.get("Authorization", "").partition(" ")
            expected = md5(md5("admin", "nvr", password), "7", md5("GET", self.path))
            return (
                scheme == "Digest"
                and parse_keqv_list(parse_http_list(fields))["response"] == expected
            )

        def log_message(self, *_):
            pass

    return http_server(Handler)


@pytest.mark.parametrize("name", ["a.mp4", "a.ts", "a.h264"])
@pytest.mark.parametrize("password", [None, "s@ve"])
def test_a_file_served_in_chunks_or_behind_digest(tmp_path, name, password):
    content = write_video(tmp_path / name, ramp(80)).read_bytes()
    with recorder(content, password) as address:
        path = download_if_file(f"http://admin:s%40ve@{address}/Gate%20{name}", tmp_path)
    assert (path.name, path.read_bytes()) == (f"Gate {name}", content)


def test_a_wrong_password_is_said_once(tmp_path):
    with recorder(b"", "right") as address, pytest.raises(InputError, match="refuses") as error:
        download_if_file(f"http://admin:wrong@{address}/a.mp4", tmp_path)
    assert "wrong" not in str(error.value)


def test_what_comes_at_the_pace_that_it_plays_is_a_camera(tmp_path, monkeypatch):
    monkeypatch.setattr(downloads, "_FIRST_CHECK_SECONDS", 0.5)
    content = write_video(tmp_path / "a.ts", ramp(5)).read_bytes()
    with recorder(content, repeat_every_seconds=0.5) as address:
        assert download_if_file(f"http://{address}/live.ts", tmp_path) is None


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("oddity", ["late sound", "Latin-1"])
def test_a_live_camera_with_late_sound_or_latin_1_metadata(tmp_path, oddity):
    if oddity == "late sound":
        content = write_late_audio(tmp_path / "a.mpg").read_bytes()
    else:
        path = write_video(tmp_path / "a.mkv", ramp(10), metadata={"title": "Port_o"})
        content = path.read_bytes().replace(b"Port_o", "Portão".encode("latin-1"))
    with recorder(content) as address, Connection(f"http://{address}/live") as camera:
        with pytest.raises(StreamError, match="the stream ended"):
            list(camera.frames())
        assert camera.received == (400 if oddity == "late sound" else 10)
