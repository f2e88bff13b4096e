import pytest

from reid_app.config.loading import load_site, site_from_inputs
from reid_app.errors import InputError

SITE = """
database = "sqlite:///road.db"
timezone = "America/Sao_Paulo"
[cameras."câmera"]
source = 'clips\\front.mp4'
[cameras.rear]
[[links]]
from = "câmera"
to = "rear"
min_seconds = 2
max_seconds = 15
"""


def write(folder, text, encoding="utf-8"):
    path = folder / "site.toml"
    path.write_bytes(text.encode(encoding))
    return path


def test_paths_are_relative_to_the_file(tmp_path):
    site = load_site(write(tmp_path, SITE))
    assert site.cameras["câmera"].source == str(tmp_path / "clips" / "front.mp4")
    assert site.database == str(tmp_path / "road.db")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_files_saved_on_windows(tmp_path, encoding):
    clean = load_site(write(tmp_path, SITE))
    assert load_site(write(tmp_path, SITE.replace("\n", "\r\n"), encoding)) == clean


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("source", "sorce", "unknown key cameras.câmera.sorce"),
        ('to = "rear"', 'to = "back"', "unknown camera 'back'"),
        ("min_seconds = 2", "min_seconds = 20", "min_seconds .* is over max_seconds"),
        ("'clips\\front.mp4'", '"rtsp:/admin:pw@cam"', "a stream's URL starts with"),
        ("Sao_Paulo", "Atlantis", "not a time zone"),
        ("'clips\\front.mp4'", '"C:\\clips\\a.mp4"', "write Windows paths"),
        ("[cameras.rear]", '[cameras.rear]\ndetections = "d.txt"', "need fps and size"),
        ("[cameras.rear]", "[cameras.rear", "not valid TOML"),
    ],
)
def test_mistakes_get_one_line_with_the_file_and_the_cause(tmp_path, old, new, cause):
    with pytest.raises(InputError, match=rf"site\.toml: .*{cause}") as raised:
        load_site(write(tmp_path, SITE.replace(old, new)))
    assert "\n" not in str(raised.value)


def test_videos_are_chained_in_order():
    site = site_from_inputs(["a.mp4", "b.mp4", "c.mp4"], region="BR", max_seconds=9)
    assert [(link.from_camera, link.to_camera) for link in site.links] == [("a", "b"), ("b", "c")]
    assert (site.plates.region, site.links[0].max_seconds) == ("br", 9)


def test_videos_with_one_name_are_still_two_cameras():
    assert list(site_from_inputs(["x/a.mp4", "y/a.mp4"]).cameras) == ["camera1", "camera2"]


def test_a_site_file_refuses_a_window_from_outside(tmp_path):
    with pytest.raises(InputError, match="set sources and travel times in it"):
        site_from_inputs([write(tmp_path, SITE)], max_seconds=3)


def test_pasted_spaces_and_accents(tmp_path):
    clean = load_site(write(tmp_path, SITE))
    pasted = SITE.replace(" = ", "\xa0=\xa0")
    assert load_site(write(tmp_path, pasted.replace('\xa0"câmera"', '\xa0"ca\u0302mera"'))) == clean


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    path = write(tmp_path, SITE)
    path.write_bytes(path.read_bytes() + b"# \xe9\n")
    with pytest.raises(InputError, match="line 12 is not utf-8"):
        load_site(path)


def test_an_embedder_is_named_in_any_case_but_a_file_keeps_its_name(tmp_path):
    path = write(tmp_path, '[models.person]\nembedder = "OSNet"\n[cameras.hall]\n')
    assert load_site(path).models.person.embedder == tmp_path / "osnet"
    (tmp_path / "OSNet").touch()
    assert load_site(path).models.person.embedder == tmp_path / "OSNet"
