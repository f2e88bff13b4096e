"""Accuracy may not fall below what `python -m benchmarks.matching --save` last recorded."""

import json

import pytest

from benchmarks.matching import BASELINE, SIMULATED, log_case, simulated_case

RECORDED = json.loads(BASELINE.read_text(encoding="utf-8"))


def assert_holds(name, case, tolerance):
    for figure, value in case.score(case.matches()).items():
        assert value >= RECORDED[name][figure] - tolerance, figure


@pytest.mark.parametrize("name", SIMULATED)
def test_simulated_roads(name):
    assert_holds(name, simulated_case(SIMULATED[name]), 0.01)


# Networks round differently on other processors, which moves a few doubtful pictures.
@pytest.mark.parametrize(("name", "tolerance"), [("noisy-plates", 0.002), ("missing-plates", 0.02)])
def test_logs(real_data, name, tolerance):
    assert_holds(name, log_case(real_data / "logs" / name), tolerance)
