import hashlib
import zipfile

import pytest

from reid_app.errors import ReidError
from reid_app.vision import weights
from reid_app.vision.weights import Weights

CONTENT = b"a network"


@pytest.fixture
def index(tmp_path, monkeypatch):
    """A local package index with one wheel, and an empty cache."""
    folder = tmp_path / "index"
    folder.mkdir()
    with zipfile.ZipFile(folder / "carrier-1.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("carrier/net.onnx", CONTENT)
        info = "carrier-1.0.dist-info"
        wheel.writestr(f"{info}/METADATA", "Metadata-Version: 2.1\nName: carrier\nVersion: 1.0\n")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nTag: py3-none-any\n")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(folder))
    monkeypatch.setenv(weights.FOLDER_VARIABLE, str(tmp_path / "cache"))

    def list_as(content=CONTENT, wheel="carrier==1.0"):
        digest = hashlib.sha256(content).hexdigest()
        entry = Weights("net", "Net", "", "MIT", wheel, "carrier/net.onnx", digest)
        monkeypatch.setattr(weights, "manifest", lambda: {"net": entry})

    return list_as


def test_a_file_is_taken_from_its_wheel_and_mended_when_damaged(index):
    index()
    path = weights.fetch("net")
    assert path.read_bytes() == CONTENT
    path.write_bytes(b"damaged")
    assert weights.fetch("net").read_bytes() == CONTENT


def test_a_wrong_checksum_caches_nothing(index):
    index(content=b"another network")
    with pytest.raises(ReidError, match="SHA-256"):
        weights.fetch("net")
    assert not [path for path in weights.models_folder().rglob("*") if path.suffix != ".lock"]


def test_no_index_says_how_to_carry_the_folder(index):
    index(wheel="carrier==2.0")
    with pytest.raises(ReidError, match="reid models fetch"):
        weights.fetch("net")


def test_a_carried_folder_needs_no_index(index):
    index(wheel="carrier==2.0")
    weights.models_folder().mkdir()
    (weights.models_folder() / "net.onnx").write_bytes(CONTENT)
    assert weights.fetch("net").read_bytes() == CONTENT


def test_verify_names_a_damaged_file(reid, tmp_path):
    (tmp_path / "objects.pt").write_bytes(b"damaged")
    done = reid("models", "verify", status=2, env={weights.FOLDER_VARIABLE: str(tmp_path)})
    assert "objects.pt: wrong SHA-256" in done.stderr
