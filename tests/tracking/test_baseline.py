"""Accuracy may not fall below what `python -m benchmarks.tracking --save` last recorded."""

import json

import pytest

from benchmarks.tracking import BASELINE, run_ours
from benchmarks.tracking_data import SETS
from reid_app.config.tracking import TrackingSettings
from tests.marks import marked_slow

RECORDED = json.loads(BASELINE.read_text(encoding="utf-8"))
HOTA_TOLERANCE = 0.3  # another linear-algebra library may break a tie the other way
DETECTING_EVERY_FRAME = ("people", "staged", "staged-5fps")


@pytest.mark.parametrize("name", marked_slow(RECORDED, DETECTING_EVERY_FRAME))
def test_accuracy_holds(request, name):
    if not name.startswith("simulated"):
        request.getfixturevalue("real_data")
    for form, result in run_ours(SETS[name](), TrackingSettings())[0].items():
        figures, recorded = result.figures(), RECORDED[name][form]
        assert figures["hota"] >= recorded["hota"] - HOTA_TOLERANCE, form
        assert figures["switches"] <= recorded["switches"] * 1.1 + 1, form
