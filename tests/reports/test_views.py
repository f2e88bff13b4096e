import hashlib
from collections import Counter
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import create_engine, insert, select, text, update

from benchmarks.big_database import fill
from benchmarks.matching_traffic import START
from reid_app.assets import asset_folder
from reid_app.records import Sighting
from reid_app.reports.catalogue import REPORTS, run_report
from reid_app.reports.overview import Shares, load_overview
from reid_app.review.decisions import link_by_hand, reject
from reid_app.storage.database import Database
from reid_app.storage.migrations import upgrade
from reid_app.storage.reports.offsets import offset_changes
from reid_app.storage.reports.period import ALL_TIME, Period
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.sightings import settings
from tests.databases import query_table
from tests.matching.scenes import Scene, link

ZONES = ["America/Sao_Paulo", "Australia/Lord_Howe", "Asia/Kathmandu", "Africa/Casablanca"]


def report(database, name, period=ALL_TIME):
    with database.reading() as connection:
        table = run_report(connection, name, period)
        return [dict(zip(table.columns, row, strict=True)) for row in table.rows]


def overview(database, period=ALL_TIME):
    with database.reading() as connection:
        return load_overview(connection, period)


def see_at(scene, times):
    stamps = [time.timestamp() for time in times]
    scene.add([Sighting("up", str(at), at, at, at, "car") for at in stamps])


def test_released_views_never_change():
    """Migration 0004 reads these files. To change a view, add a .v2.sql and a migration."""
    files = sorted((asset_folder("db") / "reports").glob("*.v1.sql"))
    digest = hashlib.sha256("".join(file.read_text() for file in files).encode())
    assert digest.hexdigest()[:16] == "09e4c1468e66a43c"


def test_only_accepted_and_confirmed_matches_of_moving_things_count(database):
    scene = Scene(database, link(distance_m=1000), link("down", "far"))
    cars = ["AAA1A11", "BBB2B22", "CCC3C33", "DDD4D44"]
    pairs = [(scene.see("up", n, p), scene.see("down", 60 + n, p)) for n, p in enumerate(cars)]
    scene.see("far", 150.5, cars[0])
    by_hand = scene.see("up", 1000, kind=None), scene.see("down", 1500, kind="bus")
    with_parked = scene.see("up", 2000), scene.see("down", 2050, "EEE5E55", parked=True)
    scene.see("up", 3000, kind="person")
    scene.match()
    with database.writing() as connection:
        doubtful = update(matches).where(matches.c.from_id == pairs[2][0])
        connection.execute(doubtful.values(status="review"))
    reject(database, *pairs[1], "someone")
    for pair in (by_hand, with_parked):
        link_by_hand(database, *pair, "someone")

    counted = [row for row in report(database, "matches") if row["link"] == "up -> down"]
    assert [(row["from_id"], row["to_id"]) for row in counted] == [pairs[0], pairs[3], by_hand]
    assert counted[2]["class"] == "bus"
    assert len(report(database, "passages")) == 13
    rates = {r["camera"]: (r["vehicles"], r["with_plate"]) for r in report(database, "read_rates")}
    assert rates == {"up": (6, 4), "down": (5, 4), "far": (1, 1)}
    journeys = {row["identity"]: row for row in report(database, "journeys")}
    assert {pairs[1][0], with_parked[0]}.isdisjoint(journeys)
    facts = ("origin", "destination", "passages", "travel_seconds", "plate")
    assert [journeys[1][key] for key in facts] == ["up", "far", 3, 150.5, cars[0]]
    figures = overview(database)
    assert {c.name: (c.vehicles, c.with_plate) for c in figures.cameras} == rates
    road = figures.links[1]
    assert road.shares == Shares(by_plate=2, by_appearance=0, by_hand=1, to_review=1, unmatched=3)
    assert (road.travel.seconds.median, road.travel.speed_kmh.median) == (60, 60)
    assert figures.links[0].travel.speed_kmh is None


def test_both_databases_give_the_same_reports_and_overview(tmp_path, postgres):
    with Database(tmp_path / "a.db") as one, Database(postgres.new_database()) as other:
        for database in (one, other):
            fill(database, 1200, days=2)
        for name in REPORTS:
            ours, theirs = report(one, name), report(other, name)
            assert len(ours) == len(theirs) > 0
            for row, same in zip(ours, theirs, strict=True):
                assert row == {
                    k: pytest.approx(v) if type(v) is float else v for k, v in same.items()
                }
                assert list(map(type, row.values())) == list(map(type, same.values()))
        assert overview(one) == overview(other)


def test_views_named_reports_and_the_overview_agree_with_numpy(database):
    fill(database, 1500, days=2)
    for name, each in REPORTS.items():
        view = query_table(database, f"SELECT * FROM {each.view} ORDER BY {each.order}")
        assert [row[:4] for row in view.rows] == [
            (*r.values(),)[:4] for r in report(database, name)
        ]
    day = Period(date(2026, 3, 3), date(2026, 3, 3))
    found, figures = report(database, "matches", day), overview(database, day)
    assert {row["local_date"] for row in found} == {day.first_day} and figures.period == day
    for hour in report(database, "travel_times", day):
        within = [row for row in found if row["local_hour"] == hour["local_hour"]]
        travel = figures.links[0].by_hour[hour["local_hour"].hour]
        for column, unit, shown in (
            ("travel_seconds", "seconds", travel.seconds),
            ("speed_kmh", "kmh", travel.speed_kmh),
        ):
            expected = pytest.approx(np.percentile([row[column] for row in within], (50, 85, 95)))
            assert [hour[f"{name}_{unit}"] for name in vars(shown)] == expected
            assert list(vars(shown).values()) == expected
    for period, name in ((ALL_TIME, "hourly_counts"), (day, "counts")):
        assert [
            (v.start.replace(tzinfo=None), v.camera, v.object_class, v.passages)
            for v in overview(database, period).volumes
        ] == [
            (next(iter(row.values())), row["camera"], row["class"], row["passages"])
            for row in report(database, name, period)
        ]


@pytest.mark.parametrize(
    ("timezone", "day", "hours"),
    [
        ("Europe/Lisbon", date(2026, 10, 25), 25),
        ("America/Sao_Paulo", date(2018, 11, 4), 23),  # the day had no midnight
        ("America/Sao_Paulo", date(2019, 2, 16), 25),
        ("Australia/Lord_Howe", date(2026, 4, 5), 25),  # its clocks move by half an hour
        ("Asia/Kathmandu", date(2026, 3, 2), 24),
    ],
)
def test_hours_follow_the_site_after_its_zone_is_changed(database, timezone, day, hours):
    start = datetime(day.year, day.month, day.day, tzinfo=UTC) - timedelta(days=1)
    quarters = [start + timedelta(minutes=15 * number) for number in range(3 * 96)]
    times = [*quarters, *(time - timedelta(milliseconds=1) for time in quarters)]
    see_at(Scene(database, timezone="Asia/Kolkata"), times)
    Scene(database, timezone=timezone)

    local = [time.astimezone(ZoneInfo(timezone)) for time in sorted(times)]
    local = [time for time in local if time.date() == day]
    passages = report(database, "passages", Period(day, day))
    assert [row["local_time"] for row in passages] == [
        time.replace(tzinfo=None, microsecond=0) for time in local
    ]
    expected = list(Counter((time.hour, time.utcoffset()) for time in local).values())
    assert len(expected) == hours
    counts = report(database, "hourly_counts", Period(day, day))
    assert [row["passages"] for row in counts] == expected
    hourly = [each for each in overview(database).volumes if each.start.date() == day]
    assert [each.passages for each in hourly] == expected
    quarters = query_table(
        database, f"SELECT * FROM report_counts ORDER BY {REPORTS['counts'].order}"
    )
    assert [tuple(row.values()) for row in report(database, "counts")] == quarters.rows
    assert {row[-1] for row in quarters.rows[1:-1]} == {2}


@given(st.sampled_from(ZONES), st.integers(0, 4_100_000_000))
def test_offsets_are_the_zone_s_own(timezone, seconds):
    time = datetime.fromtimestamp(seconds, ZoneInfo(timezone))
    minutes = [minutes for start, minutes in offset_changes(timezone) if start <= time][-1]
    assert timedelta(minutes=minutes) == time.utcoffset()


def test_an_older_database_gets_its_zone_when_it_is_upgraded(tmp_path):
    engine = create_engine(f"sqlite:///{tmp_path}/old.db")
    with engine.begin() as connection:
        upgrade(connection, "0003")
        connection.execute(insert(settings).values(name="timezone", value="Asia/Kolkata"))
    engine.dispose()
    with Database(tmp_path / "old.db") as database, database.reading() as connection:
        assert connection.scalars(select(text("minutes FROM utc_offsets"))).all() == [330]


def test_an_empty_database_has_empty_reports(database):
    assert overview(database).period is None
    assert not any(report(database, name) for name in REPORTS)


def test_a_long_period_is_counted_by_day_and_a_stray_clock_costs_little(database):
    days = [datetime.fromtimestamp(START, UTC) + timedelta(days=n) for n in range(20)]
    see_at(Scene(database), [datetime.fromtimestamp(0, UTC), *days])
    figures = overview(database, Period(date.min, date.max))
    assert figures.step_seconds == 86400 and [each.passages for each in figures.volumes] == [1] * 21
    assert figures.period == Period(date(1970, 1, 1), days[-1].date())
