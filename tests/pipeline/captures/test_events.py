"""The endpoint, the inbox and the database together, in this process."""

import asyncio
import json
import logging
import threading
import time
from contextlib import contextmanager

import cv2
import pytest
from sqlalchemy import select

from reid_app.config.retention import Retention
from reid_app.config.site import Site
from reid_app.errors import DatabaseError
from reid_app.pipeline.captures.endpoint import BURST_EVENTS, MAX_BODY_BYTES, Endpoint
from reid_app.pipeline.captures.inbox import Inbox
from reid_app.pipeline.captures.pictures_job import PicturesJob
from reid_app.review.decisions import correct_plate
from reid_app.storage.erasure import erase
from reid_app.storage.retention import apply_retention
from reid_app.storage.site import save_site
from reid_app.storage.tables.captures import pending_pictures
from reid_app.storage.tables.sightings import appearances, pictures, sightings
from reid_app.vision.images import decode_image
from tests import plate_events as sent

TOKEN = "a-long-and-secret-token"
CAMERAS = {maker: {"events": maker, "token": TOKEN} for maker in sent.SAMPLES}
CAMERAS["json"]["clock_offset_seconds"] = -2
SITE = Site(timezone="America/Sao_Paulo", plates={"region": "br"}, cameras=CAMERAS)


@pytest.fixture
def post(database):
    """Gives the status of the answer. The endpoint's clock stands still."""
    with database.writing() as connection:
        save_site(connection, SITE)
    inbox, stop = Inbox(SITE, database, lambda event: None), threading.Event()
    endpoint = Endpoint(SITE, dict.fromkeys(CAMERAS, TOKEN), inbox.put, clock=lambda: 0.0)
    worker = threading.Thread(target=inbox.work, args=(stop,))
    worker.start()

    def request(camera, body, token=TOKEN, method="POST"):
        scope = {
            "type": "http",
            "method": method,
            "path": f"/events/{camera}/{token}",
            "headers": [],
        }
        answers = []

        async def receive():
            return {"type": "http.request", "body": body}

        async def send(message):
            answers.append(message)

        runner.run(endpoint(scope, receive, send))
        return answers[0]["status"]

    with asyncio.Runner() as runner:
        yield request
    stop.set()
    worker.join()


def rows(database, table=sightings):
    with database.reading() as connection:
        return connection.execute(select(table).order_by(*table.primary_key)).all()


def plates(database):
    return [row.plate for row in rows(database)]


def test_a_repeat_of_any_format_is_one_sighting(database, post):
    for maker, body in sent.SAMPLES.items():
        assert [post(maker, body), post(maker, body)] == [200, 200]
    stored = rows(database)
    assert [row.camera for row in stored] == list(sent.SAMPLES)
    assert {(r.plate, r.object_class, r.colour) for r in stored} == {("ABC1D23", "truck", "white")}
    assert [f"{row.time:%H:%M:%S}" for row in stored[-2:]] == ["11:00:05", "11:00:03"]


def test_updates_of_a_passage_revise_it_in_whatever_order_they_come(database, post):
    post("axis", sent.axis("A8C1O2", 5, confidence="0.9"))
    post("axis", sent.axis("ABC1D23", 7, state="lost", confidence="0.8"))
    post("axis", sent.axis("ABC1023", 6, state="update", confidence="0.7"))
    post("axis", sent.axis("ABC1D24", 8, car="8", confidence="0.7"))
    post("axis", sent.axis("XYZ9876", 50))  # the camera has restarted, and counts anew
    assert plates(database) == ["ABC1D23", "ABC1D24", "XYZ9876"]
    assert (rows(database)[0].time.second, rows(database)[0].last_time.second) == (5, 7)


def test_repeated_reads_are_joined_as_in_a_log(database, post):
    for plate, second, confidence in [
        *(("ABC1O23", 0, 60), ("ABC1D23", 9, 95), ("ABC1D23", 20, 90)),  # it waits at a gate
        *(("ABC1D24", 22, 95), ("", 23, 0), ("", 24, 0), ("", 24, 0), ("ABC1D23", 55, 95)),
    ]:
        post("dahua", sent.dahua(plate, second, confidence))
    assert plates(database) == ["ABC1D23", "ABC1D24", None, None, "ABC1D23"]


def test_a_repeat_undoes_no_correction_and_no_erasure(database, post):
    bodies = [("dahua", sent.dahua()), ("axis", sent.axis("DEF4567"))]
    for body in bodies:
        post(*body)
    correct_plate(database, 1, "QQQ9999", reviewer="ana")
    erase(database, plates=["DEF4567"])
    for body in [*bodies, ("axis", sent.axis("DEF4567", 9, state="lost"))]:
        assert post(*body) == 200
    assert plates(database) == ["QQQ9999"]


def test_refusals_store_nothing_and_never_log_the_token(database, post, caplog, monkeypatch):
    monkeypatch.setattr(logging.getLogger("reid_app"), "propagate", True)
    body = sent.own()
    assert post("json", body, token=TOKEN[:-1]) == post("nobody", body) == 403
    assert post("json", body, token="") == 404
    assert post("json", body, method="GET") == 405
    assert post("json", body[:-1]) == 400
    assert post("json", body + b" " * MAX_BODY_BYTES) == 413
    assert not rows(database)
    assert "not valid JSON" in caplog.text and TOKEN[:-1] not in caplog.text


def test_dahua_adds_its_own_paths_and_each_camera_has_its_own_rate(database, post):
    assert post("dahua", sent.dahua(), token=f"{TOKEN}/NotificationInfo/TollgateInfo") == 200
    beats = [post("dahua", b"", f"{TOKEN}/NotificationInfo/KeepAlive") for _ in range(BURST_EVENTS)]
    assert beats == [200] * (BURST_EVENTS - 1) + [429]
    assert post("axis", sent.axis()) == 200
    assert len(rows(database)) == 2


def test_what_the_database_did_not_commit_is_not_acknowledged(database, post, monkeypatch):
    writing = database.writing

    @contextmanager
    def failing():
        with writing() as connection:
            yield connection
            raise DatabaseError("the disk is full")

    with monkeypatch.context() as patch:
        patch.setattr(database, "writing", failing)
        assert (post("json", sent.own()), plates(database)) == (503, [])
    assert (post("json", sent.own()), plates(database)) == (200, ["ABC1D23"])


def test_a_waiting_picture_expires_and_is_erased(database, post):
    post("dahua", sent.dahua("AAA1111", NormalPic=sent.jpeg()))
    post("dahua", sent.dahua("BBB2222", NormalPic=sent.jpeg()))
    erase(database, plates=["AAA1111"])
    assert len(rows(database, pending_pictures)) == 1
    apply_retention(database, Retention(pictures_days=1), time.time() + 1e9)
    assert (rows(database, pending_pictures), plates(database)) == ([], ["BBB2222"])


def test_a_scene_is_cropped_and_read_where_the_camera_read_nothing(database, post, real_data):
    scene = (real_data / "plates/br/000.jpg").read_bytes()
    unread = {"time": "2026-03-02T08:00:00", "picture": sent.in_base64(scene)}
    post("json", json.dumps(unread).encode())
    post("dahua", sent.dahua("AYO9O34", NormalPic=scene, CutoutPic=sent.jpeg(grey=7)))
    post("dahua", sent.dahua("BBB2222", NormalPic=b"\xff\xd8 damaged"))
    job = PicturesJob(SITE, tuple(CAMERAS), database.location, is_live=False)
    job.run(lambda event: None, threading.Event())
    seen = [(row.plate, row.object_class) for row in rows(database)]
    assert seen == [("AYO9034", "car"), ("AYO9O34", "truck"), ("BBB2222", "truck")]
    shown = {
        (row.sighting_id, row.kind): decode_image(row.jpeg) for row in rows(database, pictures)
    }
    assert shown[1, "object"].shape[1] < 1.4 * shown[1, "object"].shape[0]  # the scene is 16:9
    assert cv2.mean(shown[2, "plate"])[0] < 10  # the camera's own
    assert len(rows(database, appearances)) == 2 and not rows(database, pending_pictures)
