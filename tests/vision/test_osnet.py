import numpy as np
import pytest

from reid_app.config.models import ModelSettings
from reid_app.errors import InputError
from reid_app.vision.embedders import FEATURES, load_embedder
from reid_app.vision.runtime import Runtime
from tests.media import read_images
from tests.overlap.scenes import site_of


def choosing(group) -> ModelSettings:
    return site_of({"cameras": {"a": {}}, "models": {group: {"embedder": "osnet"}}}).models


def test_it_knows_people_again_three_seconds_later(real_data):
    folder, frames = real_data / "people-video", [150, 171]
    truth = np.loadtxt(folder / "PETS09-S2L1.gt.txt", delimiter=",").astype(int)
    embedder = load_embedder("person", choosing("person"), Runtime())
    before, after = (
        {
            person: embedder.describe([image[y : y + height, x : x + width]]).vector[FEATURES]
            for _, person, x, y, width, height in truth[truth[:, 0] == frame, :6]
        }
        for frame, image in zip(
            frames, read_images(folder / "PETS09-S2L1.mp4", frames), strict=True
        )
    )
    both = sorted(before.keys() & after.keys())
    cosines = np.array([[before[one] @ after[other] for other in both] for one in both])
    assert len(both) >= 4
    assert cosines.argmax(axis=1).tolist() == list(range(len(both)))


def test_a_vehicle_keeps_its_body_style_from_our_own_network():
    embedder = load_embedder("vehicle", choosing("vehicle"), Runtime())
    described = embedder.describe(
        [np.random.default_rng(0).integers(0, 255, (60, 90, 3), np.uint8)]
    )
    assert (described.model, len(described.vector[FEATURES])) == ("osnet-vehicle-1", 512)
    assert described.body_probabilities is not None


def test_a_file_of_that_name_wins(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "osnet").write_text("no network")
    with pytest.raises(InputError, match="osnet: not an ONNX network"):
        load_embedder("person", choosing("person"), Runtime())


def test_the_list_of_models_names_its_training_data(reid):
    assert "MSMT17, which is for research only" in reid("models", "list", "osnet").stdout
