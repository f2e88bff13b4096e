import time
from urllib.request import Request, urlopen

import pytest
from sqlalchemy import update

from benchmarks.matching_traffic import START
from benchmarks.stills_sets import write_photo
from reid_app.config.push import Push
from reid_app.config.retention import Retention
from reid_app.errors import InputError
from reid_app.pipeline.alerting import alert_on_outages
from reid_app.pipeline.joining.site import join_sightings
from reid_app.pipeline.pushing import destinations, push_once
from reid_app.pipeline.reviewing import match_corrected
from reid_app.review import decisions
from reid_app.review.alerts import count_unseen, load_alerts, mark_seen
from reid_app.review.watch_lists import add_plates, load_watched, remove_plates
from reid_app.storage import health
from reid_app.storage.database import Database
from reid_app.storage.erasure import erase
from reid_app.storage.retention import apply_retention, count_expired
from reid_app.storage.tables.sightings import sightings
from reid_app.vision.images import read_image
from tests import plate_events
from tests.databases import free_port
from tests.matching.scenes import Scene, link
from tests.receivers import mosquitto, subscribed, webhook
from tests.servers import live_run, wait_for
from tests.storage.test_erasure import everything

STOLEN, FAST, CLONED, DAY = "ABC1D23", "RIO2A18", "XYZ9876", 86400


def alerts(database):
    with database.reading() as connection:
        return load_alerts(connection)[::-1]


def told(database):
    return [(one.kind, one.camera, one.plate, one.look_alike) for one in alerts(database)]


@pytest.fixture
def scene(database):
    scene = Scene(database, link(distance_m=1000, speed_limit_kmh=80))
    add_plates(database, "stolen", {"abc-1d23": "taken on Monday"}, "ana")
    for number, (first, second, seconds) in enumerate(
        [(STOLEN, "A8C1D23", 60), (FAST, FAST, 30), (CLONED, CLONED, 5)]
    ):
        scene.see("up", 1000 * number, first)
        scene.see("down", 1000 * number + seconds, second)
    join_sightings(scene.site, database)
    return scene


def test_each_cause_raises_one_alert_however_often_matching_runs(scene, database):
    assert told(database) == [
        ("watch_list", "up", STOLEN, False),
        ("watch_list", "down", "A8C1D23", True),
        ("speed", "down", FAST, None),
        ("clone", "down", CLONED, None),  # sooner than the link allows
    ]
    mark_seen(database, 0, alerts(database)[1].id, "ana")
    before = alerts(database)
    join_sightings(scene.site, database)
    join_sightings(scene.site, database, since=START + 50)
    assert alerts(database) == before
    with database.reading() as connection:
        assert count_unseen(connection) == {"speed": 1, "clone": 1}


def test_an_alert_follows_its_cause(scene, database):
    decisions.reject(database, 3, 4, "ana")
    decisions.confirm(database, 5, 6, "ana")
    with database.writing() as connection:  # as a camera updates its event
        for sighting, plate in ((1, "QWE4R56"), (2, STOLEN)):
            connection.execute(update(sightings).filter_by(id=sighting).values(plate=plate))
    join_sightings(scene.site, database, since=START)
    assert told(database) == [("watch_list", "down", STOLEN, False)]
    remove_plates(database, "stolen", [STOLEN])
    assert not alerts(database)


def test_a_reviewers_correction_raises_an_alert_at_once(scene, database):
    decisions.correct_plate(database, 3, STOLEN, "ana")
    match_corrected(database, 3)
    assert [one.sighting_id for one in alerts(database) if one.list] == [1, 2, 3]


def test_a_live_pass_looks_only_at_what_is_new(scene, database):
    add_plates(database, "more", {FAST: ""}, "ana")
    scene.see("up", 9000.0004, FAST)
    join_sightings(scene.site, database, since=START + 9000.0004)
    assert [one.sighting_id for one in alerts(database) if one.list == "more"] == [7]


def test_alerts_go_only_to_receivers_of_their_own(scene, database, tmp_path):
    port = free_port()
    with (
        webhook() as (url, of_matches),
        webhook() as (own, posted),
        mosquitto(tmp_path, port),
        subscribed(port, "reid/alerts") as published,
    ):
        push = Push(webhook=url, alerts={"webhook": own, "mqtt": f"mqtt://127.0.0.1:{port}"})
        assert push_once(database, destinations(push) * 2)
        wait_for(lambda: len(published) == 4)
    assert len(of_matches) == 2 and not any("kind" in message for message in of_matches)
    assert [message["id"] for message in posted] == [message["id"] for message in published]
    assert len({message["id"] for message in posted}) == 4
    alike = {"plate": "A8C1D23", "listed_plate": STOLEN, "look_alike": True, "list": "stolen"}
    assert {**alike, "note": "taken on Monday"}.items() <= posted[1].items()
    speed = {"kind": "speed", "speed_kmh": 120, "limit_kmh": 80, "from_camera": "up"}
    assert speed.items() <= posted[2].items()


def test_only_a_long_outage_raises_an_alert_and_retention_waits_for_its_end(database):
    site = Scene(database).site
    with database.writing() as connection:
        health.begin_outage(connection, "up", START, health.NOT_RUN)
        health.begin_outage(connection, "up", START + 500, "a blip")
        health.end_outage(connection, "up", START + 510)
        health.begin_outage(connection, "down", START + 500, "it stopped answering")
    for seconds, count in ((559, 0), (560, 1), (600, 1)):
        alert_on_outages(site, database, START, START + seconds)
        assert [one.cause for one in alerts(database)] == ["it stopped answering"] * count
    week = Retention(records_days=7)
    assert apply_retention(database, week, START + 8 * DAY).alerts == 0
    with database.writing() as connection:
        health.end_outage(connection, "down", START + 700)
    assert apply_retention(database, week, START + 8 * DAY).alerts == 1


def test_retention_removes_alerts_and_listed_plates(scene, database):
    periods = Retention(records_days=1, watch_list_days=30)
    assert apply_retention(database, periods, START + DAY + 1500).alerts == 3
    later = time.time() + 31 * DAY
    with database.reading() as connection:
        foreseen = count_expired(connection, periods, later)
    assert apply_retention(database, periods, later) == foreseen
    assert (foreseen.alerts, foreseen.watched_plates) == (1, 1)


def test_an_erased_plate_leaves_every_list_note_and_alert(scene, database):
    add_plates(database, "convoy", {"QWE4R56": "seen with abc-1d23"}, "ana")
    removed = erase(database, plates=[STOLEN]).removed
    assert (removed.alerts, removed.watched_plates) == (2, 1)
    assert "1D23" not in str(everything(database)).upper()
    with database.reading() as connection:
        assert [one.plate for one in load_watched(connection)] == ["QWE4R56"]


def test_a_limit_needs_a_distance(database):
    with pytest.raises(InputError, match="speed_limit_kmh needs distance_m"):
        Scene(database, link(speed_limit_kmh=80))


def test_a_log_raises_alerts_from_the_command_line(reid, tmp_path):
    (tmp_path / "list.csv").write_bytes(
        "Placa;Motivo\r\nabc-1d23;Furto à noite\r\n".encode("cp1252")
    )
    (tmp_path / "log.csv").write_text("camera,time,plate\ngate,2026-03-02 08:00:00,A8C1D23\n")
    with webhook() as (url, received):
        (tmp_path / "site.toml").write_text(f'[cameras.gate]\n[push.alerts]\nwebhook = "{url}"\n')
        assert "added: 1" in reid("watchlist", "import", "list.csv", "--list", "furtos").stdout
        reid("import", "log.csv", "--site", "site.toml")
        assert "New alerts: 1" in reid("run", "site.toml").stdout
    assert [message["note"] for message in received] == ["Furto à noite"]
    assert "looks like ABC1D23 on furtos" in reid("alerts").stdout
    assert "no such plate" in reid("watchlist", "remove", STOLEN, status=2).stderr


@pytest.mark.realtime
def test_a_live_run_pushes_that_a_camera_is_down(tmp_path):
    with webhook() as (url, received):
        (tmp_path / "site.toml").write_text(
            f'[cameras.gate]\nsource = "rtsp://127.0.0.1:{free_port()}/"\n'
            f'[alerts]\ncamera_down_seconds = 2\n[push.alerts]\nwebhook = "{url}"\n'
        )
        with live_run(tmp_path, "site.toml"):
            wait_for(lambda: received, seconds=300)
    assert (received[0]["kind"], received[0]["camera"]) == ("camera_down", "gate")
    with Database(tmp_path / "reid.db") as database:
        assert alerts(database)[0].cause == received[0]["cause"]


@pytest.mark.realtime
def test_a_plate_listed_during_a_run_is_found_in_events_and_stills(real_data, tmp_path):
    port, token = free_port(), "a-long-and-secret-token"
    photo = read_image(min((real_data / "vehicle-rear/camera1/AAA7756").iterdir()))
    (tmp_path / "ftp").mkdir()
    with webhook() as (url, received), Database(tmp_path / "reid.db") as database:
        (tmp_path / "site.toml").write_text(
            f'[cameras.gate]\nevents = "axis"\ntoken = "{token}"\n[cameras.pole]\nstills = "ftp"\n'
            f'[plates]\nregion = "br"\n[push.alerts]\nwebhook = "{url}"\n'
        )
        with live_run(tmp_path, "site.toml", "--watch", "--listen", f"127.0.0.1:{port}"):
            wait_for(lambda: "/events/" in (tmp_path / "run.log").read_text(), seconds=300)
            add_plates(database, "stolen", {STOLEN: "", "AAA7756": ""}, "ana")
            event = Request(f"http://127.0.0.1:{port}/events/gate/{token}", plate_events.axis())
            urlopen(event, timeout=60).close()
            write_photo(tmp_path / "ftp", START, photo, "")
            wait_for(lambda: sum(one["kind"] == "watch_list" for one in received) > 1, seconds=300)
    found = {(one["camera"], one["listed_plate"]) for one in received if one["list"]}
    assert found == {("gate", STOLEN), ("pole", "AAA7756")}
