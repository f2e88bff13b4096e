import json
import time

import pytest
from openpyxl import load_workbook

from benchmarks.matching_traffic import START
from reid_app.records import Plate, Sighting
from reid_app.storage.database import Database
from reid_app.storage.pseudonyms import KEY_VARIABLE, Pseudonyms
from tests.commands import csv_rows
from tests.matching.scenes import Scene

PLATE = "ABC1D23"
KEY = "a key of some length"


@pytest.fixture
def scene(tmp_path):
    """One car, from a log whose refs spell its plate."""
    with Database(tmp_path / "reid.db") as database:
        scene = Scene(database, timezone="America/Sao_Paulo")
        scene.add(
            Sighting(camera, f"{PLATE}.jpg", at, at, at, "car", plate=Plate(PLATE), picture=b"x")
            for camera, at in (("up", START), ("down", START + 61.5))
        )
        scene.match()
        yield scene


def test_reports_are_printed_or_written_for_their_owner_alone(reid, scene, tmp_path):
    overview = reid("report").stdout
    assert "up -> down" in overview and "61.5" in overview and "America/Sao_Paulo" in overview
    assert PLATE in reid("report", "journeys").stdout
    query = reid("report", "--sql", "SELECT count(*) AS n FROM report_passages", "--format", "json")
    assert json.loads(query.stdout) == [{"n": 2}]
    assert not csv_rows(reid("report", "matches", "--to", "2001-01-01", "--format", "csv").stdout)
    reid("report", "-o", "all.XLSX")
    reid("report", "-o", "page.html", "--language", "pt-br")
    assert len(load_workbook(tmp_path / "all.XLSX").sheetnames) == 6
    assert "Relatório" in (tmp_path / "page.html").read_text()
    assert {path.stat().st_mode & 0o777 for path in tmp_path.iterdir()} == {0o600}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["report", "speeds"], "there are: passages"),
        (["report", "-o", "out.csv"], "holds one report"),
        (["report", "-o", "out.pdf"], "give --format"),
        (["report", "-o", "reid.db", "--format", "txt"], "this is the database"),
        (["report", "--from", "2026-03-02", "--to", "2026-03-01"], "before it starts"),
        (["report", "--sql", "DELETE FROM matches", "-o", "out.csv"], "single SELECT"),
        (["export", "matches", "--key-file", "absent", "-o", "out.csv"], "absent"),
        (["report", "pairs", "--class", "lorry"], "there are: person"),
        (["report", "pairs", "--link", "down -> up"], "there are: up -> down"),
        (["report", "pairs", "--from", "yesterday"], "no day or time"),
        (["report", "pairs", "--page", "2", "-o", "out.html"], "the last is 1"),
        (["report", "counts", "--method", "plate"], "are for `pairs`"),
        (["purge"], "say what to remove"),
        (["purge", "--records-days", "0"], "--records-days"),
        (["purge", "--plate", PLATE, "--records-days", "1"], "not both"),
    ],
)
def test_bad_input_gets_one_line_and_loses_nothing(reid, scene, tmp_path, arguments, cause):
    [line] = reid(*arguments, status=2).stderr.splitlines()
    assert cause in line and scene.pairs() == {(1, 2)}
    assert all(path.name.startswith("reid.db") for path in tmp_path.iterdir())


def test_pseudonyms_leave_no_plate_and_agree_between_commands(reid, scene):
    for command in (
        ["export", "sightings"],
        ["export", "matches"],
        ["report", "passages", "matches", "journeys"],
        ["report", "passages", "--format", "html"],
        ["report", "pairs"],
        ["report", "pairs", "--format", "html"],
        ["report", "--sql", "SELECT plate, ref || '' FROM report_passages"],
    ):
        output = reid(*command, "--pseudonymise", env={KEY_VARIABLE: KEY}).stdout
        assert PLATE not in output and Pseudonyms(KEY).of(PLATE) in output


def test_purge_follows_the_site_file_and_options_override_it(reid, scene, tmp_path):
    days = (time.time() - START) / 86400
    site = f"[cameras.up]\n[retention]\npictures_days = {days / 2}\nrecords_days = {days * 2}\n"
    (tmp_path / "site.toml").write_text(site)
    foreseen = reid("purge", "site.toml", "--records-days", days / 2, "--dry-run").stdout
    assert foreseen == "Would remove sightings: 2, matches: 1, pictures: 2\n"
    assert reid("purge", "site.toml").stdout == "Removed pictures: 2\n"
    assert PLATE in reid("purge", "--plate", "abc 1d23", "--dry-run").stdout
    assert reid("purge", "--plate", PLATE).stdout == "Removed sightings: 2, matches: 1\n"


def test_running_the_same_input_again_does_not_bring_an_identity_back(reid, tmp_path):
    boxes = [f"{n},-1,{8 * n},{top},40,80,0.9" for n in range(1, 40) for top in (10, 180)]
    (tmp_path / "hall.txt").write_text("\n".join(boxes))
    (tmp_path / "site.toml").write_text(
        '[cameras.hall]\ndetections = "hall.txt"\nfps = 10\nsize = [400, 300]\nclasses = ["person"]'
    )
    reid("run", "site.toml")
    erased, kept = csv_rows(reid("export", "sightings").stdout)
    reid("purge", "--identity", erased["identity"])
    reid("run", "site.toml")
    assert csv_rows(reid("export", "sightings").stdout) == [kept]
