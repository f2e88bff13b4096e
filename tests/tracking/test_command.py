import pytest

from tests.commands import run_reid


def walkers(last_frame=60):
    """Two people; the second goes undetected from frame 20 to 39."""
    return "".join(
        f"{frame},-1,{x + 3 * frame},100,40,110,0.9,-1,-1,-1\n"
        for frame in range(1, last_frame + 1)
        for x in (50, 600)
        if x == 50 or not 20 <= frame < 40
    )


def track(folder, text, *options):
    (folder / "det.txt").write_text(text)
    done = run_reid(folder, "track", "--detections", "det.txt", "--fps", 10, *options)
    return [line.split(",") for line in done.stdout.splitlines()]


def test_gaps_are_merged_and_filled(tmp_path):
    rows = track(tmp_path, walkers())
    assert [(int(r[0]), int(r[1])) for r in rows] == [(f, i) for f in range(1, 61) for i in (1, 2)]
    assert rows[59] == ["30", "2", "690.00", "100.00", "40.00", "110.00", "0.000", "-1", "-1", "-1"]


def test_online_output_does_not_depend_on_later_frames(tmp_path):
    whole, start = track(tmp_path, walkers(), "--online"), track(tmp_path, walkers(42), "--online")
    assert start == [row for row in whole if int(row[0]) <= 42] != []


def test_an_empty_file_and_a_vast_gap_between_frames(tmp_path):
    assert track(tmp_path, "") == []
    rows = track(tmp_path, "1,-1,5,5,40,40,0.9\n900000000,-1,5,5,40,40,0.9\n", "--online")
    assert [row[:2] for row in rows] == [["1", "1"], ["900000000", "2"]]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--fps", "0"], "--fps: 0"),
        (["--fps", "9", "--size", "big"], "--size: 'big'"),
        (["--fps", "9", "--class", "cat"], "--class: 'cat'"),
        (["--fps", "9", "-o", "det.txt"], "det.txt: this is the input"),
    ],
)
def test_bad_options(tmp_path, options, message):
    (tmp_path / "det.txt").write_text(walkers())
    assert (
        message in run_reid(tmp_path, "track", "--detections", "det.txt", *options, status=2).stderr
    )
    assert (tmp_path / "det.txt").read_text() == walkers()
