from reid_app.camera.duplicates import DuplicateFilter
from reid_app.records import Plate, Sighting


def reported(*tracklets):
    """Each is its plate, first and last second, and whether it is a plate-only track."""
    duplicates, out = DuplicateFilter(), []
    for number, (text, first, last, is_plate_only) in enumerate(tracklets):
        sighting = Sighting("a", str(number), first, first, last, plate=Plate(text, 0.9))
        out += duplicates.release(last) + duplicates.offer(sighting, is_plate_only=is_plate_only)
    return sorted(int(one.ref) for one in out + duplicates.release(1e9))


def test_the_second_half_of_a_broken_track_is_dropped():
    assert reported(("ABC1234", 0, 2, False), ("ABC1234", 2.3, 3, False)) == [0]


def test_a_convoy_and_a_return_are_kept():
    tracklets = ("ABC1234", 0, 2, False), ("ABC1235", 2.3, 3, False), ("ABC1234", 6, 8, False)
    assert reported(*tracklets) == [0, 1, 2]


def test_a_plate_only_track_counts_only_if_no_fuller_one_has_its_plate():
    early, late = ("ABC1284", 0, 0.1, True), ("A8C1234", 3.2, 3.3, True)
    assert reported(early, ("ABC1234", 0.3, 3, False), late, ("XYZ9876", 4, 4.1, True)) == [1, 3]
