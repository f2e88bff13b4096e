"""The folder, and the command that fills it."""

import csv
import re
import shlex

import av
import pytest

from reid_app.config.loading import load_site
from reid_app.config.site import Site
from reid_app.demo.cameras import FPS
from reid_app.demo.results import forget_earlier_demo
from reid_app.demo.road import prepare_folder, render_road
from reid_app.errors import InputError
from reid_app.evaluation.tracks import read_aicity
from reid_app.storage.database import Database
from reid_app.storage.exports import matches_query, rows_of, sightings_query
from reid_app.storage.site import save_site

SECONDS = 25


@pytest.fixture
def demo(demo_road):
    """The demo's folder, and what the command printed."""
    return demo_road, (demo_road / "output.txt").read_text()


def test_the_road_is_matched_by_plate_and_by_appearance(demo):
    _, printed = demo
    assert float(re.search(r"F1 (\S+)", printed)[1]) >= 0.9
    assert re.search(r"[1-9]\d* made by plate, [1-9]\d* by appearance", printed)
    assert "rendered" in printed


def test_it_keeps_to_its_folder_and_says_how_to_open_the_results(demo):
    folder, printed = demo
    assert list(folder.parent.iterdir()) == [folder]
    assert shlex.split(printed.splitlines()[-1])[-3:] == ["ui", "--db", str(folder / "reid.db")]


def test_the_site_file_names_two_ordinary_videos(demo):
    site = load_site(demo[0] / "site.toml")
    assert [camera.view for camera in site.cameras.values()] == ["front", "rear"]
    for camera in site.cameras.values():
        with av.open(camera.source) as video:
            stream = video.streams.video[0]
            assert (stream.codec_context.name, stream.frames) == ("h264", SECONDS * FPS)


def test_the_truth_has_each_vehicle_at_the_cameras_it_passes(demo):
    truth = read_aicity(demo[0] / "truth.txt")
    with (demo[0] / "vehicles.csv").open() as file:
        vehicles = list(csv.DictReader(file))
    assert {int(row["id"]) for row in vehicles} == set(truth.identities)
    for row in vehicles:
        expected = {"turns-off": {1}, "joins": {2}}.get(row["case"], {1, 2})
        assert set(truth.cameras[truth.identities == int(row["id"])]) == expected


def test_another_demo_may_use_the_folder_and_starts_with_no_results(demo, tmp_path):
    prepare_folder(demo[0])
    copy = tmp_path / "copy.db"
    copy.write_bytes((demo[0] / "reid.db").read_bytes())

    def stored():
        with Database(copy) as database, database.reading() as connection:
            return [
                list(rows_of(connection, query())) for query in (sightings_query, matches_query)
            ]

    assert all(stored())
    forget_earlier_demo(str(copy))
    assert not any(stored())


def test_an_edited_site_file_is_not_overwritten(demo, tmp_path):
    edited = (demo[0] / "site.toml").read_text().replace("max_seconds = 15", "max_seconds = 30")
    (tmp_path / "site.toml").write_text(edited)
    with pytest.raises(InputError, match="edited"):
        prepare_folder(tmp_path)


def test_a_users_video_is_not_overwritten(reid, tmp_path):
    (tmp_path / "front.mp4").write_text("mine")
    assert "front.mp4" in reid("demo", "--folder", ".", status=2).stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("front.mp4", "mine")]


@pytest.mark.parametrize("options", [("--db", "reid.db"), ("--folder", ".")])
def test_a_users_database_is_refused(reid, tmp_path, options):
    with Database(tmp_path / "reid.db") as database, database.writing() as connection:
        save_site(connection, Site(cameras={"front": {}, "rear": {}}))
    assert "holds the camera 'front'" in reid("demo", *options, status=2).stderr
    assert not list(tmp_path.rglob("site.toml"))


@pytest.mark.parametrize(
    "bad", [{"seconds": 5}, {"seconds": float("nan")}, {"seed": -1}, {"hidden_share": 2}]
)
def test_a_bad_option_is_refused_before_anything_is_written(tmp_path, bad):
    with pytest.raises(InputError):
        render_road(tmp_path / "road", **{"seconds": SECONDS, "seed": 1, **bad})
    assert not list(tmp_path.iterdir())
