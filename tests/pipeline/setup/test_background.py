import time
from itertools import chain, repeat
from pathlib import Path

import pytest

from reid_app.errors import InputError
from reid_app.pipeline.progress import Progress
from reid_app.pipeline.setup.background import BackgroundRun
from reid_app.pipeline.setup.status import Reporter, read_status


def site(folder, frames):
    lines = (f"{n},-1,{10 + n % 200},50,20,40,0.9,-1,-1,-1\n" for n in range(1, frames + 1))
    (folder / "hall.txt").write_text("".join(lines))
    (folder / "site.toml").write_text(
        '[cameras.hall]\ndetections = "hall.txt"\nfps = 25\nsize = [360, 288]\n'
    )
    return folder / "site.toml"


def wait_for(run, condition):
    deadline = time.monotonic() + 180
    while not condition(status := run.status()):
        assert time.monotonic() < deadline, status
        time.sleep(0.1)
    return status


def ended(status):
    return status.state != "running"


def test_another_page_sees_the_run_finish(tmp_path):
    site_file = site(tmp_path, 50)
    assert BackgroundRun(site_file).status() is None
    BackgroundRun(site_file).start(str(tmp_path / "reid.db"))
    status = wait_for(BackgroundRun(site_file), ended)
    assert (status.state, status.cameras["hall"].sightings) == ("finished", 1)
    assert "assuming" in status.messages[0]


def test_a_site_runs_once_at_a_time_and_can_be_stopped(tmp_path):
    run = BackgroundRun(site(tmp_path, 100_000))
    run.start(str(tmp_path / "reid.db"))
    try:
        with pytest.raises(InputError, match="already being run"):
            run.start(str(tmp_path / "reid.db"))
        wait_for(run, lambda status: status.cameras or ended(status))
    finally:
        run.stop()
    status = wait_for(run, ended)
    assert status.state == "stopped"
    assert status.cameras["hall"].seconds_done < 3000


def test_a_failure_gives_its_cause(tmp_path):
    (tmp_path / "site.toml").write_text('cameras.gate.source = "gone.mp4"')
    run = BackgroundRun(tmp_path / "site.toml")
    run.start(str(tmp_path / "reid.db"))
    assert wait_for(run, ended).error.endswith("gone.mp4: no such file")


def test_the_time_remaining_follows_the_slowest_camera_from_where_it_resumed(tmp_path):
    now = [0.0]
    reporter = Reporter(tmp_path / "status.json", "run", lambda: now[0])
    for now[0], front, rear in ((0, 500, 0), (1, 501, 10)):
        reporter.hear(Progress("front", front, 600, 0))
        reporter.hear(Progress("rear", rear, 600, 0))
        assert reporter.status.remaining_seconds is None
    now[0] = 10
    reporter.hear(Progress("front", 510, 600, 0))
    reporter.hear(Progress("rear", 100, 600, 0))
    reporter.save()
    assert read_status(tmp_path / "status.json").remaining_seconds == 90


def test_a_status_file_that_is_in_use_holds_nothing_up(tmp_path, monkeypatch):
    """Windows refuses for as long as the other side has the file open. Here that is simulated."""

    def refuse(name, times):
        real, refusals = getattr(Path, name), chain(repeat(True, times), repeat(False))

        def refusing(*arguments):
            if next(refusals):
                raise PermissionError(13, "Access is denied")
            return real(*arguments)

        monkeypatch.setattr(Path, name, refusing)

    reporter = Reporter(tmp_path / "status.json", "run")
    refuse("replace", 3)
    reporter.save()  # it must not raise: the same thread watches for Stop
    reporter.end("finished")
    refuse("read_bytes", 2)
    assert read_status(tmp_path / "status.json").state == "finished"
    assert [path.name for path in tmp_path.iterdir()] == ["status.json"]
