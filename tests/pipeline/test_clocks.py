import logging
import os
from datetime import UTC, datetime, timedelta

import pytest

from reid_app.config.loading import parse_site
from reid_app.pipeline.clocks import start_times
from reid_app.pipeline.inputs import open_inputs
from reid_app.storage.recordings import Start
from tests.media import ramp, write_video

NOON = datetime(2026, 3, 2, 12, tzinfo=UTC)


@pytest.fixture
def starts(tmp_path, caplog):
    """Takes a (file name, creation tag, `start`) for each camera."""
    caplog.set_level(logging.INFO)

    def of(*cameras, stored=None):
        sections = {}
        for name, (file, tag, start) in zip("ab", cameras, strict=False):
            metadata = {"creation_time": tag.isoformat()} if tag else {}
            os.utime(
                write_video(tmp_path / file, ramp(30), metadata=metadata), (0, NOON.timestamp())
            )
            sections[name] = {"source": file, "start": start}
        content = {"timezone": "America/Sao_Paulo", "cameras": sections}
        site = parse_site(content, folder=tmp_path, origin="site")
        times = start_times(site, open_inputs(site), stored or {})
        return [(times[name].time - NOON).total_seconds() for name in sections]

    return of


def test_start_beats_the_name_and_is_in_the_sites_zone(starts, caplog):
    assert starts(("2026-03-02_10-00-00.mp4", None, "2026-03-02T09:00:07")) == [7]
    assert not caplog.text


def test_the_name_beats_the_tag(starts, caplog):
    assert starts(("2026-03-02_09-00-05.mp4", NOON, None)) == [5]
    assert "from its file's name" in caplog.text


def test_tags_of_cameras_that_ran_together(starts):
    first, second = NOON + timedelta(seconds=60), NOON + timedelta(seconds=62)
    assert starts(("a.mp4", first, None), ("b.mkv", second, None)) == [60, 62]


def test_tags_that_date_an_export_are_passed_over(starts, caplog):
    first, second = NOON + timedelta(seconds=60), NOON + timedelta(seconds=600)
    assert starts(("a.mp4", first, None), ("b.mp4", second, None)) == [0, 0]
    assert "the time its file was saved" in caplog.text


def test_a_camera_with_no_clock_follows_one_that_was_run_before(starts):
    stored = {"b": Start(NOON + timedelta(seconds=9), "file_time")}
    assert starts(("a.mp4", None, None), ("b.mp4", None, None), stored=stored) == [9, 9]


def test_a_start_that_is_given_later_moves_the_camera_that_has_none(starts):
    stored = dict.fromkeys("ab", Start(NOON + timedelta(days=9), "file_time"))
    assert starts(("a.mp4", None, NOON), ("b.mp4", None, None), stored=stored) == [0, 0]
