"""Wrong clocks, and the jams that resemble them."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.matching_traffic import START, Traffic, two_cameras
from reid_app.matching.offsets import fit_offset
from reid_app.pipeline.joining import fitted_links, matching
from tests.matching.scenes import Scene, link

SECONDS = 3000  # about how long the traffic lasts
TRAFFIC = list(Traffic(200, 4, gap_seconds=15).sightings())
SPARSE = list(Traffic(200, 5, gap_seconds=15, unread=0.55).sightings())


def moved(sightings, camera, error):
    """`error` gives the seconds to add, from the share of the recording that has passed."""
    return [
        replace(each, time=each.time + error((each.time - START) / SECONDS))
        if each.camera == camera
        else each
        for each in sightings
    ]


def matched(database, sightings, *links):
    scene = Scene(database, *links or [link(distance_m=800)])
    scene.add(sightings)
    scene.match()
    return scene


def follow(scene, settings):
    [setting] = settings
    scene.set_cameras({setting["camera"]: {setting["key"]: setting["value"]}})
    return scene.match()


@pytest.mark.parametrize("seconds", [420, -420, -150, -70, 3 * 3600, -START])
@pytest.mark.parametrize(("camera", "traffic"), [("down", TRAFFIC), ("up", SPARSE)])
def test_a_wrong_clock_gets_the_offset_that_mends_it(database, caplog, camera, traffic, seconds):
    error = seconds if camera == "down" else -seconds
    scene = matched(database, moved(traffic, camera, lambda _: error))
    advice = scene.summary()["advice"]
    low, high = advice["offset_range_seconds"]
    assert advice["kind"] == "clock" and low <= seconds <= high
    assert "Set clock_offset_seconds" in caplog.text and "min_seconds" not in caplog.text
    assert " ".join(scene.summary()["warnings"]) in caplog.text
    assert all(m.flag == "clock" and m.speed_kmh is None for m in scene.matches().values())
    found = follow(scene, advice["settings"])
    assert scene.summary()["warnings"] == [] and not any(m.flag == "clock" for m in found.values())
    assert scene.f1() > (0.97 if traffic is TRAFFIC else 0.3)


def test_advice_allows_for_the_offset_that_is_already_set(database):
    scene = matched(database, moved(TRAFFIC, "down", lambda _: 3600))
    follow(scene, [{"camera": "down", "key": "clock_offset_seconds", "value": 1800}])
    assert scene.summary()["advice"]["settings"][0]["value"] == -3600


def both_ways(sightings):
    other = {"up": "down", "down": "up"}
    back = Traffic(200, 9, gap_seconds=15).sightings()
    return sightings + [replace(s, camera=other[s.camera], ref=f"x{s.ref}") for s in back]


@pytest.mark.parametrize("seconds", [433, -97, 50])
def test_traffic_both_ways_gives_the_exact_offset_for_one_camera(database, seconds):
    traffic = moved(both_ways(TRAFFIC), "down", lambda _: seconds)
    scene = matched(database, traffic, link(), link("down", "up"))
    there, back = (summary["advice"] for summary in scene.summaries())
    assert there["exact"] and there["settings"][0]["camera"] == back["settings"][0]["camera"]
    for advice in (there, back):
        assert advice["settings"][0]["value"] == pytest.approx(-seconds, abs=3)


def test_return_traffic_with_no_link_is_no_clock_fault(database):
    assert matched(database, both_ways(TRAFFIC)).summary()["warnings"] == []


@pytest.mark.parametrize("seconds", [3600, -3600, 400, -400])
@pytest.mark.parametrize("camera", ["up", "down"])
def test_a_step_is_dated_and_later_plate_matches_are_flagged(database, caplog, camera, seconds):
    scene = matched(database, moved(TRAFFIC, camera, lambda share: seconds * (share > 0.6)))
    advice, step_time = scene.summary()["advice"], START + 0.6 * SECONDS
    assert (advice["kind"], advice["camera"]) == ("clock_step", camera)
    assert advice["change_seconds"] == pytest.approx(seconds, abs=30)
    assert advice["start_time"] == pytest.approx(step_time, abs=200)
    assert f"The clock of {camera} jumped" in caplog.text and "2026-03-02 08:" in caplog.text
    assert scene.f1() > 0.97
    for match in scene.matches().values():
        is_true = 45 < match.travel_seconds < 130
        assert (match.flag != "clock") == (match.speed_kmh is not None) == is_true


@pytest.mark.parametrize("seconds", [300, -300])
@pytest.mark.parametrize(("camera", "traffic"), [("down", TRAFFIC), ("up", SPARSE)])
def test_a_drift_keeps_plate_matches_and_no_speed(database, caplog, camera, traffic, seconds):
    scene = matched(database, moved(traffic, camera, lambda share: seconds * share))
    advice = scene.summary()["advice"]
    assert advice["kind"] == "clock_drift" and "clock drifts" in caplog.text
    assert abs(advice["change_seconds"]) == pytest.approx(300, abs=60)
    assert scene.f1() > (0.97 if traffic is TRAFFIC else 0.3)
    assert {(m.flag, m.speed_kmh) for m in scene.matches().values()} == {("clock", None)}
    assert scene.summary()["travel_seconds"] is None


def test_a_step_before_the_latest_traffic_is_found_span_by_span(database, monkeypatch):
    monkeypatch.setattr(fitted_links, "_DEPARTURES", 50)
    monkeypatch.setattr(matching, "_SPAN_SIGHTINGS", 80)
    scene = matched(database, moved(TRAFFIC, "down", lambda share: -1e9 * (share < 0.3)))
    assert scene.summary()["advice"]["kind"] == "clock_step" and scene.f1() > 0.97
    assert scene.match() == scene.match()


def test_nothing_is_matched_by_appearance_on_a_wrong_clock(database):
    traffic = list(Traffic(200, 4, gap_seconds=15, unread=0.3, embeddings=True).sightings())
    scene = matched(database, moved(traffic, "down", lambda share: 400 * (share > 0.5)))
    guessed = [m.time.timestamp() for m in scene.matches().values() if m.method == "appearance"]
    assert len(guessed) > 20 and max(guessed) < START + SECONDS / 2


JAMS = {
    "comes and goes": ([0.3, 0.5, 0.7], [0, 300, 0]),
    "lasts most of the time": ([0.1, 0.3, 0.7, 0.95], [0, 400, 400, 0]),
    "outlasts the recording": ([0.5, 0.7], [0, 300]),
    "grows to the end": ([0.5, 1], [0, 400]),
    "follows a crash": ([0.4, 0.401, 0.7], [0, 500, 0]),
}


@pytest.mark.parametrize("jam", JAMS)
@pytest.mark.parametrize("two_way", [False, True])
def test_a_jam_is_no_clock_fault(database, caplog, jam, two_way):
    traffic = moved(TRAFFIC, "down", lambda share: float(np.interp(share, *JAMS[jam])))
    links = [link(), link("down", "up")] if two_way else [link()]
    scene = matched(database, both_ways(traffic) if two_way else traffic, *links)
    assert scene.summary()["advice"]["kind"] == "window" and "clock" not in caplog.text
    assert not any(match.flag == "clock" for match in scene.matches().values())


@given(st.lists(st.integers(20, 240), min_size=3, max_size=30), st.integers(-(10**6), 10**6))
def test_the_range_of_offsets_holds_the_true_one(trips, seconds):
    offset = fit_offset(np.array(trips, float) + seconds, two_cameras().links[0], None)
    assert offset.low_seconds <= seconds <= offset.high_seconds
    assert offset.low_seconds <= offset.seconds <= offset.high_seconds
