"""The set-up page, and what it may read and write."""

import io

import pytest

from benchmarks.dashboard import open_page
from reid_app.assets import load_ui
from reid_app.config.loading import load_site
from reid_app.errors import InputError
from tests.databases import free_port
from tests.media import ramp, write_video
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
    field(app.number_input, "Shortest trip, in seconds").set_value(200)
    assert "longer than the longest" in shown(app.run())
    field(app.number_input, "Shortest trip, in seconds").set_value(2.5)
    field(app.selectbox, "Plates from").select("br")
    field(app.text_input, "Time of its first frame", 1).input("2026-03-02 08:00:05")
    assert "Saved" in shown(click(app.run(), "Save only"))
    site = load_site(tmp_path / "site.toml")
    assert site.cameras['north "gate"'].source == str(tmp_path / "a.mp4")
    assert site.cameras["camera2"].start.second == 5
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
    field(app.number_input, "Highest speed, km/h").set_value(80)
    click(app, "Save only")
    assert workspace.site_file.read_text() == before.replace("= 90", "= 80")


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
