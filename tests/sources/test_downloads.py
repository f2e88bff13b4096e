from functools import partial
from http.server import SimpleHTTPRequestHandler

from reid_app.sources.downloads import download_if_file
from tests.media import ramp, write_video
from tests.servers import http_server


def test_a_video_file_on_a_web_server_is_read_once_and_ends(reid, tmp_path):
    write_video(tmp_path / "a.mp4", ramp(10))
    with http_server(partial(SimpleHTTPRequestHandler, directory=tmp_path)) as address:
        reid("run", f"http://{address}/a.mp4")
        assert "already in the database" in reid("run", f"http://{address}/a.mp4").stderr
        assert download_if_file(f"http://{address}/stream", tmp_path) is None
