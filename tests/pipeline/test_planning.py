import pytest

from reid_app.config.loading import site_from_inputs
from reid_app.errors import InputError
from reid_app.pipeline.inputs import open_inputs
from reid_app.pipeline.planning import plan_jobs
from reid_app.storage.recordings import RecordingWriter
from reid_app.storage.site import save_site
from tests.media import ramp, write_video


@pytest.fixture
def add_clip(tmp_path, database):
    """Adds a clip to a folder, and returns the second from which a run then reads."""
    (tmp_path / "clips").mkdir()
    site = site_from_inputs([tmp_path / "clips"])
    with database.writing() as connection:
        save_site(connection, site)

    def add(number):
        write_video(tmp_path / "clips" / f"{number}.mp4", ramp(10 + number))
        [job] = plan_jobs(site, open_inputs(site), database)
        writer = RecordingWriter(database, job.analysis, job.start)
        writer.finish(float(number))
        assert plan_jobs(site, open_inputs(site), database) == []
        return writer.recording.seconds_done

    return add


def test_new_clips_are_read_on_and_a_late_one_starts_over(add_clip):
    assert [add_clip(number) for number in (1, 2, 4, 3)] == [0, 1, 2, 0]


def test_clips_that_were_read_under_another_first_clip_are_refused(add_clip, tmp_path):
    add_clip(1), add_clip(2)
    (tmp_path / "clips" / "1.mp4").unlink()
    with pytest.raises(InputError, match=r"2\.mp4: .* already hold it"):
        add_clip(3)
