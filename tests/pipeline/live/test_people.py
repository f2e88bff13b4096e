import time

import numpy as np
import pytest
from sqlalchemy import select

from benchmarks.overlap import store
from benchmarks.overlap_crowd import START_TIME
from reid_app.config.retention import Retention
from reid_app.pipeline.live.people import LiveIdentities
from reid_app.storage.database import Database
from reid_app.storage.erasure import erase
from reid_app.storage.retention import apply_retention
from reid_app.storage.tables.operations import live_positions
from reid_app.storage.tables.sightings import sightings
from tests.media import read_images
from tests.overlap.scenes import CAMERAS, passes, seen, site_of, walk
from tests.pipeline.live.cameras import mjpeg_camera, rows
from tests.servers import live_run, wait_for

EAST = walk((2, 3), (0.5, 0))
LIVE = {"source": "rtsp://127.0.0.1/unused", "classes": ["person"]}
SITE = site_of(
    {"cameras": {n: LIVE | {"calibration": {"projection": CAMERAS[n].tolist()}} for n in "ab"}}
)


def follow(database, events):
    identities = LiveIdentities(SITE, database)
    for event in events:
        identities.note(event)
        identities.advance()
    return rows(database, live_positions)


def test_rows_are_added_until_erased_or_expired_and_no_number_is_used_twice(database):
    store(database, SITE, [seen("a", "east", EAST, 0, 5)])
    events = passes({camera: {1: (EAST, 0, 4)} for camera in "ab"})
    found = follow(database, events)
    assert [(row.camera, row.person) for row in found] == [("a", 1), ("b", 1)] * 8
    with database.reading() as connection:
        identity = connection.scalar(select(sightings.c.id))
    erase(database, identities=[identity])
    assert {row.camera for row in rows(database, live_positions)} == {"b"}
    apply_retention(database, Retention(records_days=1), START_TIME + 2 * 86400)
    assert not rows(database, live_positions)
    assert {row.person for row in follow(database, events)} == {2}


def test_a_camera_that_lags_too_far_is_named_once(tmp_path, caplog):
    with Database(tmp_path / "test.db") as database:
        store(database, SITE, [])
        follow(database, passes({"a": {1: (EAST, 0, 4)}}) + passes({"b": {1: (EAST, 0, 2)}}))
    assert caplog.text.count("camera b is 3.9 s behind") == caplog.text.count("behind") == 1


@pytest.mark.realtime
def test_two_streams_share_identities_while_people_are_still_in_view(real_data, tmp_path):
    """Both cameras show one still picture of people, so no track ever ends."""
    (picture,) = read_images(real_data / "people-video" / "TUD-Stadtmitte.mp4", [1])
    homography = np.diag([0.02, 0.02, 1]).tolist()
    with mjpeg_camera([picture], fps=5) as address, Database(tmp_path / "reid.db") as database:
        camera = f'source = "http://{address}/"\nclasses = ["person"]\nhomography = {homography}\n'
        (tmp_path / "site.toml").write_text(f"[cameras.a]\n{camera}[cameras.b]\n{camera}")

        def shared():
            found = rows(database, live_positions)
            a, b = ({row.person for row in found if row.camera == name} for name in "ab")
            return len(a & b) >= 3

        with live_run(tmp_path, "site.toml"):
            wait_for(shared)
            early = rows(database, live_positions)
            assert not rows(database, sightings)
            time.sleep(1)
        assert rows(database, live_positions)[: len(early)] == early
    assert "for research only" in (tmp_path / "run.log").read_text()
