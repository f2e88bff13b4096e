import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st

from reid_app.geometry.boxes import areas, intersections, merged
from reid_app.records import Detections
from reid_app.vision.collage import Collage

SIZE, CANVASES = (200, 120), [(64, 64), (128, 96), (256, 96)]
PICTURE = np.random.default_rng(0).integers(256, size=(120, 200, 3), dtype=np.uint8)
side = st.integers(12, 50)
parts = st.lists(
    st.tuples(st.integers(0, 150), st.integers(0, 70), side, side), min_size=1, max_size=5
).map(lambda rows: merged(np.array([(x, y, x + w, y + h) for x, y, w, h in rows])).astype(int))


def found(boxes, score=0.9, keypoints=None):
    count = len(boxes)
    return Detections(
        np.array(boxes, float), np.full(count, score), np.zeros(count, int), keypoints
    )


@given(parts)
def test_a_box_on_the_canvas_leads_back_to_the_same_pixels(parts):
    collage = Collage.packed(parts, SIZE, CANVASES)
    assume(collage)
    canvas = collage.image(PICTURE)
    assert canvas.shape[1::-1] in CANVASES[:2]
    assert intersections(collage.cells, collage.cells).sum() == canvas[..., 0].size
    assert areas(collage.cells).sum() == canvas[..., 0].size

    inner = collage.parts + collage.cells - collage.windows + (5, 5, -5, -5)
    corners = np.pad(inner[:, None, :2], ((0, 0), (0, 0), (0, 1)), constant_values=1)
    back = collage.in_picture(found(inner, keypoints=corners))
    assert sorted(back.boxes.tolist()) == sorted((parts + np.array([5, 5, -5, -5])).tolist())
    assert np.array_equal(back.keypoints[:, 0, :2], back.boxes[:, :2])
    for (x1, y1, x2, y2), (a1, b1, a2, b2) in zip(inner, back.boxes.astype(int), strict=True):
        assert np.array_equal(canvas[y1:y2, x1:x2], PICTURE[b1:b2, a1:a2])


def test_the_smallest_canvas_is_taken_and_none_larger_than_the_picture():
    assert Collage.packed(np.array([[0, 0, 60, 60]]), SIZE, CANVASES).cells.tolist() == [
        [0, 0, 64, 64]
    ]
    assert Collage.packed(np.array([[0, 0, 150, 60]]), SIZE, CANVASES) is None


def test_only_a_seam_cuts_and_only_a_sure_box_asks_for_a_full_pass():
    collage = Collage.packed(np.array([[0, 0, 60, 60]]), SIZE, CANVASES)
    at_the_pictures_edge, at_the_seam = [[0, 0, 40, 40]], [[20, 20, 64, 50]]
    assert collage.in_picture(found(at_the_pictures_edge)).boxes.tolist() == at_the_pictures_edge
    assert collage.in_picture(found(at_the_seam)) is None
    assert len(collage.in_picture(found(at_the_seam, score=0.15))) == 0
