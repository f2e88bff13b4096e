"""A camera's sightings, while a real database is locked, frozen or gone."""

import math
import stat
import time
from contextlib import closing, contextmanager
from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest
from sqlalchemy import text

from reid_app.config.loading import parse_site
from reid_app.config.retention import Retention
from reid_app.pipeline.live import storing
from reid_app.pipeline.live.health import MAX_SILENCE_SECONDS, HealthRecorder
from reid_app.pipeline.live.storing import SightingStore
from reid_app.pipeline.progress import Heartbeat, Stored
from reid_app.records import Appearance, Plate, Sighting, Trajectory
from reid_app.storage.database import Database
from reid_app.storage.erasure import erase
from reid_app.storage.recordings import Analysis
from reid_app.storage.retention import apply_retention
from reid_app.storage.site import save_site
from reid_app.storage.spool import Held, Spool
from reid_app.storage.tables.operations import camera_health, outages
from reid_app.storage.tables.sightings import pictures, recordings, sightings
from tests.pipeline.live.cameras import rows
from tests.servers import wait_for

SITE = parse_site({"cameras": {"gate": {}}}, folder=Path(), origin="site")
START, DAY = 1.7e9, 86400
on_sqlite = pytest.mark.parametrize("database_location", ["sqlite"], indirect=True)


@pytest.fixture(autouse=True)
def impatient(monkeypatch, tmp_path):
    monkeypatch.setenv("REID_SPOOL", str(tmp_path / "spool"))
    for name, seconds in {"DATABASE_TIMEOUT": 2, "_SPOOL_AFTER": 1, "_RETRY": 0.2}.items():
        monkeypatch.setattr(storing, f"{name}_SECONDS", seconds)


def passage(number, plate="ABC1D23", runners_up=(("A8C1D23", 0.05),)):
    at = START + number
    return Sighting(
        *("gate", f"ref-{number}", at, at - 1, at + 1, "car", "left", "right", 90.0, False),
        speed_kmh=np.float32(50),
        plate=Plate(plate, 0.9, (0.5,) * 7, runners_up),
        appearance=Appearance("model", np.ones(4, np.float32), "red"),
        trajectory=Trajectory(np.arange(2), np.array([0, 0.5]), np.ones((2, 4)), np.ones(2)),
        picture=b"picture",
        plate_picture=b"plate",
        class_probabilities={"car": 1.0},
        body="van",
        crossing="forward",
    )


def analysis(run):
    return Analysis("gate", "rtsp://camera", run, "live")


def held(sighting):
    return Held(sighting, analysis("first"), START, sighting.time)


def new_store(database, run="first", report=lambda event: None):
    with database.writing() as connection:
        save_site(connection, SITE)
    return SightingStore(SITE, database.location, analysis(run), START, report)


@contextmanager
def locked(database):
    with database.writing() as connection:
        if not database.is_sqlite:
            connection.execute(text("LOCK TABLE sightings"))
        yield


def hold_through(trouble, database, caplog):
    events, spool = [], Spool(database.location)
    with closing(new_store(database, report=events.append)) as store:
        store.add([passage(0)])
        wait_for(lambda: events)
        with trouble:
            store.add([passage(1), passage(2)])
            wait_for(lambda: store.add([]) or len(spool.times()) == 2)
            wait_for(lambda: "holding its sightings" in caplog.text)
            assert store.earliest_time == START + 1
        wait_for(lambda: store.earliest_time == math.inf)
    assert [row.ref for row in rows(database, sightings)] == ["ref-0", "ref-1", "ref-2"]
    assert len(rows(database, pictures)) == 6
    assert Stored("gate", START + 1) in events
    assert not spool.folder.exists()


def test_sightings_wait_on_disk_while_the_database_is_locked(database, caplog):
    hold_through(locked(database), database, caplog)


def test_sightings_wait_on_disk_while_the_server_is_silent(postgres, caplog):
    with Database(postgres.new_database()) as database:
        hold_through(postgres.frozen(), database, caplog)


@on_sqlite
def test_what_a_run_leaves_is_stored_by_the_next_under_its_own_recording(database, caplog):
    store, spool = new_store(database), Spool(database.location)
    with locked(database):
        store.add([passage(1), passage(2)])
        store.close()
    assert "for the next run: 2" in caplog.text
    assert {stat.S_IMODE(path.stat().st_mode) for path in spool.folder.iterdir()} == {0o600}
    assert stat.S_IMODE(spool.folder.stat().st_mode) == 0o700
    max(spool.folder.glob("*.record.npz")).write_bytes(b"PK\x03\x04 cut short")

    with closing(new_store(database, "second")) as store:
        wait_for(lambda: store.earliest_time == math.inf)
    [stored] = rows(database, sightings)
    runs = {row.id: row.fingerprint for row in rows(database, recordings)}
    assert (stored.ref, runs[stored.recording_id]) == ("ref-1", "first")
    assert "is damaged" in caplog.text


@on_sqlite
def test_with_no_room_on_disk_sightings_wait_in_memory(database, tmp_path, caplog):
    (tmp_path / "spool").write_text("a file, where the folder should be")
    with closing(new_store(database)) as store:
        with locked(database):
            store.add([passage(1)])
            wait_for(lambda: store.add([]) or "held, in memory" in caplog.text)
        wait_for(lambda: rows(database, sightings))


def test_a_sighting_comes_back_from_the_spool_whole(tmp_path):
    spool, sighting = Spool(str(tmp_path / "a.db")), passage(1)
    back = spool.read(spool.put(held(sighting)))
    assert back[1:] == held(sighting)[1:]
    for field in fields(Sighting):
        ours, theirs = getattr(sighting, field.name), getattr(back.sighting, field.name)
        if isinstance(ours, Appearance | Trajectory):
            for part in fields(ours):
                assert np.array_equal(getattr(ours, part.name), getattr(theirs, part.name))
        else:
            assert ours == theirs, field.name


def test_retention_and_erasure_reach_the_spool(database):
    spool, other = Spool(database.location), "XYZ9876"
    kept = passage(9 * DAY, other, (("ABC1D23", 0.05),))
    for sighting in (passage(0, other), passage(5 * DAY, other), passage(9 * DAY + 1), kept):
        spool.put(held(sighting))
    periods = Retention(pictures_days=2, records_days=7)
    assert apply_retention(database, periods, START + 10 * DAY).sightings == 1
    assert erase(database, plates=["ABC1D23"], dry_run=True).removed.sightings == 1
    assert erase(database, plates=["ABC1D23"]).removed.sightings == 1
    older, newer = (spool.read(key).sighting for key in sorted(spool.times()))
    assert (older.picture, older.appearance, newer.picture) == (None, None, b"picture")
    assert not any(b"ABC1D23" in path.read_bytes() for path in spool.folder.iterdir())


@on_sqlite
def test_heartbeats_add_up_and_a_silent_job_is_an_outage(database):
    with database.writing() as connection:
        save_site(connection, SITE)
    recorder = HealthRecorder(database, ["gate"])
    for _ in range(50):
        recorder.note(Heartbeat("gate", START, 10, 1, None))
    recorder.save(time.time() + MAX_SILENCE_SECONDS + 1)
    [health], [outage] = rows(database, camera_health), rows(database, outages)
    assert (health.frames_received, health.frames_dropped, outage.end_time) == (500, 50, None)
    recorder.note(Heartbeat("gate", START, 10, 1, None))
    recorder.save(time.time())
    assert rows(database, outages)[0].end_time
