"""Accuracy may not fall below what `python -m benchmarks.tracking --save` last recorded."""

import json

import pytest

from benchmarks.tracking import BASELINE, run_ours
from benchmarks.tracking_data import SETS
from reid_app.config.tracking import TrackingSettings

HOTA_TOLERANCE = 0.3  # another linear-algebra library may break a tie the other way


def assert_holds(name):
    recorded = json.loads(BASELINE.read_text(encoding="utf-8"))[name]
    for form, result in run_ours(SETS[name](), TrackingSettings())[0].items():
        figures = result.figures()
        assert figures["hota"] >= recorded[form]["hota"] - HOTA_TOLERANCE, form
        assert figures["switches"] <= recorded[form]["switches"] * 1.1 + 1, form


def test_the_simulated_road():
    assert_holds("simulated-4fps")


@pytest.mark.parametrize("name", ["mot17", "cityflow-2.5fps"])
def test_real_detections(real_data, name):
    assert_holds(name)
