import io
import os
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import numpy as np
import PIL.Image
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reid_app.errors import InputError
from reid_app.plates.formats import Formats
from reid_app.records import Plate
from reid_app.sources.photos import Photo, StatedPlate, decode_photo
from reid_app.sources.stills.folder import StillsFolder, key_of, list_photos
from reid_app.sources.stills.metadata import exif_time, is_whole, plates_in_comment
from reid_app.sources.stills.names import NamedPlates
from tests.plate_events import jpeg

EIGHT = datetime(2026, 3, 2, 11, tzinfo=UTC).timestamp()
COMMENT = b"Sombra=0;Placa=ABC1D23_XYZ9876;CoordPlaca=10x20,60x20_0x0,0x0;CorPlaca=0_0"


def with_exif(**tags):
    exif, buffer = PIL.Image.Exif(), io.BytesIO()
    exif.get_ifd(PIL.ExifTags.IFD.Exif).update({PIL.ExifTags.Base[k]: v for k, v in tags.items()})
    PIL.Image.new("RGB", (32, 24)).save(buffer, "JPEG", exif=exif)
    return buffer.getvalue()


def segment(marker, content):
    return bytes([0xFF, marker]) + (len(content) + 2).to_bytes(2) + content


def read(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
        os.utime(folder / name, (EIGHT + 50, EIGHT + 50))
    plates = NamedPlates(Formats("br").expects, ["gate"])
    opener = StillsFolder(ZoneInfo("America/Sao_Paulo"), False, plates, 0)
    return opener, opener.stills({file: key_of(file) for file in list_photos(folder)})


def test_the_time_is_the_names_else_exifs_else_the_files(tmp_path):
    tagged = with_exif(DateTimeOriginal="2026:03:02 08:00:20", SubsecTimeOriginal="25")
    files = {
        "20260302080001500.JPG": tagged,
        "2026-03-02/001/jpg/08/00/05[M][0@0][0].jpg": jpeg(),
        "a.jpg": tagged,
        "b.jpg": with_exif(DateTimeOriginal="2026:03:02 12:00:30", OffsetTimeOriginal="+01:00"),
        "c.jpg": with_exif(DateTimeOriginal="0000:00:00 00:00:00"),
        **dict.fromkeys(["d.jpg.part", "._a.jpg", "@eaDir/a.jpg", "notes.txt"], jpeg()),
    }
    found = [(still.time - EIGHT, still.time_source) for still in read(tmp_path, files)[1]]
    assert found == [(1.5, "name"), (5, "name"), (20.25, "tag"), (30, "tag"), (50, "file_time")]


@pytest.mark.parametrize(
    ("name", "plate"),
    [
        ("10.0.0.5_01_20260302080000407_ABC1D23_VEHICLE_DETECTION", "ABC1D23"),
        ("20260302080000407_AB123CD_VEHICLE_DETECTION_PLATE", "AB123CD"),
        ("CAM0001_20260302080000407_unknown_VEHICLE_DETECTION", None),
        ("20260302080000407_0000000_VEHICLE_DETECTION", None),
        ("abc-1234 2026-03-02 08.00.00", "ABC1234"),
        ("20260302_080000_ABC1234_2", "ABC1234"),
        ("IMG-0042", None),
        ("DSC0042", None),
    ],
)
def test_a_plate_in_the_name(tmp_path, name, plate):
    assert read(tmp_path, {f"{name}.jpg": jpeg()})[1][0].named_plate == plate


def test_a_text_in_every_name_is_the_cameras(tmp_path):
    names = [f"SPO0116_20260302_08{minute:02}00.jpg" for minute in range(3)]
    stills = read(tmp_path, dict.fromkeys([*names, "SPO0116_20260302_090000_ABC1234.jpg"], jpeg()))[
        1
    ]
    assert [still.named_plate for still in stills] == [None, None, None, "ABC1234"]


@pytest.mark.parametrize("place", [2, -2])
def test_a_comment_before_or_after_the_pixels(place):
    data = jpeg()[:place] + segment(0xFE, COMMENT) + jpeg()[place:]
    assert plates_in_comment(data) == (
        StatedPlate(Plate("ABC1D23"), (10, 20, 70, 40)),
        StatedPlate(Plate("XYZ9876")),
    )


def test_a_thumbnails_end_is_not_the_photos(tmp_path):
    data = jpeg()[:2] + segment(0xE1, b"Exif\0\0" + jpeg(8, 8)) + jpeg()[2:]
    assert is_whole(data) and is_whole(data + bytes(500))
    assert not any(is_whole(data[:length]) for length in (0, *range(2, len(data))))
    opener, (still,) = read(tmp_path, {"a.jpg": data[:-20]})
    with pytest.raises(InputError, match="stops short"):
        opener.open(still)


def test_a_picture_that_claims_too_many_pixels_is_not_decoded():
    buffer = io.BytesIO()
    PIL.Image.new("1", (8000, 8000)).save(buffer, "PNG")
    assert decode_photo(buffer.getvalue()) is None


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_stated_box_turns_with_its_photo(degrees):
    image = np.zeros((40, 60, 3), np.uint8)
    image[5:10, 20:50] = 1
    photo = Photo(0, image, (StatedPlate(Plate("A"), (20, 5, 50, 10)),)).turned(degrees)
    left, top, right, bottom = photo.stated[0].box
    assert photo.image[top:bottom, left:right].sum() == image.sum()


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, 260), st.binary(min_size=1, max_size=4)), max_size=5))
def test_damaged_headers_raise_nothing(edits):
    whole = with_exif(DateTimeOriginal="2026:03:02 08:00:20", OffsetTimeOriginal="-03:00")
    data = bytearray(whole[:2] + segment(0xFE, COMMENT) + whole[2:])
    for start, written in edits:
        data[start : start + len(written)] = written
    is_whole(bytes(data))
    assert (time := exif_time(bytes(data))) is None or 1990 <= time.year < 2100
    assert all(one.plate.text for one in plates_in_comment(bytes(data)))
