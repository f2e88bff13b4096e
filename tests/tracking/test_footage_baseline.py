"""Accuracy may not fall below what `python -m benchmarks.tracking_footage --save` last recorded."""

import json

import pytest

from benchmarks.tracking_footage import BASELINE, SETS
from tests.marks import marked_slow

RECORDED = json.loads(BASELINE.read_text(encoding="utf-8"))
# Processors with and without bf16 give slightly different boxes, and so different tracks.
MAX_FALL = {"hota": 1.5, "idf1": 3.0, "f1": 2.4, "named_right": 17, "cars_named_right": 8}
MAX_RISE = {"switches": 4, "lost_or_split": 1, "phantoms": 1}


@pytest.mark.parametrize("name", marked_slow(RECORDED, ("staged-road", "pets")))
def test_accuracy_on_video_holds(real_data, name):
    figures, recorded = SETS[name]("balanced"), RECORDED[name]
    for key in recorded.keys() & MAX_FALL.keys():
        assert figures[key] >= recorded[key] - MAX_FALL[key], figures
    for key in recorded.keys() & MAX_RISE.keys():
        assert figures[key] <= recorded[key] + MAX_RISE[key], figures
