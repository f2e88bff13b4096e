import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from reid_app.geometry.boxes import coverage, intersections, iou, merged, nms

corner, side = st.integers(0, 20), st.integers(1, 12)
boxes = st.lists(st.tuples(corner, corner, side, side), min_size=1, max_size=8).map(
    lambda rows: np.array([(x, y, x + w, y + h) for x, y, w, h in rows], dtype=float)
)


def pixels(box):
    left, top, right, bottom = map(int, box)
    return {(x, y) for x in range(left, right) for y in range(top, bottom)}


@given(boxes, boxes)
def test_overlaps_equal_counted_pixels(first, second):
    shared = [[len(pixels(a) & pixels(b)) for b in second] for a in first]
    united = [[len(pixels(a) | pixels(b)) for b in second] for a in first]
    assert np.array_equal(intersections(first, second), shared)
    assert np.allclose(iou(first, second), np.divide(shared, united))


@given(boxes)
def test_suppression_drops_only_what_a_better_kept_box_covers(found):
    scores = np.linspace(1, 0.1, len(found))
    kept = nms(found, scores, 0.3).tolist()
    overlapping = iou(found, found) > 0.3
    for row in range(len(found)):
        assert (row in kept) != any(overlapping[row, better] for better in kept if better < row)


@given(boxes)
def test_merged_boxes_are_apart_and_each_first_box_is_in_one(found):
    hulls = merged(found)
    assert np.array_equal(intersections(hulls, hulls) > 0, np.eye(len(hulls)))
    assert ((coverage(found, hulls) == 1).sum(axis=1) == 1).all()
    assert np.isin(hulls, found).all()
