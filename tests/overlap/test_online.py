from dataclasses import replace

import numpy as np
import pytest

from benchmarks.overlap_crowd import START_TIME
from benchmarks.overlap_online import reported
from tests.overlap.scenes import dressed, passes, switched, walk, yard

EAST, WEST = walk((2, 3), (0.5, 0)), walk((7, 4.2), (-0.5, 0))
pytestmark = pytest.mark.parametrize("method", ["merging", "geometric"])


def identities(reports, track_id, after=0):
    own = (one for _, one in reports if one.track_id == track_id)
    return {one.identity for one in own if one.time >= START_TIME + after}


def test_a_newcomer_has_one_identity_in_all_cameras_within_two_seconds(method):
    seen = passes({camera: {1: (EAST, 0, 10), 2: (WEST, 4, 10)} for camera in "abc"})
    reports = list(reported(yard(method=method), seen))
    assert (identities(reports, 1), identities(reports, 2)) == ({1}, {2})
    for camera in "abc":
        first = min(when for when, one in reports if (one.camera, one.identity) == (camera, 2))
        assert first - START_TIME < 4 + 1.5
    _, last = next(report for report in reversed(reports) if report[1].identity == 1)
    assert (last.x_m, last.y_m) == pytest.approx(EAST(last.time - START_TIME), abs=0.1)


def test_later_frames_change_nothing_that_was_reported(method):
    """Two futures, which the offline methods would read differently, follow one past."""
    both = {1: (EAST, 0, 12), 2: (WEST, 0, 12)}
    swapped = {1: (switched(EAST, WEST, 7), 0, 12), 2: (switched(WEST, EAST, 7), 0, 12)}
    plain = passes(dict.fromkeys("abc", both), dressed(1, 2))
    other = passes({"a": swapped, "b": both, "c": both}, dressed(1, 2))
    site, now = yard(method=method), START_TIME + 6.95
    past = list(reported(site, [one for one in plain if one.time <= now]))
    futures = [list(reported(site, seen)) for seen in (plain, other)]
    assert futures[0] != futures[1]
    assert max(one.time for _, one in past) > now - 0.3
    for reports in futures:
        assert reports[: len(past)] == past
        assert all(one.time > now - 0.3 for _, one in reports[len(past) :])
        assert len({(one.time, one.camera, one.identity) for _, one in reports}) == len(reports)
    in_a = [report for report in futures[1] if report[1].camera == "a"]
    assert identities(in_a, 1, after=9) == {2}


@pytest.mark.parametrize(("back", "is_known"), [(1, True), (3, False)])
def test_someone_back_after_minutes_is_known_by_appearance(method, back, is_known):
    tracks = {1: (EAST, 0, 8), 2: (WEST, 0, 8), 3: (walk((-198, 5), (0.5, 0)), 400, 408)}
    seen = passes(dict.fromkeys("ab", tracks), dressed(1, 2, back))
    reports = list(reported(yard(method=method), seen))
    assert identities(reports, 3) == (identities(reports, 1) if is_known else {3})


def test_a_silent_camera_holds_nothing_back_and_a_glimpse_gets_no_identity(method):
    seen = passes({"a": {1: (EAST, 0, 5), 2: (WEST, 2, 2.5)}})
    reports = list(reported(yard(method=method), seen))
    assert (identities(reports, 1), identities(reports, 2)) == ({1}, set())
    assert max(when - one.time for when, one in reports) < 1.8


def test_a_box_in_the_sky_is_left_out(method):
    seen = passes({"a": {1: (EAST, 0, 3)}})
    seen = [replace(one, boxes={1: one.boxes[1] - np.array([0, 900, 0, 900])}) for one in seen]
    assert not list(reported(yard(method=method), seen))
