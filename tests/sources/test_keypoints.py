import json

import numpy as np
import pytest

from reid_app.errors import InputError
from reid_app.records import JOINTS
from reid_app.sources.keypoints import read_keypoints

BODY_25 = [[100 + joint, 50 + 10 * joint, 0.8] for joint in range(25)]


def written(tmp_path, *lines, encoding="utf-8"):
    text = "\n".join(line if isinstance(line, str) else json.dumps(line) for line in lines)
    (tmp_path / "joints.jsonl").write_text(text, encoding)
    return tmp_path / "joints.jsonl"


@pytest.mark.parametrize(
    "person", [BODY_25, np.ravel(BODY_25).tolist(), {"pose_keypoints_2d": BODY_25}]
)
def test_one_cameras_people_are_read_as_coco_joints_from_frame_one(tmp_path, person):
    lines = [{"camera": 0, "frame": 0, "people": []}, {"camera": 1, "frame": 4, "people": [person]}]
    found = read_keypoints(written(tmp_path, *lines, "", encoding="utf-16"), 1)
    assert list(found) == [5]
    assert found[5].keypoints[0, JOINTS.index("right_ankle")].tolist() == BODY_25[11]


def test_the_box_reaches_down_to_hidden_feet(tmp_path):
    joints = np.zeros((17, 3))
    joints[[5, 6, 11, 12]] = (90, 100, 1), (110, 100, 1), (92, 150, 1), (108, 150, 1)
    path = written(tmp_path, {"frame": 1, "people": [joints.tolist()]})
    assert 225 < read_keypoints(path)[1].boxes[0, 3] < 245


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (['{"frame": 1,'], "line 1: not one JSON object"),
        ([{"frame": 1, "people": []}, [1, 2]], 'line 2: expected "frame"'),
        ([{"frame": 1, "people": [[[1, 2, 1]] * 9]}], "line 1: a person is x, y and confidence"),
        ([{"frame": 1, "people": ["text"]}], "line 1: a person is"),
        ([{"camera": c, "frame": 1, "people": []} for c in "ab"], r"detections_camera .*\(a, b\)"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, lines, cause):
    with pytest.raises(InputError, match=f"joints.jsonl: .*{cause}"):
        read_keypoints(written(tmp_path, *lines))
