import numpy as np
import pytest

from reid_app.vision.detectors import _without_slices
from reid_app.vision.runtime import Runtime, read_model
from reid_app.vision.weights import fetch


def test_the_quicker_graph_gives_the_same_output():
    batch = np.random.default_rng(0).uniform(0, 255, (1, 3, 96, 160)).astype(np.float32)
    graphs = read_model(fetch("objects")), _without_slices(read_model(fetch("objects")))
    stock, ours = (Runtime(reduced_precision=False).load(g, batch.shape)(batch)[0] for g in graphs)
    assert ours == pytest.approx(stock, abs=1e-3)
