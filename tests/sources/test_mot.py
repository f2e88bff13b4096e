import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.errors import InputError
from reid_app.sources.mot import read_detections

CLEAN = "2,-1,10.5,20,30,40,0.9,-1,-1,-1\n1,-1,1,2,3,4,0.25,-1,-1,-1\n"


def read(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))
    found = read_detections(path, "car")
    return {frame: np.column_stack([d.boxes, d.scores]).tolist() for frame, d in found.items()}


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8"),
        (CLEAN.replace("\n", "\r\n\r\n"), "utf-16"),
        (CLEAN.replace(",", " "), "utf-8"),
        (CLEAN.replace(",", ", "), "utf-8-sig"),
        (CLEAN.replace(",", ";").replace(".", ","), "cp1252"),
        (CLEAN.replace(",", "\t").replace(".", ","), "utf-8"),
        (CLEAN.replace("10.5", '"10,5"'), "utf-8"),
        ("Câmera 1\nframe,id,x,y,w,h,conf\n" + CLEAN + ",,,,\n# the end", "cp1252"),
        (CLEAN.replace("0.9", "90").replace("0.25", "25"), "utf-8"),
        (CLEAN + "3,-1,5,5,0,10,0.9\n", "utf-8"),
    ],
)
def test_however_it_was_saved(tmp_path, text, encoding):
    expected = {1: [[1, 2, 4, 6, 0.25]], 2: [[10.5, 20, 40.5, 60, 0.9]]}
    assert read(tmp_path / "det.txt", text, encoding) == expected


@pytest.mark.parametrize("ending", ["", ",-1", ",0"])
def test_boxes_without_scores_are_sure(tmp_path, ending):
    assert read(tmp_path / "det.txt", f"1,-1,1,2,3,4{ending}") == {1: [[1, 2, 4, 6, 1]]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN + "3,-1,1,2", "line 3: expected at least 6 numbers"),
        (CLEAN + "3,-1,1,2,nan,4,1", "line 3: 'nan' is not a usable number"),
        (CLEAN + "3,-1,1,,3,4,1", "line 3: '' is not a usable number"),
        (CLEAN + "3.5,-1,1,2,3,4,1", "line 3: 3.5 is not a frame number"),
        ("some words", "line 1: expected numbers"),
    ],
)
def test_a_bad_line_is_named(tmp_path, text, message):
    with pytest.raises(InputError, match=f"det.txt: {message}"):
        read(tmp_path / "det.txt", text)


@given(
    st.lists(st.lists(st.sampled_from(["1", "2.5", "-1", "", "x", "1e99", '"', "40"]), max_size=8))
)
def test_any_text_gives_sound_boxes_or_an_input_error(tmp_path_factory, rows):
    try:
        found = read(tmp_path_factory.getbasetemp() / "any.txt", "\n".join(map(",".join, rows)))
    except InputError as error:
        assert "any.txt: line" in str(error)
    else:
        assert all(x1 < x2 and 0 <= s <= 1 for d in found.values() for x1, _, x2, _, s in d)
