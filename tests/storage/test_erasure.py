import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import inspect, select, text, update

from benchmarks.big_database import fill
from benchmarks.matching_traffic import START
from reid_app.errors import InputError, ReidError
from reid_app.records import Plate, Sighting
from reid_app.review.decisions import correct_plate, link_by_hand, undo
from reid_app.storage import erasure
from reid_app.storage.database import Database
from reid_app.storage.erasure import erase
from reid_app.storage.tables.matches import links, matches
from reid_app.storage.tables.sightings import sightings
from tests.matching.scenes import Scene, link

PLATE, MISREAD, OTHER = "ABC1D23", "ABC1DZ3", "XYZ9876"
WHO = "someone"


def everything(database):
    """Every row of every table, including any added after this test was written."""
    with database.reading() as connection:
        queries = (text(f"SELECT * FROM {name}") for name in inspect(connection).get_table_names())
        return [sorted(str(tuple(row)) for row in connection.execute(query)) for query in queries]


@pytest.fixture
def scene(database):
    """Identity 1 is read, misread and unread; 4 is another car; 6 is the first car again."""
    scene = Scene(database, link(), link("down", "far"))
    scene.see("up", 0, PLATE, picture=b"its picture")
    scene.see("down", 60, MISREAD)
    scene.see("far", 120)
    scene.see("up", 9, Plate(OTHER, 0.9, runners_up=((PLATE, 0.05), ("XYZ9870", 0.02))))
    scene.see("down", 70, OTHER)
    scene.see("up", 5000, PLATE)
    scene.match()
    link_by_hand(database, 2, 3, WHO)
    assert scene.identities() == {1: 1, 2: 1, 3: 1, 4: 4, 5: 4, 6: None}
    return scene


def test_a_plate_goes_from_every_table(scene, database):
    undo(database, correct_plate(database, 5, PLATE, WHO), WHO)
    mistaken = scene.see("far", 9000, PLATE)
    correction = correct_plate(database, mistaken, "QWE4R56", WHO)
    scene.add([Sighting("far", "abc-1d23.jpg", START - 900, START - 900, START - 900)])
    rivals = [{"from_id": 4, "to_id": 2, "probability": 0.1}]
    with database.writing() as connection:
        stale = update(matches).where(matches.c.from_id == 4)
        connection.execute(stale.values(plate=PLATE, candidates=rivals))

    done = erase(database, plates=["abc-1d23"])

    assert [row.id for row in done.sightings] == [1, 2, 3, 6]
    assert scene.identities() == {4: 4, 5: 4, 7: None, 8: None}
    match = scene.matches()[4, 5]
    assert (match.plate, match.candidates) == (OTHER, None)
    assert not any(row.learned for row in scene.rows(select(links)))
    undo(database, correction, WHO)
    assert set(scene.match()) == {(4, 5)}
    left = str(everything(database))
    assert "XYZ9870" in left
    assert not any(trace in left for trace in (PLATE, MISREAD, "abc-1d23", "its picture"))


def test_an_identity_goes_alone_and_its_namesakes_are_counted(scene, database):
    done = erase(database, identities=[1])
    assert (done.removed.sightings, done.removed.pictures, done.namesakes) == (3, 1, 1)
    assert scene.identities() == {4: 4, 5: 4, 6: None}
    assert MISREAD not in str(everything(database))


def test_a_dry_run_foretells_and_changes_nothing(scene, database):
    before = everything(database)
    foreseen = erase(database, plates=[PLATE], dry_run=True)
    assert everything(database) == before
    assert erase(database, plates=[PLATE]) == foreseen


def test_a_wrong_request_erases_nothing(scene, database):
    before = everything(database)
    with pytest.raises(InputError, match="belongs to 1"):
        erase(database, plates=[OTHER], identities=[2])
    with pytest.raises(InputError, match="not a plate"):
        erase(database, plates=["%"])
    assert not erase(database, plates=["ABC"], identities=[99]).sightings
    assert everything(database) == before


def test_no_byte_of_a_plate_stays_in_the_file_or_its_log(tmp_path):
    def stored():
        return b"".join(path.read_bytes() for path in tmp_path.glob("site.db*"))

    with Database(tmp_path / "site.db") as database:
        fill(database, 4000, days=1)
        with database.reading() as connection:
            read = select(sightings.c.plate).where(sightings.c.plate.is_not(None))
            plates = connection.scalars(read.limit(500)).all()
        content = stored()
        assert all(plate.encode() in content for plate in plates)
        erase(database, plates=plates)
        content = stored()
        assert not [plate for plate in plates if plate.encode() in content]
        assert {path.stat().st_mode & 0o777 for path in tmp_path.glob("site.db*")} == {0o600}


def test_a_reader_that_keeps_the_log_from_being_emptied_is_reported(tmp_path, monkeypatch):
    monkeypatch.setattr(erasure, "_READERS_MILLISECONDS", 10)
    with Database(tmp_path / "site.db") as database:
        Scene(database).see("up", 0, PLATE)
        with closing(sqlite3.connect(database.name)) as reader:
            reader.execute("BEGIN")
            reader.execute("SELECT * FROM sightings").fetchall()
            with pytest.raises(ReidError, match="run this again"):
                erase(database, plates=[PLATE])
        erase(database, plates=[PLATE])
        assert not any(PLATE.encode() in path.read_bytes() for path in tmp_path.iterdir())
