"""Accuracy on real pictures may not fall below `benchmarks/appearance_baseline.json`."""

import json

import pytest

from benchmarks.appearance import BASELINE, SETS, scores
from reid_app.config.models import ModelSettings
from reid_app.vision.embedders import load_embedder
from reid_app.vision.runtime import Runtime

# Processors round differently, which can turn a near tie. One of 44 pictures is 0.023.
SLACK = 0.025


@pytest.mark.parametrize("data_set", SETS)
def test_class_body_colour_and_embedding_hold(real_data, data_set):
    found = scores(load_embedder("vehicle", ModelSettings(), Runtime()), SETS[data_set]())
    for measure, recorded in json.loads(BASELINE.read_text())[data_set].items():
        assert found[measure] >= recorded - SLACK, measure
