import csv
import sqlite3
from contextlib import closing

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import delete, select, update

from reid_app.config.loading import load_site
from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.importing import import_log
from reid_app.sources.logs.options import LogOptions
from reid_app.storage.database import Database
from reid_app.storage.tables.sightings import appearances, sightings
from reid_app.vision.images import decode_image
from tests.databases import load_picture

SITE = Site(cameras={"front": {}, "rear": {}})
START = 1773399600
DAY = 86400


@pytest.fixture
def database(tmp_path):
    with Database(tmp_path / "road.db") as database:
        yield database


def add(folder, database, rows, **arguments):
    """Import the front camera's rows of ref, seconds from START, plate and perhaps a picture."""
    lines = [",".join(["front", str(ref), str(START + at), *rest]) for ref, at, *rest in rows]
    path = folder / "log.csv"
    path.write_text("\n".join(["camera,ref,time,plate,image,class", *lines]))
    return import_log(path, SITE, database, **arguments).added


def stored(database):
    with database.reading() as connection:
        return connection.execute(select(sightings).order_by(sightings.c.id)).all()


def paint_picture(path, bgr):
    path.parent.mkdir(exist_ok=True)
    cv2.imwrite(str(path), np.full((60, 80, 3), bgr, np.uint8))


@given(
    passages=st.lists(st.tuples(st.integers(0, 4), st.sampled_from(["", "A1", "B2"])), min_size=1),
    numbering=st.sampled_from(["none", "lasting", "from one"]),
    later=st.integers(0, 4),
    until=st.integers(0, 4),
)
def test_overlapping_exports_add_each_passage_once(
    tmp_path_factory, passages, numbering, later, until
):
    passages = sorted([*{p for p in passages if p[1]}, *(p for p in passages if not p[1])])
    folder = tmp_path_factory.mktemp("exports")
    with Database(folder / "road.db") as database:
        for first, last in [(0, max(later, until)), (later, 4)] * 2:
            rows = [(n, *p) for n, p in enumerate(passages) if first <= p[0] <= last]
            if numbering != "lasting":
                rows = [("" if numbering == "none" else n, *r[1:]) for n, r in enumerate(rows)]
            add(folder, database, rows)
        found = [(row.time.timestamp() - START, row.plate or "") for row in stored(database)]
    assert sorted(found) == passages


def test_a_ref_that_another_passage_has_is_lengthened(tmp_path, database, caplog):
    monday, tuesday = (1, 0, "ABC1D23"), (1, DAY, "XYZ9876")
    assert add(tmp_path, database, [monday]) == 1
    assert add(tmp_path, database, [tuesday]) == 1
    assert "line 2: the ref belongs to another passage" in caplog.text
    assert add(tmp_path, database, [tuesday, monday, (1, 0, "QWE4R56")]) == 1
    with database.writing() as connection:
        connection.execute(delete(sightings).where(sightings.c.ref == "1"))
    assert add(tmp_path, database, [tuesday]) == 0
    assert stored(database)[0].ref.startswith("1@20260314T110000Z-")


def test_derived_refs_stay_as_released(tmp_path, database):
    add(tmp_path, database, [("", 0, ""), ("", 0, ""), ("", 1, "A"), ("", 1, "A")])
    assert [row.ref for row in stored(database)] == [
        "20260313T110000Z-0000",
        "20260313T110000Z-0000-2",
        "20260313T110001Z-9e8b",
    ]


def test_unread_plates_in_one_second_with_their_own_refs_are_two_vehicles(tmp_path, database):
    assert [add(tmp_path, database, [(ref, 0, "")]) for ref in (1, 2)] == [1, 1]


@pytest.mark.parametrize("ref", ["", "7"])
def test_a_corrected_plate_and_a_dropped_fraction_are_the_same_passage(tmp_path, database, ref):
    add(tmp_path, database, [(ref, 0.25, "A8C1D23")])
    with database.writing() as connection:
        connection.execute(update(sightings).values(plate="ABC1D23"))
    assert add(tmp_path, database, [(ref, 0, "A8C1D23")]) == 0
    assert [row.plate for row in stored(database)] == ["ABC1D23"]


def test_pictures_are_stored_and_described_while_others_can_write(tmp_path, database):
    paint_picture(tmp_path / "fotos" / "red.png", (20, 20, 200))
    paint_picture(tmp_path / "fotos" / "blue.jpg", (200, 60, 20))
    names = [r"fotos\red.png", "", r"C:\ANPR\fotos\blue.jpg"]
    rows = [(number, number, "", name, "car") for number, name in enumerate(names)]
    steps = []

    def write_meanwhile(items, description):
        if "pictures" in description:
            with closing(sqlite3.connect(database.name, timeout=0)) as other:
                other.execute("BEGIN IMMEDIATE")
            steps.append(len(items))
        return items

    assert add(tmp_path, database, rows, track=write_meanwhile) == 3
    assert add(tmp_path, database, rows, track=write_meanwhile) == 0
    assert steps == [2, 0]
    assert [row.colour for row in stored(database)] == ["red", None, "blue"]
    with database.reading() as connection:
        assert connection.scalars(select(appearances.c.sighting_id)).all() == [1, 3]
        jpeg = load_picture(connection, 1, "object")
    assert jpeg.startswith(b"\xff\xd8")
    assert decode_image(jpeg)[30, 40].tolist() == pytest.approx((20, 20, 200), abs=4)


@pytest.mark.parametrize(("name", "cause"), [("gone.jpg", "no such"), ("log.csv", "not a picture")])
def test_a_bad_picture_imports_nothing_unless_pictures_are_left_out(
    tmp_path, database, name, cause
):
    rows = [(1, 0, "ABC1D23", ""), (2, 1, "", name)]
    with pytest.raises(InputError, match=f"line 3: .*{cause}"):
        add(tmp_path, database, rows)
    assert stored(database) == []
    assert add(tmp_path, database, rows, options=LogOptions({"image": ""})) == 2


def test_an_interrupted_import_leaves_nothing(tmp_path, database):
    def interrupt(items, description):
        yield from items[:-1]
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        add(tmp_path, database, [(n, n, "") for n in range(1500)], track=interrupt)
    assert stored(database) == []


def test_a_real_log_is_stored_as_written(real_data, database):
    folder = real_data / "logs" / "noisy-plates"
    import_log(folder / "sightings.csv", load_site(folder / "site.toml"), database)
    with (folder / "sightings.csv").open() as file:
        written = {(r["ref"], r["camera"], r["time"], r["plate"]) for r in csv.DictReader(file)}
    assert written == {
        (row.ref, row.camera, row.time.isoformat(timespec="milliseconds"), row.plate or "")
        for row in stored(database)
    }


def test_the_command(reid, tmp_path):
    (tmp_path / "site.toml").write_text('database = "road.db"\n[cameras.gate]')
    (tmp_path / "log.csv").write_text("Quando;Placa\n02/03/2026 08:00:05;abc-1234")
    command = ["import", "log.csv", "--site", "site.toml", "--camera", "gate"]
    command += ["--column", "time=Quando"]
    assert "--date-order dmy" in reid(*command, status=2).stderr
    done = reid(*command, "--date-order", "dmy")
    assert done.stdout == f"Added 1 sighting to {tmp_path / 'road.db'}\n"
    assert "reid match site.toml" in done.stderr
    reid(*command, "--date-order", "mdy", "--db", "other.db")
    for name, month in (("road.db", 3), ("other.db", 2)):
        with Database(tmp_path / name) as database:
            assert [(row.time.month, row.plate) for row in stored(database)] == [(month, "ABC1234")]
