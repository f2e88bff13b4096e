import tomllib

import pytest

from reid_app.config import editing
from reid_app.config.loading import load_site
from reid_app.config.writing import read_content, write_site

SITE = """# Our road.
[cameras.front]
source = "front.mp4"  # on the pole
zones.park = { kind = "ignore", polygon = [[0, 0], [9, 0], [9, 9]] }

[cameras.rear]
source = "rear.mp4"  # on the bridge

[[links]]
from = "front"
to = "rear"
distance_m = 100  # paced out
max_kmh = 90
max_seconds = 30
exit_zone = "left"

[retention]
records_days = 30  # the law
"""
INLINE = 'cameras.front.source = "a.mp4"\ncameras.rear = {}\n' + (
    'links = [{ from = "front", to = "rear", min_seconds = 1, max_seconds = 9 }]\n'
)


def edited(path, text, *changes, renamed=None):
    path.write_text(text)
    content = read_content(path)
    editing.rename_cameras(content, renamed or {})
    for change in changes:
        change(content)
    write_site(path, content, renamed)
    written = tomllib.loads(path.read_text())
    assert {"links": [], "plates": {}, **written} == {"plates": {}, **content}
    assert list(written["cameras"]) == list(content["cameras"])
    return path.read_text()


def test_a_renamed_camera_keeps_its_place_and_comments(tmp_path):
    text = edited(tmp_path / "site.toml", SITE, renamed={"front": "north"})
    assert text == SITE.replace("cameras.front", "cameras.north").replace('"front"', '"north"')


@pytest.mark.parametrize("layout", [SITE, INLINE], ids=["tables", "inline"])
@pytest.mark.parametrize("renamed", [None, {"front": "rear", "rear": "front"}, {"rear": 'é "1"'}])
def test_cameras_and_links_can_be_added_in_any_layout(tmp_path, layout, renamed):
    changes = editing.add_camera, editing.add_link
    text = edited(tmp_path / "site.toml", layout, *changes, renamed=renamed)
    assert len(load_site(tmp_path / "site.toml").links) == 3
    assert text.count("#") == layout.count("#") or layout == INLINE


def test_a_name_is_the_same_however_its_accent_was_typed(tmp_path):
    text = SITE.replace("cameras.rear", 'cameras."sai\u0301da"').replace('"rear"', '"sa\u00edda"')
    edited(tmp_path / "site.toml", text, editing.add_link, renamed={"sa\u00edda": "exit"})
    assert list(load_site(tmp_path / "site.toml").cameras) == ["front", "exit"]


def test_a_removed_camera_takes_its_links_along(tmp_path):
    text = edited(
        tmp_path / "site.toml", SITE, lambda content: editing.remove_camera(content, "rear")
    )
    assert "on the pole" in text and "the law" in text and "rear" not in text


def test_advice_replaces_a_speed_and_a_swap_drops_the_zones(tmp_path):
    def apply(content):
        settings = [
            *({"key": "from", "value": "rear"}, {"key": "to", "value": "front"}),
            {"key": "min_seconds", "value": 2},
            {"camera": "rear", "key": "clock_offset_seconds", "value": -60},
        ]
        editing.apply_settings(content, editing.find_link(content, "front -> rear"), settings)

    edited(tmp_path / "site.toml", SITE, apply)
    site = load_site(tmp_path / "site.toml")
    (link,) = site.links
    assert (link.from_camera, link.min_seconds, link.exit_zone) == ("rear", 2, ())
    assert site.cameras["rear"].clock_offset_seconds == -60
