"""What a run reads of a folder of clips that changes between runs."""

import threading

import pytest
from sqlalchemy import update

from reid_app.config.loading import site_from_inputs
from reid_app.errors import InputError
from reid_app.pipeline.inputs import open_inputs
from reid_app.pipeline.planning import plan_jobs
from reid_app.pipeline.progress import Progress
from reid_app.storage.database import Database
from reid_app.storage.inventory import filmed_spans
from reid_app.storage.site import save_site
from reid_app.storage.tables.sightings import recordings
from tests.media import ramp, write_video


class Recorder:
    """Writes clips of two seconds, and tells from which second a run then reads."""

    def __init__(self, folder, database, name):
        self.folder, self.database, self.name = folder, database, name
        self.site = site_from_inputs([folder], preset="fast")
        self.site = self.site.model_copy(
            update={"plates": self.site.plates.model_copy(update={"enabled": False})}
        )
        folder.mkdir()
        with database.writing() as connection:
            save_site(connection, self.site)

    def path(self, number):
        return self.folder / self.name.format(number)

    def add(self, number):
        write_video(self.path(number), list(ramp(number + 1))[-1:] * 20)

    def plan(self):
        return plan_jobs(self.site, open_inputs(self.site), self.database)

    def run(self):
        events = []
        for job in self.plan():
            job.run(events.append, threading.Event())
        assert self.plan() == []
        return next((one.seconds_done for one in events if isinstance(one, Progress)), None)

    def filmed(self):
        with self.database.reading() as connection:
            spans = filmed_spans(connection)
        zero = spans[0].start
        return [tuple((time - zero).total_seconds() for time in (s.start, s.end)) for s in spans]


@pytest.fixture
def recorder(tmp_path):
    with Database(tmp_path / "a.db") as database:
        yield lambda name: Recorder(tmp_path / "clips", database, name)


def test_new_clips_are_read_on_and_a_late_one_starts_over(recorder):
    camera, skips_first = recorder("20260302_080{}00.mp4"), []
    for number in (1, 2, 4, 3):
        camera.add(number)
        skips_first.append(camera.run() >= 60)
    assert skips_first == [False, False, True, False]
    assert camera.filmed() == [(0, 2), (60, 62), (120, 122), (180, 182)]


@pytest.mark.parametrize(
    ("name", "filmed"),
    [("{}.mp4", [(0, 10)]), ("20260302_080{}00.mp4", [(60 * n, 60 * n + 2) for n in range(5)])],
)
def test_a_recorder_that_deletes_its_oldest_clips(recorder, name, filmed):
    camera = recorder(name)
    for number in range(5):
        camera.add(number)
        if number >= 2:
            camera.path(number - 2).unlink()
        camera.run()
    camera.path(3).unlink()
    assert camera.run() is None
    assert camera.filmed() == filmed


def test_one_that_release_1_0_stored_is_skipped_and_then_followed(recorder):
    camera = recorder("20260302_080{}00.mp4")
    camera.add(0), camera.add(1), camera.run()
    with camera.database.writing() as connection:
        connection.execute(update(recordings).values(start_source=None, filmed=None, playback=None))
    assert camera.run() is None
    camera.path(0).unlink(), camera.add(2), camera.run()
    assert camera.filmed() == [(0, 2), (60, 62), (120, 122)]


def test_clips_picked_from_the_middle_of_a_stored_folder_are_refused(recorder):
    camera = recorder("{}.mp4")
    camera.add(1), camera.add(2), camera.add(3), camera.run()
    camera.path(1).unlink(), camera.path(3).unlink()
    with pytest.raises(InputError, match=r"2\.mp4: .* already hold it"):
        camera.plan()
