"""Cameras that speak TLS, with certificates that they signed themselves."""

import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

import pytest

from reid_app.config.loading import parse_site
from reid_app.errors import InputError
from reid_app.sources.streams import first_frame
from tests.databases import free_port, missing
from tests.media import ramp, write_video
from tests.pipeline.live.cameras import mjpeg_camera
from tests.servers import PASSWORD, rtsp_server


def certificate(path, name="IP:127.0.0.1"):
    """With its key in the same file."""
    if not shutil.which("openssl"):
        missing("OpenSSL's command")
    request = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=camera"
    )
    output = ["-addext", f"subjectAltName={name}", "-keyout", "-", "-out", "-"]
    path.write_bytes(subprocess.check_output([*request.split(), *output], stderr=subprocess.PIPE))
    return path


@pytest.fixture(params=["rtsps", "https"])
def camera(request, tmp_path):
    @contextmanager
    def serve(own):
        """Yields URLs, as the RTSP server plays each only once."""
        if request.param == "https":
            with mjpeg_camera(ramp(5), certificate=own) as address:
                yield [f"https://{address}/"] * 2
            return
        port, video = free_port(), write_video(tmp_path / "a.mp4", ramp(60))
        with rtsp_server(port, video, video, certificate=own):
            yield [f"rtsps://admin:{quote(PASSWORD, safe='')}@127.0.0.1:{port}/{n}" for n in (0, 1)]

    return serve


def test_a_certificate_is_checked_only_on_request(camera, tmp_path):
    own, another = certificate(tmp_path / "câmera.pem"), certificate(tmp_path / "another.pem")
    with camera(own) as urls:
        for trusted in (True, another):
            with pytest.raises(InputError, match="certificate is not trusted"):
                first_frame(urls[0], verify_tls=trusted)
        assert first_frame(urls[0]).size == first_frame(urls[1], verify_tls=own).size == (96, 64)


def test_a_trusted_certificate_of_another_host_is_refused(camera, tmp_path):
    own = certificate(tmp_path / "own.pem", "DNS:camera.example")
    with camera(own) as urls, pytest.raises(InputError, match="names another host"):
        first_frame(urls[0], verify_tls=own)


def test_a_setting_that_could_check_nothing_is_refused(tmp_path):
    def camera(source):
        content = {"cameras": {"a": {"source": source, "verify_tls": "ca.pem"}}}
        return parse_site(content, folder=tmp_path, origin="site").cameras["a"]

    with pytest.raises(InputError, match="verify_tls needs a source that starts with rtsps"):
        camera("rtsp://127.0.0.1/")
    secure = camera(f"rtsps://127.0.0.1:{free_port()}/")
    assert secure.verify_tls == Path(tmp_path, "ca.pem")
    with pytest.raises(InputError, match=r"ca\.pem: not a PEM file"):
        first_frame(secure.source, verify_tls=secure.verify_tls)
