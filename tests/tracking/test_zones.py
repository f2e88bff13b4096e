import pytest
from pydantic import ValidationError

from reid_app.config.tracking import TrackingSettings, Zone
from tests.tracking.scenes import actor, crossing, play, tracklets_of


def band(kind, left, right):
    return Zone(kind=kind, polygon=[(left, 0), (right, 0), (right, 720), (left, 720)])


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ((640, -40), (640, 760), ("top", "bottom", 90)),
        ((1340, 400), (-60, 400), ("right", "left", 180)),
        ((640, 760), (640, 300), ("bottom", None, 270)),
    ],
)
def test_with_no_zones_the_sides_of_the_frame_serve(start, end, expected):
    (tracklet,) = tracklets_of([actor([(0, *start), (4, *end)])], 5)
    assert (tracklet.entry_zone, tracklet.exit_zone) == expected[:2]
    assert tracklet.heading_deg == pytest.approx(expected[2], abs=3)


def test_zones_name_both_directions():
    zones = {"west": band("entry", 0, 200), "east": band("exit", 1080, 1280)}
    back = actor([(0, 1340, 150), (4, -60, 150)])
    tracklets = tracklets_of([crossing(), back], 5, zones=zones)
    assert [(v.entry_zone, v.exit_zone) for v in tracklets] == [("west", "east"), ("east", "west")]


def test_a_track_that_ends_in_an_exit_is_not_continued_unless_that_is_also_a_middle():
    car, garage = crossing(seconds=10, unseen=[(4, 7)]), {"garage": band("exit", 400, 560)}
    assert len(tracklets_of([car], 11, zones=garage)) == 2
    assert len(tracklets_of([car], 11, zones=garage | {"pillar": band("middle", 400, 560)})) == 1


def test_nothing_is_tracked_in_an_ignore_zone():
    parked = actor([(0, 200, 400), (3, 200, 400)])
    assert play([parked], 3, zones={"yard": band("ignore", 0, 400)})[0] == []


@pytest.mark.parametrize(
    ("line", "seconds"), [(((290, 0), (290, 720)), 1.0), (((290, 0), (290, 100)), 2.0), (None, 2.0)]
)
def test_the_time_is_at_the_line_if_it_is_crossed_else_the_middle(line, seconds):
    (tracklet,) = tracklets_of([crossing()], 5, (4,), line=line)
    assert tracklet.reference_seconds == pytest.approx(seconds, abs=0.02)


DOWNWARD_LINE = ((640, 0), (640, 720))


@pytest.mark.parametrize(
    ("xs", "line", "expected"),
    [
        ((1200, 100), DOWNWARD_LINE, "forward"),
        ((100, 1200), DOWNWARD_LINE, "backward"),
        ((100, 1200), DOWNWARD_LINE[::-1], "forward"),
        ((100, 500), DOWNWARD_LINE, "none"),
        ((100, 1200), ((640, 0), (640, 100)), "none"),
        ((640, 640), DOWNWARD_LINE, "none"),  # parked on it
        ((100, 640, 640, 640, 100), DOWNWARD_LINE, "none"),  # waits on it and backs away
        ((100, 640, 640, 640, 1200), DOWNWARD_LINE, "backward"),
        ((100, 900, 900, 100), DOWNWARD_LINE, "backward"),  # turns round beyond it
        ((100, 1200), None, None),
    ],
)
def test_which_way_the_line_is_crossed(xs, line, expected):
    stops = [(4 * step, x, 400) for step, x in enumerate(xs)]
    (tracklet,) = tracklets_of([actor(stops)], stops[-1][0], line=line)
    assert tracklet.crossing == expected


def test_a_line_so_near_the_side_that_the_first_box_is_already_past_it():
    (tracklet,) = tracklets_of([crossing(0.05, 2)], 3, (6,), line=((35, 720), (35, 0)))
    assert tracklet.trajectory.boxes[0, ::2].mean() > 35
    assert (tracklet.crossing, tracklet.reference_seconds) == (
        "forward",
        pytest.approx(0.19, abs=0.1),
    )


def test_bad_settings_are_refused():
    with pytest.raises(ValidationError, match="lie on one line"):
        Zone(kind="exit", polygon=[(0, 0), (5, 5), (9, 9)])
    with pytest.raises(ValidationError, match="flow is in both"):
        TrackingSettings(enable=["Flow"], disable=["flow"])
