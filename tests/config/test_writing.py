import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.config.loading import load_site
from reid_app.config.writing import read_content, starter_site, write_site
from reid_app.errors import InputError

ZONE = {"kind": "exit", "polygon": [[0, 0], [9, 0], [9, 9]]}
LAYOUTS = (
    "[cameras.a]\n[cameras.b]\n",
    "[cameras.a]\nview\N{NO-BREAK SPACE}= 'front'\n[cameras.b]\n",
    "cameras = { a = {}, b = {} }\n",
    "cameras.a.view = 'front'\ncameras.b.view = 'rear'\n",
    "[cameras.a]\nzones.old = { kind = 'entry', polygon = [[0, 0], [1, 0], [1, 1]] }\n"
    "[cameras.b]\n",
    "[cameras.a]\n[cameras.b]\n[cameras.a.zones.old]\nkind = 'entry'\n"
    "polygon = [[0, 0], [1, 0], [1, 1]]\n",
    "[cameras.b]\n[plates]\n[cameras.a.zones.old]\nkind = 'entry'\n"
    "polygon = [[0, 0], [1, 0], [1, 1]]\n",
)


@given(name=st.text(min_size=1), zone=st.text(min_size=1))
def test_any_names_come_back_as_they_were_written(tmp_path_factory, name, zone):
    path, content = tmp_path_factory.mktemp("site") / "site.toml", starter_site({name: "a.mp4"})
    content["cameras"][name]["zones"] = {zone: ZONE}
    write_site(path, content)
    assert list(load_site(path).cameras[name].zones) == [zone]


def test_every_commented_example_is_valid(tmp_path):
    path = tmp_path / "site.toml"
    write_site(path, starter_site({"a": None, "b": None}))
    path.write_text(re.sub(r"(?m)^# (?=[\w.]+ = )", "", path.read_text()))
    site = load_site(path)
    assert site.cameras["b"].zones and site.cameras["b"].line and site.links[0].distance_m


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_edit_lands_however_the_file_is_laid_out(tmp_path, layout):
    path = tmp_path / "site.toml"
    path.write_text(f"# ours\n{layout}", encoding="utf-16")
    content = read_content(path)
    content["timezone"], content["plates"] = "America/Manaus", {"region": "br"}
    content["cameras"]["a"] |= {"zones": {"new": ZONE}, "line": [[0, 1], [2, 3]]}
    write_site(path, content)
    assert read_content(path) == content
    assert "# ours" in path.read_text()


def test_content_that_is_not_valid_leaves_the_file_alone(tmp_path):
    path = tmp_path / "site.toml"
    path.write_text(LAYOUTS[0])
    with pytest.raises(InputError, match="timezone"):
        write_site(path, {**read_content(path), "timezone": "Mars"})
    assert path.read_text() == LAYOUTS[0]
