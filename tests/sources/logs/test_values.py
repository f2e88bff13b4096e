import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.sources.logs.values import parse_confidence, parse_plate, parse_ref


@pytest.mark.parametrize(
    ("cell", "plate"),
    [
        ("abc-1d23", "ABC1D23"),
        ("AB 123·CD", "AB123CD"),
        ("ABC\u20131234", "ABC1234"),
        ("ab?1234", "AB?1234"),
        ("A*C-12_4", "A?C12?4"),
        ("ABC_123", "ABC?123"),
        ("ABC_1234", "ABC1234"),
        ("1234567.0", "1234567"),
        ("tü-ab 12", "TÜAB12"),
    ],
)
def test_plates_lose_separators_and_keep_wildcards(cell, plate):
    assert parse_plate(cell) == plate


@pytest.mark.parametrize(
    "cell",
    ["", "-", "NO READ", "no_plate", "N/A", "Não lida", "SEMPLACA", "???????", "***", "000-0000"],
)
def test_markers_are_no_plate(cell):
    assert parse_plate(cell) is None


def test_a_plate_that_a_spreadsheet_rounded_is_refused():
    with pytest.raises(ValueError, match="plate"):
        parse_plate("1,23E+06")


@given(st.from_regex(r"[A-Z]{3}[1-9][A-Z0-9][0-9]{2}", fullmatch=True), st.sampled_from("-. "))
def test_a_plate_is_the_same_however_it_is_typed(plate, separator):
    assert parse_plate(f"{plate[:3].lower()}{separator}{plate[3:]}") == plate


@pytest.mark.parametrize(
    ("cell", "ref"),
    [("0012", "0012"), ("1001.0", "1001"), ("1.001", "1001"), ("1.5", "1.5"), ("NULL", "")],
)
def test_refs_lose_only_number_formatting(cell, ref):
    assert parse_ref(cell) == ref


@pytest.mark.parametrize(
    ("cell", "number"), [("0,91", 0.91), ("91.5 %", 91.5), ("9.1E-01", 0.91), ("n/a", None)]
)
def test_confidences(cell, number):
    assert parse_confidence(cell) == number


@pytest.mark.parametrize("cell", ["high", "inf", "-1", "101"])
def test_bad_confidences_are_refused(cell):
    with pytest.raises(ValueError, match="confidence"):
        parse_confidence(cell)
