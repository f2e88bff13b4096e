"""Stock trackers with their default settings, behind the interface of ours.

They need `pip install --no-deps trackers supervision pydeprecate defusedxml tqdm`.
"""

from collections.abc import Callable
from functools import partial
from types import SimpleNamespace

import numpy as np

from benchmarks.tracking_data import Recording, Step
from reid_app.records import Floats

Follower = Callable[[Step], Floats]  # rows of x1, y1, x2, y2, id


def _ultralytics(name: str, recording: Recording) -> Follower:
    from ultralytics.engine.results import Boxes
    from ultralytics.trackers.track import TRACKER_MAP
    from ultralytics.utils import YAML
    from ultralytics.utils.checks import check_yaml

    settings = YAML.load(check_yaml(f"{name}.yaml")) | {"gmc_method": "none"}
    tracker = TRACKER_MAP[name](SimpleNamespace(**settings))
    width, height = recording.size or (1920, 1080)

    def follow(step: Step) -> Floats:
        found = step.detections
        boxes = Boxes(np.column_stack([found.boxes, found.scores, found.classes]), (height, width))
        rows = tracker.update(boxes)
        return rows[:, :5] if len(rows) else np.zeros((0, 5))

    return follow


def _botsort(recording: Recording) -> Follower:
    import supervision
    from trackers import BoTSORTTracker

    steps = recording.steps
    rate = (len(steps) - 1) / (steps[-1].seconds - steps[0].seconds)
    tracker = BoTSORTTracker(frame_rate=rate, enable_cmc=False)

    def follow(step: Step) -> Floats:
        found = step.detections
        tracked = tracker.update(supervision.Detections(found.boxes, confidence=found.scores))
        rows = np.column_stack([tracked.xyxy, tracked.tracker_id])
        return rows[rows[:, 4] >= 0]

    return follow


PEERS: dict[str, Callable[[Recording], Follower]] = {
    "Ultralytics ByteTrack": partial(_ultralytics, "bytetrack"),
    "Ultralytics TrackTrack": partial(_ultralytics, "tracktrack"),
    "roboflow BoT-SORT": _botsort,
}
