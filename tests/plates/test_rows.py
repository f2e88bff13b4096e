import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reid_app.plates.patches import Patch
from tests.plates.scenes import mounted, plate

PLATE = plate("KRT-4827")


@settings(max_examples=20)
@given(st.floats(-20, 20), st.integers(70, 220), st.booleans())
def test_the_row_is_the_characters_and_not_the_city_line(degrees, width, inverted):
    scene, found = mounted(255 - PLATE if inverted else PLATE, width, degrees)
    patch = Patch.cut(scene, found.box)
    layout = next(patch.layouts())
    (row,) = layout.rows
    assert layout.light_on_dark == inverted
    assert -np.degrees(np.arctan(row.slope)) == pytest.approx(degrees, abs=3)
    assert patch.character_height_px(layout) == pytest.approx(width * 70 / 400, rel=0.2)
    assert row.width / patch.scale >= 0.75 * width
