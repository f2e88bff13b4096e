"""Accuracy on real photos may not fall below `benchmarks/plates_baseline.json`."""

import json

import pytest

from benchmarks.plates import BASELINE, REGIONS, SURE, Ours, results
from tests.marks import marked_slow

# Processors round differently, which can turn a near tie.
TIES = 1


@pytest.mark.parametrize("data_set", marked_slow(REGIONS, ("us",)))
def test_accuracy_and_confidence_hold(real_data, data_set):
    outcomes = results(Ours(), data_set)
    expected = round(json.loads(BASELINE.read_text())[data_set] * len(outcomes))
    assert sum(right for right, _ in outcomes) >= expected - TIES
    sure = [right for right, plate in outcomes if plate and plate.confidence >= SURE]
    assert sum(sure) >= 0.95 * len(sure) > 0
