from dataclasses import replace

import numpy as np
import pytest
from sqlalchemy import delete, select, update

from benchmarks.overlap import exported, idf1, store, with_method
from benchmarks.overlap_crowd import START_TIME, boxes_of, project, simulate
from reid_app.errors import InputError
from reid_app.geometry.boxes import paired_iou
from reid_app.pipeline.joining import overlap
from reid_app.pipeline.joining.overlap import associate_views
from reid_app.pipeline.setup.calibration_check import calibration_pictures
from reid_app.storage.database import Database
from reid_app.storage.ground import ground_paths
from reid_app.storage.tables.sightings import sightings
from tests.commands import csv_rows
from tests.databases import load_picture
from tests.overlap.scenes import CAMERAS, seen, site_of, switched, walk, with_views, yard

EAST, WEST = walk((2, 3), (0.5, 0)), walk((7, 4.2), (-0.5, 0))
BY_GEOMETRY = ["one_step", "merging", "geometric"]


@pytest.fixture
def sqlite(tmp_path):
    with Database(tmp_path / "test.db") as opened:
        yield opened


@pytest.fixture(scope="module")
def crowd():
    return simulate(people=6, seconds=40, seed=3)


def two_people(*cameras):
    return [seen(c, name, way) for c in cameras for name, way in (("east", EAST), ("west", WEST))]


def with_a_switch():
    one, other = switched(EAST, WEST, 6), switched(WEST, EAST, 6)
    wrong = [seen("a", "one", one, picture=b"jpeg", exit_zone="left"), seen("a", "other", other)]
    return [*wrong, *two_people("b", "c")]


def associated(database, found, site=None):
    store(database, site or yard(), found)
    associate_views(site or yard(), database)
    return stored(database)


def stored(database):
    with database.reading() as connection:
        return {(row.camera, row.ref): row for row in connection.execute(select(sightings))}


def assert_one_box_a_frame(database):
    keys = exported(database)[:, :3]
    assert len(np.unique(keys, axis=0)) == len(keys)


@pytest.mark.parametrize("method", BY_GEOMETRY)
def test_a_track_that_changed_person_is_split_between_them(sqlite, method):
    rows = associated(sqlite, with_a_switch(), yard(method=method))
    east, west = rows["b", "east"].identity, rows["b", "west"].identity
    assert east != west
    assert (rows["c", "east"].identity, rows["c", "west"].identity) == (east, west)
    assert [rows[key].identity for key in sorted(rows) if key[0] == "a"] == [east, west, west, east]


def test_running_again_changes_nothing_and_off_restores_the_raw_tracks(database):
    store(database, yard(), with_a_switch())
    raw_rows, raw_boxes = stored(database), exported(database)[:, :7]
    associate_views(yard(), database)
    rows, boxes = stored(database), exported(database)
    assert (rows["a", "one"].exit_zone, rows["a", "one~61"].exit_zone) == (None, "left")
    associate_views(yard(), database)
    assert stored(database) == rows
    assert np.array_equal(exported(database), boxes)
    associate_views(yard(method="off"), database)
    assert np.array_equal(exported(database)[:, :7], raw_boxes)
    assert [row.time for row in stored(database).values()] == [r.time for r in raw_rows.values()]
    with database.reading() as connection:
        assert load_picture(connection, rows["a", "one"].id, "object") == b"jpeg"


def test_a_segment_is_timed_at_its_cameras_line(sqlite):
    x = float(project(CAMERAS["a"], np.array([3, 3, 0.9]))[0])
    site = yard()
    lined = site.cameras["a"].model_copy(update={"line": ((x, 0), (x, 480))})
    site = site.model_copy(update={"cameras": site.cameras | {"a": lined}})
    rows = associated(sqlite, with_a_switch(), site)
    assert rows["a", "one"].time.timestamp() - START_TIME == pytest.approx(2, abs=0.2)


def test_an_erased_segment_does_not_come_back(sqlite):
    rows = associated(sqlite, with_a_switch())
    with sqlite.writing() as connection:
        connection.execute(delete(sightings).where(sightings.c.id == rows["a", "one~61"].id))
    boxes = exported(sqlite)
    associate_views(yard(), sqlite)
    assert np.array_equal(exported(sqlite)[:, :7], boxes[:, :7])


def test_a_gap_is_filled_along_the_way_that_the_others_saw(sqlite):
    def curve(seconds):
        return np.column_stack([2 + seconds / 2, 3 + 1.5 * np.sin(seconds * np.pi / 5) ** 2])

    hidden = [seen("a", "before", curve, 0, 3), seen("a", "after", curve, 7, 10)]
    associated(sqlite, [*hidden, seen("b", "all", curve), seen("c", "all", curve)])
    rows = exported(sqlite)
    assert len(set(rows[:, 1])) == 1
    own = rows[rows[:, 0] == 1]
    assert own[:, 2].tolist() == list(range(1, 101))
    boxes = np.hstack([own[:, 3:5], own[:, 3:5] + own[:, 5:7]])
    assert paired_iou(boxes, boxes_of(CAMERAS["a"], curve(np.arange(100) / 10))).min() > 0.7


@pytest.mark.parametrize("method", BY_GEOMETRY)
@pytest.mark.parametrize(("return_seconds", "people"), [(15, 1), (2, 2)])
def test_someone_back_where_they_left_keeps_their_identity(sqlite, method, return_seconds, people):
    back = walk((16, 3), (-0.5, 0))
    found = [seen(c, "out", EAST) for c in "ab"] + [seen(c, "in", back, 18, 28) for c in "ab"]
    rows = associated(sqlite, found, yard(method=method, return_seconds=return_seconds))
    assert len({row.identity for row in rows.values()}) == people


def returning(person, at_seconds):
    """Two people pass. Later somebody comes by another way."""
    way = walk((2 - at_seconds / 2, 5), (0.5, 0))
    first = [with_views(one, 1 + (one.ref == "west")) for one in two_people("a", "b")]
    return first, [with_views(seen(c, "in", way, at_seconds, at_seconds + 8), person) for c in "ab"]


@pytest.mark.parametrize("method", [*BY_GEOMETRY, "anchors"])
@pytest.mark.parametrize(
    ("person", "at_seconds", "is_known"),
    [(1, 70, True), (1, 700, True), (3, 700, False), (1, 2500, False)],
)
def test_a_long_absence_is_bridged_by_appearance(sqlite, method, person, at_seconds, is_known):
    first, later = returning(person, at_seconds)
    rows = associated(sqlite, first + later, yard(method=method))
    assert rows["a", "in"].identity == rows["b", "in"].identity != rows["a", "west"].identity
    assert (rows["a", "in"].identity == rows["a", "east"].identity) == is_known
    associate_views(yard(method=method), sqlite)
    assert stored(sqlite) == rows


def test_matching_again_takes_nobody_for_a_group_that_the_last_matching_left(sqlite):
    first, later = returning(1, 70)
    fresh = associated(sqlite, first + later)
    with sqlite.writing() as connection:
        connection.execute(update(sightings).values(overlap_group=sightings.c.id + 100))
    associate_views(yard(), sqlite)
    assert stored(sqlite) == fresh


@pytest.mark.parametrize(("person", "is_known"), [(1, True), (3, False)])
def test_a_live_site_knows_someone_who_was_always_alone(sqlite, person, is_known):
    first, later = returning(person, 200)
    associated(sqlite, [one for one in first if one.ref == "east"])
    store(sqlite, yard(), later)
    associate_views(yard(), sqlite, since=later[0].time)
    rows = stored(sqlite)
    assert (rows["a", "in"].identity == rows["a", "east"].identity) == is_known


def test_vehicles_are_joined_whole_and_never_with_people(sqlite):
    lanes = {"near": walk((0, 1), (4, 0)), "far": walk((0, 5), (4, 0))}
    cars = [seen(c, n, way, 0, 2.5, object_class="car") for c in "ab" for n, way in lanes.items()]
    rows = associated(sqlite, [*cars, seen("c", "person", lanes["near"], 0, 2.5)])
    assert rows["a", "near"].identity == rows["b", "near"].identity != rows["a", "far"].identity
    assert rows["a", "far"].identity == rows["b", "far"].identity is not None
    assert rows["c", "person"].identity is None


def test_anchors_say_what_they_need(sqlite):
    with pytest.raises(InputError, match="needs cameras with a video source"):
        associated(sqlite, two_people("a", "b"), yard(method="anchors"))


@pytest.mark.parametrize("method", [*BY_GEOMETRY, "anchors"])
def test_the_smallest_scenes_run(sqlite, method):
    glimpse = seen("a", "glimpse", EAST, 0, 0.1)
    embeddings = {"embedding_frames": np.array([1]), "embeddings": np.ones((1, 4)) / 2}
    glimpse = replace(glimpse, trajectory=replace(glimpse.trajectory, **embeddings))
    sky = seen("b", "sky", EAST)
    sky = replace(sky, trajectory=replace(sky.trajectory, boxes=sky.trajectory.boxes - 500))
    rows = associated(sqlite, [glimpse, sky], yard(method=method))
    assert [row.identity for row in rows.values()] == [None, None]


def test_short_windows_give_what_one_does_and_again(sqlite, crowd, monkeypatch):
    associated(sqlite, crowd.sightings, crowd.site)
    whole = idf1(crowd.truth, sqlite)
    associate_views(with_method(crowd.site, "off"), sqlite)
    monkeypatch.setattr(overlap, "WINDOW_SECONDS", 14.0)
    associate_views(crowd.site, sqlite)
    assert idf1(crowd.truth, sqlite) > whole - 1 > 90
    assert_one_box_a_frame(sqlite)
    rows = stored(sqlite)
    associate_views(crowd.site, sqlite)
    assert stored(sqlite) == rows


def test_a_live_site_reaches_the_same_identities(sqlite, crowd):
    for now in START_TIME + np.arange(8, 48, 8):
        if ended := [one for one in crowd.sightings if now - 8 <= one.last_time < now]:
            store(sqlite, crowd.site, ended)
            associate_views(crowd.site, sqlite, since=min(one.time for one in ended))
            assert_one_box_a_frame(sqlite)
    assert idf1(crowd.truth, sqlite) > 95


def test_a_live_call_continues_an_identity_without_revising_the_past(sqlite):
    def pacing(seconds):
        return np.column_stack([4.5 + 2 * np.sin(seconds / 4), np.full(len(seconds), 3.0)])

    before = associated(
        sqlite, [seen("a", "early", pacing, 0, 20), seen("b", "long", pacing, 0, 90)]
    )
    late = seen("c", "late", pacing, 80, 100)
    store(sqlite, yard(), [late])
    associate_views(yard(), sqlite, since=late.time)
    rows = stored(sqlite)
    assert rows.pop(("c", "late")).identity == before["a", "early"].identity is not None
    assert rows == before


def test_paths_are_read_by_identity_within_a_range(database):
    associated(database, two_people("a", "b"))
    with database.reading() as connection:
        east, west = ground_paths(connection, START_TIME + 2, START_TIME + 5)
    assert east.cameras == ("a", "b")
    assert 2 <= east.times[0] - START_TIME < east.times[-1] - START_TIME < 5
    for path, way in ((east, EAST), (west, WEST)):
        assert path.ground_m == pytest.approx(way(path.times - START_TIME), abs=0.05)


def test_joints_are_triangulated(sqlite, reid):
    heights_m = np.linspace(1.7, 0.07, 17)[:, None]
    joints_m = np.array([np.hstack([[xy] * 17, heights_m]) for xy in EAST(np.arange(100) / 10)])
    found = []
    for name, matrix in CAMERAS.items():
        one = seen(name, "east", EAST)
        keypoints = np.dstack([project(matrix, joints_m), np.ones((100, 17))])
        found.append(replace(one, trajectory=replace(one.trajectory, keypoints=keypoints)))
    associated(sqlite, found)
    rows = csv_rows(reid("export", "keypoints", "--db", sqlite.location).stdout)
    nose = next(row for row in rows if (row["frame"], row["joint"]) == ("21", "nose"))
    assert [float(nose[f"{axis}_m"]) for axis in "xyz"] == pytest.approx((3, 3, 1.7), abs=0.01)


def test_the_check_draws_the_grid_where_the_ground_is():
    frame = np.zeros((480, 640, 3), np.uint8)
    pictures = calibration_pictures(yard(), {"a": frame})
    assert list(pictures) == ["a-grid", "b-grid", "c-grid", "map"]
    assert not frame.any()
    for place, is_on_line in (((2, 2, 0), True), ((1.5, 1.5, 0), False)):
        x, y = np.rint(project(CAMERAS["a"], np.array(place))).astype(int)
        assert pictures["a-grid"][y - 1 : y + 2, x - 1 : x + 2].any() == is_on_line


def test_a_ground_in_pixels_still_joins_views(sqlite):
    camera = {"size": (640, 480), "homography": np.eye(3).tolist()}
    first = two_people("a")
    second = [
        replace(one, camera="b", trajectory=replace(one.trajectory, boxes=one.trajectory.boxes + 4))
        for one in first
    ]
    rows = associated(sqlite, first + second, site_of({"cameras": {"a": camera, "b": camera}}))
    assert rows["a", "east"].identity == rows["b", "east"].identity != rows["a", "west"].identity


def test_a_calibrated_road_camera_gives_spot_speeds(tmp_path, reid):
    boxes = boxes_of(CAMERAS["a"], walk((2, 6), (3, -2.5))(np.arange(50) / 25))
    lines = [f"{n},-1,{x},{y},{r - x},{b - y},0.9" for n, (x, y, r, b) in enumerate(boxes, 1)]
    (tmp_path / "a.txt").write_text("\n".join(lines))
    (tmp_path / "site.toml").write_text(
        '[cameras.a]\ndetections = "a.txt"\nfps = 25\nsize = [640, 480]\n'
        f"calibration.projection = {CAMERAS['a'].tolist()}"
    )
    reid("run", "site.toml")
    (row,) = csv_rows(reid("export", "sightings").stdout)
    assert float(row["speed_kmh"]) == pytest.approx(np.hypot(3, 2.5) * 3.6, rel=0.02)
