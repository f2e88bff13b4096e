"""Converted checkpoints must say what Ultralytics itself says."""

from pathlib import Path

import numpy as np
import pytest

from reid_app.config.models import ModelSettings
from reid_app.errors import InputError
from reid_app.geometry.boxes import iou
from reid_app.records import CLASSES
from reid_app.vision import weights
from reid_app.vision.checkpoints import load_checkpoint, torch_checkpoint
from reid_app.vision.detectors import BUILT_IN, load_detector
from reid_app.vision.runtime import Runtime

SIZE = (320, 256)
EXACT = Runtime(reduced_precision=False)


@pytest.fixture
def plate_weights(tmp_path, monkeypatch):
    """Real weights; what the test converts stays out of the user's cache."""
    paths = {name: weights.fetch(name) for name in ("plate-boxes", BUILT_IN)}
    monkeypatch.setenv(weights.FOLDER_VARIABLE, str(tmp_path))
    (tmp_path / paths[BUILT_IN].name).write_bytes(paths[BUILT_IN].read_bytes())
    return paths["plate-boxes"]


def untrained(architecture, path):
    """A real checkpoint of another architecture, scaled so that its outputs vary."""
    import torch
    import ultralytics

    torch.manual_seed(0)
    model = (ultralytics.RTDETR if "rtdetr" in architecture else ultralytics.YOLO)(architecture)
    for layer in model.model.modules():
        if isinstance(layer, torch.nn.BatchNorm2d):
            layer.momentum = 1.0
    with torch.no_grad():
        model.model.train()(torch.rand(2, 3, SIZE[1], SIZE[0]))
    model.model.eval()
    model.save(path)
    return path


def by_ultralytics(path, image, min_score):
    import ultralytics

    options = {"conf": min_score, "iou": 0.6, "agnostic_nms": True, "verbose": False}
    size = 640 if "rtdetr" in path.name else image.shape[:2]
    return ultralytics.YOLO(path).predict(image, imgsz=size, **options)[0]


@pytest.mark.parametrize(
    "architecture",
    ["yolo11n-pose.yaml", "yolov8n-p6.yaml", "yolov3-tiny.yaml", "yolov8n-rtdetr.yaml"],
)
def test_other_architectures(architecture, tmp_path, plate_weights):
    path = untrained(architecture, tmp_path / f"{Path(architecture).stem}.pt")
    image = np.random.default_rng(0).integers(0, 255, (SIZE[1], SIZE[0], 3), np.uint8)
    theirs = by_ultralytics(path, image, 1e-4)
    best = theirs.boxes.data[0].numpy()
    for checkpoint in load_checkpoint(path, EXACT), torch_checkpoint(path, "cpu"):
        ours = checkpoint.predict(image, SIZE, best[4] * 0.9)
        assert ours.labels[0] == best[5]
        assert ours.scores[0] == pytest.approx(best[4], rel=0.02)
        assert iou(ours.boxes[:1].clip(0, SIZE * 2), best[None, :4].clip(0, SIZE * 2)) > 0.98
        if "pose" in architecture:
            inside = ours.keypoints[0].clip(0, (*SIZE, 1))
            assert inside == pytest.approx(theirs.keypoints.data[0].numpy(), abs=0.5)
    checkpoint.predict(image, (224, 160), 0.5)  # no multiple of a P6 network's stride


def test_a_users_detector_serves_its_class_group(plate_weights, tmp_path, road_picture):
    import ultralytics

    model = ultralytics.YOLO(plate_weights)
    model.model.names = {0: "Pedestrian"}
    model.save(tmp_path / "people.pt")
    mine = {"detector": tmp_path / "people.pt"}
    models = ModelSettings(person=mine)
    found = load_detector(["car", "person"], models, EXACT, 640).detect(road_picture)
    expected = torch_checkpoint(plate_weights, "cpu").predict(road_picture, (640, 384), 0.1)
    people = found[found.classes == CLASSES.index("person")]
    assert iou(people.boxes[:1], expected.boxes[:1]) > 0.85
    assert CLASSES.index("car") in found.classes
    with pytest.raises(InputError, match="detects pedestrian, none of car"):
        load_detector(["car"], ModelSettings(vehicle=mine), EXACT, 640)


def test_a_file_that_is_no_checkpoint(tmp_path, plate_weights):
    (tmp_path / "mine.pt").write_bytes(b"something else")
    with pytest.raises(InputError, match=r"mine\.pt: not an Ultralytics checkpoint"):
        load_checkpoint(tmp_path / "mine.pt", EXACT)
