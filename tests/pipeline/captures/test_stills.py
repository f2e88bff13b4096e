"""Folders of real photos, read by the real networks."""

import shutil
import threading
from datetime import UTC

import numpy as np
import pytest
from sqlalchemy import select

from benchmarks.stills_sets import START, write_photo
from reid_app import Results
from reid_app.camera.stills.single import SinglePictures
from reid_app.config.loading import parse_site
from reid_app.config.retention import Retention
from reid_app.pipeline.captures.arrivals import Arrivals
from reid_app.pipeline.captures.stills_job import StillsJob
from reid_app.pipeline.importing import import_log
from reid_app.records import Plate, Sighting
from reid_app.sources.footage import open_footage
from reid_app.storage.database import Database
from reid_app.storage.erasure import erase
from reid_app.storage.inventory import filmed_spans, list_recordings, remove_recording
from reid_app.storage.retention import apply_retention
from reid_app.storage.site import save_site
from reid_app.storage.tables.sightings import pictures, sightings
from reid_app.vision.images import decode_image, read_image
from tests.servers import live_run, wait_for


class Pole:
    """One camera, its folder and its database."""

    def __init__(self, folder, **settings):
        self.folder = folder / "ftp"
        self.folder.mkdir()
        content = {"plates": {"region": "br"}, "cameras": {"pole": {"stills": "ftp", **settings}}}
        self.site = parse_site(content, folder=folder, origin="site.toml")
        self.database = Database(folder / "reid.db")
        with self.database.writing() as connection:
            save_site(connection, self.site)

    def shoot(self, seconds, image, label=""):
        return write_photo(self.folder, START + seconds, image, label)

    def run(self):
        StillsJob(self.site, "pole", self.database.location).run(lambda _: None, threading.Event())
        with self.database.reading() as connection:
            return connection.execute(select(sightings).order_by(sightings.c.time)).all()


@pytest.fixture
def rear(real_data):
    """A frame, from 0 to 9, of a vehicle that passed a real road camera."""

    def frame(plate, number=0, camera=1):
        return read_image(
            sorted((real_data / f"vehicle-rear/camera{camera}" / plate).iterdir())[number]
        )

    return frame


def seen(rows):
    return [(row.plate, round(row.time.timestamp() - START, 3)) for row in rows]


def test_bursts_are_joined_and_nothing_removed_comes_back(tmp_path, rear):
    pole = Pole(tmp_path, rotate=180, clock_offset_seconds=-100)
    shots = [(100, "AAA7756", 0), (100.3, "AAA7756", 6), (101, "ACA3377", 0), (9000, "ADZ7773", 0)]
    for seconds, plate, number in shots:
        pole.shoot(seconds, rear(plate, number)[::-1, ::-1])
    assert seen(pole.run()) == [("AAA7756", 0), ("ACA3377", 1), ("ADZ7773", 8900)]

    erase(pole.database, plates=["ACA3377"])
    pole.shoot(9002, rear("ADZ7773", 9)[::-1, ::-1])  # the rest of a burst that the run cut short
    shutil.copytree(pole.folder / "2026-03-02", pole.folder / "a copy")
    assert seen(rows := pole.run()) == [("AAA7756", 0), ("ADZ7773", 8900)]
    assert (rows[1].last_time - rows[1].first_time).seconds == 2

    apply_retention(pole.database, Retention(records_days=1), START + 86400 + 10)
    with pole.database.reading() as connection:
        (listed,) = list_recordings(connection)
        assert (listed.captured, listed.sightings, filmed_spans(connection)) == ("stills", 1, [])
    remove_recording(pole.database, listed.id)
    assert seen(pole.run()) == [("ADZ7773", 8900)]


def test_the_passing_vehicle_is_taken_and_not_the_larger_parked_one(tmp_path, real_data):
    footage = open_footage(str(real_data / "clips/parked-and-passing.mp4"), None, UTC)
    # A white van, a dark car that is still far off, an empty road, and another dark car.
    wanted, pole = {0.4: 0, 0.6: 0.2, 4.0: 60, 4.2: 60.2, 9.4: 120, 12.4: 180}, Pole(tmp_path)
    for frame in footage.frames():
        if (seconds := wanted.get(round(frame.seconds, 2))) is not None:
            pole.shoot(seconds, frame.image())
    rows = pole.run()
    assert [time for _, time in seen(rows)] == [0, 60, 180]
    assert rows[0].colour in ("white", "silver")
    assert [45 < row.heading_deg < 180 for row in rows[:2]] == [True, True]


def test_a_stated_plate_stands_and_says_which_vehicle(tmp_path, rear):
    pole = Pole(tmp_path)
    both = np.hstack([rear("AAA7756")[:400, :520], rear("ADZ7773", 9, camera=2)[:400, :520]])
    pole.shoot(0, both, "ADZ7778")
    pole.shoot(100, both, "AAA7756")
    for seconds, label in ((200, "ACA3377"), (200.5, "ACA3371"), (201, "ACA3377")):
        pole.shoot(seconds, rear("ACA3377", int(2 * (seconds - 200))), label)
    comment = b"Placa=QRS1A23;CoordPlaca=0x0,0x0"
    path = pole.shoot(300, np.zeros((480, 640, 3), np.uint8))  # at night
    data = path.read_bytes()
    path.write_bytes(data[:-2] + b"\xff\xfe\0" + bytes([len(comment) + 2]) + comment + data[-2:])
    rows = pole.run()
    assert seen(rows) == [("ADZ7778", 0), ("AAA7756", 100), ("ACA3377", 200), ("QRS1A23", 300)]
    assert rows[0].colour == "red" and rows[1].colour in ("white", "silver")


def test_a_file_is_taken_once_it_is_whole_and_only_once(tmp_path):
    pole = Pole(tmp_path)
    arrivals = Arrivals(pole.site, "pole", pole.database, waits=True)

    def opened():
        return [photo.time - START for still in arrivals.take() if (photo := arrivals.open(still))]

    path = pole.shoot(1, np.zeros((48, 64, 3), np.uint8))
    data = path.read_bytes()
    path.write_bytes(data[:-30])
    assert [opened(), opened(), opened()] == [[], [], []]
    path.write_bytes(data)
    assert [opened(), opened(), opened()] == [[], [1], []]
    shutil.rmtree(path.parent)
    pole.shoot(2, np.zeros((48, 64, 3), np.uint8))
    assert [opened(), opened()] == [[], [2]]


def test_watched_stills_are_matched_with_a_log_as_they_arrive(tmp_path, reid, rear):
    link = '[[links]]\nfrom = "gate"\nto = "pole"\nmin_seconds = 2\nmax_seconds = 15\n'
    (tmp_path / "site.toml").write_text(f'[cameras.gate]\n[cameras.pole]\nstills = "ftp"\n{link}')
    (tmp_path / "log.csv").write_text("camera,time,plate\ngate,2026-03-02T08:00:00Z,AAW1333\n")
    (tmp_path / "ftp").mkdir()
    reid("import", "log.csv", "--site", "site.toml")
    results = Results(tmp_path / "reid.db")
    with live_run(tmp_path, "site.toml", "--watch"):
        first = write_photo(tmp_path / "ftp", START + 7, rear("AAW1333"))
        (match,) = wait_for(lambda: list(results.matches()), 300)
        first.unlink()
        write_photo(tmp_path / "ftp", START + 8, rear("AAW1333", 9))
        wait_for(lambda: any(row["last_time"].second == 8 for row in results.sightings()), 300)
    assert (match["plate"], match["travel_seconds"]) == ("AAW1333", 7)
    assert len(list(results.sightings())) == 2


def test_a_logs_whole_scene_is_cropped_to_its_vehicle(tmp_path, real_data):
    pole = Pole(tmp_path)
    shutil.copy(real_data / "plates/br/000.jpg", tmp_path / "scene.jpg")
    (tmp_path / "log.csv").write_text(
        "camera,time,plate,image\npole,2026-03-02 08:00:00,AYO9034,scene.jpg\n"
    )
    import_log(tmp_path / "log.csv", pole.site, pole.database)
    with pole.database.reading() as connection:
        height, width, _ = decode_image(connection.scalar(select(pictures.c.jpeg))).shape
    assert width < 1.4 * height  # the scene is 16:9


def test_pictures_of_any_shape_stop_nothing(tmp_path):
    pole, random = Pole(tmp_path), np.random.default_rng(17)
    shapes = [(1, 1), (1, 3000), (3000, 1), (3, 500), (30, 100), (700, 9)]
    single = SinglePictures(pole.site)
    for number, shape in enumerate(shapes):
        image = random.integers(0, 256, (*shape, 3), np.uint8)
        pole.shoot(30 * number, image, f"ABC{1111 * (number + 1)}")
        stated = Sighting("pole", "", START, START, START, plate=Plate("ABC1234"))
        assert single.describe(stated, image, (-50, -50, 9000, 0.5)).picture
    (pole.folder / "damaged.jpg").write_bytes(b"\xff\xd8 no picture \xff\xd9")
    assert len(pole.run()) == len(shapes)


def test_check_shows_the_latest_photo_and_names_a_missing_token(tmp_path, reid):
    gate = '[cameras.gate]\nevents = "axis"\ntoken = "${NO_SUCH_TOKEN}"\n'
    (tmp_path / "site.toml").write_text(f'[cameras.pole]\nstills = "ftp"\n{gate}')
    write_photo(tmp_path / "ftp", START + 1, np.zeros((48, 64, 3), np.uint8))
    done = reid("check", "site.toml", status=2)
    assert (
        "64x48, photos: 1; the latest was taken at 2026-03-02 08:00:01, by its name" in done.stdout
    )
    assert "gate: the environment variable NO_SUCH_TOKEN is not set" in done.stderr
    assert (tmp_path / "pole-zones.png").exists()
