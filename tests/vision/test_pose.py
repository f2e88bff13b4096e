import numpy as np
import pytest

from reid_app.config.models import ModelSettings
from reid_app.errors import InputError
from reid_app.records import JOINTS
from reid_app.vision import weights
from reid_app.vision.checkpoints import load_checkpoint
from reid_app.vision.detectors import load_detector
from reid_app.vision.pose import PosedDetector, load_pose
from reid_app.vision.runtime import Runtime
from tests.media import read_images
from tests.vision.test_checkpoints import untrained


def test_the_built_in_network_puts_heads_up_and_ankles_down(real_data):
    frame = read_images(real_data / "people-video" / "TUD-Stadtmitte.mp4", [1])[0]
    detector = load_detector(["person"], ModelSettings(), Runtime(), 640)
    found = PosedDetector(detector, load_pose("built-in", Runtime(), 640)).detect(frame)
    found = found[(found.keypoints[:, -2:, 2] > 0.5).all(axis=1)]
    assert len(found) >= 3
    down = (found.keypoints[..., 1] - found.boxes[:, 1:2]) / np.diff(found.boxes[:, 1::2])
    assert np.median(down[:, JOINTS.index("nose")]) < 0.2
    assert 0.85 < np.median(down[:, JOINTS.index("left_ankle")]) < 1.05


def test_a_checkpoint_with_no_joints_is_refused():
    with pytest.raises(InputError, match="not a pose checkpoint"):
        load_pose(weights.fetch("plate-boxes"), Runtime(), 320)


def test_a_checkpoints_joints_go_to_the_box_that_they_are_in(tmp_path, monkeypatch):
    monkeypatch.setenv(weights.FOLDER_VARIABLE, str(tmp_path))
    monkeypatch.setattr("reid_app.vision.pose._MIN_CHECKPOINT_SCORE", 1e-4)  # it is untrained
    untrained("yolo11n-pose.yaml", path := tmp_path / "pose.pt")
    image = np.random.default_rng(0).integers(0, 255, (128, 128, 3), dtype=np.uint8)
    pose = load_pose(path, Runtime(), 128)
    own = load_checkpoint(path, Runtime()).predict(image, (128, 128), 1e-4)
    joints = pose.find(image, np.array([own.boxes[0] + 5000, own.boxes[0]]))
    assert not joints[0].any()
    assert joints[1] == pytest.approx(own.keypoints[0])
