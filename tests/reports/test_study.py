import io
import re
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook
from sqlalchemy import insert, update

from benchmarks.matching_traffic import START
from reid_app.cli.summary import print_summary
from reid_app.records import Sighting
from reid_app.reports.downloads import report_bytes
from reid_app.reports.figures import volume_figure
from reid_app.reports.overview import Shares, load_od_matrix
from reid_app.reports.travel import Histogram
from reid_app.reports.warnings import study_warnings
from reid_app.reports.words import Words
from reid_app.storage.database import Database
from reid_app.storage.health import begin_outage, end_outage
from reid_app.storage.links import save_links
from reid_app.storage.summary import link_summaries
from reid_app.storage.tables.matches import links, matches
from reid_app.storage.tables.sightings import recordings
from tests.databases import query_table
from tests.matching.scenes import Scene, link
from tests.reports.test_views import overview, report

BEGINNING = datetime.fromtimestamp(START, UTC)


@pytest.fixture
def sqlite(tmp_path):
    with Database(tmp_path / "reid.db") as database:
        yield database


def see_many(scene, seconds):
    times = START + np.asarray(seconds, float)
    scene.add([Sighting("up", str(n), at, at, at, "car") for n, at in enumerate(times.tolist())])


def film(database, camera, stretches, start_source="site_file"):
    row = {"camera": camera, "source": f"/videos/{camera}.mp4", "start_time": BEGINNING}
    row |= {"fingerprint": "", "settings_digest": "", "files": [], "finished": True}
    row |= {"seconds_done": stretches[-1][1], "filmed": stretches, "start_source": start_source}
    with database.writing() as connection:
        connection.execute(insert(recordings), row)


def three_trips(database, *more_links):
    scene = Scene(database, link(distance_m=1000), *more_links)
    for n, seconds in enumerate((50, 60, 200)):
        for camera, time in (("up", 0), ("down", seconds)):
            scene.see(camera, 300 * n + time, f"AAA{n}A{n}{n}".replace("A", "ABC"[n]))
    return scene


def test_at_a_line_only_crossings_count(database, capsys):
    scene = Scene(database)
    for n, crossing in enumerate(["forward", "forward", "backward", "none"]):
        scene.see("up", 300 * n, crossing=crossing, heading_deg=90)
    scene.see("up", 2000, "ABC1D23", crossing="none")
    scene.see("down", 2060, "ABC1D23", heading_deg=350)
    scene.see("up", 10, crossing="none", parked=True)
    scene.match()

    counts = [
        (row["camera"], row["direction"], row["passages"]) for row in report(database, "counts")
    ]
    assert counts == [("up", "backward", 1), ("up", "forward", 2), ("down", "right", 1)]
    view = query_table(database, "SELECT camera, direction, passages FROM report_counts")
    assert sorted(view.rows) == sorted(counts)
    assert len(report(database, "passages")) == 6
    figures = overview(database)
    up, down = figures.cameras
    assert (up.has_line, up.passages, up.not_crossed, down.has_line) == (True, 3, 2, False)
    assert (figures.links[0].shares, figures.links[0].off_line) == (Shares(1, 0, 0, 0, 3), 1)
    print_summary(database)
    assert re.search(r"(?m)^up +3 +2 +1 +5 ", capsys.readouterr().out)


def test_a_time_in_doubt_counts_as_a_match_and_never_as_a_travel_time(database):
    three_trips(database).match()
    with database.writing() as connection:
        doubted = update(matches).where(matches.c.travel_seconds == 200)
        connection.execute(doubted.values(flag="clock", speed_kmh=None))
        assert link_summaries(connection)[0].median_travel_seconds == 55
        [warning] = study_warnings(connection, Words())
    assert "clock is in doubt: 1" in warning
    [road] = overview(database).links
    assert (road.shares.matched, road.untimed, road.travel.seconds.median) == (3, 1, 55)
    assert sum(road.speed_histogram.counts) == 2
    assert [row["mean_seconds"] for row in report(database, "travel_times")] == [55]
    [flow] = report(database, "origin_destination")
    assert (flow["journeys"], flow["mean_seconds"]) == (3, 55)


def test_the_expected_error_is_the_worse_of_the_probabilities_and_the_trial(sqlite):
    three_trips(sqlite).match()
    for precision, expected in ((1.0, 0.3), (0.5, 1.5)):
        with sqlite.writing() as connection:
            connection.execute(update(matches).values(method="appearance", probability=0.9))
            connection.execute(update(links).values(summary={"fallback": {"precision": precision}}))
        assert overview(sqlite).links[0].expected_wrong == expected


def test_the_matrix_follows_journeys_over_several_links(database):
    scene = three_trips(database)
    scene.match()
    with database.reading() as connection:
        assert load_od_matrix(connection) == {("up", "down"): 3}
    scene = Scene(database, link(), link("down", "far"))
    scene.see("far", 120, "AAA0A00")
    scene.match()
    with database.reading() as connection:
        assert load_od_matrix(connection) == {("up", "down"): 2, ("up", "far"): 1}


def test_the_period_is_what_was_filmed_without_gaps_and_outages(database):
    see_many(Scene(database), [30, 1000])
    film(database, "up", [[0, 600], [601, 700], [900, 1200]])
    with database.writing() as connection:
        begin_outage(connection, "up", START + 1100, "no signal")
        end_outage(connection, "up", START + 1130)
        page = report_bytes(connection, [], "html").decode()
    seconds = [
        [(edge - BEGINNING).total_seconds() for edge in span]
        for span in overview(database).cameras[0].filmed
    ]
    assert seconds == [[0, 700], [900, 1100], [1130, 1200]]
    assert "16 min 10 s, in 3 parts" in page and "no picture for 30 s" in page
    assert "only 11 min 40 s" in page and "no peak hour" in page


def test_the_peak_is_the_busiest_four_quarters_in_a_row(sqlite):
    quarters = [9, 1, 1, 1, 5, 8, 0, 7, 2, 1]
    see_many(Scene(sqlite), [900 * n + k for n, count in enumerate(quarters) for k in range(count)])
    peak = overview(sqlite).cameras[0].peak
    assert (peak.start, peak.passages) == (BEGINNING + timedelta(hours=1), 20)
    assert peak.factor == 20 / (4 * 8)


@pytest.mark.parametrize("seconds", [73, 600, 3 * 3600, 86000, 6 * 86400, 40 * 86400, 365 * 86400])
def test_a_chart_fits_its_period(sqlite, seconds):
    see_many(Scene(sqlite), np.linspace(0, seconds, 500))
    figures = overview(sqlite)
    chart = volume_figure(figures, "up", Words())
    lefts = [float(left) for left in re.findall(r'<rect x="([\d.]+)"', chart)]
    assert 12 <= len(lefts) <= 366 and lefts[0] < 70 and lefts[-1] > 800
    assert 3 <= chart.count('text-anchor="middle"') <= 16
    assert sum(volume.passages for volume in figures.volumes) == 500


@given(st.lists(st.floats(-50, 5000).map(lambda value: round(value, 3)), min_size=1, max_size=60))
def test_a_histogram_of_few_values_holds_them_all(values):
    histogram = Histogram.of(np.array(values))
    assert sum(histogram.counts) == len(values) and len(histogram.counts) < 25


def test_a_link_that_was_never_matched_says_so(sqlite):
    scene = three_trips(sqlite)
    with sqlite.writing() as connection:
        save_links(connection, scene.site)
        assert "has not run yet" in study_warnings(connection, Words())[0]
    scene.match()
    with sqlite.reading() as connection:
        assert study_warnings(connection, Words()) == []


def test_warnings_are_in_portuguese_and_doubt_an_impossible_speed(sqlite):
    three_trips(sqlite).match()
    advice = {"kind": "direction", "plates": 9, "min_seconds": -60, "max_seconds": -20}
    summary = {"advice": advice, "travel_seconds": {"median": 8.0}}
    with sqlite.writing() as connection:
        connection.execute(update(links).values(summary=summary, distance_m=1205))
        swap, speed = study_warnings(connection, Words("pt-BR"))
        assert swap.startswith("up -> down: 9 placas foram lidas nas duas câmeras")
        assert "mais de 200 km/h" in speed
        connection.execute(update(links).values(distance_m=120.5))
        assert study_warnings(connection, Words("pt-BR")) == [swap]


def test_every_report_carries_guessed_starts_and_the_links_warnings(sqlite, reid):
    three_trips(sqlite, link("down", "far")).match()
    film(sqlite, "down", [[0, 900]], "other_camera")
    advice = {"kind": "direction", "plates": 9, "min_seconds": -60, "max_seconds": -20}
    summaries = {"up -> down": {"warnings": ["One thing.", "Another."]}}
    summaries["down -> far"] = {"advice": advice}  # as release 1.0 stored it
    with sqlite.writing() as connection:
        for name, summary in summaries.items():
            connection.execute(update(links).where(links.c.name == name).values(summary=summary))
        shown = [report_bytes(connection, names, "html").decode() for names in ([], ["pairs"])]
        workbook = load_workbook(io.BytesIO(report_bytes(connection, [], "xlsx")))
    shown += [str(list(workbook["warnings"].values)), reid("report").stdout]
    shown.append(reid("report", "counts", "--format", "csv").stderr)
    for text in shown:
        for warning in ("down.mp4 was guessed", "One thing.", "Another.", "swap from and to"):
            assert warning in text
