"""Programs written against release 1.0 keep working: each public name, with each argument."""

import logging
from datetime import datetime

import pytest

import reid_app
from tests.media import ramp, write_video
from tests.release.released import exported, query


def as_exported(value):
    if isinstance(value, datetime):
        assert value.tzinfo
        return value.isoformat(timespec="milliseconds")
    return "" if value is None else str(int(value) if isinstance(value, bool) else value)


@pytest.fixture
def videos(tmp_path):
    return [write_video(tmp_path / f"{name}.mp4", ramp(n)) for name, n in (("a", 5), ("b", 6))]


@pytest.mark.parametrize("subject", ["sightings", "matches"])
def test_results_yield_the_exports_rows(db, subject):
    released = exported(subject)
    rows = list(getattr(reid_app.Results(db), subject)())
    assert [{key: as_exported(row[key]) for key in released[0]} for row in rows] == released
    assert all(isinstance(rows[0][key], datetime) for key in released[0] if key.endswith("time"))


def test_a_database_is_a_path_a_url_or_the_default(db, monkeypatch):
    monkeypatch.chdir(db.parent)
    every_way = [
        reid_app.Results(),
        reid_app.Results(db=str(db)),
        reid_app.Results(f"sqlite:///{db}"),
        reid_app.match("site.toml"),
        reid_app.match(site=db.with_name("site.toml"), db=db),
    ]
    for results in every_way:
        assert isinstance(results, reid_app.Results)
        assert len(list(results.sightings())) == len(exported("sightings"))


def test_run_takes_a_site_file_and_logs(db, caplog):
    with caplog.at_level(logging.INFO, logger="reid_app"):
        results = reid_app.run(db.with_name("gate.toml"), db=db)
    assert len(list(results.matches())) == len(exported("matches"))
    assert any(record.name.startswith("reid_app") for record in caplog.records)


def test_run_takes_videos_and_every_option(videos, tmp_path):
    db, options = tmp_path / "new.db", {"region": "br", "preset": "fast"}
    results = reid_app.run(*videos, db=db, min_seconds=2, max_seconds=15, **options)
    assert isinstance(results, reid_app.Results)
    links = query(db, "SELECT from_camera, to_camera, min_seconds, max_seconds FROM links")
    assert links == [("a", "b", 2, 15)]


@pytest.mark.parametrize("option", ["region", "preset"])
def test_bad_input_raises_the_public_errors(videos, tmp_path, option):
    with pytest.raises(reid_app.InputError, match=option) as raised:
        reid_app.run(*videos, db=tmp_path / "new.db", **{option: "unheard-of"})
    assert isinstance(raised.value, reid_app.ReidError)
