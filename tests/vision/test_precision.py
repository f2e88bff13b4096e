import numpy as np
import pytest

from reid_app.assets import asset_folder
from reid_app.vision.precision import is_worthwhile
from reid_app.vision.runtime import Runtime

SHAPE = (1, 1, 32, 128)


@pytest.fixture(scope="module")
def exact():
    return Runtime(reduced_precision=False).load(asset_folder("models") / "glyphs" / "model.xml")


def repeated(network, times):
    return lambda batch: [network(batch) for _ in range(times)][-1]


def test_rounding_is_accepted_where_it_is_quicker(exact):
    def rounded(batch):
        return [each.astype(np.float16) for each in exact(batch)]

    assert is_worthwhile(rounded, repeated(exact, 10), SHAPE)
    assert not is_worthwhile(repeated(rounded, 10), exact, SHAPE)


@pytest.mark.parametrize("factor", [0, np.nan, np.inf])
def test_a_wrong_answer_is_refused_however_quick(exact, factor):
    def broken(batch):
        return [(each + 1e-6) * factor for each in exact(batch)]

    assert not is_worthwhile(broken, repeated(exact, 10), SHAPE)
