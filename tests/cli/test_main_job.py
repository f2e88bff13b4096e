"""The contract, end to end, on the rendered road and on real clips."""

import os
import re
import subprocess
import sys
from collections import defaultdict
from datetime import datetime

import av
import numpy as np
import pytest

import reid_app
from reid_app.evaluation.pairs import score_track_pairs
from reid_app.evaluation.tracks import read_aicity
from tests.commands import csv_rows
from tests.media import ramp, read_images, write_video

SIGHTING_COLUMNS = "id,ref,camera,class,time,plate,plate_confidence,identity"
MATCH_COLUMNS = (
    "from_id,to_id,from_ref,to_ref,plate,method,probability,status,travel_seconds,speed_kmh"
)


def test_exports_follow_the_contract(reid, demo_database):
    sightings_csv = reid("export", "sightings", "--db", demo_database).stdout
    matches_csv = reid("export", "matches", "--db", f"sqlite:///{demo_database}").stdout
    assert sightings_csv.startswith(SIGHTING_COLUMNS)
    assert matches_csv.startswith(MATCH_COLUMNS)
    by_id = {row["id"]: row for row in csv_rows(sightings_csv)}
    accepted = [row for row in csv_rows(matches_csv) if row["status"] == "accepted"]
    assert {row["method"] for row in accepted} == {"plate", "appearance"}
    for match in accepted:
        first, second = by_id[match["from_id"]], by_id[match["to_id"]]
        travel = datetime.fromisoformat(second["time"]) - datetime.fromisoformat(first["time"])
        assert first["identity"] == second["identity"]
        assert float(match["travel_seconds"]) == pytest.approx(travel.total_seconds(), abs=0.01)
        assert float(match["speed_kmh"]) == pytest.approx(
            90 / travel.total_seconds() * 3.6, rel=0.01
        )


def test_exported_tracks_have_every_frame(reid, demo_database):
    frames = defaultdict(list)
    for line in reid("export", "tracks", "--db", demo_database).stdout.splitlines():
        camera, identity, frame, *_, x, y = line.split()
        assert (camera, x, y) in (("1", "-1", "-1"), ("2", "-1", "-1"))
        frames[camera, identity].append(int(frame))
    assert frames
    assert all(set(np.diff(numbers)) <= {1} for numbers in frames.values())


def test_running_and_matching_again_change_nothing(reid, demo_road, demo_database):
    def exported():
        return [
            reid("export", what, "--db", demo_database).stdout for what in ("sightings", "matches")
        ]

    before = exported()
    again = reid("run", demo_road / "site.toml", "--db", demo_database)
    assert "already in the database" in again.stderr
    assert "Median travel" in reid("match", demo_road / "site.toml", "--db", demo_database).stdout
    assert exported() == before


def test_the_python_api_does_the_same_without_torch(demo_road, tmp_path):
    """The script has no `__main__` guard, and a torch that cannot be imported."""
    (tmp_path / "torch.py").write_text("raise SystemExit('torch was imported')")
    (tmp_path / "script.py").write_text(
        "import sys, reid_app\n"
        "reid_app.run(*sys.argv[1:], region='br', min_seconds=2, max_seconds=15, db='api.db')"
    )
    videos = [demo_road / "front.mp4", demo_road / "rear.mp4"]
    environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
    subprocess.run(
        [sys.executable, "script.py", *videos], cwd=tmp_path, env=environment, check=True
    )

    def outcome(path):
        matches = reid_app.Results(path).matches()
        return [(m["plate"], m["method"], round(m["travel_seconds"], 1)) for m in matches]

    assert outcome(tmp_path / "api.db") == outcome(demo_road / "reid.db") != []


def test_annotated_video_plays_in_browsers(reid, demo_road, tmp_path):
    images = read_images(demo_road / "front.mp4", range(100, 200, 2))
    write_video(tmp_path / "short.mp4", [image[::2, ::2] for image in images])
    assert "By plate" not in reid("run", "short.mp4", "--annotate", "--preset", "fast").stdout
    path = tmp_path / "short-annotated.mp4"
    with av.open(str(path)) as video:
        stream = video.streams.video[0]
        assert (stream.codec_context.name, stream.pix_fmt, stream.frames) == ("h264", "yuv420p", 50)
    assert path.read_bytes().index(b"moov") < path.read_bytes().index(b"mdat")
    plain, drawn = (
        np.array(read_images(p, range(1, 51, 5)), int) for p in (tmp_path / "short.mp4", path)
    )
    assert (np.abs(plain - drawn).max(axis=-1) > 80).sum() > 2000


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["run", "good.mp4", "gone.mp4"], r"gone\.mp4: no such file"),
        (["run", "good.mp4", "bad.mp4"], r"bad\.mp4: not a video"),
        (["run", "good.mp4", "good.mp4", "--min-seconds", 9, "--max-seconds", 3], "is over max"),
        (["run", "good.mp4", "--region", "mars"], "region"),
        (["run", "good.mp4", "--db", "nowhere/x.db"], r"x\.db: the database cannot be written"),
        (["run", "good.mp4", "--db", "bad.mp4"], r"bad\.mp4: file is not a database"),
        (["run", "gone.toml"], r"gone\.toml: No such file"),
        (["export", "matches", "--db", "gone.db"], r"gone\.db: no such database"),
    ],
)
def test_bad_input_gets_one_line_and_changes_no_file(reid, tmp_path, arguments, cause):
    write_video(tmp_path / "good.mp4", ramp(3))
    (tmp_path / "bad.mp4").write_text("not a video\n" * 99)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    [line] = reid(*arguments, status=2).stderr.splitlines()
    assert re.search(cause, line)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_an_export_never_replaces_the_database(reid, demo_database):
    reid("export", "matches", "--db", demo_database, "-o", demo_database, status=2)
    assert list(reid_app.Results(demo_database).matches())


def test_staged_road(reid, real_data, tmp_path):
    road = real_data / "staged-road"
    reid("run", road / "site.toml")
    reid("export", "tracks", "--format", "aicity", "-o", "tracks.txt")
    score = score_track_pairs(read_aicity(road / "truth.txt"), read_aicity(tmp_path / "tracks.txt"))
    assert score.f1 >= 0.95
    twins = {
        v["plate"] for v in csv_rows((road / "vehicles.csv").read_text()) if v["case"] == "twin"
    }
    identities = defaultdict(set)
    for sighting in reid_app.Results(tmp_path / "reid.db").sightings():
        identities[sighting["identity"]] |= {sighting["plate"]} & twins
    assert sorted(map(len, filter(None, identities.values()))) == [1] * len(twins)


def test_parked_and_passing(real_data, tmp_path):
    results = reid_app.run(real_data / "clips/parked-and-passing.mp4", db=tmp_path / "a.db")
    assert sorted(row["parked"] for row in results.sightings()) == [False] * 3 + [True] * 2


def test_rotated_phone_video(real_data, tmp_path):
    results = reid_app.run(
        real_data / "clips/driveway-rotated.mp4", region="br", db=tmp_path / "a.db"
    )
    assert [row["plate"] for row in results.sightings()] == ["ENX3D32"]
