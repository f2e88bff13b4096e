"""Importing what is stored already completes it, and keeps what people decided."""

import zlib

import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sqlalchemy import delete, update

from reid_app.errors import InputError
from reid_app.pipeline.importing import ImportResult, import_log
from reid_app.records import Plate, Sighting
from reid_app.review.decisions import confirm, correct_plate
from reid_app.storage.database import Database
from reid_app.storage.imports import forget_import, list_imports, sightings_only_in
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site
from reid_app.storage.tables.imports import log_rows
from reid_app.storage.tables.sightings import sightings
from tests.databases import load_picture
from tests.pipeline.importing.study import Study, clock

PLATES = ["RIO2A18", "FGH5678", "JKL9B01"]
SURVEY = "Site,Time,Seen,Kind,Paint\n" + "".join(
    f"{camera},{clock(late + 8 * number)},{plate},{kind},Red\n"
    for camera, late in (("A", 0), ("B", 70))
    for number, (plate, kind) in enumerate(zip(PLATES, ["Car", "OGV1", "PSV"], strict=True))
)
BETTER = {"plate": "Seen", "class": "Kind", "colour": "Paint"}
NO_PLATES = {"plate": ""}


@pytest.fixture
def study(tmp_path):
    with Database(tmp_path / "road.db") as database:
        yield Study(tmp_path, database)


def forget_files(study):
    """Release 1.0 kept no record of the files that it imported."""
    with study.database.writing() as connection:
        connection.execute(delete(log_rows))


@pytest.mark.parametrize("is_recorded", [True, False])
def test_better_columns_complete_the_rows_and_keep_decisions(tmp_path, database, is_recorded):
    study = Study(tmp_path, database)
    study.add(SURVEY)
    correct_plate(database, 2, "FGH5670", "reviewer")
    confirm(database, 2, 5, "reviewer")
    if not is_recorded:
        forget_files(study)
    before = study.stored("id", "ref", "time")
    assert study.add(SURVEY, columns=BETTER) == ImportResult(0, 6, 0, 0)
    assert study.add(SURVEY, columns=BETTER) == ImportResult(0, 0, 6, 0)
    assert study.add(SURVEY) == ImportResult(0, 0, 6, 0)
    assert study.stored("id", "ref", "time") == before
    assert study.plates() == ["RIO2A18", "FGH5670", "JKL9B01", *PLATES]
    assert study.stored("object_class", "colour", "colour_source")[1] == ("truck", "red", "log")
    assert study.trips() == ["RIO2A18", "FGH5670", "JKL9B01"]


@pytest.mark.parametrize("is_recorded", [True, False])
def test_plates_from_the_wrong_column_are_replaced(study, is_recorded):
    rows = [f"A,{clock(20 * n)},XYZ000{n + 1},{plate}" for n, plate in enumerate(PLATES)]
    content = "\n".join(["camera,time,trailer,plate", *rows])
    study.add(content, columns={"plate": "trailer"})
    if not is_recorded:
        forget_files(study)
    study.add(content)
    assert study.plates() == PLATES


def test_markers_and_repeats_that_the_release_stored_are_mended(study):
    reads = [(0, "RIO2A18"), (2, "RIO2A18"), (3, "RIO2A18"), (9, "Sem licença")]
    with study.database.writing() as connection:
        save_site(connection, study.site)
        for at, text in reads:
            time = clock(at).replace(tzinfo=study.site.zone_info).timestamp()
            plate = Plate(text.upper().replace(" ", ""))
            digest = zlib.crc32(plate.text.encode()) & 0xFFFF
            ref = f"20260313T1100{at + 1:02}Z-{digest:04x}"
            add_sightings(connection, [Sighting("A", ref, time, time, time, plate=plate)])
    correct_plate(study.database, 2, "RIO2A13", "reviewer")
    assert study.add_reads(reads) == ImportResult(0, 2, 0, 2)
    assert study.stored("id", "plate") == [(2, "RIO2A13"), (4, None)]


@settings(max_examples=25)
@given(
    st.lists(st.tuples(st.integers(0, 40), st.sampled_from(["", *PLATES])), min_size=1, max_size=8),
    st.booleans(),
)
def test_completing_gives_what_a_first_import_gives(tmp_path_factory, reads, is_same_file):
    outcomes = []
    for earlier in (False, True):
        folder = tmp_path_factory.mktemp("again")
        with Database(folder / "road.db") as database:
            study = Study(folder, database)
            if earlier:
                study.add_reads(reads, "" if is_same_file else "Monday\n", columns=NO_PLATES)
            study.add_reads(reads)
            outcomes.append(sorted(study.stored("time", "last_time", "plate"), key=repr))
    assert outcomes[0] == outcomes[1]


def test_another_lanes_log_is_not_taken_for_the_same_traffic(study):
    study.add_reads([(0, "RIO2A18"), (5, ""), (9, "FGH5678")])
    assert study.add_reads([(0, "MNO1234"), (5, "PQR4C56"), (11, "STU7890")]).added == 3


def test_an_export_that_ends_within_a_passage(study):
    study.add_reads([(0, "RIO2A18"), (2, "RIO2A18")])
    assert study.add_reads([(4, "RIO2A18"), (5, "FGH5678")]) == ImportResult(1, 1, 0, 0)


def test_a_clock_offset_adds_and_moves_nothing(study):
    study.add(SURVEY, columns=BETTER)
    study.configure(offset=-420.5)
    study.trips()
    times = study.stored("time")
    for content in (SURVEY, f"Monday\n{SURVEY}"):
        assert study.add(content, columns=BETTER) == ImportResult(0, 0, 6, 0)
    assert study.stored("time") == times


def test_a_corrected_timezone_moves_the_files_sightings(study):
    study.configure(timezone="UTC", offset=30)
    study.add_reads([(0, "RIO2A18"), (5, "")])
    study.configure(offset=30)
    assert study.add_reads([(0, "RIO2A18"), (5, "")]) == ImportResult(0, 2, 0, 0)
    assert [f"{time:%H:%M:%S}" for (time,) in study.stored("time")] == ["11:00:31", "11:00:36"]


def test_a_file_given_to_another_camera_leaves_the_first(study):
    reads = [(0, "RIO2A18"), (5, "")]
    study.add_reads(reads)
    assert study.add_reads(reads, camera="B") == ImportResult(2, 0, 0, 2)
    correct_plate(study.database, 4, "FGH5678", "reviewer")
    with pytest.raises(InputError, match="imported as camera B, and people have decided"):
        study.add_reads(reads)
    assert study.stored("camera") == [("B",), ("B",)]


def test_pictures_are_added_later_and_the_logs_words_stand(study, tmp_path):
    cv2.imwrite(str(tmp_path / "a.png"), np.full((60, 80, 3), (20, 20, 200), np.uint8))
    content = f"camera,time,class,cor,image\nA,{clock(0)},bus,,a.png\nA,{clock(5)},van,azul,a.png"
    study.add(content, columns={"image": ""})
    assert study.add(content) == ImportResult(0, 2, 0, 0)
    assert study.stored("object_class", "class_probabilities", "colour", "colour_source") == [
        ("bus", None, "red", None),
        ("car", None, "blue", "log"),
    ]
    with study.database.reading() as connection:
        assert load_picture(connection, 2, "object")


def test_a_class_from_a_picture_gives_way_to_the_logs(study):
    content = f"camera,time,class\nA,{clock(0)},bus"
    study.add(content, columns={"class": ""})
    assert study.stored("object_class") == [(None,)]
    with study.database.writing() as connection:
        guess = {"object_class": "truck", "body": "truck", "class_probabilities": {"truck": 0.6}}
        connection.execute(update(sightings).values(guess))
    study.add(content)
    assert study.stored("object_class", "body", "class_probabilities") == [("bus", "bus", None)]


def test_pictures_that_may_not_be_read_are_left_out(study, tmp_path, caplog):
    (tmp_path / "private.png").write_text("not even a picture")
    study.log.write_text(f"camera,time,image\nA,{clock(0)},private.png\nA,{clock(5)},gone.png")
    assert import_log(study.log, study.site, study.database, may_read=lambda _: False).added == 2
    assert "left out (rows affected: 2)" in caplog.text


def test_an_import_owns_only_what_no_other_has(tmp_path, database):
    study = Study(tmp_path, database)
    for reads in [[(0, PLATES[0]), (30, PLATES[1])], [(30, PLATES[1]), (60, PLATES[2])]] * 2:
        study.add_reads(reads)
    with database.writing() as connection:
        first, second = list_imports(connection)
        assert (first.source, first.cameras, first.sightings) == (str(study.log), ("A",), 2)
        assert (second.last_time - first.first_time).seconds == 60
        assert sightings_only_in(connection, second.id) == [3]
        forget_import(connection, first.id)
        assert list_imports(connection) == [second]
        assert sightings_only_in(connection, second.id) == [2, 3]
