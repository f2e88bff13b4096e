import re
from base64 import b64decode
from datetime import date, time

import numpy as np
import pytest
from sqlalchemy import update

from benchmarks.big_database import fill
from reid_app.reports import pairs_page
from reid_app.reports.catalogue import run_report
from reid_app.reports.downloads import report_bytes
from reid_app.reports.pairs import STATUSES, PairFilter, choose_pairs, count_pairs, load_pairs
from reid_app.review.decisions import reject
from reid_app.storage.pseudonyms import Pseudonyms
from reid_app.storage.reports import pairs as stored_pairs
from reid_app.storage.reports.period import ALL_TIME, Period
from reid_app.storage.tables.matches import matches
from reid_app.vision.images import decode_image, encode_jpeg
from tests.matching.scenes import Scene, link

EVERYTHING = PairFilter(statuses=STATUSES)


def jpeg(shade):
    return encode_jpeg(np.full((400, 600, 3), shade, np.uint8), 600)


@pytest.fixture
def scene(database):
    """Sightings 1 to 6 are three trips; 7 and 8 have no partner; 9 and 10 are no passages."""
    scene = Scene(database, link(distance_m=1000))
    for n, (plate, kind) in enumerate([("AAA1A11", "car"), ("BBB2B22", "bus"), ("CCC3C33", "car")]):
        scene.see("up", 1000 * n, plate, kind, picture=jpeg(40))
        scene.see("down", 1000 * n + 60, plate, kind, picture=jpeg(200))
    scene.see("up", 5000, "DDD4D44", "truck")
    scene.see("down", 7000, kind=None)
    scene.see("up", 8000, parked=True)
    scene.see("up", 9000, crossing="none")
    scene.match()
    return scene


def ends(database, wanted):
    with database.reading() as connection:
        pairs = load_pairs(connection, wanted, 100)
        assert count_pairs(connection, wanted) == len(pairs)
    return [tuple(end and end.id for end in (pair.departure, pair.arrival)) for pair in pairs]


@pytest.mark.parametrize("rare_sightings", [0, 100])
def test_pairs_are_chosen_by_status_method_class_and_link(
    scene, database, monkeypatch, rare_sightings
):
    monkeypatch.setattr(stored_pairs, "_RARE_SIGHTINGS", rare_sightings)
    reject(database, 5, 6, "someone")
    assert ends(database, PairFilter()) == [(1, 2), (3, 4)]
    assert ends(database, PairFilter(statuses=("rejected",))) == [(5, 6)]
    alone = [(5, None), (None, 6), (7, None), (None, 8)]
    assert ends(database, PairFilter(statuses=("unmatched",))) == alone
    assert ends(database, PairFilter(statuses=("unmatched",), link="up -> down")) == alone
    assert ends(database, PairFilter(methods=("appearance",))) == []
    with database.reading() as connection:
        typed = choose_pairs(connection, ALL_TIME, [], [], ["Ônibus", "unknown"], unmatched=True)
    assert ends(database, typed) == [(3, 4), (None, 8)]


@pytest.mark.parametrize("newest_first", [False, True])
def test_pages_hold_each_row_of_a_period_once_and_in_order(database, newest_first):
    fill(database, 600, days=1)
    day = date(2026, 3, 2)
    wanted = PairFilter(Period(day, day, time(7, 10), time(12)), STATUSES)
    with database.reading() as connection:
        whole = load_pairs(connection, EVERYTHING, 1000)
        assert sum(len(pair.ends) for pair in whole) == len(
            list(run_report(connection, "passages").rows)
        )
        paged = []
        while page := load_pairs(
            connection, wanted, 7, paged[-1].key if paged else None, newest_first=newest_first
        ):
            paged += page
        assert count_pairs(connection, wanted, at_most=10) == 10
    expected = [pair for pair in whole if time(7, 10) <= pair.ends[0].time.time() < time(12)]
    assert paged == sorted(expected, key=lambda pair: pair.key, reverse=newest_first)
    assert {pair.status for pair in paged} == {"accepted", "review", "unmatched"}


def test_a_pair_whose_clock_is_in_doubt_shows_no_travel_time(scene, database):
    with database.writing() as connection:
        connection.execute(update(matches).where(matches.c.from_id == 3).values(flag="clock"))
        pairs = load_pairs(connection, PairFilter())
    assert [(p.travel_seconds, p.speed_kmh) for p in pairs] == [(60, 60), (None, None), (60, 60)]


def test_the_page_holds_both_pictures_unless_plates_are_disguised(scene, database, monkeypatch):
    def page(**options):
        with database.reading() as connection:
            html = report_bytes(connection, ["pairs"], "html", **options).decode()
        found = re.findall(r'src="data:image/jpeg;base64,([^"]+)"', html)
        return html, [round(decode_image(b64decode(each)).mean()) for each in found]

    assert page()[1] == [40, 200] * 3
    html, shades = page(pseudonyms=Pseudonyms("a key of some length"))
    assert not shades and "AAA1A11" not in html
    monkeypatch.setattr(pairs_page, "PAGE_PAIRS", 2)
    assert "Rows 1 to 2 of 3." in page()[0] and "--page 2" in page()[0]
    html, shades = page(page=2)
    assert "CCC3C33" in html and "BBB2B22" not in html and shades == [40, 200]
