"""The set-up page, and what it may read and write."""

import io
from datetime import datetime

import pytest

from benchmarks.dashboard import open_page
from reid_app.assets import load_ui
from reid_app.config.loading import load_site
from reid_app.config.writing import starter_site, write_site
from reid_app.errors import InputError
from reid_app.pipeline.setup.background import BackgroundRun
from reid_app.review.decisions import confirm
from reid_app.review.study import load_study
from reid_app.storage.database import Database
from tests.databases import free_port
from tests.matching.scenes import Scene, link
from tests.media import ramp, write_video
from tests.pipeline.setup.test_background import ended, wait_for
from tests.ui.road import logged, statuses
from tests.ui.test_pages import click, shown


def field(fields, label, place=0):
    return [one for one in fields if one.label == label][place]


def test_it_writes_a_site_file_that_loads(workspace, tmp_path):
    for name in ("a.mp4", "b.mp4"):
        write_video(tmp_path / name, ramp(3))
    app = open_page("setup").run()
    assert "Choose a video for each camera." in shown(app)
    field(app.text_input, "Name").input('north "gate"')
    field(app.selectbox, "Video", 0).select("a.mp4")
    field(app.selectbox, "Video", 1).select("b.mp4")
    field(app.text_input, "Shortest trip, in seconds").input("200")
    assert "longer than the longest" in shown(app.run())
    for unclear in ("1.200", "1,200", "nan", "2 s"):
        field(app.text_input, "Shortest trip, in seconds").input(unclear)
        assert "no thousands separator" in shown(app.run())
        assert field(app.button, "Save only").disabled
    field(app.text_input, "Shortest trip, in seconds").input("2,5")
    field(app.selectbox, "Plates from").select("br")
    field(app.text_input, "Time of its first frame", 1).input("02/03/2026 8:00:05")
    assert "Saved" in shown(click(app.run(), "Save only"))
    site = load_site(tmp_path / "site.toml")
    assert site.cameras['north "gate"'].source == str(tmp_path / "a.mp4")
    assert site.cameras["camera2"].start.isoformat() == "2026-03-02T08:00:05"
    assert (site.links[0].from_camera, site.links[0].min_seconds) == ('north "gate"', 2.5)
    assert (site.plates.region, site.database) == ("br", workspace.location)


def test_it_changes_only_what_was_changed_and_shows_no_password(workspace):
    before = f"""# ours
[cameras.gate]
source = "rtsp://admin:hunter2@127.0.0.1:{free_port()}/live"
classes = ["Car"]

[cameras.log]

[[links]]
from = "gate"
to = "log"
distance_m = 100  # paced out
max_kmh = 90
max_seconds = 30
"""
    workspace.site_file.write_text(before)
    app = open_page("setup").run()
    assert "rtsp://127.0.0.1" in shown(app)
    assert not any("hunter2" in str(getattr(element, "proto", "")) for element in app.main)
    field(app.text_input, "Highest speed, km/h").input("80")
    click(app, "Save only")
    assert workspace.site_file.read_text() == before.replace("= 90", "= 80")


def press(app, label, place=0):
    return field(app.button, label, place).click().run()


def test_cameras_streams_and_links_are_added_swapped_and_removed(road, workspace):
    workspace.site_file.write_text(
        "[cameras.front]\nclock_offset_seconds = 0  # kept\n[cameras.rear]\n"
        '[[links]]\nfrom = "front"\nto = "rear"\nmin_seconds = 2\nmax_seconds = 30\n'
    )
    app, before = open_page("setup").run(), statuses(road)
    field(app.text_input, "Name").input("north")
    field(app.text_input, "Longest trip, in seconds").input("40")
    press(app, "Add a camera")
    field(app.button_group, "It reads", 2).set_value("stream").run()
    url = f"rtsp://admin:hunter2@127.0.0.1:{free_port()}/live"
    field(app.text_input, "Address of the stream").input(url.replace("hunter2", "${HOME}")).run()
    assert field(app.button, "Save only").disabled
    field(app.text_input, "Address of the stream").input(url)
    press(press(app, "Swap", 1), "Save only")
    site = load_site(workspace.site_file)
    links = [(one.from_camera, one.to_camera, one.max_seconds) for one in site.links]
    assert links == [("north", "rear", 40), ("camera3", "rear", 120)]
    assert site.cameras["camera3"].source == url
    assert "[cameras.north]\nclock_offset_seconds = 0  # kept" in workspace.site_file.read_text()
    assert statuses(road) == before

    asked = shown(press(press(app, "Remove"), "Save only"))
    assert "stored for north. Sightings: 5. Decisions: 0." in asked
    assert "north" in load_site(workspace.site_file).cameras
    press(app, "Yes, remove it")
    assert (list(load_site(workspace.site_file).cameras), statuses(road)) == (
        ["rear", "camera3"],
        {},
    )


def test_a_log_is_imported_and_matched_and_can_be_removed(workspace, tmp_path):
    write_site(workspace.site_file, starter_site({"a": None, "b": None}))
    rows = "camera;time;plate\na;02/03/2026 08:00:00;ABC1D23\nb;02/03/2026 08:00:09;ABC1D23\n"
    app = open_page("setup").run()
    app.file_uploader(key="log-upload").upload("march.csv", rows.encode())
    app.selectbox(key="log-dates").select("dmy").run()
    press(app, "Import and match")
    assert wait_for(BackgroundRun(workspace.site_file), ended).error is None
    assert statuses(workspace.database()) == {(1, 2): "accepted"}
    assert not list(tmp_path.rglob("*.csv"))
    confirm(workspace.database(), 1, 2, "ana")
    app.session_state["stored-box"] = True
    assert "New sightings: 2." in shown(app.run())
    app.session_state["stored-box"] = True
    asked = shown(app.button(key="remove-log-1").click().run())
    assert "march.csv a, b" in asked and "Decisions that go with them: 1." in asked
    assert logged(workspace.database())
    press(app, "Yes, remove it")
    assert statuses(workspace.database()) == {}


@pytest.mark.parametrize(
    ("travel_seconds", "label"),
    [
        (-20, "Swap the cameras and match again"),
        (3620, "Correct the clock and match again"),
        (50, "Set these travel times and match again"),
    ],
)
def test_one_button_applies_the_advice_even_with_no_site_file(workspace, travel_seconds, label):
    with Database(workspace.location) as database:
        scene = Scene(database, link(low=10, high=30))
        for number in range(8):
            plate = f"{'ABCDEFGH'[number] * 3}{str(number) * 4}"
            scene.see("up", 500 * number, plate)
            scene.see("down", 500 * number + travel_seconds + number % 3, plate)
        assert not any(match.method == "plate" for match in scene.match().values())
        press(open_page("overview").run(), label)
        assert wait_for(BackgroundRun(workspace.site_file), ended).error is None
        assert len(scene.pairs()) == 8
        with database.reading() as connection:
            assert not any(each["advice"] for each in load_study(connection).links.values())


@pytest.mark.parametrize(
    "typed",
    ["25/03/2026 08:00:05", "25/3/2026 8:00:05", "2026-03-25T08:00:05", "25/03/2026, 08h00:05"],
)
def test_a_start_is_read_as_either_language_writes_it(typed):
    assert load_ui("language").parse_moment(typed) == datetime.fromisoformat("2026-03-25 08:00:05")


@pytest.mark.parametrize("typed", ["03/25/2026 08:00:05", "25/03/2026", "8:00", "soon"])
def test_a_start_that_is_no_time_is_refused(typed):
    with pytest.raises(ValueError):
        load_ui("language").parse_moment(typed)


def test_a_broken_site_file_is_reported_and_left_alone(workspace):
    workspace.site_file.write_text("cameras = [")
    app = open_page("setup").run()
    assert "not valid TOML" in shown(app)
    assert not app.button


def test_nothing_outside_the_folders_is_listed_or_shown(workspace, tmp_path, tmp_path_factory):
    outside = write_video(tmp_path_factory.mktemp("outside") / "private.mp4", ramp(3))
    inside = write_video(tmp_path / "road.mp4", ramp(3))
    (tmp_path / "clips").mkdir()
    (tmp_path / "clips" / "link.mp4").symlink_to(outside)
    assert workspace.videos() == [inside]
    workspace.site_file.write_text(
        f"[cameras.a]\nsource = '{outside}'\n[cameras.b]\nsource = 'clips'\n"
    )
    app = open_page("setup").run()
    assert any("outside the folders" in caption.value for caption in app.caption)
    assert "clips: outside the folders" in shown(app)
    assert not app.get("bidi_component")


def test_an_upload_gets_a_safe_name_and_replaces_nothing(workspace, tmp_path):
    video = write_video(tmp_path / "a.mp4", ramp(3)).read_bytes()
    kept = [workspace.keep_upload("../../my *.MP4", io.BytesIO(video)) for _ in range(2)]
    assert kept == [tmp_path / "uploads" / name for name in ("my__.mp4", "my__-2.mp4")]
    assert kept[0].read_bytes() == video


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.py", b"x"), ("a.mp4", b""), ("a.mp4", b"words"), ("a.mp4", b"ffconcat version 1.0\n")],
)
def test_an_upload_that_is_no_video_is_refused(workspace, tmp_path, name, content):
    with pytest.raises(InputError, match=f"^{name}: "):
        workspace.keep_upload(name, io.BytesIO(content))
    assert not list(tmp_path.glob("uploads/*"))


def test_the_database_is_the_one_that_a_run_here_would_have_left(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    choose = load_ui("workspace").Workspace.from_options
    assert choose(None, None, []).location == str(tmp_path / "reid.db")
    (tmp_path / "site.toml").write_text('database = "sqlite:///road.db"\n[cameras.a]\n')
    assert choose(None, None, []).location == str(tmp_path / "road.db")
    assert choose(None, "other.db", []).location == str(tmp_path / "other.db")
