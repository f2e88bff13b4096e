import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.matching import watching
from reid_app.matching.watching import Hit, find_listed
from reid_app.records import Plate


@pytest.mark.parametrize(
    "read",
    [
        *map(Plate, ["A8C1234", "A8C1Z34", "AB?1234", "BC1234", "ABC123", "ABC1C34"]),
        Plate("ABC1294", 0.6, runners_up=(("ABC1234", 0.3),)),
    ],
)
def test_a_likely_misread_is_marked_as_a_look_alike(read):
    assert list(find_listed([read], ["XYZ9876", "ABC1234"])) == [Hit(0, 1, True)]


@pytest.mark.parametrize("text", ["ABC1235", "A8C1Z3A", "A???234", "ABC12", "ABC1D34", "ABC12345"])
def test_another_plate_is_not_found(text):
    assert not list(find_listed([Plate(text)], ["ABC1234"]))


@given(st.lists(st.text("AB08", min_size=1, max_size=7), min_size=1, max_size=12, unique=True))
def test_every_listed_plate_is_found_as_itself_and_as_no_other(plates):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(watching, "_BLOCK_PAIRS", 20)
        hits = list(find_listed([*map(Plate, plates)], plates))
    assert [hit[:2] for hit in hits if not hit.is_look_alike] == [
        (n, n) for n in range(len(plates))
    ]
